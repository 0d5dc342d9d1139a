"""Makes cantilevers of the girders that have a free end."""

import math

from sweep.exchange.stbridge.positions import cantilever_direction
from sweep.exchange.stbridge.read.draft import Draft, Part
from sweep.exchange.stbridge.read.framing import Span
from sweep.exchange.stbridge.read.girders import against, beam_keys
from sweep.exchange.stbridge.read.meetings import SHORTEST
from sweep.exchange.stbridge.read.members import NOISE
from sweep.exchange.stbridge.read.profiles import beam_shapes
from sweep.exchange.stbridge.shapes import nearest_on
from sweep.exchange.stbridge.sites import on_root
from sweep.model.building import CantileverRoot
from sweep.model.plane import cross, dot

ASKEW = 0.02  #: the sine of the least angle that is noted


def _root(draft: Draft, span: Span) -> CantileverRoot | None:
    """The side of its column that it springs from, if a study can have one there."""
    frame = draft.frame
    joint, tip = span.joints
    if not (joint.shafts and frame.is_held_up(joint.level, joint.at)):
        return None
    roots = (CantileverRoot(joint.level, joint.at, a, sign) for a in (0, 1) for sign in (1, -1))
    root = max(roots, key=lambda r: dot(cantilever_direction(frame, r), tip.place - joint.centre))
    beyond = root.level, root.axis, root.at[1 - root.axis], root.at[root.axis] - (root.sign < 0)
    return None if beyond in frame.run_on or root in draft.cantilevers else root


def _add_cantilever(draft: Draft, span: Span) -> bool:
    joint, tip = span.joints
    first, last = (span.piece_at(each).member for each in span.joints)
    backwards = against(span.members, tip.place - joint.place)
    direction = first.direction * (-1 if first in backwards else 1)
    end = last.shifted[last not in backwards]
    reach = end.plan if abs(last.plan[last not in backwards] - tip.place) < SHORTEST else tip.place
    length = round(dot(reach - joint.centre, direction), 1)
    root = _root(draft, span)
    if not root or length < SHORTEST:
        return False
    b, D = beam_shapes(first.section)[-(first in backwards)]
    keys = beam_keys(first, first in backwards)
    keys |= {"b": b, "D": D, "towards": on_root(root).towards, "length": length}
    draft.parts["cantilever"][on_root(root)] = Part(keys, span.members, backwards=backwards)
    draft.cantilevers.append(root)
    if any(member.keys != first.keys for member in span.members):
        text = "Cantilevers in pieces that differ get the section of their root."
        draft.notes.add("warning", text, *span.members)
    beside = abs(cross(direction, nearest_on(joint.centre, *first.shifted).plan - joint.centre))
    if abs(cross(direction, cantilever_direction(draft.frame, root))) > ASKEW:
        text = "Skew cantilevers are turned square to their columns, and keep their length."
        draft.notes.add("warning", text, *span.members)
    elif math.hypot(beside, end.z - joint.z) > NOISE:
        text = "Cantilevers are level, and spring from the centres of their columns."
        draft.notes.add("simplified", text, *span.members)
    return True


def add_cantilevers(draft: Draft) -> None:
    """The girders that cannot be one, and those that hold nothing up, are carried as weight."""
    framing = draft.framing
    for span in framing.free:
        if not _add_cantilever(draft, span):
            framing.add_loose(span.joints[0].level, span.pieces)
    for level, piece in framing.loose:
        draft.carry_line(level, piece.member, *piece.ends)
