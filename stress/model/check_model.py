"""Checks a model with SPIN. It fails unless every search was exhaustive and found no error."""

import argparse
import re
import subprocess
import sys
import tempfile
from dataclasses import dataclass, field
from pathlib import Path

FOLDER = Path(__file__).resolve().parent
MEMORY_MB = 4000
SECONDS = 500

WRONG_ANSWER = r"assertion violated .*ghost"
WRONG_ROUTE = r"assertion violated .*best\[heap\]"
ADDED_AFTER_CLOSED = r"assertion violated .*closed"
LOST_WAKE_UP = r"assertion violated .*lost_wake_up"
USED_AFTER_FREE = r"assertion violated .*(freed|has_spare)"
ABOVE_CEILING = r"assertion violated .*ceiling"
OUT_OF_TURN = r"assertion violated .*passes_a_sleeper"
ABOVE_LIMIT = r"assertion violated .*exceeds_the_limit"
DEADLOCK = r"invalid end state"

# The verifier reports no errors, and exits with 0, even after one of these.
CUT_SHORT = r"depth too small|Search not completed|out of memory|MEMLIM|VECTORSZ"


@dataclass(frozen=True)
class Effort:
    max_depth: int
    hash_bits: int
    optimisation: str


QUICK = Effort(max_depth=1_000_000, hash_bits=21, optimisation="-O0")
MEDIUM = Effort(max_depth=1_000_000, hash_bits=22, optimisation="-Og")
LONG = Effort(max_depth=10_000_000, hash_bits=25, optimisation="-O2")


@dataclass(frozen=True)
class Search:
    model: str
    defines: str
    effort: Effort = QUICK
    # Each planted bug, and the error that SPIN must find for it.
    bugs: dict[str, str] = field(default_factory=dict)


SEARCHES = {
    "funnel": Search("funnel", "THREADS=3 PRIORITIES=1 LEVELS=1 WIDE=0", MEDIUM),
    "funnel_pair": Search("funnel", "THREADS=2 PRIORITIES=1 LEVELS=1 WIDE=0", bugs={
        "EARLY_UNLOCK": WRONG_ANSWER,
        "NO_BOUND_RAISE": WRONG_ANSWER,
        "GIVER_FIRST": WRONG_ANSWER,
        "NO_RECHECK": WRONG_ANSWER,
        "WAITS_DOWNWARD": DEADLOCK,
        "WAITS_UNDER_STRIPE": DEADLOCK,
        "NO_SECOND_READ": ADDED_AFTER_CLOSED,
        "RETRACTS_WITHOUT_CLIMB": WRONG_ROUTE,
        "RETIRES_BEFORE_CLIMBING": USED_AFTER_FREE,
    }),
    "funnel_deep": Search("funnel", "THREADS=2 PRIORITIES=1 LEVELS=2 WIDE=0", bugs={
        "CLIMB_IGNORES_WHO": WRONG_ROUTE,
    }),
    "funnel_large": Search("funnel", "THREADS=3 PRIORITIES=2 LEVELS=2 WIDE=0", LONG),
    "wide": Search("funnel", "THREADS=2 PRIORITIES=1 LEVELS=1 WIDE=1", bugs={
        "STALE_BOUND_TRUSTED": WRONG_ANSWER,
        "GIVER_FIRST": WRONG_ANSWER,
        "NO_STRIPE_RECHECK": WRONG_ANSWER,
        "NEW_STRIPE_STARTS_UNLOCKED": WRONG_ANSWER,
    }),
    "wide_large": Search("funnel", "THREADS=3 PRIORITIES=1 LEVELS=1 WIDE=1", LONG),
    "wide_priorities": Search("funnel", "THREADS=2 PRIORITIES=2 LEVELS=1 WIDE=1", LONG),
    "ceiling": Search("ceiling", "THREADS=3 RANKS=2", bugs={
        "SCANS_BEFORE_LOCKING": ABOVE_CEILING,
        "PUBLISH_KEEPS_COPY": ABOVE_CEILING,
        "PUBLISHES_UNLOCKED": ABOVE_CEILING,
        "RISE_NOT_PUBLISHED": ABOVE_CEILING,
        "CEILING_FOLLOWS_ONE_STRIPE": ABOVE_CEILING,
        "CLIMBS_ABOVE_PUBLISHED_ONLY": WRONG_ANSWER,
    }),
    "ceiling_large": Search("ceiling", "THREADS=4 RANKS=3", LONG),
    "destroy": Search("destroy", "THREADS=3", bugs={
        "MARKS_AFTER_EFFECT": USED_AFTER_FREE,
        "GUEST_SETS_BUSY": USED_AFTER_FREE,
        "CALLBACK_IN_SHORT_CALL": USED_AFTER_FREE,
        "PROLONG_ENDS_FIRST": USED_AFTER_FREE,
        "READS_PINS_FIRST": USED_AFTER_FREE,
    }),
    "lock": Search("lock", "THREADS=4", bugs={
        "NO_BOUND": DEADLOCK,
        "IGNORES_MARK": DEADLOCK,
        "WAKES_FIRST": DEADLOCK,
        "WAKES_ONE": DEADLOCK,
    }),
    "pop_wait": Search("waiting", "THREADS=3", bugs={
        "EPOCH_AFTER_LOOK": LOST_WAKE_UP,
        "NO_PASS_ON": LOST_WAKE_UP,
        "PASSES_WITHOUT_PEEK": LOST_WAKE_UP,
        "BROADCAST_KEEPS_EPOCH": LOST_WAKE_UP,
        "CLOSE_NOTIFIES_ONE": LOST_WAKE_UP,
    }),
    "wait_due": Search("waiting", "THREADS=2 DUE STOP", bugs={
        "CEILING_RISES_QUIETLY": LOST_WAKE_UP,
        "WAKES_BEFORE_STOPPING": LOST_WAKE_UP,
        "STOPPED_LEAVES_QUIETLY": LOST_WAKE_UP,
    }),
    "stop": Search("waiting", "THREADS=3 STOP", LONG, bugs={
        "STOP_NOTIFIES_ONE": LOST_WAKE_UP,
    }),
    "wait_due_large": Search("waiting", "THREADS=3 DUE", LONG, bugs={
        "KEEPS_LATER_WATCH": LOST_WAKE_UP,
        "WATCH_NOT_GIVEN_UP": LOST_WAKE_UP,
    }),
    "work": Search("waiting", "THREADS=2 WORK", bugs={
        "LEAVES_TEAM_QUIETLY": LOST_WAKE_UP,
        "ACTIVITY_READ_ONCE": WRONG_ANSWER,
    }),
    "work_large": Search("waiting", "THREADS=3 WORK", LONG),
    "room": Search("room", "THREADS=3", bugs={
        "NO_PASS_ON": LOST_WAKE_UP,
        "ONLY_AN_ADD_PASSES_ON": LOST_WAKE_UP,
        "SLEEPS_AS_IT_JOINS": LOST_WAKE_UP,
        "FULL_BY_CLAIMS": LOST_WAKE_UP,
        "GROWS_QUIETLY": LOST_WAKE_UP,
        "NEWCOMER_DOES_NOT_GIVE_WAY": OUT_OF_TURN,
        "JOINS_AT_THE_FRONT": OUT_OF_TURN,
        "LIMIT_READ_ONCE": ABOVE_LIMIT,
        "CLOSES_QUIETLY": LOST_WAKE_UP,
    }),
    "evict": Search("evict", "THREADS=2 SHARED_HEAP=1 MOVERS=1", bugs={
        "NO_FULL_CHECK": WRONG_ANSWER,
        "UNLOCKS_HEAP": WRONG_ANSWER,
        "CLIMBS_FOR_BEST_ONLY": WRONG_ANSWER,
        "REPLAYS_ONE_END": WRONG_ANSWER,
        "CLOSED_REREAD_FOR_BEST_ONLY": WRONG_ANSWER,
    }),
    "evict_siblings": Search("evict", "THREADS=2 SHARED_HEAP=0 MOVERS=3", LONG, bugs={
        "RETRACTS_UNDER_TOP": DEADLOCK,
    }),
    "evict_large": Search("evict", "THREADS=3 SHARED_HEAP=0 MOVERS=1", LONG),
}


