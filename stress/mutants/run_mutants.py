"""Plants each bug of table.py in a copy of the source, and fails unless its test catches it."""

import argparse
import json
import subprocess
import sys
from pathlib import Path

import capped
from mutant import Mutant
from table import MUTANTS

ROOT = Path(__file__).resolve().parents[2]
COPIED = ("CMakeLists.txt", "CMakePresets.json", "README.md", "apps", "cmake", "docs",
          "examples", "include", "src", "stress", "tests")
# A mutant may leave a variable unused, and needs neither the benchmarks nor the model. Most of its
# time goes to the compiler, hence -O1.
OPTIONS = ("-DLOGFUNNEL_WERROR=OFF", "-DLOGFUNNEL_BENCH=OFF", "-DLOGFUNNEL_MODEL=OFF",
           "-DCMAKE_DISABLE_FIND_PACKAGE_MPI=ON", "-DCMAKE_C_FLAGS_RELEASE=-O1 -DNDEBUG")


def run(*command: str | Path) -> str:
    result = subprocess.run(command, text=True, capture_output=True)
    if result.returncode != 0:
        sys.exit(f"Failed: {' '.join(map(str, command))}\n{result.stdout}{result.stderr}")
    return result.stdout


def read_sources() -> dict[Path, bytes]:
    paths = [path for name in COPIED for path in (ROOT / name, *(ROOT / name).rglob("*"))]
    return {path.relative_to(ROOT): path.read_bytes() for path in paths if path.is_file()}


def mutate(sources: dict[Path, bytes], mutant: Mutant) -> dict[Path, bytes]:
    mutated = dict(sources)
    for edit in mutant.edits:
        path = Path("src", edit.file)
        matches = mutated[path].count(edit.old.encode())
        if matches != 1:
            sys.exit(f"{mutant.name}: {path} has {matches} matches, not 1, for {edit.old!r}")
        mutated[path] = mutated[path].replace(edit.old.encode(), edit.new.encode())
    return mutated


class Copy:
    """One copy of the source, with a build for each preset. It is kept between runs."""

    def __init__(self, directory: Path) -> None:
        self.directory = directory
        self.source = directory / "source"
        self.log = directory / "test.log"

    def write(self, sources: dict[Path, bytes]) -> None:
        """Touches only the files that differ, so that the next build is small."""
        for path, content in sources.items():
            file = self.source / path
            if not file.exists() or file.read_bytes() != content:
                file.parent.mkdir(parents=True, exist_ok=True)
                file.write_bytes(content)

    def configure(self, preset: str) -> None:
        run("cmake", "-S", self.source, "--preset", preset, "-B", self.directory / preset, *OPTIONS)

    def build(self, preset: str, test: str) -> list[str]:
        """Builds the program of a test named PROGRAM or PROGRAM_long..., and gives its command."""
        build = self.directory / preset
        run("cmake", "--build", build, "--target", test.partition("_long")[0])
        listing = run("ctest", "--test-dir", build, "--show-only=json-v1", "-R", f"^{test}$")
        tests = json.loads(listing[listing.index("{"):])["tests"]
        if not tests:
            sys.exit(f"There is no test {test} in the preset {preset}")
        return list(tests[0]["command"])

    def failure(self, preset: str, test: str) -> str | None:
        """How the test failed, or None if it passed."""
        return capped.failure(self.build(preset, test), self.log, preset != "release")


def check_unmutated(copy: Copy, mutants: list[Mutant]) -> None:
    for preset in sorted({mutant.preset for mutant in mutants}):
        copy.configure(preset)
    for preset, test in sorted({(mutant.preset, mutant.test) for mutant in mutants}):
        if failure := copy.failure(preset, test):
            sys.exit(f"{copy.log.read_text(errors='replace')}\n"
                     f"{test} ({preset}) fails with no bug planted: {failure}")
        print(f"unmutated: passes {test} ({preset})", flush=True)


def is_caught(copy: Copy, mutant: Mutant) -> bool:
    failure = copy.failure(mutant.preset, mutant.test)
    copy.log.replace(copy.directory / f"{mutant.name}.log")
    verdict = f"caught by {mutant.test} ({failure})" if failure else f"SURVIVED {mutant.test}"
    print(f"{mutant.name}: {verdict}", flush=True)
    return failure is not None


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", help="the mutants to plant, by default all")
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
    mutants = [each for each in MUTANTS if each.name in arguments.names or not arguments.names]
    # Neighbours then rebuild the same objects.
    mutants.sort(key=lambda mutant: (mutant.preset, mutant.edits[0].file))
    sources = read_sources()
    versions = [mutate(sources, mutant) for mutant in mutants]
    if arguments.patterns_only:
        print(f"The edits of all {len(mutants)} mutants match")
        return 0

    copy = Copy(arguments.directory.resolve())
    copy.write(sources)
    check_unmutated(copy, mutants)
    caught = 0
    for mutant, version in zip(mutants, versions):
        copy.write(version)
        caught += is_caught(copy, mutant)
    print(f"Caught {caught} of {len(mutants)}. Each one's log is in {copy.directory}")
    return 0 if caught == len(mutants) else 1


if __name__ == "__main__":
    sys.exit(main())
