"""Which column of a table holds a variable's quality flags."""

from collections.abc import Callable

from seabasis.arrays import Ints
from seabasis.core.variables import variable_of
from seabasis.errors import InputError
from seabasis.records.audit import Audit
from seabasis.records.columns.flags import flagged_name, judge
from seabasis.records.columns.legends import flag_meanings
from seabasis.records.columns.naming import code_of, split_unit
from seabasis.records.columns.providers import Provider
from seabasis.records.columns.statements import meaning_of
from seabasis.records.formats.tables import Table
from seabasis.records.options import ReadOptions
from seabasis.records.times.tables import column_index


def table_flags(
    table: Table, provider: Provider, options: ReadOptions, audit: Audit, label: str
) -> Callable[[str], Ints | None]:
    def qc_codes(variable: str) -> Ints | None:
        about = [flagged_name(name) for name in table.names]
        own = {code_of(split_unit(label)[0]), code_of(label), variable.replace("_", "")}
        own |= {code.replace("wave", "") for code in own}
        indices = [index for index, code in enumerate(about) if code and code in own]
        has_waves = any((found := meaning_of(name)) and found[0] == "hs" for name in table.names)
        if not indices and (variable_of(variable).leader == "hs" or not has_waves):
            indices = [index for index, code in enumerate(about) if code == ""]
            indices = indices or _worded_status(table)
        if "flag" in options.columns:
            wanted = options.columns["flag"]
            given = None if wanted is None else column_index(table.names, wanted)
            if wanted is not None and given is None:
                raise InputError(f"{table.name}: no column '{wanted}' for `columns: flag`.")
            indices = [] if given is None else [given]
        if not indices:
            return None
        name, encoded = table.names[indices[0]], table.text(indices[0]).dictionary_encode()
        scale = provider.bad_flags or {}
        bad = next((scale[key] for key in reversed(list(scale)) if variable.startswith(key)), None)
        audit.took("flag", name)
        distinct, rows = encoded.dictionary.to_pylist(), encoded.indices.to_numpy()
        return judge(
            name,
            distinct,
            rows,
            audit,
            good=options.good_flags,
            meanings=flag_meanings(table.preamble),
            bad=bad,
        )

    return qc_codes


def _worded_status(table: Table) -> list[int]:
    """A status column is a flag if it says good or bad; its numbers could mean anything."""
    named = [index for index, name in enumerate(table.names) if code_of(name) == "status"]
    return [index for index in named if table.parsed(index).unreadable.any()]
