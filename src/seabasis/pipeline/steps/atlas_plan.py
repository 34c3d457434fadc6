"""The settings of each of an atlas's jobs, which follow from the files' headers."""

import hashlib
import json
from contextlib import suppress
from typing import Any

from pydantic import TypeAdapter

from seabasis.analyses.atlas.fields import Share
from seabasis.analyses.atlas.survey import Survey, survey
from seabasis.config.study import Study
from seabasis.core.folders.digests import Digests, write_whole
from seabasis.pipeline.fingerprints import code_hash, environment_hash
from seabasis.pipeline.rechecks import BESIDE_SNAKEMAKES
from seabasis.records.options import ReadOptions

_STORED = BESIDE_SNAKEMAKES / "atlas.json"


class AtlasPlan:
    """With `digests`, a survey that `remember` has kept is used again.

    Else every start of Snakemake, and so each of a cluster's submissions, would open every file.
    """

    def __init__(self, study: Study, digests: Digests | None = None) -> None:
        self._study, self._keys = study, study.atlas
        self.reading, self._new_survey = self._keys.reading(), ""
        self.survey = self._surveyed() if digests is None else self._remembered(digests)
        self.layouts = self.survey.layouts

    def _surveyed(self) -> Survey:
        keys = self._keys
        return survey(keys.files, keys.variables, keys.box, ReadOptions.of(self.reading))

    def _remembered(self, digests: Digests) -> Survey:
        keys, adapter = self._keys, TypeAdapter(Survey)
        asked = [[(name, digests[name]) for name in keys.files], keys.variables, keys.box]
        asked += [self.reading, code_hash("analyses.atlas.survey"), environment_hash()]
        key = hashlib.sha256(json.dumps(asked).encode()).hexdigest()
        with suppress(OSError, ValueError, KeyError, TypeError):
            return adapter.validate_python(json.loads(_STORED.read_text("utf-8"))[key])
        self._new_survey = json.dumps({key: adapter.dump_python(self._surveyed(), mode="json")})
        # As the next run will read it: a 180 that became 180.0 would make every job stale.
        return adapter.validate_python(json.loads(self._new_survey)[key])

    def remember(self) -> None:
        if self._new_survey:
            write_whole(_STORED, self._new_survey)

    def method(self, variable: str) -> dict[str, Any]:
        """The arguments of `analyses.atlas.points.Method`."""
        study = self._study
        return {
            "return_periods_yr": study.return_periods_yr,
            "storm_gap_h": study.storm_gap_h(variable),
            "prior": study.prior(variable),
            "terms": study.design.terms(variable),
            "level": study.bootstrap.level,
            "year_starts_in": study.year_starts_in,
            "pool_km": self._keys.pool_km,
        }

    def slab_files(self, variable: str, slab: int) -> list[tuple[str, Share]]:
        return [(self._keys.files[at], share) for at, share in self.layouts[variable].slabs[slab]]

    def tile_files(self, variable: str) -> list[str]:
        layout = self.layouts[variable]
        return [] if layout.slabs else [self._keys.files[at] for at in layout.files]

    @property
    def first_files(self) -> dict[str, str]:
        return {name: self._keys.files[own.files[0]] for name, own in self.layouts.items()}
