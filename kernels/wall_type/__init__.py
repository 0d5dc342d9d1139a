"""The stages that only a wall-type building (壁式) has."""
