"""From a checked design to an ST-Bridge file."""
