"""Which files belong to the wanted place, and where the record is."""

from seabasis.core.variables import variable_of
from seabasis.errors import InputError, suggestion
from seabasis.records.audit import Audit
from seabasis.records.frames import Piece
from seabasis.records.options import ReadOptions
from seabasis.records.places.positions import SAME_SITE_KM, distance_km, signed

HOW_TO_JOIN = "If they are to be one record all the same, set `join_stations: true`."


def _leaders(piece: Piece) -> set[str]:
    return {variable_of(name).leader for name in piece.values}


def _position(piece: Piece) -> tuple[float, float]:
    return float(piece.attributes["latitude"]), float(piece.attributes["longitude"])


def of_station(pieces: list[Piece], station: str, audit: Audit) -> list[Piece]:
    """The files of the station, and those of other variables, such as a gauge beside a buoy."""
    own = [piece for piece in pieces if piece.at_station]
    if not own:
        names = list(dict.fromkeys(piece.station for piece in pieces if piece.station))
        if names:
            raise InputError(
                f"{pieces[0].name}: no station '{station}'. {suggestion(str(station), names[:30])}"
            )
        raise InputError(
            f"{pieces[0].name}: `station` is '{station}', but no column, note or file name has "
            "that station. Correct it, or leave the setting out."
        )
    held = {name for piece in own for name in piece.values}
    others = [p for p in pieces if not p.at_station and held & p.values.keys()]
    others = [
        p
        for p in others
        if any(name == variable_of(name).leader for name in held & p.values.keys()) or not p.leads
    ]
    for piece in others:
        say = audit.assume if piece.station else audit.warn
        say(f"{piece.name} was not read, as it does not name the station '{station}'.")
    return [piece for piece in pieces if not any(piece is other for other in others)]


def of_one_site(pieces: list[Piece], options: ReadOptions, audit: Audit) -> list[Piece]:
    """Files of one variable must lie together. A given position picks among those that do not."""
    located = [piece for piece in pieces if "latitude" in piece.attributes]
    asked = options.position
    if asked:
        located.sort(key=lambda piece: float(distance_km(*_position(piece), *asked)))
    first: dict[str, Piece] = {}
    for piece in located:
        leader = "hs" if "hs" in _leaders(piece) else min(_leaders(piece))
        anchor = first.setdefault(leader, piece)
        if (away := distance_km(*_position(piece), *_position(anchor))) <= SAME_SITE_KM:
            continue
        apart = f"{piece.name} lies {away:,.0f} km from {anchor.name}"
        if options.join_stations:
            audit.warn(f"{apart}, and they were joined as asked.")
        elif asked:
            audit.warn(f"{apart}, which is nearer the given position, and was not read.")
            pieces = [each for each in pieces if each is not piece]
        else:
            raise InputError(
                f"{apart}. Choose by the files, or by `latitude` and `longitude`. {HOW_TO_JOIN}"
            )
    main = first.get("hs") or next(iter(first.values()), None)
    for piece in first.values():
        if main and (away := distance_km(*_position(piece), *_position(main))) > SAME_SITE_KM:
            audit.warn(f"{piece.name} lies {away:,.0f} km from {main.name}, yet they were joined.")
    names = list(dict.fromkeys(p.station for p in pieces if p.station and p.qc_code is not None))
    if len(names) > 1 and not options.join_stations:
        audit.warn(f"Stations {', '.join(names[:6])} were joined. To read one, set `station`.")
    return pieces


def attributes_of(
    pieces: list[Piece], asked: tuple[float, float] | None, audit: Audit
) -> dict[str, float | str]:
    """What the files with waves state, and else the position that was asked for."""
    attributes: dict[str, float | str] = {}
    has_waves = any(piece.qc_code is not None for piece in pieces)
    for piece in sorted(pieces, key=lambda piece: piece.qc_code is None):
        attributes = piece.attributes | attributes
    if "title" in attributes:
        audit.warn("The record is synthetic, by its own title. Its values are not for design.")
    located = [
        p for p in pieces if "latitude" in p.attributes and (p.qc_code is not None or not has_waves)
    ]
    if not asked:
        return attributes
    if not located:
        return attributes | {"latitude": asked[0], "longitude": signed(asked[1])}
    if (away := distance_km(*_position(located[0]), *asked)) > SAME_SITE_KM:
        audit.warn(f"The data is from a point {away:,.0f} km from the given position.")
    return attributes
