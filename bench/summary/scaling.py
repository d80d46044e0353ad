"""The rates on 1, 2, 4 ... cores, in the shape of the model's table in docs/scaling.md."""

from statistics import median

from layout import markdown
from ratios import is_ours
from samples import Results


def scaling_markdown(results: Results) -> str:
    matches = {match: {threads: median(rates) for (name, threads), rates in scores.items()
                       if is_ours(name)}
               for match, scores in results.items() if match.part == "scaling"}
    if not matches:
        return ""
    size = max(match.size for match in matches)
    cores = sorted({count for rates in matches.values() for count in rates})
    rows = [[*match.workload.split(" at depth "),
             *(f"{rates[count]:.1f}" if count in rates else "" for count in cores)]
            for match, rates in matches.items() if match.size == size]
    headings = ["workload", "depth", *(f"{count} core{'s' * (count > 1)}" for count in cores)]
    return (f"**Measured** millions of items a second, with {size:,} items.\n\n"
            + markdown(headings, rows))
