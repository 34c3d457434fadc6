"""How the workflow tells the user of an error, in lines that `seabasis run` can pick out."""

import errno
import shutil
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from seabasis.errors import InputError

ERROR_PREFIX, REFUSAL_PREFIX = "seabasis: error: ", "seabasis: refused: "
NOTICE_PREFIX = "seabasis: notice: "
TABLES_LACK = "the tables lack a part that failed:"
INCOMPLETE = "the report is written, but parts of the study failed:"

_FULL_DISK_BYTES = 1_000_000


@contextmanager
def plain_errors(results: Path = Path()) -> Iterator[None]:
    """In the Snakefile: end on bad input with its message alone, and no traceback."""
    try:
        yield
    except InputError as error:
        print(f"{REFUSAL_PREFIX}{error}", file=sys.stderr)
        sys.exit(2)
    except OSError as error:
        print(f"{ERROR_PREFIX}{full_disk(error, results) or error}", file=sys.stderr)
        sys.exit(1)


def full_disk(error: BaseException, results: Path) -> str:
    """What to say if that is the cause; else nothing."""
    is_full = getattr(error, "errno", None) in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)
    # The NetCDF library reports a full disk as an unspecific error, so look at the disk too.
    with suppress(OSError):
        is_full = is_full or shutil.disk_usage(results).free < _FULL_DISK_BYTES
    advice = f"the disk that holds {results.absolute()} is full. Free some space and run again."
    return advice if is_full else ""
