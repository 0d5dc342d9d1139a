"""The public functions that join a search to its run folder and its dashboard."""
