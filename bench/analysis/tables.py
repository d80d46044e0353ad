"""Runs a program that prints CSV, and rewrites the marked tables of a document."""
import csv
import re
import subprocess
from pathlib import Path
from typing import Sequence

Row = dict[str, str]


def run(program: str, *arguments: object) -> str:
    return subprocess.check_output([program, *map(str, arguments)], text=True)


def parse(text: str) -> list[Row]:
    return list(csv.DictReader(text.splitlines()))


def select(rows: list[Row], **wanted: object) -> list[Row]:
    return [row for row in rows if all(row[key] == str(value) for key, value in wanted.items())]


def markdown(header: Sequence[str], rows: Sequence[Sequence[str]]) -> str:
    return "".join(f"| {' | '.join(row)} |\n" for row in [header, ["---"] * len(header), *rows])


def rewrite(document: Path, name: str, text: str) -> None:
    begin, end = f"<!-- begin {name} -->\n", f"<!-- end {name} -->"
    result, found = re.subn(f"{begin}.*?{end}", lambda _: begin + text + end,
                            document.read_text(), flags=re.DOTALL)
    if found != 1:
        raise SystemExit(f"{document} needs one pair of markers for '{name}'")
    document.write_text(result)
