"""The English name of each thing that has a code. `terms` says them in either language."""

from typing import NamedTuple


class Quantity(NamedTuple):
    name: str
    unit: str
    decimals: int


#: The families of checks and of the take-off that are not families of members.
FAMILIES = {
    "pedestal": "Pedestal",
    "joint": "Joint",
    "bearing_wall": "Bearing wall",
    "wall_type": "Wall-type building",
    "soil": "Soil",
    "storey": "Storey",
    "route": "Route",
    "buildability": "Buildability",
    "practice": "Office practice",
    "earthwork": "Earthwork",
    "allowance": "Allowance",
}
PARTS = {
    "start, top": "start, top",
    "start, bottom": "start, bottom",
    "middle, top": "middle, top",
    "middle, bottom": "middle, bottom",
    "end, top": "end, top",
    "end, bottom": "end, bottom",
    "top": "column head",
    "bottom": "column foot",
    "x": "along X",
    "y": "along Y",
    "short way, top": "short way, top",
    "short way, bottom": "short way, bottom",
    "long way, top": "long way, top",
    "long way, bottom": "long way, bottom",
}
CASES = {
    "long": "long-term",
    "short": "short-term",
    "ultimate": "ultimate",
    "x": "seismic X",
    "y": "seismic Y",
}
REMARKS = {
    "hand": "hand method",
    "frame": "frame method",
    "wind": "wind",
    "snow": "snow",
    "shaken down": "cantilevers shaken down",
    "shaken up": "cantilevers shaken up",
    "in stages": "built in stages",
}
METHODS = {
    "hand": "hand method (moment distribution and D-values)",
    "frame": "frame method (3D stiffness method)",
    "both": "both methods (hand and frame)",
}
#: By key in the JSON.
QUANTITIES = {
    "cost_jpy": Quantity("Cost", "JPY", 0),
    "concrete_m3": Quantity("Concrete", "m3", 1),
    "rebar_t": Quantity("Rebar", "t", 2),
    "formwork_m2": Quantity("Formwork", "m2", 0),
    "co2_t": Quantity("CO2", "t", 1),
}
BAR_KEYS = {
    "top": "Top bars",
    "bottom": "Bottom bars",
    "stirrups": "Stirrups",
    "bars": "Bars",
    "hoops": "Hoops",
    "grade": "Grade of pile",
    "cap_bars": "Cap bars",
    "opening_bars": "Opening bars",
    "end_bars": "End bars",
    "pedestal": "Pedestal",
}
