"""Piles and their caps: the forces on them, their choice, their rating and their quantities."""
