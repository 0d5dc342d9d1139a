"""Typed records of what the views show, read from evaluated designs and stored runs."""
