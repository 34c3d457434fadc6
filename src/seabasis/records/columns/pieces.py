"""A frame's columns as the record's variables."""

from collections.abc import Iterator
from itertools import chain

import numpy as np

from seabasis.arrays import Bools, Floats, Ints
from seabasis.core.variables import LEADING, PLAIN, at_level, level_of, variable_of
from seabasis.records.audit import Audit
from seabasis.records.columns.choosing import choose_columns
from seabasis.records.columns.converting import UnknownUnitError, assumed_unit, convert, stated_unit
from seabasis.records.columns.currents import NAMES, at_depth, stated_depth
from seabasis.records.columns.datums import stated_datum
from seabasis.records.columns.directions import convention_of, is_along_grid, turned
from seabasis.records.columns.fills import NINES, stated_fills
from seabasis.records.columns.flags import flagged_name
from seabasis.records.columns.naming import PLACE, is_water
from seabasis.records.columns.plain import plain_columns, plain_values
from seabasis.records.columns.providers import Provider, provider_of
from seabasis.records.columns.units import Unit, kind_of, unit_of
from seabasis.records.columns.wind_levels import stated_reference
from seabasis.records.frames import Column, Frame, Piece, QcCode, Spectrum
from seabasis.records.options import ReadOptions
from seabasis.records.places.sites import rows_of_site, site_attributes


def piece_of(frame: Frame, options: ReadOptions, audit: Audit) -> Piece:
    labels = [column.label for column in frame.columns]
    provider = provider_of(labels)
    chosen, deeper = choose_columns(frame, provider, options, audit)
    used = [*chosen.values(), *(column for own in deeper.values() for column in own.values())]
    plain = {name: chosen.pop(name) for name in PLAIN if name in chosen}
    plain |= plain_columns(frame, used, options)
    place = {name: chosen.pop(name).read().values for name in PLACE if name in chosen}
    if provider.west_is_positive and "longitude" in place:
        place["longitude"] = -place["longitude"]
    heights = chosen["hs"].read().values if "hs" in chosen else np.zeros(len(frame.time))
    of_site = rows_of_site(frame, place, heights > 0, options, audit)
    rows: Bools | slice = slice(None) if of_site.all() else of_site  # a slice copies nothing
    _note_provider(provider, chosen, options, audit)
    values: dict[str, Floats] = {}
    hs_qc_code = None
    for variable, converted, qc_code in chain(
        _converted(frame, chosen, provider, options, audit),
        plain_values(frame, plain, provider, options, audit),
    ):
        if variable == "hs":
            values["hs"], hs_qc_code = converted[rows], qc_code[rows]
        else:
            lost = qc_code != QcCode.KEPT
            converted[lost] = np.nan
            values[variable] = converted[rows]
            is_with_waves = hs_qc_code is not None and variable_of(variable).leader == "hs"
            counted = lost[rows] if not is_with_waves else lost[rows] & (hs_qc_code == QcCode.KEPT)
            _count_losses(variable, qc_code[rows][counted], audit)
    for depth_m, columns in deeper.items():
        found = _converted(frame, columns, provider, options, audit, depth_m)
        kept = {
            name: np.where(qc_code == QcCode.KEPT, own, np.nan)[rows]
            for name, own, qc_code in found
        }
        values |= at_depth(kept, depth_m)
    spectrum = frame.spectrum
    if spectrum:
        spectrum = Spectrum(spectrum.frequency, spectrum.density[rows])
        if hs_qc_code is None and "hs" not in options.columns:
            values = _from_spectrum(spectrum, audit) | values
            hs_qc_code = np.where(values["hs"] > 0, QcCode.KEPT, QcCode.EMPTY).astype(np.int8)
    own_place = {name: column[rows] for name, column in place.items()}
    attributes = site_attributes(frame.name, own_place, audit) | frame.attributes
    time = frame.time[rows]
    wind = chosen.get("wind_speed") or chosen.get("wind_east")
    stated = stated_reference(frame, wind) if wind else {}
    piece = Piece(
        frame.name, time, values, hs_qc_code, attributes, spectrum, labels, frame.on_land, stated
    )
    if level := next((chosen[name] for name in ("water_level", "tide") if name in values), None):
        piece.datum = stated_datum(frame, level) or provider.datum
    if current := next((chosen[name] for name in NAMES if name in values), None):
        piece.current_depth_m = stated_depth(frame, current)
    piece.at_station, piece.station, piece.hint = frame.at_station, frame.station, frame.hint
    piece.unused = _unused(frame, [*used, *plain.values()])
    return piece


def _unused(frame: Frame, used: list[Column]) -> list[str]:
    labels = {label for column in used for label in (column.label, *column.label.split(" and "))}
    return [
        column.label
        for column in frame.columns
        if column.label and column.label not in labels and not column.is_time
        if not (column.meaning and column.meaning.quantity in PLACE)
        if flagged_name(column.label) is None
    ]


