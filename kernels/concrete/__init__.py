"""The reinforced concrete families: the section properties that they supply to the analysis."""
