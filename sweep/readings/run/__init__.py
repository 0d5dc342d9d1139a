"""The designs of a stored run that its dashboard shows."""
