"""Knowing that a run has nothing to do, without starting Snakemake.

A run that ends well seals its folder with all that it was asked and all that it left. The seal
holds only while every part is the same. In any other case Snakemake decides.
"""

import hashlib
import json
import os
from contextlib import suppress
from pathlib import Path
from typing import Any

from seabasis.config.loading import LoadedStudy
from seabasis.core.folders.digests import Digests, write_whole
from seabasis.core.folders.receipts import STATE, receipts_in
from seabasis.pipeline.fingerprints import library_versions, whole_code_hash
from seabasis.pipeline.rechecks import INPUT_DIGESTS

FORMAT_VERSION = 2
SEAL = STATE / "seal.json"


def _hash(content: Any) -> str:
    return hashlib.sha256(json.dumps(content).encode()).hexdigest()


def study_hash(loaded: LoadedStudy) -> str:
    return hashlib.sha256(loaded.study.model_dump_json().encode()).hexdigest()


class Seal:
    """Make it before the run. `more` is whatever else the rules go by."""

    def __init__(self, out: Path, loaded: LoadedStudy, more: Any) -> None:
        digests = Digests(out / INPUT_DIGESTS)
        named = [(name, digests[name]) for name in loaded.files], loaded.own_files, loaded.warnings
        digests.save()
        versions = whole_code_hash(), library_versions()
        self._out, self.asked = out, _hash([str(out), study_hash(loaded), named, versions, more])

    def set(self, afterwards: "Seal") -> None:
        """After a run of the whole study that ended well, unless anything changed meanwhile."""
        if afterwards.asked == self.asked:
            left = _hash(list(map(vars, receipts_in(self._out))))
            content = {"format_version": FORMAT_VERSION, "asked": self.asked, "left": left}
            write_whole(self._out / SEAL, json.dumps(content))

    def holds(self) -> bool:
        sealed = None
        with suppress(OSError, ValueError):
            sealed = json.loads((self._out / SEAL).read_text("utf-8"))
        if not isinstance(sealed, dict) or sealed.get("asked") != self.asked:
            return False
        receipts = receipts_in(self._out)
        if _hash(list(map(vars, receipts))) != sealed.get("left"):
            return False
        digests = Digests(self._out / STATE / "sealed-outputs.json")
        files = (item for each in receipts for item in (each.outputs | each.watched).items())
        if any(digests[os.path.join(self._out, name)] != digest for name, digest in files):
            return False
        digests.save()
        return True
