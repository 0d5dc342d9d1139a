"""A study's variants: their variables, their evaluation on threads or a cluster, and fronts."""
