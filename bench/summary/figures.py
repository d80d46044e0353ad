"""Every figure that was measured, as Markdown."""

from layout import markdown, spread
from samples import Results, size_label

UNITS = {"throughput": "million calls a second", "curve": "million calls a second",
         "latency": "nanoseconds an insert, growing with no hint", "paths": "milliseconds",
         "rank": "better items that a pop of relaxed-events leaves in the queue",
         "transfer": "nanoseconds for a cache line between two cores",
         "woken": "microseconds for a pop and an insert",
         "paced": "microseconds for a pop beside a thread that never pauses",
         "reserve": "million pushes a second, onto 2,000 items",
         "stripes": "million calls or items a second, or bytes, for one caller; threads is the "
                    "setting",
         "scaling": "million items a second",
         "instructions": "for a pop and an add, with the benchmark's own loop",
         "memory": "resident bytes an item; bytes allocated for the empty queue"}


def figures_markdown(results: Results) -> str:
    text = "# Figures\n"
    for part, unit in UNITS.items():
        matches = {match: scores for match, scores in results.items() if match.part == part}
        names = list(dict.fromkeys(name for scores in matches.values() for name, _ in scores))
        rows = [[match.workload, size_label(match.size), str(threads),
                 *(spread(scores.get((name, threads), [])) for name in names)]
                for match, scores in matches.items()
                for threads in sorted({threads for _, threads in scores})]
        if rows:
            text += f"\n## {part}: {unit}\n\n"
            text += markdown(["workload", "size", "threads", *names], rows)
    return text
