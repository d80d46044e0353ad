"""logfunnel against the fastest peer: the README's table, and a compact one for the terminal."""

from collections.abc import Iterator
from statistics import median
from typing import Optional

from samples import Match, Results, Scores, size_label
from layout import columns, markdown, number, spread

FUNNEL = "logfunnel"
RATE_PARTS = ("throughput", "curve", "stripes", "reserve", "scaling")
HEADLINE = ("jobs", "events", "random-events", "push-events", "busy-events", "relaxed-events",
            "fill", "push-fill", "update", "timers", "words", "frontier")


def ratios(values: list[float], divisors: list[float]) -> list[float]:
    """Round by round. A single divisor serves every round."""
    if len(divisors) == 1:
        divisors = divisors * len(values)
    return [value / divisor for value, divisor in zip(values, divisors) if divisor]


def is_rate(match: Match) -> bool:
    """Whether more is better."""
    return match.part in RATE_PARTS and match.workload != "bytes"


def is_ours(name: str) -> bool:
    return name.startswith((FUNNEL, "after"))


def medians(scores: Scores, threads: int) -> dict[str, float]:
    return {name: median(values) for (name, count), values in scores.items() if count == threads}


def fastest_peer(scores: Scores, threads: int, prefixes: tuple[str, ...] = ("",)) -> Optional[str]:
    """The one that logfunnel gains least on, round by round, since the machine's speed drifts.

    The MultiQueue is only in the relaxed row, so elsewhere it is an exact peer.
    """
    def lead(peer: str) -> float:
        theirs = scores[peer, threads]
        return median(ratios(theirs, scores.get((FUNNEL, threads), [1.0])))

    peers = [name for name, count in scores
             if count == threads and name.startswith(prefixes)
             and not is_ours(name) and name != "limit"]
    return max(peers, key=lead) if peers else None


def headline_cell(scores: Scores, threads: int) -> str:
    peer = fastest_peer(scores, threads)
    if peer is None or (FUNNEL, threads) not in scores:
        return ""
    values = ratios(scores[FUNNEL, threads], scores[peer, threads])
    return f"{median(values):.2f}x ({min(values):.2f}–{max(values):.2f}) {peer}"


def headline_markdown(results: Results) -> str:
    sizes = sorted({match.size for match in results if match.part == "throughput"})
    rows = [[workload, size_label(size),
             *(headline_cell(results.get(Match("throughput", workload, size), {}), threads)
               for threads in (1, 2))]
            for workload in HEADLINE for size in sizes]
    rows = [row for row in rows if any(row[2:])]
    if not rows:
        return ""
    return ("logfunnel's rate as a multiple of the fastest peer's: the median, the range, and that "
            "peer.\n\n" + markdown(["workload", "items", "one thread", "two threads"], rows))


def rival_of(match: Match, scores: Scores, name: str, threads: int) -> Optional[tuple[str, int]]:
    older = name.replace("after", "before")
    if older != name:
        return (older if (older, threads) in scores else "before"), threads
    if match.part == "paths":
        return "boost", 1
    peer = fastest_peer(scores, threads) if is_rate(match) else None
    return (peer, threads) if peer else None


def compact_rows(match: Match, scores: Scores, threads: int) -> Iterator[list[str]]:
    figures = medians(scores, threads)
    label = match.workload if match.part == "throughput" else f"{match.part} {match.workload}"
    peers = ", ".join(f"{name} {number(figures[name])}"
                      for name in sorted(figures, key=lambda name: -figures[name])
                      if not is_ours(name))
    place = [label, size_label(match.size), str(threads)]
    for name in filter(is_ours, figures):
        rival = rival_of(match, scores, name, threads)
        ours, theirs = scores[name, threads], scores.get(rival, []) if rival else []
        gains = ratios(ours, theirs) if is_rate(match) else ratios(theirs, ours)
        yield [*place, name, number(figures[name]), spread(gains),
               rival[0] if rival and gains else "", peers]
        peers = ""
    if peers:
        yield [*place, "", "", "", "", peers]


def compact_table(results: Results) -> str:
    rows = [row for match, scores in results.items() if match.part != "transfer"
            for threads in sorted({threads for _, threads in scores})
            for row in compact_rows(match, scores, threads)]
    return columns(["workload", "size", "thr", "contestant", "median", "times as good", "as",
                    "peers' medians"], rows)


def transfer_line(results: Results) -> str:
    return "".join(f"A cache line takes {number(median(values))} ns between two cores here.\n"
                   for values in results.get(Match("transfer", "transfer", 0), {}).values())
