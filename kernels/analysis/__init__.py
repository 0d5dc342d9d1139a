"""From section properties to member forces: stiffness, loads, and the two methods of analysis.

It reads no section and no material. A member family, such as those of `kernels.concrete`, fills
the fields that `kernels.records.members` marks as supplied.
"""
