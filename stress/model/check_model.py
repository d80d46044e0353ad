"""Checks funnel.pml with SPIN. It fails unless the search was exhaustive and found no error."""

import argparse
import re
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

MODEL = Path(__file__).resolve().with_name("funnel.pml")


@dataclass(frozen=True)
class Size:
    priorities: int
    levels: int
    max_depth: int
    hash_bits: int
    optimisation: str


SIZES = {
    "small": Size(priorities=1, levels=1, max_depth=1_000_000, hash_bits=21, optimisation="-O0"),
    "large": Size(priorities=2, levels=2, max_depth=12_000_000, hash_bits=24, optimisation="-O1"),
}

WRONG_ANSWER = r"assertion violated .*ghost"
DEADLOCK = r"invalid end state"
# Each planted bug, and the error that SPIN must find for it.
BUGS = {
    "EARLY_UNLOCK": WRONG_ANSWER,
    "NO_BOUND_RAISE": WRONG_ANSWER,
    "GIVER_FIRST": WRONG_ANSWER,
    "NO_RECHECK": WRONG_ANSWER,
    "WAITS_DOWNWARD": DEADLOCK,
}

# The verifier reports no errors, and exits with 0, even after one of these.
CUT_SHORT = r"depth too small|Search not completed|out of memory|MEMLIM|VECTORSZ"


def search(size: Size, spin: str, compiler: str, bug: str | None = None) -> str:
    """Generates, builds and runs a verifier, and returns its report."""
    defines = [f"-DPRIORITIES={size.priorities}", f"-DLEVELS={size.levels}"]
    if bug:
        defines.append(f"-DBUG_{bug}")
    with tempfile.TemporaryDirectory() as scratch:
        def run(*command: str) -> str:
            result = subprocess.run(command, cwd=scratch, text=True, capture_output=True)
            if result.returncode != 0:
                sys.exit(f"{' '.join(command)} failed:\n{result.stdout}{result.stderr}")
            return result.stdout

        run(spin, *defines, "-a", str(MODEL))
        run(compiler, size.optimisation, "-w", "-DSAFETY", "-DNOFAIR", "-o", "pan", "pan.c")
        return run("./pan", "-n", f"-m{size.max_depth}", f"-w{size.hash_bits}")


def check_correct(report: str) -> bool:
    states = re.search(r"(\S+) states, stored", report)
    exhaustive = "Full statespace search" in report and not re.search(CUT_SHORT, report)
    if not (states and exhaustive and re.search(r"errors: 0$", report, re.MULTILINE)):
        print(f"The search found an error or was cut short:\n{report}")
        return False
    print(f"No error in all {states[1]} states")
    return True


def check_caught(bug: str, report: str) -> bool:
    if not re.search(rf"^pan:1: {BUGS[bug]}", report, re.MULTILINE):
        print(f"{bug}: expected '{BUGS[bug]}', but got:\n{report}")
        return False
    print(f"{bug}: caught")
    return True


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("size", choices=SIZES)
    parser.add_argument("--bugs", action="store_true", help="show that planted bugs are caught")
    parser.add_argument("--spin", default="spin")
    parser.add_argument("--compiler", default="cc")
    arguments = parser.parse_args()
    setup = (SIZES[arguments.size], arguments.spin, arguments.compiler)
    if arguments.bugs:
        results = [check_caught(bug, search(*setup, bug)) for bug in BUGS]
    else:
        results = [check_correct(search(*setup))]
    return 0 if all(results) else 1


if __name__ == "__main__":
    sys.exit(main())
