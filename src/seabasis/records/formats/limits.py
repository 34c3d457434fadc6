"""How large an input may be, and the errors for files that hold no table."""

from seabasis.errors import InputError

TABLE_BYTES = 1_000_000_000
"""Of a text file, or of all the text in an archive, after unpacking."""
NETCDF_BYTES = 20_000_000_000
"""Of the NetCDF files in an archive, which are unpacked to disk. A plain one has no limit."""
WORKBOOK_BYTES = 500_000_000
WORKBOOK_CELLS = 30_000_000
ROWS = 20_000_000
COLUMNS = 5_000
CELLS = 250_000_000
LINE_BYTES = 1_000_000
MEMBERS = 20_000
NESTING = 3


class NoDataError(InputError):
    """A file or sheet that is not data, such as a licence. Among others it is passed over."""


def check_limit(name: str, found: int, limit: int, what: str) -> None:
    if found > limit:
        raise InputError(
            f"{name}: more than the limit of {limit:,} {what}. Check that it is the right file; "
            "if so, split it or leave out what is not needed."
        )
