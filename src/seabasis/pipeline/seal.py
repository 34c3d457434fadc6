"""Knowing that a run has nothing to do, without starting Snakemake.

A run that ends well seals its folder with all that it was asked and all that it left. The seal
holds only while every part is the same. In any other case the audit decides.
"""

import hashlib
import json
import os
from contextlib import suppress
from pathlib import Path
from typing import Any

from seabasis.config.loading import LoadedStudy
from seabasis.folders.digests import Digests, digest_of, signature_of, write_whole
from seabasis.folders.receipts import STATE, receipts_in
from seabasis.pipeline.fingerprints import library_versions, whole_code_hash

FORMAT_VERSION = 1
SEAL = STATE / "seal.json"


def _hash(content: Any) -> str:
    return hashlib.sha256(json.dumps(content).encode()).hexdigest()


def _stored(path: Path) -> dict[str, Any]:
    with suppress(OSError, ValueError):
        return content if isinstance(content := json.loads(path.read_text("utf-8")), dict) else {}
    return {}


def study_hash(loaded: LoadedStudy) -> str:
    return hashlib.sha256(loaded.study.model_dump_json().encode()).hexdigest()


class Seal:
    """Make it before the run. `more` is whatever else the rules go by."""

    def __init__(self, out: Path, loaded: LoadedStudy, more: Any) -> None:
        self._out, self._study, self._code = out, study_hash(loaded), whole_code_hash()
        named = loaded.files, loaded.own_files, loaded.warnings
        self._asked = _hash([str(out), self._study, named, self._code, library_versions(), more])

    def _left(self) -> tuple[str, dict[str, str]]:
        """A hash of the receipts and of what lies beside their outputs, and those outputs."""
        receipts = receipts_in(self._out)
        outputs = {
            os.path.join(self._out, name): digest
            for receipt in receipts
            for name, digest in receipt.outputs.items()
        }
        tops = {name.split("/")[0] for each in receipts for name in (each.log, *each.outputs)}
        others = sorted(
            (path, signature_of(path))
            for top in tops
            for parent, _, names in os.walk(self._out / top)
            for name in names
            if (path := os.path.join(parent, name)) not in outputs
        )
        return _hash([list(map(vars, receipts)), others]), outputs

    def set(self) -> None:
        """After a run of the whole study that ended well."""
        ran = _stored(self._out / STATE / "run.json").get("study")
        if ran == self._study and whole_code_hash() == self._code:
            inputs = _stored(self._out / STATE / "inputs.json")
            content = {"asked": self._asked, "inputs": inputs, "left": self._left()[0]}
            write_whole(self._out / SEAL, json.dumps({"format_version": FORMAT_VERSION, **content}))

    def holds(self) -> bool:
        sealed = _stored(self._out / SEAL)
        if (sealed.get("format_version"), sealed.get("asked")) != (FORMAT_VERSION, self._asked):
            return False
        for name, (signature, digest) in sealed.get("inputs", {}).items():
            if signature_of(name) != signature if signature else digest_of(name) != digest:
                return False
        left, outputs = self._left()
        digests = Digests(self._out / STATE / "sealed-outputs.json")
        if left != sealed.get("left") or any(digests[n] != d for n, d in outputs.items()):
            return False
        digests.save()
        return True
