"""The targets, and the Markdown that sets the samples against them."""

from collections.abc import Iterator
from itertools import product
from statistics import median
from typing import NamedTuple, Optional

from ratios import FUNNEL, fastest_peer, is_rate, ratios
from samples import Entrant, Match, Results, size_label
from layout import columns, markdown, number, spread

TINY, SMALL, LARGE = 10**3, 10**5, 10**7
BOTH = SMALL, LARGE
HEAP, BATCHED = "locked-heap", "logfunnel-batched"
# A group's fastest member counts. Its members' names begin with one of these.
BEST, STD, LOOPS = "the best", "the better std", "the better event loop"
GROUPS = {BEST: ("",), STD: ("locked-std",), LOOPS: ("libevent", "libuv")}
HEADINGS = ["measure (on N threads)", "size", "target", "median (range)", "verdict", "rounds"]
NOTES = """\
A figure is the median of the rounds, with their range. A ratio is taken within each round.
The best is the exact peer that logfunnel gains least on in that row, on that many threads.
Rising and handover run on 1e7 items only if --sizes asks. Above 1e6 items the locked set grows
once, and that round serves every round's ratio. Drain pops at most 1e5 items at a time.
One queue serves all thread counts. The own-multiqueue and the wheel are written here.
"""


class Target(NamedTuple):
    label: str
    match: Match
    over: Entrant
    under: Optional[Entrant]  # None: the value itself, not a ratio
    bound: Optional[float]  # None: only reported
    at_most: bool = False
    under_match: Optional[Match] = None  # if `under` is in another, which took turns with it


class Rule(NamedTuple):
    workloads: tuple[str, ...]
    sizes: tuple[int, ...]
    peer: str
    bounds: dict[int, float]  # by threads
    peer_threads: Optional[int] = None  # None: the same
    peer_workload: Optional[str] = None  # likewise


RULES = (
    Rule(("update", "churn", "mixed"), BOTH, HEAP, {1: 1.5, 2: 5}),
    Rule(("update",), (LARGE,), HEAP, {2: 3}, peer_threads=1),
    Rule(("fill",), BOTH, HEAP, {1: 0.9, 2: 1.5}),
    Rule(("events",), BOTH, BEST, {1: 1, 2: 1}),
    Rule(("push-fill",), BOTH, BEST, {1: 0.8, 2: 1.5}),
    Rule(("push-events",), (TINY,), BEST, {1: 1, 2: 1.3}),
    Rule(("push-events",), (SMALL,), BEST, {1: 1.3, 2: 1.3}),
    Rule(("push-events",), (LARGE,), BEST, {1: 1.7, 2: 1.7}),
    Rule(("drain",), (SMALL,), BEST, {1: 1.1, 2: 1.1}),
    Rule(("drain",), (LARGE,), BEST, {1: 1.7, 2: 1.7}),
    Rule(("relaxed-events",), BOTH, FUNNEL, {1: 1, 2: 1.7}, peer_workload="push-events"),
    Rule(("relaxed-events",), BOTH, "own-multiqueue", {2: 1.3}),
    Rule(("jobs",), (100,), STD, {1: 0.7, 2: 1.5}),
    Rule(("jobs",), (SMALL,), STD, {1: 1.5, 2: 2}),
    Rule(("handover",), BOTH, STD, {1: 0.8, 2: 2}),
    Rule(("timers",), (10**4,), LOOPS, {1: 3, 2: 4}),
    Rule(("timers",), (10**4,), "wheel", {1: 0.5, 2: 3}),
    Rule(("words",), (SMALL,), STD, {1: 0.8, 2: 1.3}),
    Rule(("frontier",), (SMALL,), "locked-set", {1: 2, 2: 4}),
    Rule(("rising", "postpone"), BOTH, HEAP, {1: 0.6, 2: 1}),
    Rule(("events",), BOTH, "logfunnel-bare", {1: 0.8, 2: 0.8}),
    Rule(("mixed",), BOTH, FUNNEL, {16: 0.7}, peer_threads=2),
)

