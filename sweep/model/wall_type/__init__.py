"""Places a wall-type building (壁式): first as it is written, then divided at its walls' ends."""