def _note_provider(
    provider: Provider, chosen: dict[str, Column], options: ReadOptions, audit: Audit
) -> None:
    if provider.note:
        audit.assume(provider.note)
    has_direction = any(name.startswith("direction") for name in chosen)
    if provider.direction_warning and has_direction and not options.direction_convention:
        audit.warn(provider.direction_warning)


def _unit(
    frame: Frame,
    variable: str,
    column: Column,
    shared: Unit | None,
    provider: Provider,
    options: ReadOptions,
    audit: Audit,
) -> Unit:
    if unit := stated_unit(frame, variable, column, options):
        return unit
    if provider.unit_warning and kind_of(variable) != "direction":
        audit.warn(provider.unit_warning)
    if usual := provider.units.get(variable, "").split():
        is_large = np.nanmedian(column.read().values) > 5
        audit.assume(f"'{column.label}' is taken to be in {usual[-int(is_large)]} (`units`).")
        unit = unit_of(usual[-int(is_large)])
    is_alike = shared and shared.kind == kind_of(variable)
    return unit or (shared if is_alike else None) or assumed_unit(frame, variable, column, audit)


def _converted(
    frame: Frame,
    chosen: dict[str, Column],
    provider: Provider,
    options: ReadOptions,
    audit: Audit,
    depth_m: float | None = None,
) -> Iterator[tuple[str, Floats, Ints]]:
    """Each variable's values and QC codes. Leading ones come first: others may share their unit."""
    units: dict[str, Unit] = {}
    fills = stated_fills(frame.preamble)
    for variable in sorted(chosen, key=lambda name: (name != "hs", name not in LEADING)):
        column, leader = chosen[variable], variable_of(variable).leader
        raw = column.read().values
        if variable != "hs" and (
            np.isnan(raw).all() or (is_water(variable) and _is_all_fills(raw))
        ):
            continue
        try:
            unit = _unit(frame, variable, column, units.get(leader), provider, options, audit)
        except UnknownUnitError as error:
            if "hs" not in chosen:
                raise
            audit.warn(f"{error} It was left out.")
            continue
        units[variable] = unit
        values, qc_code = convert(
            variable, column, unit, [*options.fills(level_of(variable)[0]), *fills]
        )
        if is_along_grid(column) and "direction" not in "".join(
            n for n in chosen if n.startswith(variable[:4])
        ):
            audit.warn(
                f"The components of the {LEADING[leader].subject} lie along the model's axes. On a "
                "rotated or projected grid, its directions are not from true north."
            )
        changes = [f"converted from {unit.name}"] if unit.factor != 1 or unit.inverse else []
        if "direction" in variable:
            convention = convention_of(frame, variable, column, provider, options, audit)
            wanted = LEADING[leader].convention
            values = turned(values, convention, wanted)
            said = "coming from" if wanted == "from" else wanted
            changes += [f"turned from {convention} to {said}"] * (convention != wanted)
        if column.meaning and column.meaning.quantity == "mean_period":
            audit.assume(
                f"'{column.label}' does not say which mean period it is, and is taken as Tm01, "
                "not as the zero-crossing or the energy period (`columns`)."
            )
        name = variable if depth_m is None else at_level(variable, depth_m)
        audit.took(name, column.label, unit.name, "; ".join(changes))
        yield variable, values, qc_code


def _is_all_fills(raw: Floats) -> bool:
    return bool((np.isnan(raw) | np.isin(np.abs(raw), NINES)).all())


def _count_losses(variable: str, qc_codes: Ints, audit: Audit) -> None:
    for code, count in enumerate(np.bincount(qc_codes)):
        is_calm = code == QcCode.ZERO and "_" in variable  # an absent partition has no period
        if code not in (QcCode.KEPT, QcCode.EMPTY) and not is_calm:
            audit.drop(variable, QcCode(code).reason, count)


def _from_spectrum(spectrum: Spectrum, audit: Audit) -> dict[str, Floats]:
    frequency, density = spectrum
    m0, m2 = (density @ (np.gradient(frequency) * frequency**order) for order in (0, 2))
    m0 = np.where(m0 > 0, m0, np.nan)
    peak = frequency[np.nan_to_num(density).argmax(axis=1)]
    for variable, units in (("hs", "m"), ("tp", "s"), ("tz", "s")):
        audit.took(variable, "the spectrum", units, "integrated, with no tail added")
    with np.errstate(divide="ignore", invalid="ignore"):
        return {"hs": 4 * np.sqrt(m0), "tp": 1 / peak + 0 * m0, "tz": np.sqrt(m0 / m2)}
