"""From files to an archive of forecasts."""

from collections.abc import Iterator, Mapping, Sequence
from os import PathLike
from pathlib import Path

import numpy as np
import pandas as pd
import pyarrow.compute as pc

from seabasis.core.variables import HS
from seabasis.errors import InputError
from seabasis.records.audit import Audit
from seabasis.records.formats.forecast_fields import (
    PERIODS,
    TIMES,
    assign_roles,
    factor_of,
    recognise,
)
from seabasis.records.formats.forecast_netcdf import read_netcdf
from seabasis.records.formats.limits import NoDataError
from seabasis.records.formats.tables import Table, table_readers
from seabasis.records.formats.unpacking import members
from seabasis.records.options import ReadOptions
from seabasis.records.paths import expand
from seabasis.records.times.stamps import parse_times

AnyPath = str | PathLike[str]

_HOUR = np.timedelta64(3600, "s")
_LONGEST_LEAD_H = 24 * 366
_LONGEST_PERIOD_S = 40.0
_SAME_HS_M = 0.011


def read_forecasts(
    files: AnyPath | Sequence[AnyPath],
    *,
    columns: Mapping[str, str] | None = None,
    date_format: str | None = None,
    time_zone: str | None = None,
    latitude: float | None = None,
    longitude: float | None = None,
) -> pd.DataFrame:
    """`issued` (UTC), `lead_h`, `hs` and any of `tp`, `tz`, `tm` and `period`, in issue order.

    `attrs["warnings"]` says what was dropped or assumed that could change a result.
    """
    ReadOptions(latitude, longitude, date_format=date_format, time_zone=time_zone)  # checks them
    patterns = [files] if isinstance(files, str | PathLike) else files
    paths, audit = [Path(name) for name in expand(map(str, patterns), Path.cwd())], Audit()
    place = None if latitude is None or longitude is None else (latitude, longitude)
    pieces, passed_over = [], []

    def pieces_of(path: Path) -> Iterator[tuple[str, pd.DataFrame]]:
        for member in members(path):
            if member.kind == "netcdf" and isinstance(member.content, Path):
                yield member.name, read_netcdf(member.name, member.content, columns or {}, place)
                continue
            for reader in table_readers(member, is_known, None):
                try:
                    table = reader()
                except NoDataError as error:
                    passed_over.append(error)
                    continue
                yield table.name, _rows(table, columns or {}, date_format, time_zone, audit)

    def is_known(name: str) -> bool:
        return bool(recognise(name)) or name in (columns or {}).values()

    for path in paths:
        pieces += [_checked(name, rows, audit) for name, rows in pieces_of(path)]
    if not pieces:
        raise passed_over[0] if passed_over else InputError(f"{paths[0]}: holds no forecasts.")
    archive = _without_repeats(paths, pd.concat(pieces))
    archive.attrs["warnings"] = audit.warnings
    return archive


def _rows(
    table: Table,
    columns: Mapping[str, str],
    date_format: str | None,
    time_zone: str | None,
    audit: Audit,
) -> pd.DataFrame:
    roles = assign_roles(table.name, {name: [name] for name in table.names if name}, columns)
    rows: dict[str, np.ndarray] = {}
    for role, name in roles.items():
        index = table.names.index(name)
        if role not in TIMES:
            rows[role] = table.numbers(index) * factor_of(
                table.name, role, name, table.units[index]
            )
            continue
        cells, label = table.text(index), f"{name} {table.units[index]}"
        rows[role] = parse_times(
            cells,
            table.place,
            label=label,
            date_format=date_format,
            time_zone=time_zone,
            audit=audit,
        )
        filled = pc.not_equal(cells, "").to_numpy(zero_copy_only=False)
        for row in np.flatnonzero(np.isnat(rows[role]) & filled & ~table.ragged)[:1]:
            raise InputError(
                f"{table.place(row)}: '{cells[row]}' in column '{name}' is not a time. "
                "Write it as 2011-11-25 18:00, or set `date_format` under `forecasts`."
            )
    rows["hs"] = np.where(table.ragged, np.nan, rows["hs"])
    return pd.DataFrame(rows)


def _with_issue_and_lead(name: str, rows: pd.DataFrame) -> pd.DataFrame:
    if "valid" not in rows:
        return rows
    valid = rows.pop("valid")
    if "issued" not in rows:
        lead = rows.lead_h.where(rows.lead_h.abs() <= _LONGEST_LEAD_H)
        return rows.assign(issued=(valid - pd.to_timedelta(lead, "h")).dt.round("s"))
    lead = (valid - rows.issued) / _HOUR
    if "lead_h" in rows and (differs := (lead - rows.lead_h).abs() > 0.51).any():
        row = differs.idxmax()
        raise InputError(
            f"{name}: the forecast issued {rows.issued[row]} for {valid[row]} states a lead of "
            f"{rows.lead_h[row]:g} h. Correct it, or remove the lead or the valid time."
        )
    return rows.assign(lead_h=lead)


def _checked(name: str, rows: pd.DataFrame, audit: Audit) -> pd.DataFrame:
    """The rows that hold a forecast. Missing values and times before the issue are not ones."""
    rows = _with_issue_and_lead(name, rows).dropna(subset=["issued", "lead_h", "hs"])
    if len(rows) and (rows.lead_h < 0).mean() > 0.5:
        raise InputError(f"{name}: most valid times come before the issue. Are the two swapped?")
    possible = rows.hs.between(*HS.range) & (rows.lead_h <= _LONGEST_LEAD_H)
    if not len(rows) or possible.mean() < 0.5:
        raise InputError(
            f"{name}: most rows hold no Hs in metres with a lead in hours. "
            "Check the units, and that the point is at sea."
        )
    if possible.mean() < 0.99:
        audit.warn(f"{Path(name).name}: impossible forecast values were dropped as fill values.")
    rows = rows[possible & (rows.lead_h >= 0)]
    periods = {
        key: rows[key].where((rows[key] > 0) & (rows[key] < _LONGEST_PERIOD_S))
        for key in PERIODS
        if key in rows
    }
    issued = rows.issued.astype("M8[s]")
    return pd.DataFrame(
        {"issued": issued, "lead_h": rows.lead_h.round(4), "hs": rows.hs, **periods}
    )


def _without_repeats(paths: list[Path], rows: pd.DataFrame) -> pd.DataFrame:
    rows = rows.sort_values(["issued", "lead_h"], kind="stable", ignore_index=True)
    repeated = (rows.issued == rows.issued.shift()) & (rows.lead_h == rows.lead_h.shift())
    if (differs := repeated & (rows.hs.diff().abs() > _SAME_HS_M)).any():
        row = rows[differs].iloc[0]
        others = " and the other files" if len(paths) > 1 else ""
        raise InputError(
            f"{paths[0]}{others}: the forecast issued {row.issued} has several heights at a lead "
            f"of {row.lead_h:g} h. Keep one place, one provider and one ensemble member."
        )
    return rows[~repeated].reset_index(drop=True)
