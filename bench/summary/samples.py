"""Reads the samples that logfunnel-bench wrote."""

import csv
from collections import defaultdict
from pathlib import Path
from typing import NamedTuple


class Match(NamedTuple):
    part: str
    workload: str
    size: int


Entrant = tuple[str, int]  # a contestant and its threads
Scores = dict[Entrant, list[float]]  # one value a round
Results = dict[Match, Scores]


def read_file(path: Path) -> Results:
    results: Results = defaultdict(dict)
    with path.open(newline="") as stream:
        for line, row in enumerate(csv.DictReader(stream), start=2):
            try:
                scores = results[Match(row["part"], row["workload"], int(row["size"]))]
                entrant = row["contestant"], int(row["threads"])
                scores.setdefault(entrant, []).append(float(row["value"]))
            except (KeyError, TypeError, ValueError) as error:
                raise ValueError(f"{path}:{line}: not a sample of logfunnel-bench") from error
    return results


def read_folder(folder: Path) -> Results:
    """A later file replaces a whole match, so that no ratio spans two runs."""
    results: Results = {}
    for path in sorted(folder.glob("*.csv")):
        results.update(read_file(path))
    if not results:
        raise ValueError(f"there are no samples in {folder}")
    return results


def read_revision(folder: Path) -> str:
    """The commit that scripts/bench --against compared with, or nothing."""
    path = folder / "revision"
    return path.read_text(encoding="utf-8").strip() if path.exists() else ""


def size_label(size: int) -> str:
    mantissa, exponent = f"{size:e}".split("e")
    return f"{float(mantissa):g}e{int(exponent)}" if size and size % 1000 == 0 else str(size)
