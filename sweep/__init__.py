"""Preliminary sizing of reinforced-concrete buildings to Japanese allowable-stress design.

Names load on first use, so that importing the package costs nothing.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from sweep.api.optimum import optimize
    from sweep.api.sweeps import explore
    from sweep.checks.design import check, load
    from sweep.checks.results import CheckResult
    from sweep.common.errors import StudyError
    from sweep.model.study import Study
    from sweep.runs.results import RunResult
    from sweep.runs.stored_run import StoredRun, open_run
    from sweep.sections.design import section
    from sweep.sections.results import SectionResult
    from sweep.sensitivities.comparison import sensitivity
    from sweep.sensitivities.results import SensitivityResult
    from sweep.views.console import show_progress

_HOMES = {
    "load": "checks.design",
    "check": "checks.design",
    "explore": "api.sweeps",
    "optimize": "api.optimum",
    "sensitivity": "sensitivities.comparison",
    "section": "sections.design",
    "show_progress": "views.console",
    "open_run": "runs.stored_run",
    "CheckResult": "checks.results",
    "RunResult": "runs.results",
    "SectionResult": "sections.results",
    "SensitivityResult": "sensitivities.results",
    "StoredRun": "runs.stored_run",
    "Study": "model.study",
    "StudyError": "common.errors",
}
__all__ = [
    "CheckResult",
    "RunResult",
    "SectionResult",
    "SensitivityResult",
    "StoredRun",
    "Study",
    "StudyError",
    "check",
    "explore",
    "load",
    "open_run",
    "optimize",
    "section",
    "sensitivity",
    "show_progress",
]


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'sweep' has no attribute {name!r}")
    return getattr(import_module(f"sweep.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return list(__all__)
