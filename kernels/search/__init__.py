"""The compiled parts of the search: moves, annealing, repair, and the bound on steel."""
