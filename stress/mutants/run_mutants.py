"""Turns on each bug of table.py in a copy of the source, and fails unless its test catches it."""

import argparse
import json
import shutil
import subprocess
import sys
import time
from pathlib import Path

import capped
from mutant import Mutant
from plant import SWITCH_VARIABLE, plant, switch_of
from table import MUTANTS

ROOT = Path(__file__).resolve().parents[2]
COPIED = ("CMakeLists.txt", "CMakePresets.json", "README.md", "apps", "cmake", "docs",
          "examples", "include", "src", "stress", "tests")
# The edits are not written for the compiler's warnings, and need no benchmark or model.
OPTIONS = ["-DLOGFUNNEL_WERROR=OFF", "-DLOGFUNNEL_BENCH=OFF", "-DLOGFUNNEL_MODEL=OFF",
           "-DCMAKE_DISABLE_FIND_PACKAGE_MPI=ON", "-DCMAKE_C_FLAGS_RELEASE=-O1 -DNDEBUG",
           "-DCMAKE_C_FLAGS_DEBUG=-g1"]
if shutil.which("ccache"):
    OPTIONS.append("-DCMAKE_C_COMPILER_LAUNCHER=ccache")


def run(*command: str | Path) -> str:
    result = subprocess.run(command, text=True, capture_output=True)
    if result.returncode != 0:
        sys.exit(f"Failed: {' '.join(map(str, command))}\n{result.stdout}{result.stderr}")
    return result.stdout


def read_sources() -> dict[Path, bytes]:
    paths = [path for name in COPIED for path in (ROOT / name, *(ROOT / name).rglob("*"))]
    return {path.relative_to(ROOT): path.read_bytes() for path in paths if path.is_file()}


class Copy:
    """One copy of the source, with a build for each preset. It is kept between runs."""

    def __init__(self, directory: Path) -> None:
        self.directory = directory
        self.source = directory / "source"
        self.commands: dict[tuple[str, str], list[str]] = {}

    def write(self, sources: dict[Path, bytes]) -> None:
        """Touches only the files that differ, so that the next build is small."""
        for path, content in sources.items():
            file = self.source / path
            if not file.exists() or file.read_bytes() != content:
                file.parent.mkdir(parents=True, exist_ok=True)
                file.write_bytes(content)

    def build(self, preset: str, tests: set[str]) -> None:
        """Builds the programs of tests that are named PROGRAM or PROGRAM_long..."""
        build = self.directory / preset
        run("cmake", "-S", self.source, "--preset", preset, "-B", build, *OPTIONS)
        run("cmake", "--build", build, "--target", *{test.partition("_long")[0] for test in tests})
        listing = run("ctest", "--test-dir", build, "--show-only=json-v1")
        known = {test["name"]: test for test in json.loads(listing[listing.index("{"):])["tests"]}
        for test in tests:
            if test not in known:
                sys.exit(f"There is no test {test} in the preset {preset}")
            command = known[test]["command"]
            is_criterion = "--jobs" in command
            self.commands[preset, test] = command + ["--fail-fast"] * is_criterion

    def failure(self, preset: str, test: str, log_name: str, switch: int = 0) -> str | None:
        """How the test failed, or None if it passed."""
        return capped.failure(self.commands[preset, test], {SWITCH_VARIABLE: str(switch)},
                              self.directory / f"{log_name}.log", preset != "release")


def passes_unmutated(copy: Copy, preset: str, test: str) -> bool:
    if failure := copy.failure(preset, test, test):
        print(f"{test} ({preset}) FAILS with no bug switched on ({failure})", flush=True)
    return failure is None


def is_caught(copy: Copy, mutant: Mutant) -> bool:
    start = time.monotonic()
    failure = copy.failure(mutant.preset, mutant.test, mutant.name, switch_of(mutant))
    verdict = f"caught by {mutant.test} ({failure})" if failure else f"SURVIVED {mutant.test}"
    print(f"{mutant.name}: {verdict} in {time.monotonic() - start:.1f} s", flush=True)
    return failure is not None


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", help="the mutants to run, by default all")
    parser.add_argument("--test", help="try this test in place of each mutant's own")
    parser.add_argument("--patterns-only", action="store_true",
                        help="check only that every edit still matches the source")
    parser.add_argument("--directory", type=Path, default=ROOT / "build" / "mutants",
                        help="where the copy, its builds and the logs go")
    arguments = parser.parse_args()
    if unknown := set(arguments.names) - {mutant.name for mutant in MUTANTS}:
        parser.error(f"no such mutant: {', '.join(sorted(unknown))}")
    return arguments


def main() -> int:
    arguments = parse_arguments()
    sources = plant(read_sources(), MUTANTS)
    if arguments.patterns_only:
        print(f"The edits of all {len(MUTANTS)} mutants match")
        return 0

    mutants = [Mutant(each.name, arguments.test or each.test, preset=each.preset)
               for each in MUTANTS if each.name in arguments.names or not arguments.names]
    copy = Copy(arguments.directory.resolve())
    copy.write(sources)
    caught = 0
    for preset in sorted({mutant.preset for mutant in mutants}):
        group = [mutant for mutant in mutants if mutant.preset == preset]
        copy.build(preset, {mutant.test for mutant in group})
        for test in dict.fromkeys(mutant.test for mutant in group):
            if passes_unmutated(copy, preset, test):
                caught += sum(is_caught(copy, mutant) for mutant in group if mutant.test == test)
    print(f"Caught {caught} of {len(mutants)}. Each one's log is in {copy.directory}")
    return 0 if caught == len(mutants) else 1


if __name__ == "__main__":
    sys.exit(main())
