"""The weights of stairs, lift shafts and parapets."""

from kernels.records.attachments import Attachment
from kernels.records.frame import Frame
from kernels.runtime.jit import clause, stage
from kernels.runtime.lanes import Lanes


@clause
def volume_of(attachment: Attachment) -> Lanes:
    return attachment.section.t * attachment.area + attachment.volume


@stage
def weigh_attachments(frame: Frame) -> None:
    for attachment in frame.attachments:
        concrete = attachment.section.concrete.weight * volume_of(attachment)
        for load in attachment.loads:
            load.dead = concrete + attachment.added_weight
