"""A compiler that does not unroll loops whose length is known only at run time.

Most loops here run two to four times, so unrolling them costs more than it saves. LLVM's option
for this would hold for the user's whole process, so each of our loops is marked instead.
"""

from typing import Any

from llvmlite import ir
from numba.core.compiler import Compiler
from numba.core.compiler_machinery import register_pass
from numba.core.lowering import Lower
from numba.core.typed_passes import NativeLowering


def _loop_mark(module: Any) -> Any:
    """LLVM asks that a loop's metadata starts with a reference to itself."""
    mark = ir.MDValue(module, [], name=str(len(module.metadata)))
    mark.operands = (mark, module.add_metadata(["llvm.loop.unroll.runtime.disable"]))
    return mark


class _MarkingLower(Lower):
    def post_lower(self) -> None:
        """Every branch is marked, as any may come to close a loop once blocks are merged."""
        super().post_lower()
        mark = _loop_mark(self.module)
        for block in self.function.blocks:
            if isinstance(block.terminator, ir.Branch | ir.ConditionalBranch):
                block.terminator.set_metadata("llvm.loop", mark)


@register_pass(mutates_CFG=True, analysis_only=False)
class _MarkingLowering(NativeLowering):
    _name = "rcsweep_lowering"
    lowering_class = _MarkingLower


class RolledLoopCompiler(Compiler):
    def define_pipelines(self) -> Any:
        (pipeline,) = super().define_pipelines()
        pipeline.passes = [
            (_MarkingLowering if step is NativeLowering else step, description)
            for step, description in pipeline.passes
        ]
        pipeline.finalize()
        return [pipeline]
