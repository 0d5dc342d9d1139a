"""One design's solution, its result tables, and what it leaves unchecked."""
