"""The commands and how their errors reach the user."""

import atexit
import errno
import gc
import sys

import typer

from seabasis import __version__
from seabasis.cli.init import init
from seabasis.cli.inspect import inspect
from seabasis.cli.run import run
from seabasis.errors import InputError

app = typer.Typer(
    help="Turn long wave records into a metocean design basis.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
)
app.command()(run)
app.command()(inspect)
app.command()(init)


def _show_version(asked: bool) -> None:
    if asked:
        print(f"seabasis {__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: bool = typer.Option(
        False, "--version", callback=_show_version, help="Show the version."
    ),
) -> None:
    """Holds the options that belong to no command."""


def main() -> None:
    # Imports make many objects and free few, so collecting often, and at the end, only costs time.
    gc.set_threshold(50_000)
    atexit.register(gc.freeze)
    arguments, passed_on = sys.argv[1:], []
    if arguments[:1] == ["run"] and "--" in arguments:
        split = arguments.index("--")
        arguments, passed_on = arguments[:split], arguments[split + 1 :]
    try:
        app(arguments, prog_name="seabasis", obj=passed_on)
    except InputError as error:
        print(f"Error: {error}", file=sys.stderr)
        sys.exit(2)
    except OSError as error:
        if error.errno in (errno.ENOSPC, errno.EDQUOT):
            sys.exit(
                "Error: the disk that holds the results is full. Free some space and run again."
            )
        print(f"Error: {error.filename or 'writing'}: {error.strerror or error}.", file=sys.stderr)
        sys.exit(1)
