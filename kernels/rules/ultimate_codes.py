"""The names of route 3's constant indices and codes."""

A, B, C, D = 0, 1, 2, 3  # ranks, of members and of groups
NO_RANK = -1

# What keeps a member from rank A.
CAUSES = ("", "tau/Fc", "sigma/Fc", "h0/D", "pt", "girder", "compression", "joint", "bond", "shear")
NO_CAUSE, STRESS, AXIAL, STOCKY, STEEL, GIRDER, CRUSHING, JOINT, BOND, SHEAR = range(10)

OVERALL, PARTIAL, ONE_STOREY = 0, 1, 2  # kinds of mechanism
AT_MECHANISM, AT_DRIFT, AT_BRITTLE, DIVERGED, AT_PEAK = range(5)  # how a push ends

ONE_HINGE, TWO_HINGES = 0, 1  # the cases in which bond splitting is rated
HINGE_CASES = 2
SIGNS = 2  #: a push is towards + or - along its heading, and a moment has either sign
POSITIVE, NEGATIVE = 0, 1
#: A member lies along a push if the cosine between them is more than this: it is over 15° from
#: square to the push.
ALONG = 0.26

PUSHES = 4  #: of a structure: to the mechanism each way, then to Qu each way
RANKED = PUSHES  #: after their states comes the one that a member is ranked in
MAX_STEPS = 40  #: of one push
LAST_DRIFT = 1 / 20  #: a frame that is no mechanism by now is taken as it stands
UNLIMITED = 1e30  #: the strength of what cannot yield
