"""Puts the file's girders on the grid, each on a line or as a diagonal."""

from statistics import fmean

from sweep.exchange.stbridge import shapes
from sweep.exchange.stbridge.positions import eccentricities
from sweep.exchange.stbridge.read.bars import one_or_all
from sweep.exchange.stbridge.read.draft import CONCRETE, Draft, Part, Placer, nonzero, pinned
from sweep.exchange.stbridge.read.framing import Piece, Span
from sweep.exchange.stbridge.read.joints import Joint
from sweep.exchange.stbridge.read.meetings import END_GAP
from sweep.exchange.stbridge.read.members import FAR_OFFSET, NOISE, Member
from sweep.exchange.stbridge.shapes import Flat
from sweep.exchange.stbridge.sites import on_run
from sweep.model.building import Run
from sweep.model.places import Box
from sweep.model.plane import cross, dot
from sweep.model.syntax import Keys

FLUSH = 1.0  #: faces that are closer are flush


def beam_keys(member: Member, backwards: bool) -> Keys:
    """A beam's keys, from its low end or a cantilever's root. Outer ends count as the start."""
    keys = member.keys
    sides = [member.item.word(f"section_io_{end}") for end in ("start", "end")]
    if not member.section.flag("isOutin"):
        sides = ["", ""]
    zones = [2 if sides[0] == "IN" else 0, 1, 0 if sides[1] == "OUT" else 2]
    for face in {"top", "bottom"} & set(keys):
        keys[face] = one_or_all(keys[face][zone] for zone in zones[:: -1 if backwards else 1])
    left, right = (member.added(side) for side in ("left", "right")[:: -1 if backwards else 1])
    added = nonzero(top=member.added("top"), bottom=member.added("bottom"), left=left, right=right)
    return keys | ({"added": added} if added else {})


def against(members: list[Member], direction: Flat) -> list[Member]:
    """Those that run the other way."""
    return [member for member in members if dot(member.direction, direction) < 0]


def _is_pinned(piece: Piece, at_end: bool) -> bool:
    """At the piece's end, or at its start."""
    inside = piece.member.length - piece.high if at_end else piece.low
    return inside <= END_GAP and piece.member.is_pinned("end" if at_end else "start")


class Girders(Placer):
    """`finish` follows once the frame is placed."""

    def __init__(self, draft: Draft) -> None:
        super().__init__(draft)
        self.spans: dict[Run, Span] = {}
        for span in self.framing.spans:
            run = self._run(span)
            joints = sorted(span.joints, key=lambda joint: joint.at[run.axis])
            if run in self.spans:
                self.framing.add_loose(run.level, span.pieces)
            else:
                self.spans[run] = Span((joints[0], joints[1]), span.pieces)
                self._add_girder(run, self.spans[run])
        if not self.spans:
            remedy = "Only frames of reinforced-concrete columns and girders can be imported"
            raise draft.members.root.error("no girder joins two columns", remedy)

    def _run(self, span: Span) -> Run:
        x, y = self.draft.lines.extent(Box(span.joints[0].at, span.joints[1].at).ordered())
        axis = int(y > x)
        start, end = sorted((joint.at for joint in span.joints), key=lambda at: at[axis])
        line, level = start[1 - axis], span.joints[0].level
        return Run(level, axis, line, start[axis], end[axis], end[1 - axis] - line)

    def _add_girder(self, run: Run, span: Span) -> None:
        members = span.members
        backwards = against(members, span.joints[1].centre - span.joints[0].centre)
        options = [beam_keys(member, member in backwards) for member in members]
        keys = min(options, key=lambda keys: keys["b"] * keys["D"] ** 2)
        if any(other != keys for other in options):
            text = (
                "Girders in pieces that differ get the smallest section, and bars designed afresh."
            )
            self.notes.add("warning", text, *members)
            bars = ("top", "bottom", "stirrups", "dt")
            keys = {key: value for key, value in keys.items() if key not in bars}
        elif len(members) > 1:
            self.notes.add("simplified", "The pieces of one girder are joined.", *members)
        if sum(member.length for member in members) > END_GAP + sum(
            piece.high - piece.low for piece in span.pieces
        ):
            text = "Girders that pass a column or another girder are divided there."
            self.notes.add("simplified", text, *members)
        start, end = (
            _is_pinned(piece, (piece.member in backwards) != bool(end))
            for end, piece in enumerate(map(span.piece_at, span.joints))
        )
        part = Part(keys | pinned(start, end, ("start", "end")), members, backwards=backwards)
        if any(not j.shafts and len(self.framing.spans_at(j)) == 2 for j in span.joints):
            part.order = run[1:]  # an entry of its own, or the study would join it across the bend
        self.parts["girder"][on_run(run)] = part

    def _eccentricity(self, run: Run, joint: Joint) -> float:
        """How far the file puts a girder to the left of a joint's centre."""
        start, end = (point.plan for point in self.spans[run].piece_at(joint).member.shifted)
        sine = cross(end - start, 1j * self.draft.frame.direction(run))
        return cross(end - start, start - joint.centre) / sine if abs(sine) > 1 else 0.0

    def _offset_keys(self, run: Run) -> Keys:
        frame, span = self.draft.frame, self.spans[run]
        given = [self._eccentricity(run, joint) for joint in span.joints]

        def errors(offset: float, flush: str | None = None) -> list[float]:
            found = eccentricities(frame, run, offset, flush)
            return [own - other for own, other in zip(given, found, strict=True)]

        offset = round(fmean(errors(0.0)), 1)
        for side in ("left", "right") if max(map(abs, given)) > NOISE else ():
            if max(map(abs, errors(0.0, side))) <= FLUSH:
                return {"flush": side}
        if abs(offset) > FAR_OFFSET:
            text = "Members with offsets over 1 m lie at their nodes. Check their spans and levels."
            self.notes.add("warning", text, *span.members)
            return {}
        if max(map(abs, errors(offset))) > NOISE:
            text = "Girders whose ends are offset differently get the mean offset."
            self.notes.add("simplified", text, *span.members)
        return {"offset": offset} if abs(offset) > NOISE else {}

    def _carry_deeper_pieces(self, run: Run, span: Span) -> None:
        """A wall girder is often given deeper where a wall under a window is cast with it."""
        keys = self.parts["girder"][on_run(run)].keys
        for piece in dict.fromkeys(span.pieces):
            start, end = piece.ends
            extra = piece.member.profile.area - keys["b"] * keys["D"]
            if extra > 0:
                weight = CONCRETE * extra * abs(end - start)
                self.draft.carry(run.level, piece.member.mark, shapes.along(start, end), weight)
                text = "The rest of the concrete in a wall girder's larger pieces is a load."
                self.notes.add("simplified", text, piece.member)

    def finish(self) -> None:
        """Add their offsets, and note those in height."""
        for run, span in self.spans.items():
            self.parts["girder"][on_run(run)].keys |= self._offset_keys(run)
            if self.draft.members.is_wall_type:
                self._carry_deeper_pieces(run, span)
            drop = max(map(abs, self.draft.girder_drops(run)))
            lowered = [g for g in span.members if any(abs(d.z) > NOISE for d in g.offsets)]
            if drop > FAR_OFFSET:
                text = (
                    "Members with offsets over 1 m lie at their nodes. "
                    "Check their spans and levels."
                )
                self.notes.about(lowered, "warning", text)
            elif drop > NOISE:
                text = "Girders that are offset in height lie at their nodes."
                self.notes.about(lowered, "simplified", text)
