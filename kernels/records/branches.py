"""The formulas of a check that has several. The kernels record which governs, in its `Origin`.

"Member" says what the origin's `member` then indexes.
"""

# A beam's moment and deflection. In a girder, 0 to 3 are the edges of its zones.
SPAN_PEAK = 4
SMALL_BEAM, SHAKEN_CANTILEVER = 5, 6  # member: frame.spans
GROUND_PRESSURE = 20

# The fit of a beam's bars.
LAYER_WIDTH, FACES_APART, CLEAR_SPAN = 0, 1, 2  # FACES_APART's member: the zone

# Bond splitting. Member: the layer.
THROUGH_BARS, CUT_OFF_BARS = 0, 1

# A column's short-term shear.
ELASTIC_SHEAR, DESIGN_SHEAR = 0, 1

# A joint's shear: the end at which a girder hogs, START or END.

# A wall's long-term shear. VERTICAL_SHEAR's member: frame.girders.
HORIZONTAL_SHEAR, VERTICAL_SHEAR = 0, 1

# The bars at a wall's openings.
JAMB, LINTEL, CORNER = 0, 1, 2

# A slab. Member: frame.panels, frame.cantilever_slabs, or frame.attachments.
PANEL, CANTILEVER_SLAB, SHAKEN_SLAB, ATTACHMENT = 0, 1, 2, 3

# A route's areas have one formula. Member: the analyses.

# The pitch of a footing's bars.
TOO_WIDE, TOO_CLOSE = 0, 1
