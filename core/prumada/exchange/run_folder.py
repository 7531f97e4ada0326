"""The files of one run: `results.json`, the boards and the report, and the exports asked for."""

import time
from collections.abc import Sequence
from pathlib import Path

from prumada.exchange.outputs import FILE_NAMES, Output, make_outputs
from prumada.exchange.results_file import results_data
from prumada.files import write_files
from prumada.model.project_file import format_json
from prumada.pipeline import Results


def write_run(results: Results, folder: Path, *, drawings: bool, exports: Sequence[Output] = ()) -> list[Path]:
    """Everything is made before anything is written, so that a failure leaves no mix of old and new files."""
    started = time.perf_counter()
    outputs: Sequence[Output] = ("boards", "report", *exports) if drawings else exports
    made = make_outputs(outputs, results, results.project)
    seconds = time.perf_counter() - started if outputs else 0.0
    data = results_data(results)
    data["timings"]["drawings"] = seconds
    files = {folder / "results.json": (format_json(data) + "\n").encode()}
    files |= {folder / FILE_NAMES[output]: content for output, content in made.items()}
    write_files(files)
    return list(files)
