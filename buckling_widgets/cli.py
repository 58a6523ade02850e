"""The `buckling-widgets` command. Each subcommand imports only what it needs."""

import argparse
import io
import math
import os
import re
import sys
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

from . import __version__
from .errors import InputError, not_writable, quoted
from .i18n import _, activate, languages
from .mechanics.frames.model import METHODS, check_request

_PLOT_FORMATS = ("png", "svg", "pdf")
_NOTATIONS = ("russian", "polish", "english")


def main(arguments: Sequence[str] | None = None) -> int:
    """Run the command and give its exit status."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):  # a name in another script must not crash a Windows console
            stream.reconfigure(errors="backslashreplace")
    options = _parser().parse_args(arguments)
    if options.lang:
        activate(options.lang)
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
    commands = parser.add_subparsers(required=True, metavar="{serve,site,solve,southwell,notebooks,assign,mark}")

    def command(name: str, summary: str, run: object) -> argparse.ArgumentParser:
        subparser = commands.add_parser(name, help=summary, description=summary, allow_abbrev=False)
        subparser.set_defaults(run=run)
        subparser.add_argument("--lang", choices=list(languages()), help=_("the language (default: en)"))
        return subparser

    serve = command("serve", _("open the dashboards in a browser"), _serve)
    serve.add_argument("path", nargs="?", type=Path, metavar="PATH", help=_("a notebook or a folder of your own"))
    serve.add_argument("--port", type=int, metavar="N", help=_("default: 8866, or the next that is free"))
    serve.add_argument("--no-browser", action="store_true", help=_("only print the address"))
    serve.add_argument(
        "--host", default="127.0.0.1", metavar="ADDRESS", help=_("0.0.0.0 lets in anyone who can reach this machine")
    )
    serve.add_argument("--visitors", type=int, metavar="N", help=_("the most open pages (default: as memory allows)"))
    serve.add_argument("--warm", type=int, default=2, metavar="N", help=_("kernels kept ready (default: 2)"))

    site = command("site", _("write the dashboards as a folder for any web space"), _site)
    site.add_argument("out", type=Path, metavar="OUT", help=_("a new folder, or one that this command wrote"))
    site.add_argument("path", nargs="?", type=Path, metavar="PATH", help=_("a notebook or a folder of your own"))
    site.add_argument("--runtime", type=Path, metavar="DIR", help=_("a folder that already holds the runtime's files"))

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
    southwell.add_argument("--table", metavar="TABLE", help=_("its number or its sheet, if the file has several"))
    southwell.add_argument("--from", dest="low", type=_load, metavar="LOAD", help=_("the least load to fit"))
    southwell.add_argument("--to", dest="high", type=_load, metavar="LOAD", help=_("the greatest load to fit"))
    southwell.add_argument("--json", action="store_true", help=_("print JSON in place of the text"))

    notebooks = command("notebooks", _("copy the lessons and dashboards out, overwriting nothing"), _notebooks)
    notebooks.add_argument("folder", type=Path, metavar="DIR", help=_("where to put them"))

    assign = command("assign", _("make a sheet of problems for each student, and the answer key"), _assign)
    assign.add_argument("class_list", metavar="CLASS_LIST", help=_("names or numbers, as CSV, TSV or xlsx"))
    assign.add_argument("folder", type=Path, metavar="DIR", help=_("where to put them"))

    mark = command("mark", _("mark the files that students handed in, into one table"), _mark)
    mark.add_argument("files", nargs="+", type=Path, metavar="FILE", help=_("the files, or a folder of them"))
    mark.add_argument("--out", type=Path, required=True, metavar="OUT", help=_("the table, as .xlsx or .csv"))
    mark.add_argument("--class-list", metavar="CLASS_LIST", help=_("also list those who handed in nothing"))
    for each in (assign, mark):
        each.add_argument("--assignment", metavar="NAME", help=_("another name gives everyone other problems"))
        each.add_argument("--kinds", metavar="KIND,…", help=_("such as column,frame (default: all six)"))
        each.add_argument("--column", help=_("the heading or the number of the column that tells students apart"))
    return parser


def _serve(options: argparse.Namespace) -> None:
    if options.port is not None and not 1 <= options.port <= 65535:
        raise InputError(_("The port must be from 1 to 65535."))
    if options.warm < 0 or (options.visitors is not None and options.visitors < 1):
        raise InputError(_("--visitors must be at least 1, and --warm at least 0."))
    from .hosts.voila.server import serve

    serve(options.path, options.port, not options.no_browser, options.host, options.visitors, options.warm)


def _site(options: argparse.Namespace) -> None:
    from .hosts.site.export import export

    out, path, runtime = (given and given.expanduser() for given in (options.out, options.path, options.runtime))
    export(out, path, runtime)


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
        from .topics.frames.frame_explorer_scene import buckling_scene

        _write(
            options.plot, to_figure(buckling_scene(result), _("Frame buckling")).export(options.plot.suffix[1:].lower())
        )
    if options.report:
        from .topics.frames.worksheets.both import both_worksheets

        _write(options.report, both_worksheets(result, options.notation, options.elements).encode())
    print(to_json(result) if options.json else to_text(result))


def _southwell(options: argparse.Namespace) -> None:
    from .files.readings import AmbiguousError, AmbiguousTableError, LoadReadings
    from .files.sheets import read_sheet
    from .files.southwell_results import columns_read, to_json, to_text
    from .mechanics.laboratory.southwell import ColumnTest

    readings = LoadReadings(read_sheet(options.file))
    try:
        pair = readings.read(readings.table(options.table), (options.load, options.deflection))
    except AmbiguousTableError as error:
        raise InputError(f"{error} " + _("The flag --table names it.")) from None
    except AmbiguousError as error:
        raise InputError(f"{error} " + _("The flags --load and --deflection name the columns.")) from None
    # Where compression is negative in the file, its range may be too.
    low, high = (None if load is None else abs(load) for load in (options.low, options.high))
    try:
        result = ColumnTest(pair.first.values, pair.second.values).fit(low, high, pair.warnings)
    except InputError as error:
        raise InputError(" ".join([str(error), columns_read(pair), *pair.warnings])) from None
    if result.critical_load is None:
        flags = _("The flags --from and --to set the range, and --load and --deflection name the columns.")
        raise InputError(f"{to_text(result, pair)}\n{flags}")
    print((to_json if options.json else to_text)(result, pair))


def _load(text: str) -> float:
    with suppress(ValueError):
        if math.isfinite(load := float(text.replace(",", "."))) and not re.fullmatch(r"-?[1-9]\d{0,2},\d{3}", text):
            return load
    raise argparse.ArgumentTypeError(
        _("give a load in the file's unit, such as 120.5, not {value}.").format(value=quoted(text))
    )


def _assign(options: argparse.Namespace) -> None:
    from .classroom.exercises.class_list import read_class_list
    from .classroom.exercises.kinds import chosen_kinds
    from .classroom.exercises.sheets import documents

    kinds = chosen_kinds(options.kinds)
    students, notes = read_class_list(options.class_list, options.column)
    made = documents(students, kinds, options.assignment or "")
    try:
        options.folder.expanduser().mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise not_writable(options.folder, error) from None
    print(*notes, sep="\n")
    for name, content in made.items():
        _write(options.folder / name, content, keep=[options.class_list])
        print(options.folder / name)


def _mark(options: argparse.Namespace) -> None:
    from .classroom.exercises.class_list import read_class_list
    from .classroom.exercises.kinds import chosen_kinds
    from .classroom.exercises.marking import handed_in, marks
    from .files.tables import to_csv, to_xlsx

    if not (encode := {".csv": to_csv, ".xlsx": to_xlsx}.get(options.out.suffix.lower())):
        raise InputError(_("The name after --out must end in .xlsx or .csv."))
    kinds, files = chosen_kinds(options.kinds), handed_in(options.files, options.out)
    students, notes = read_class_list(options.class_list, options.column) if options.class_list else ([], [])
    rows = marks(files, students, kinds, options.assignment)
    _write(options.out, encode(rows), keep=[*files, *[options.class_list] * bool(options.class_list)])
    print(
        *notes,
        _("Files: {files}. Rows with a note: {notes}.").format(
            files=len(files), notes=sum(bool(row[-1]) for row in rows[1:])
        ),
        options.out,
        sep="\n",
    )


def _write(path: Path, content: bytes, keep: Sequence[str | Path] = ()) -> None:
    if path.expanduser().resolve() in {Path(other).expanduser().resolve() for other in keep}:
        raise InputError(_('"{path}" is one of the inputs, and is not overwritten.').format(path=path))
    try:
        path.expanduser().write_bytes(content)
    except OSError as error:
        raise not_writable(path, error) from None


def _notebooks(options: argparse.Namespace) -> None:
    from .classroom.library import copy_notebooks

    for path, written in copy_notebooks(options.folder.expanduser()):
        print((_("copied {path}") if written else _("kept {path}, which already exists")).format(path=path))
