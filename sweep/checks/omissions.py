"""What the law or a reviewer would ask of a building, and the program does not calculate.

docs/not-checked.md lists these; route 3 adds its own.
"""

import math
from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from sweep.checks import arrangements as has
from sweep.checks import ground, shapes
from sweep.checks.arrangements import Design, Found
from sweep.checks.results import NotChecked, StoreyRow
from sweep.common.translation import Message


class Omission(NamedTuple):
    what: str
    why: str  #: its fields are filled in with what `found` returns
    found: Callable[[Design], Found]


def _always(_: Design) -> bool:
    return True


OMISSIONS = (
    # The building as a whole
    Omission(
        "second-level design",
        'route = "none". The building meets {areas}.',
        has.no_route,
    ),
    Omission(
        "second-level design",
        'The route along {axis} is "none".',
        has.no_route_in_one_direction,
    ),
    Omission(
        "time-history response",
        "The building is taller than 60 m.",
        has.tall,
    ),
    Omission(
        "the principal axes of an irregular plan",
        "Forces act along the main frames only, though the plan has wings or skew frames: {place}.",
        shapes.irregular_plan,
    ),
    Omission(
        "Rs, Re and the route in further directions",
        "At {angles}, only the members and the drift are checked.",
        shapes.further_directions,
    ),
    Omission(
        "towers that sway out of step",
        "The storeys of one level share its force, and are pushed the same way at once: {place}.",
        shapes.towers_on_one_base,
    ),
    Omission(
        "the gap of an expansion joint",
        "Two floors sway apart at {place}. The gap that would keep them clear is not calculated.",
        shapes.expansion_joint,
    ),
    Omission(
        "a large penthouse as a storey",
        "It covers over 1/8 of the building, so the law counts it in the period and the storey "
        "checks. Here it is in neither.",
        has.large_penthouse,
    ),
    Omission(
        "drift, Rs and Re of the penthouse",
        "Only its members are checked.",
        lambda design: design.has_storey("penthouse"),
    ),
    Omission(
        "drift, Rs and Re of the basement",
        "Only its members are checked.",
        lambda design: design.has_storey("basement"),
    ),
    Omission(
        "finishes under a drift above 1/200",
        "The law allows it only where they take no serious damage.",
        has.relaxed_drift,
    ),
    Omission(
        "drift in a great earthquake",
        "The standard for government buildings limits it, besides raising the strength.",
        lambda design: design.study.site.importance > 1,
    ),
    Omission(
        "the full height of a storey",
        "The structural_height of {level} is used as given, though its girders' axes are {height}"
        " mm apart. Correct it, or remove it.",
        has.short_structural_height,
    ),
    Omission(
        "P-delta",
        "Gravity does not act on the drift.",
        lambda design: not (design.ultimate and design.study.ultimate.p_delta),
    ),
    Omission(
        "stairs and non-structural elements",
        "Cladding, ceilings, equipment, and any stair or parapet that is not entered as one, count "
        "only as the loads given.",
        _always,
    ),
    Omission(
        "half landings, and flights as braces",
        "A stair is a load on the frame. The support of its half landing is not designed: if that "
        "joins columns, it makes them short.",
        lambda design: has.wells(design, "stair", outside=False),
    ),
    Omission(
        "the walls and ties of outside stairs and shafts",
        "Their weight goes to the nearest supports with no moment. Their own walls and foundations "
        "are not designed, nor the slab that ties them, which takes 1.0Z from four storeys up.",
        lambda design: has.wells(design, "stair", "shaft", outside=True),
    ),
    Omission(
        "the forces in lift shafts",
        "Their walls count in the weight, and in Rs and Re. The shear that they draw is left out.",
        lambda design: design.has("shaft"),
    ),
    Omission(
        "what holds a parapet's foot",
        "Its moment is not passed to the girder or the slab under it.",
        lambda design: design.has("parapet"),
    ),
    Omission(
        "fire resistance and durability",
        "Sizes and cover are not matched to a fire rating or an exposure.",
        _always,
    ),
    # Loads
    Omission(
        "snow and wind loads",
        "[site] gives no snow or wind, so none is applied.",
        lambda design: has.absent_loads(design) == {"snow", "wind"},
    ),
    Omission(
        "the snow load",
        "[site] gives no snow, so none is applied.",
        lambda design: has.absent_loads(design) == {"snow"},
    ),
    Omission(
        "the wind load",
        "[site] gives no wind, so none is applied.",
        lambda design: has.absent_loads(design) == {"wind"},
    ),
    Omission(
        "snow drifts",
        "Snow lies evenly, also beside a higher storey.",
        has.snow_beside_a_step,
    ),
    Omission(
        "wind and uneven snow on a sloping roof",
        "At {place}, snow lies evenly, and wind neither presses on the slope nor lifts it.",
        shapes.weather_on_a_slope,
    ),
    Omission(
        "drift under wind",
        "Wind enters only the members' forces.",
        lambda design: design.study.site.wind is not None,
    ),
    Omission(
        "wheel loads and partial loading",
        "A heavy live load lies evenly on every bay at once.",
        has.heavy_live_load,
    ),
    Omission(
        "earth and water pressure",
        "A basement carries only weight and seismic shear. Give water_depth or [[soil]].",
        ground.bare_basement,
    ),
    Omission(
        "earth pressure on the frame",
        "Basement walls span from floor to floor. What they pass to the frame, their openings, a "
        "side with no wall, and earth pressure in an earthquake are not calculated.",
        ground.pressed_basement,
    ),
    Omission(
        "water under the lowest floor",
        "That floor lies below the water table, and only a raft is designed for the pressure.",
        ground.water_under_a_floor,
    ),
    # Foundations
    Omission(
        "foundations",
        "[site] gives no bearing, so no footing is designed or priced.",
        lambda design: design.study.site.bearing is None and not design.has("pile", "footing"),
    ),
    Omission(
        "foundations",
        "Some columns have no footing.",
        has.column_with_no_footing,
    ),
    Omission(
        "settlement and ground movement round piles",
        "Settlement, a weaker layer under the tips, negative friction, the bearing of a group as a "
        "block, and the ground's own displacement in an earthquake are not calculated.",
        lambda design: design.has("pile"),
    ),
    Omission(
        "pile heads and joints",
        "Heads are taken as fixed, and as lying where they are drawn. A precast pile's anchorage "
        "and splices, and the cap's joint with the girders, are not checked.",
        lambda design: design.has("pile"),
    ),
    Omission(
        "piles in a great earthquake",
        "Their bending and shear, and their caps, are checked only by allowable stress.",
        lambda design: design.has("pile"),
    ),
    Omission(
        "unequal earth pressure",
        "The ground is higher at {place}. Its pressure on one side, sliding and the slope's "
        "stability are not calculated.",
        shapes.stepped_ground,
    ),
    Omission(
        "the shear on upper supports",
        "The ground takes no horizontal force at {place}: the storey below takes it all. Design "
        "those footings, and the floor that ties them, for their share.",
        shapes.supports_on_a_raised_floor,
    ),
    Omission(
        "settlement and liquefaction",
        "The bearing is taken as given, and the ground does not deform.",
        lambda design: design.has("footing") and not design.study.soil,
    ),
    Omission(
        "consolidation, and footings on soil that liquefies",
        "Only immediate settlement is estimated. Bearing is not lowered for liquefaction.",
        lambda design: design.has("footing") and bool(design.study.soil),
    ),
    Omission(
        "the frame over strips and rafts",
        "Their settlement bends only the foundation girders, and the pushover leaves out the "
        "ground's pressure. Torsion, and the bending of a rib under a girder, are not designed.",
        ground.has_plates,
    ),
    Omission(
        "top bars of footings",
        "All but rafts have bottom bars only, even under uplift.",
        lambda design: design.has("footing") and ground.is_calculated(design),
    ),
    Omission(
        "sliding and top bars of footings",
        "Base friction is not checked, and footings have bottom bars only, even under uplift.",
        lambda design: design.has("footing") and not ground.is_calculated(design),
    ),
    Omission(
        "moment in punching",
        "A fixed footing's punching check takes the axial force alone.",
        has.fixed_footing,
    ),
    Omission(
        "drift from pedestals",
        "They are designed, but their bending and the moment that they return add no drift.",
        has.pedestal,
    ),
    Omission(
        "the lowest floor",
        "Where it has no slab, it is taken to rest on the ground.",
        has.no_lowest_slab,
    ),
    # Girders, columns and joints
    Omission(
        "torsion and axial force in girders",
        "Axial force is designed only in a girder that ties, thrusts or links; torsion never is.",
        lambda design: design.has("girder"),
    ),
    Omission(
        "girder torsion",
        "A cantilever slab has no slab behind it to take its moment.",
        has.unbacked_cantilever_slab,
    ),
    Omission(
        "torsion of a kinked girder",
        "It turns in plan at {place}, over no column. Its torsion is neither counted on nor "
        "designed for.",
        shapes.kinked_girders,
    ),
    Omission(
        "torsion from an offset girder",
        "At {place}, the offset narrows the joint, but the twist that it gives the column and the "
        "joint is left out.",
        shapes.offset_girders,
    ),
    Omission(
        "the thrust of a sloping girder",
        "At {place}, its axial force is designed only where a folded roof can spread. The slab's "
        "action as a folded plate is left out, and its bars at a bend are not detailed.",
        shapes.sloping_girders,
    ),
    Omission(
        "the moment from an offset column",
        "At {place}, a column is off the centre of the one below, and N·e is left out.",
        shapes.offset_columns,
    ),
    Omission(
        "the ties of a leaning column",
        "At {place}, the girders in line tie its thrust. Their anchorage, the slab that passes it "
        "on, and the column's bending under its own weight are not designed.",
        shapes.leaning_columns,
    ),
    Omission(
        "bars between turned columns",
        "At {place}, a column is askew of the one below, so its bars cannot run through. Their "
        "anchorage is not checked.",
        shapes.twisted_stacks,
    ),
    Omission(
        "the joint under a column on girders",
        "At {place}, its shear, its hanger bars and the girders' hooks are not designed. Vertical "
        "shaking is left out, and so is the sag while the floors above are being built.",
        shapes.column_on_girders,
    ),
    Omission(
        "a column's own shaking between floors",
        "No floor holds it at {place}, where it sways freely. Its weight is shaken with the nearest"
        " floor.",
        shapes.unheld_column,
    ),
    Omission(
        "sleeves and small openings",
        "Girders and slabs are taken to have no holes.",
        lambda design: design.has("girder"),
    ),
    Omission(
        "bond splitting of columns",
        "It is checked only in a direction on route 3.",
        has.no_pushover_in_a_direction,
    ),
    Omission(
        "joints at foundation girders",
        "Their shear is not checked.",
        has.foundation_girders,
    ),
    Omission(
        "pinned ends",
        "The detail that lets them turn and still carry shear is not designed.",
        has.pinned_end,
    ),
    # Walls
    Omission(
        "the size of a shear wall's boundary members",
        "Its columns and girders are not held to the sizes that confine the panel.",
        has.shear_walls,
    ),
    Omission(
        "joints in a shear wall's plane",
        "Their shear is not checked.",
        has.shear_walls,
    ),
    Omission(
        "the collapse of an open storey",
        "A shear wall stops above the ground, and only route 3 checks the columns under it for a "
        "storey mechanism.",
        has.piloti_off_route_3,
    ),
    Omission(
        "the stiffness of walls over and under openings",
        "They count as weight. Each bearing wall is also designed for its share of the shear by "
        "area, but drift, Rs and Re leave them out.",
        has.spandrels,
    ),
    Omission(
        "bearing walls that meet",
        "Each is designed as a rectangle, with no flange. The bars at their junctions are not "
        "detailed, nor the ties round end bars.",
        has.is_wall_type,
    ),
    Omission(
        "the anchorage of girders in bearing walls",
        "The hooks of girders and cantilevers are not checked, nor a wall's bending under a girder "
        "that meets its face.",
        has.is_wall_type,
    ),
    Omission(
        "small holes in bearing walls",
        "One whose width and height add up to 800 mm or less is left out, and gets no bars.",
        has.is_wall_type,
    ),
    Omission(
        "the collapse of a girder under a bearing wall",
        "At {place}, a bearing wall stands over an opening. The girder there takes its design "
        "forces, and not its full strength.",
        has.bearing_wall_on_girder,
    ),
    Omission(
        "walls out of their plane",
        "No wall is checked for shaking or wind across it.",
        lambda design: design.has("wall"),
    ),
    Omission(
        "slit and non-structural walls",
        "They count as weight and quantities, and add no stiffness or strength.",
        has.other_walls,
    ),
    Omission(
        "the stresses in wings and spandrels",
        "Columns and girders are designed for all of the force. The walls get minimum bars, and "
        "may crack or crush at their edges.",
        has.cast_walls,
    ),
    Omission(
        "the forces in mullions",
        "Mullions and walls off the frames count in Ac, Rs and Re only. The shear that they draw "
        "is checked neither in them nor in the girders and slabs that hold them.",
        has.mullions,
    ),
    Omission(
        "the slab under a wall off the frames",
        "The wall's weight goes straight to the girders round its bay.",
        has.off_frame_walls,
    ),
    Omission(
        "the width and the ties of slits",
        "A slit is taken to stay open. Make it at least 1/100 of the wall's height.",
        has.slits,
    ),
    # Floors
    Omission(
        "in-plane shear of floors",
        "Each is taken as rigid, and is checked only under a shear wall that stops.",
        lambda design: design.has("slab"),
    ),
    Omission(
        "floor diaphragms",
        "{levels}: taken as rigid, with no slab.",
        has.levels_with_no_slab,
    ),
    Omission(
        "parts that no floor ties together",
        "No girder ties the column at {place} to the rest of its floor, yet they are taken to "
        "move as one.",
        shapes.untied_column,
    ),
    Omission(
        "the floor that links towers",
        "At {place}, the slab is not checked for what passes between rigid floors. A girder "
        "between two takes only the force along it.",
        shapes.linking_floor,
    ),
    Omission(
        "the true moments of a polygonal panel",
        "At {place}, a panel is designed as the least rectangle that holds it, with fixed edges.",
        shapes.polygonal_panel,
    ),
    Omission(
        "the corner of a re-entrant panel",
        "At {place}, moments gather at the inner corner. The bars that it needs are not designed.",
        shapes.re_entrant_panel,
    ),
    Omission(
        "floor vibration",
        "Only thickness and deflection are checked.",
        lambda design: design.has("slab", "cantilever_slab"),
    ),
    Omission(
        "small beams over very unequal spans",
        "Beside {place}, the shorter span may hog along its whole length. Run its top bars "
        "through.",
        has.unequal_small_beams,
    ),
    Omission(
        "outer corners of cantilever slabs",
        "Their weight is carried, but the added bars that a corner needs are not designed.",
        has.cantilever_slab_corner,
    ),
    Omission(
        "steps in slabs",
        "The bars at a dropped slab's step are not designed.",
        has.dropped_slab,
    ),
    Omission(
        "a corridor slab at its columns",
        "Punching is not checked, nor the torsion from bars that anchor beside the column.",
        has.corridor_slab,
    ),
    # Details
    Omission(
        "laps and splices",
        "They are priced, but their lengths and places are not designed.",
        _always,
    ),
    Omission(
        "anchorage outside the frame",
        "That of slab, wall and small beam bars is not checked.",
        lambda design: design.has("slab", "cantilever_slab", "wall", "beam"),
    ),
    Omission(
        "crack widths",
        "They are not calculated, for loads, shrinkage or temperature.",
        _always,
    ),
    Omission(
        "bars in added concrete",
        "None are designed or priced.",
        has.added_concrete,
    ),
    Omission(
        "the approval of high-strength shear bars",
        "The product's own formulas and limits are not applied.",
        has.high_strength_ties,
    ),
    Omission(
        "detailing for lightweight concrete",
        "Slab thickness, cover and column width are held only to the limits for normal weight.",
        lambda design: design.study.materials.concrete != "normal",
    ),
    Omission(
        "cover",
        "The dt given to {name} leaves less than 30 mm, and is used as it is.",
        has.thin_cover,
    ),
)


def omissions(design: Design) -> Iterator[NotChecked]:
    for omission in OMISSIONS:
        if found := omission.found(design):
            fields = found if isinstance(found, dict) else {}
            yield NotChecked(omission.what, Message(omission.why, **fields))


def undefined_eccentricity(storeys: Iterable[StoreyRow]) -> Iterator[NotChecked]:
    if levels := [row.level for row in storeys if not math.isfinite(row.Re_x + row.Re_y)]:
        yield NotChecked(
            "eccentricity with no torsional stiffness",
            Message(
                "On {levels}, a wall on an open storey leans on the frame, so Re has no value. The "
                "forces include the twist. A limit on Re fails, and Fe is taken as 1.5.",
                levels=", ".join(levels),
            ),
        )
