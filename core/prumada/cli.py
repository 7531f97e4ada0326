"""The `prumada` command.

It exits with 0 if all passes, 1 if something fails or is unchecked, 2 on bad input, 3 on an unexpected error, and 130
if it is interrupted.
"""

import argparse
import json
import os
import sys
import traceback
from collections import Counter
from collections.abc import Callable, Sequence
from importlib.metadata import version
from pathlib import Path

from prumada.findings import PrumadaError

# Each command imports what it needs, so that none waits for the libraries of the others.


def main(arguments: Sequence[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        if reconfigure := getattr(stream, "reconfigure", None):
            reconfigure(errors="backslashreplace")
    try:
        options = _parser().parse_args(arguments)
        command: Callable[[argparse.Namespace], int] = options.command
        status = command(options)
        sys.stdout.flush()
    except PrumadaError as error:
        return _stop(2, str(error))
    except KeyboardInterrupt:
        return _stop(130, "interrupted.")
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # or Python complains again as it exits
        return _stop(3, "the output was closed before its end.")
    except Exception as error:  # left to Python, it would exit with 1, which means that the checks ran
        place = traceback.extract_tb(error.__traceback__)[-1]
        where = f"{Path(place.filename).name}, line {place.lineno}"
        return _stop(3, f"unexpected error, so there is no result: {error!r} ({where}).")
    return status


def _stop(status: int, reason: str) -> int:
    print(f"prumada: {reason}", file=sys.stderr)
    return status


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="prumada", description=__doc__)
    parser.add_argument("--version", action="version", version=f"prumada {version('prumada')}")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")

    run = commands.add_parser("run", help="analyse and design a project, and draw its boards")
    run.add_argument("project", type=Path, metavar="PROJECT")
    run.add_argument("--out", type=Path, required=True, metavar="DIR", help="where the files are written")
    run.add_argument("--no-drawings", action="store_true", help="write neither the boards nor the report")
    run.add_argument("--language", choices=("pt", "en"), help="of the boards and report (as in the project)")
    run.add_argument(
        "--paper", choices=("auto", "A0", "A1", "A2", "A3", "A4"), help="of the boards (as in the project)"
    )
    for export, content in (
        ("dxf", "the boards as boards.dxf"),
        ("xlsx", "schedules, quantities and foundation loads as schedules.xlsx"),
        ("ifc", "the structure as structure.ifc"),
    ):
        run.add_argument(
            f"--{export}", action="append_const", const=export, dest="exports", help=f"also write {content}"
        )
    run.set_defaults(command=_run)

    calc = commands.add_parser("calc", help="check one section, member or load, and print JSON")
    calc.add_argument("file", type=Path, metavar="FILE")
    calc.set_defaults(command=_calc)

    dxf = commands.add_parser("dxf", help="print a drawing's unit, layers and what was skipped, as JSON")
    dxf.add_argument("file", type=Path, metavar="FILE")
    dxf.set_defaults(command=_dxf)
    return parser


def _run(options: argparse.Namespace) -> int:
    from prumada.exchange.ifc import require_ifcopenshell
    from prumada.exchange.run_folder import write_run
    from prumada.model.edits import with_board_choices
    from prumada.model.project_file import load_project
    from prumada.pipeline import process

    exports = list(dict.fromkeys(options.exports or ()))
    if "ifc" in exports:
        require_ifcopenshell()
    given = {key: value for key in ("language", "paper") if (value := getattr(options, key))}
    results = process(with_board_choices(load_project(options.project), **given))
    written = write_run(results, options.out, drawings=not options.no_drawings, exports=exports)
    for finding in results.findings:
        print(f"{finding.severity}: {finding.message}")
    for kind in dict.fromkeys(verdict.kind for verdict in results.verdicts):
        counts = Counter(verdict.status for verdict in results.verdicts if verdict.kind == kind)
        print(f"{kind}s: {counts['pass']} pass, {counts['fail']} fail, {counts['unchecked']} unchecked")
    print("wrote", ", ".join(map(str, written)))
    return int(results.status != "pass")


def _calc(options: argparse.Namespace) -> int:
    from prumada.exchange.calc import calculate
    from prumada.model.json_input import read_json_object

    answer = calculate(read_json_object(options.file))
    print(json.dumps(answer, indent=1, allow_nan=False))
    return int(not answer.get("passes", True))


def _dxf(options: argparse.Namespace) -> int:
    from prumada.exchange.dxf_import import import_dxf

    print(json.dumps(import_dxf(options.file).summary(), indent=1, allow_nan=False))
    return 0
