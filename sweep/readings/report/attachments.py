"""The weights of stairs, lift shafts and parapets."""

from collections.abc import Iterator
from dataclasses import dataclass

from sweep.workings.replay import Replay


@dataclass(frozen=True)
class AttachmentWeight:
    """In kN: of one storey of a stair or a shaft, or of a parapet's whole length."""

    family: str
    level: str
    name: str
    at: str
    concrete_m3: float
    dead: float  #: with its finishes; on a cantilever slab, with that slab's tip load too
    frame: float  #: with the live load, as is the next
    seismic: float


def attachment_weights(reading: Replay) -> Iterator[AttachmentWeight]:
    ledger = reading.model.ledger
    for record, group in sorted(ledger.attachments.items(), key=lambda pair: -pair[1].level):
        attachment = reading.solution.view(record)
        load, kN = attachment.loads[0], 1e-3 * record.count
        yield AttachmentWeight(
            group.family,
            reading.levels[group.level],
            group.name,
            "" if record.upright else ledger.places[int(record.at)],
            1e-9 * record.count * (attachment.section.t * record.area + record.volume),
            kN * load.dead,
            kN * (load.dead + load.frame_live),
            kN * (load.dead + load.seismic_live),
        )