# The gains over 0.2.0, by workload, threads and size.
BASELINE = "c7db854"
GAINS: dict[tuple[str, int], dict[int, float]] = {
    ("jobs", 1): {100: 3, SMALL: 2.5},
    ("push-events", 1): {TINY: 2, SMALL: 1.6, LARGE: 1.5},
    ("events", 1): {TINY: 1.4, SMALL: 1.2, 10**6: 1.7, LARGE: 2},
    ("fill", 1): {LARGE: 2.3},
    ("push-fill", 1): {LARGE: 2.5},
    ("update", 1): {SMALL: 1.4},
    ("random-events", 1): {10**6: 1},
    ("push-events", 2): {SMALL: 1.4},
    ("busy-events", 2): {SMALL: 1.2},
}


def rule_targets(rule: Rule, results: Results) -> Iterator[Target]:
    for workload, size, threads in product(rule.workloads, rule.sizes, rule.bounds):
        match = Match("throughput", workload, size)
        peer, against = rule.peer, rule.peer
        if best := fastest_peer(results.get(match, {}), threads, GROUPS.get(peer, ())):
            peer, against = best, f"{peer}, {best}"
        if rule.peer_workload:
            against = f"its own {rule.peer_workload}"
        if rule.peer_threads:
            against += f" on {rule.peer_threads}"
        yield Target(f"{workload}: {FUNNEL} on {threads}, against {against}", match,
                     (FUNNEL, threads), (peer, rule.peer_threads or threads),
                     rule.bounds[threads],
                     under_match=match._replace(workload=rule.peer_workload or workload))


def memory_targets(results: Results) -> Iterator[Target]:
    def resident(name: str, match: Match, bound: float) -> Target:
        entrant = next((e for e in results.get(match, {}) if e[0] == name), (name, 2))
        return Target(f"resident bytes an item: {name}", match, entrant, None, bound, True)

    large = Match("memory", "resident", LARGE)
    for match in sorted({m for m in results if m.part == "memory" and m.size >= SMALL} | {large}):
        for name in "logfunnel-bare", "logfunnel-tuned":
            yield resident(name, match, 32 if match.size == LARGE else 40)
    yield resident(FUNNEL, large, 48)
    yield resident("logfunnel-second", large, 64)
    for threads, kib in (1, 4), (64, 16):
        yield Target(f"bytes of an empty queue, threads = {threads}", Match("memory", "empty", 0),
                     (FUNNEL, threads), None, kib * 1024, True)


def woken_targets(results: Results) -> Iterator[Target]:
    matches = [m for m in results if m.part == "woken" and m.workload.endswith("p90")]
    for match in matches or [Match("woken", "p90", SMALL)]:
        scores = results.get(match, {})
        threads = next((threads for _, threads in scores), 0)
        mutex = median(scores.get((HEAP, threads), [0]))
        yield Target(f"microseconds when woken, {match.workload}", match, (FUNNEL, threads), None,
                     max(300, 3 * mutex), True)


def own_targets(name: str) -> Iterator[Target]:
    """Those that need no peer, and so hold for the newer of two builds too."""
    def stripes(workload: str, size: int, bound: float) -> Target:
        match = Match("stripes", workload, size)
        return Target(f"{workload}: threads = 128, against threads = 2", match, (name, 128),
                      (name, 2), bound, not is_rate(match))

    for slack in 0, 16, 1000:
        yield stripes(f"work at slack {slack}", SMALL, 0.7)
    for size in 10, SMALL:
        yield stripes("jobs", size, 0.8)
    yield stripes("bytes", 300, 2.5)
    yield Target("microseconds for a pop beside a thread that never pauses, p99",
                 Match("paced", "p99", SMALL), (name, 2), None, 30, True)
    reserved = Match("reserve", "reserved", 2 * 10**6)
    yield Target("pushes after a late reserve, against none", reserved, (name, 1), (name, 1), 0.95,
                 under_match=reserved._replace(workload="unreserved"))


