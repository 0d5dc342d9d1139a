"""The identity of a run, stored as `run.json`. Only a run with the same identity resumes."""

import json
from collections.abc import Mapping
from typing import Any

from sweep.checks.results import FORMAT
from sweep.common.digests import code_digest, digest
from sweep.common.translation import Message
from sweep.model.study import Study
from sweep.model.writer import as_table

Identity = dict[str, Any]


def identity_of(command: str, study: Study, options: Mapping[str, Any]) -> Identity:
    """The identity of a run. A study's comments and layout are no part of it."""
    return {
        "format": FORMAT,
        "command": command,
        "study": digest(json.dumps(as_table(study), sort_keys=True)),
        "options": json.loads(json.dumps(options)),
        "code": code_digest(),
    }


def difference(found: Identity, wanted: Identity) -> str:
    """Describe the run that a folder holds by how it differs from the one that is wanted."""
    if found.get("format") != wanted["format"] or not isinstance(found.get("options"), dict):
        return Message("a run that this release cannot read")
    if found.get("study") != wanted["study"]:
        return Message("a run of a different study")
    if found.get("command") != wanted["command"]:
        return Message("a run of a different command")
    old, new = found["options"], wanted["options"]
    if changed := [f"--{key}" for key in old | new if old.get(key) != new.get(key)]:
        return Message("a run with different options ({options})", options=", ".join(changed))
    return Message("a run by a different version of rcsweep")
