"""From an ST-Bridge file to a study."""
