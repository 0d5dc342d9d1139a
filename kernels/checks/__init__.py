"""Rating: what each member must resist, what its bars provide, and the ratio of the two."""
