"""What route 3 adds to a result. Each field is also the key in the JSON."""

from dataclasses import dataclass, field
from typing import Literal

from sweep.checks.results import Pair, Table
from sweep.model.directions import Direction

Mechanism = Literal["overall", "partial", "storey"]  #: 全体崩壊形, 部分崩壊形, 層崩壊形
Limit = Literal["mechanism", "drift", "brittle"]


@dataclass(frozen=True)
class PushoverRow:
    direction: Direction
    mechanism: Mechanism  #: under the Ai distribution
    distribution: Literal["Ai", "Qun"]  #: "Qun" if any storey takes its Qu under that
    limit: Limit  #: where Qu is taken, in the storey with the largest Qun/Qu
    converged: bool  #: if not, the design fails and this direction's figures mean nothing
    uplift_kN: float  #: the largest tension in a lowest column at Qu
    #: Qu and Ds are those of a second push, without the members of rank D.
    brittle_removed: bool = field(default=False, kw_only=True)


@dataclass(frozen=True)
class CapacityRow:
    """One storey, pushed one way. Penthouses and basements have none."""

    direction: Direction
    level: str
    frame_group: str  #: "A" to "D" (部材群としての種別); "" where the walls have all the columns
    wall_group: str  #: likewise; "" with no shear wall
    beta_u: float
    Ds: float
    Fs: float
    Fe: float
    Fes: float
    Qud_kN: float
    Qun_kN: float
    Qu_kN: float
    drift: float  #: the angle at its centre of mass, where Qu is taken
    ratio: float  #: Qun/Qu
    floor: str = field(default="", kw_only=True)  #: as in `StoreyRow`
    distribution: Literal["Ai", "Qun"] = field(default="Ai", kw_only=True)  #: that gives its Qu
    #: The angle at Qu of the column that the twist moves furthest along the push.
    max_drift: float = field(default=0.0, kw_only=True)


@dataclass(frozen=True)
class CurveRow:
    """A storey's shear against its drift angle, from the gravity state on; magnitudes.

    It runs to the mechanism, which may lie past Qu. Under the Qun distribution, with P-Δ or with
    supports that lift, it ends at Qu.
    """

    direction: Direction
    level: str
    drift: tuple[float, ...]
    shear_kN: tuple[float, ...]
    floor: str = field(default="", kw_only=True)


@dataclass(frozen=True)
class MemberRow:
    """One member at the mechanism, in one plane. A pair is start and end, or foot and head.

    A member that lies across the push has a row only if it takes part. A column may have two.

    In a storey outside the mechanism, `Q_kN` and all that follows it are under further load.
    """

    direction: Direction
    frame: str  #: the grid line that it lies in; a diagonal's own place
    family: Literal["girder", "column", "wall"]
    level: str
    at: str
    name: str
    start_mm: Pair  #: along the frame, and above the lowest level; a wall's lower left corner
    end_mm: Pair  #: a wall's upper right corner
    hinges: tuple[bool, bool]  #: a wall has one at its foot when a boundary column yields
    M_kNm: Pair  #: at the faces; a girder's are sagging positive
    N_kN: float
    Q_kN: float  #: QM, from the lateral load
    stress_ratio: float  #: τu/Fc
    shear_ratio: float  #: (Q0 + n·QM) over the shear strength; above 1 the rank is D
    bond_ratio: float  #: τD/(K·fb), likewise; 0 where it need not be checked
    rank: str  #: "FA" to "FD", "WA" to "WD"; "" for a member that frames a wall
    #: What keeps it from rank A: "", "tau/Fc", "sigma/Fc", "h0/D", "pt", "girder" (the rank of
    #: one that meets this column), "shear", "bond", "joint" or "compression".
    cause: str


@dataclass(frozen=True)
class JointRow:
    """One joint at the mechanism."""

    direction: Direction
    level: str
    at: str
    strength_ratio: float  #: ΣMu of the columns over that of the girders (柱梁耐力比), at the node
    shear_ratio: float  #: its shear over its strength; above 1 its columns are FD


@dataclass(frozen=True)
class PilotiRow:
    """A column that stands under the end of a shear wall, and what its bars need (定着長さ)."""

    level: str
    at: str
    name: str
    bar: str
    hooked_mm: float
    straight_mm: float
    girder_depth_mm: float


@dataclass(frozen=True)
class Ultimate:
    """Each storey under the scenario with its largest Qun/Qu; each pushover, with its members and
    joints, under the scenario with the largest of all in its direction.
    """

    pushovers: Table[PushoverRow]
    storeys: Table[CapacityRow]
    curves: Table[CurveRow]
    members: Table[MemberRow]
    joints: Table[JointRow]
    pilotis: Table[PilotiRow]