def verify(search: Search, spin: str, compiler: str, bug: str | None = None) -> str:
    """Generates, builds and runs a verifier, and returns its report."""
    defines = search.defines.split() + ([f"BUG_{bug}"] if bug else [])
    effort = QUICK if bug else search.effort
    with tempfile.TemporaryDirectory() as scratch:
        def run(*command: str) -> str:
            result = subprocess.run(command, cwd=scratch, text=True, capture_output=True,
                                    timeout=SECONDS)
            if result.returncode != 0:
                sys.exit(f"{' '.join(command)} failed:\n{result.stdout}{result.stderr}")
            return result.stdout

        run(spin, *(f"-D{name}" for name in defines), "-a", str(FOLDER / f"{search.model}.pml"))
        run(compiler, effort.optimisation, "-w", "-DSAFETY", "-DNOFAIR", f"-DMEMLIM={MEMORY_MB}",
            "-o", "pan", "pan.c")
        return run("./pan", "-n", f"-m{effort.max_depth}", f"-w{effort.hash_bits}")


def check_correct(report: str) -> bool:
    states = re.search(r"(\S+) states, stored", report)
    exhaustive = "Full statespace search" in report and not re.search(CUT_SHORT, report)
    if not (states and exhaustive and re.search(r"errors: 0$", report, re.MULTILINE)):
        print(f"The search found an error or was cut short:\n{report}")
        return False
    print(f"No error in all {states[1]} states")
    return True


def check_caught(bug: str, error: str, report: str) -> bool:
    if not re.search(rf"^pan:1: {error}", report, re.MULTILINE):
        print(f"{bug}: expected '{error}', but got:\n{report}")
        return False
    print(f"{bug}: caught")
    return True


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("search", choices=SEARCHES)
    parser.add_argument("--bugs", action="store_true", help="show that planted bugs are caught")
    parser.add_argument("--spin", default="spin")
    parser.add_argument("--compiler", default="cc")
    arguments = parser.parse_args()
    search = SEARCHES[arguments.search]
    setup = (search, arguments.spin, arguments.compiler)
    if not arguments.bugs:
        return 0 if check_correct(verify(*setup)) else 1
    if not search.bugs:
        parser.error(f"{arguments.search} has no planted bugs")
    results = [check_caught(bug, error, verify(*setup, bug)) for bug, error in search.bugs.items()]
    return 0 if all(results) else 1


if __name__ == "__main__":
    sys.exit(main())