def peer_targets(results: Results) -> Iterator[Target]:
    for rule in RULES:
        yield from rule_targets(rule, results)
    update = Match("throughput", "update", LARGE)
    for threads in 1, 2:
        yield Target(f"update: batches against single calls, on {threads}", update,
                     (BATCHED, threads), (FUNNEL, threads), 2.5)
        for name in FUNNEL, BATCHED:
            yield Target(f"update: share of the limit, {name} on {threads}", update,
                         (name, threads), ("limit", threads), None)
    florida, random = Match("paths", "FLA.gr", 1070376), Match("paths", "random:2000000", 2000000)
    for graph, threads, bound in (florida, 1, 2.5), (florida, 2, 3.8), (random, 2, 2):
        yield Target(f"paths in {graph.workload}: on {threads}, against Boost", graph,
                     ("boost", 1), (FUNNEL, threads), bound)
    yield Target("slowest insert, as a share of locked-set's", Match("latency", "max", LARGE),
                 (FUNNEL, 1), ("locked-set", 1), 1 / 20, True)
    yield from memory_targets(results)
    yield from woken_targets(results)
    yield from own_targets(FUNNEL)


def gain_targets() -> Iterator[Target]:
    for (workload, threads), bounds in GAINS.items():
        for size, bound in bounds.items():
            yield Target(f"{workload}: gain over 0.2.0, on {threads}",
                         Match("throughput", workload, size), ("after", threads),
                         ("before", threads), bound)


def build_targets(results: Results, revision: str) -> Iterator[Target]:
    """For a run of two builds. Where no gain is due, the newer may lose at most a twentieth."""
    gains = list(gain_targets()) if revision.startswith(BASELINE) else []
    yield from gains
    yield from own_targets("after")
    covered = {(gain.match, gain.over) for gain in gains}
    for match, scores in results.items():
        for name, threads in scores:
            older = name.replace("after", "before")
            if (older != name and (older, threads) in scores and match.part != "rank"
                    and (match, (name, threads)) not in covered):
                part = "" if match.part == "throughput" else f"{match.part} "
                yield Target(f"{part}{match.workload}: {name} against before, on {threads}", match,
                             (name, threads), (older, threads),
                             0.95 if is_rate(match) else 1.05, not is_rate(match))


def target_values(target: Target, results: Results) -> list[float]:
    values = results.get(target.match, {}).get(target.over, [])
    if target.under is None:
        return values
    return ratios(values, results.get(target.under_match or target.match, {}).get(target.under, []))


def verdict(target: Target, values: list[float]) -> str:
    if not values:
        return "not run"
    if target.bound is None:
        return ""
    middle = median(values)
    met = middle <= target.bound if target.at_most else middle >= target.bound
    return "met" if met else "MISSED"


def target_rows(results: Results, revision: str) -> Iterator[list[str]]:
    """`revision` is the older build's commit, or empty for a run against the peers."""
    for target in build_targets(results, revision) if revision else peer_targets(results):
        values = target_values(target, results)
        bound = f"{'≤' if target.at_most else '≥'} {target.bound:g}" if target.bound else ""
        yield [target.label, size_label(target.match.size), bound, spread(values),
               verdict(target, values), " ".join(map(number, values))]


def targets_markdown(results: Results, revision: str) -> str:
    return f"# Targets\n\n{NOTES}\n{markdown(HEADINGS, list(target_rows(results, revision)))}"


def targets_compact(results: Results, revision: str) -> str:
    """Only those that were run, and without the rounds."""
    rows = [cells for *cells, rounds in target_rows(results, revision) if rounds]
    return "\n" + columns(HEADINGS[:-1], rows) if rows else ""
