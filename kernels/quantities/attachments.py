"""The concrete and formwork of stairs, lift shafts and parapets. Their bars count as a slab's."""

from kernels.concrete.attachments import volume_of
from kernels.records.frame import Frame
from kernels.runtime.jit import stage


@stage
def measure_attachments(frame: Frame) -> None:
    for attachment in frame.attachments:
        take_off = attachment.section.take_off
        take_off.volume += attachment.count * volume_of(attachment)
        take_off.formwork += attachment.count * attachment.formwork
