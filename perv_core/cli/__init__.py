"""The `perv` command. Each command has a file of its own, and imports heavy parts when it runs."""

import io
import sys
import traceback
from collections.abc import Sequence

import typer

from perv_core.cli.check import check
from perv_core.cli.close import close
from perv_core.cli.export import export
from perv_core.cli.forecast import forecast
from perv_core.cli.generate import generate
from perv_core.cli.plan import plan
from perv_core.cli.simulate import simulate
from perv_core.cli.stocks import stocks
from perv_core.cli.streets import streets
from perv_core.cli.terminal import BAD_INPUT, BUG, printable
from perv_core.cli.update import update
from perv_core.messages import InputError

app = typer.Typer(
    help="Inventory routing: who is about to run out, and what to drive.",
    epilog="Exit status: 0 done; 1 the plan has shortfalls or broken rules; 2 bad input.",
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"]},
)
for command in (stocks, forecast, update, plan, close, check, export, generate, simulate, streets):
    app.command()(command)


def main(arguments: Sequence[str] | None = None) -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # A pipe would get Windows's code page, which lacks most of the world's letters.
            encoding = stream.encoding if stream.isatty() else "utf-8"
            stream.reconfigure(encoding=encoding, errors="replace")
    try:
        app(arguments, prog_name="perv")
    except InputError as error:
        print("Error:", "\n".join(map(printable, error.messages)), file=sys.stderr)
        sys.exit(BAD_INPUT)
    except Exception:
        traceback.print_exc()
        sys.exit(BUG)  # Python's own 1 would say that a plan was written
