"""Copies a compilation database with one command a file, since clang-tidy runs every command."""

import argparse
import json
from collections import defaultdict
from pathlib import Path

DATABASE = "compile_commands.json"
# The tiny build has the most code: it adds the assertions and the race windows.
PREFERRED_FLAG = "-DLF_TINY"
# These hold or include what differs in the release and portable builds, so they keep all commands.
EVERY_VARIANT = ("src/heaps/base_heap.c", "src/heaps/tournament.c")

Command = dict[str, str]


def thin(commands: list[Command]) -> list[Command]:
    by_file: dict[str, list[Command]] = defaultdict(list)
    for command in commands:
        by_file[command["file"]].append(command)
    kept = []
    for file, variants in by_file.items():
        variants.sort(key=lambda variant: PREFERRED_FLAG not in variant["command"])
        kept += variants if file.endswith(EVERY_VARIANT) else variants[:1]
    return kept


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build", type=Path, help="a configured build directory")
    parser.add_argument("output", type=Path, help="the directory for the copy")
    arguments = parser.parse_args()
    commands = json.loads((arguments.build / DATABASE).read_text())
    arguments.output.mkdir(parents=True, exist_ok=True)
    (arguments.output / DATABASE).write_text(json.dumps(thin(commands), indent=2))


if __name__ == "__main__":
    main()
