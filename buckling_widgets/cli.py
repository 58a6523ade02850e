"""The `buckling-widgets` command. Each subcommand imports only what it needs."""

import argparse
import io
import os
import sys
from collections.abc import Sequence
from pathlib import Path

from . import __version__
from .errors import InputError, not_writable
from .i18n import _
from .mechanics.frames.model import METHODS, check_request

_PLOT_FORMATS = ("png", "svg", "pdf")
_NOTATIONS = ("russian", "polish", "english")


def main(arguments: Sequence[str] | None = None) -> int:
    """Run the command and give its exit status."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):  # a name in another script must not crash a Windows console
            stream.reconfigure(errors="backslashreplace")
    options = _parser().parse_args(arguments)
    try:
        options.run(options)
        sys.stdout.flush()
    except InputError as error:
        print(error, file=sys.stderr)
        return 1
    except BrokenPipeError:  # as after `| head`
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    except KeyboardInterrupt:
        return 130
    return 0


def _parser() -> argparse.ArgumentParser:
    # Without abbreviations, a flag added later cannot break a script that shortened an older one.
    parser = argparse.ArgumentParser(
        "buckling-widgets", description=_("Widgets that teach structural stability."), allow_abbrev=False
    )
    parser.add_argument("--version", action="version", version=f"%(prog)s {__version__}")
    commands = parser.add_subparsers(required=True, metavar="{serve,solve,southwell,notebooks}")

    def command(name: str, summary: str, run: object) -> argparse.ArgumentParser:
        subparser = commands.add_parser(name, help=summary, description=summary, allow_abbrev=False)
        subparser.set_defaults(run=run)
        return subparser

    serve = command("serve", _("open the dashboards in a browser"), _serve)
    serve.add_argument("path", nargs="?", type=Path, metavar="PATH", help=_("a notebook or a folder of your own"))
    serve.add_argument("--port", type=int, metavar="N", help=_("default: 8866, or the next that is free"))
    serve.add_argument("--no-browser", action="store_true", help=_("only print the address"))

    solve = command("solve", _("find the load factors of a frame file"), _solve)
    solve.add_argument("file", metavar="FILE", help=_("a frame file, TOML or JSON"))
    solve.add_argument("--modes", type=int, default=3, metavar="K", help=_("how many to find (default: 3)"))
    solve.add_argument("--elements", type=int, metavar="N", help=_("cubic elements a member (default: converged)"))
    solve.add_argument("--method", choices=METHODS, default=METHODS[0], help=_("exact: by the stability functions"))
    solve.add_argument("--json", action="store_true", help=_("print JSON in place of the table"))
    solve.add_argument("--plot", type=Path, metavar="OUT", help=_("draw the first mode into a .png, .svg or .pdf"))
    solve.add_argument("--report", type=Path, metavar="OUT", help=_("write both worksheets into one .html page"))
    solve.add_argument(
        "--notation", choices=_NOTATIONS, default=_NOTATIONS[0], help=_("the report's stability functions")
    )

    southwell = command("southwell", _("find the critical load from the readings of a column test"), _southwell)
    southwell.add_argument("file", metavar="FILE", help=_("load and deflection, as CSV, TSV or xlsx"))
    southwell.add_argument("--load", metavar="COLUMN", help=_("its heading or its number, if it is not found"))
    southwell.add_argument("--deflection", metavar="COLUMN", help=_("the same for the deflection"))
    southwell.add_argument("--json", action="store_true", help=_("print JSON in place of the text"))

    notebooks = command("notebooks", _("copy the lessons and dashboards out, overwriting nothing"), _notebooks)
    notebooks.add_argument("folder", type=Path, metavar="DIR", help=_("where to put them"))
    return parser


def _serve(options: argparse.Namespace) -> None:
    if options.port is not None and not 1 <= options.port <= 65535:
        raise InputError(_("The port must be from 1 to 65535."))
    from .classroom.server import serve

    serve(options.path, options.port, not options.no_browser)


def _solve(options: argparse.Namespace) -> None:
    from .files.frame_file import read_frame

    if options.plot and options.plot.suffix[1:].lower() not in _PLOT_FORMATS:
        raise InputError(_("The name after --plot must end in .png, .svg or .pdf."))
    if options.report and options.report.suffix.lower() not in (".html", ".htm"):
        raise InputError(_("The name after --report must end in .html."))
    check_request(options.modes, options.elements, options.method)  # a large file takes seconds to read
    frame = read_frame(options.file)

    from .files.results import to_json, to_text

    result = frame.buckle(options.modes, elements=options.elements, method=options.method)
    if options.plot:
        from .drawing.figure import to_figure
        from .drawing.frame_scenes import buckling_scene

        _write(
            options.plot, to_figure(buckling_scene(result), _("Frame buckling")).export(options.plot.suffix[1:].lower())
        )
    if options.report:
        from .drawing.worksheets.both import both_worksheets

        _write(options.report, both_worksheets(result, options.notation, options.elements).encode())
    print(to_json(result) if options.json else to_text(result))


def _southwell(options: argparse.Namespace) -> None:
    from .files.readings import DEFLECTION, LOAD, AmbiguousError, Readings
    from .files.sheets import parse_sheet
    from .files.southwell_results import to_json, to_text
    from .files.text import read_bytes
    from .mechanics.columns.southwell import fit

    readings = Readings(parse_sheet(read_bytes(options.file)), (LOAD, DEFLECTION))
    try:
        load, deflection, notes = readings.read((options.load, options.deflection))
    except AmbiguousError as error:
        raise InputError(f"{error} {_('The flags --load and --deflection name the columns.')}") from None
    result = fit(load.values, deflection.values, notes=notes)
    print((to_json if options.json else to_text)(result, load.unit, deflection.unit))


def _write(path: Path, content: bytes) -> None:
    try:
        path.expanduser().write_bytes(content)
    except OSError as error:
        raise not_writable(path, error) from None


def _notebooks(options: argparse.Namespace) -> None:
    from .classroom.library import copy_notebooks

    for path, written in copy_notebooks(options.folder.expanduser()):
        print((_("copied {path}") if written else _("kept {path}, which already exists")).format(path=path))
