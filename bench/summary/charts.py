"""The plots. Each shows medians, with the range of the rounds."""

from collections import Counter
from pathlib import Path
from statistics import median
from typing import Any

import matplotlib  # type: ignore[import]
from matplotlib.figure import Figure  # type: ignore[import]

from samples import Match, Results

# Okabe and Ito's palette and grey, which colour-blind readers can tell apart.
COLOURS = {"logfunnel": "#0072b2", "locked-heap": "#e69f00", "locked-set": "#999999",
           "paper": "#56b4e9", "onetbb": "#009e73", "libcds": "#cc79a7",
           "locked-std-O2": "#d55e00", "locked-std-O3": "#000000", "own-multiqueue": "#f0e442",
           "before": "#999999", "after": "#0072b2"}
WORKLOADS = ("events", "push-events", "relaxed-events", "fill", "push-fill", "update", "churn",
             "mixed", "hold", "drain", "jobs", "handover", "rising", "postpone")
BAR_WIDTH = 0.1
PANEL_ROWS = 3
STYLE = {"axes.spines.top": False, "axes.spines.right": False, "axes.axisbelow": True,
         "axes.grid": True, "axes.grid.axis": "y", "grid.color": "#e5e5e5", "font.size": 10,
         "axes.titlesize": 11, "svg.hashsalt": "logfunnel"}

Points = dict[float, list[float]]  # the rounds' values at each x


def threads_label(threads: int) -> str:
    return f"{threads} thread{'s' if threads > 1 else ''}"


def draw_line(axes: Any, name: str, points: Points) -> None:
    if points:
        xs, rounds = zip(*sorted(points.items()))
        axes.plot(xs, list(map(median, rounds)), "o-", color=COLOURS[name], label=name,
                  markersize=4, linewidth=2.4 if name == "logfunnel" else 1.4)
        axes.fill_between(xs, list(map(min, rounds)), list(map(max, rounds)),
                          color=COLOURS[name], alpha=0.15, linewidth=0)
        axes.set_yscale("log")


def draw_bars(axes: Any, results: Results, size: int, threads: int) -> None:
    workloads = [name for name in WORKLOADS if Match("throughput", name, size) in results]
    for place, workload in enumerate(workloads):
        scores = results[Match("throughput", workload, size)]
        names = [name for name in COLOURS if (name, threads) in scores]
        for rank, name in enumerate(names):
            values = scores[name, threads]
            x = place + (rank - (len(names) - 1) / 2) * BAR_WIDTH
            axes.bar(x, median(values), BAR_WIDTH, color=COLOURS[name], label=name)
            axes.vlines(x, min(values), max(values), color="#333333", linewidth=0.7)
    axes.set_xticks(range(len(workloads)), [name.replace("-", "-\n") for name in workloads],
                    fontsize=8)
    axes.set_title(f"{size:,} items, {threads_label(threads)}")


def draw_throughput(figure: Any, results: Results) -> None:
    drawn = Counter(match.size for match in results)
    sizes = sorted(size for size, _ in drawn.most_common(PANEL_ROWS))
    # The extra threads that run only mixed get no panel.
    counts = sorted(set.intersection(*({t for _, t in scores} for scores in results.values()))
                    or {1})
    figure.set_size_inches(7.5 * len(counts), 0.6 + 3 * len(sizes))
    for size, row in zip(sizes, figure.subplots(len(sizes), len(counts), squeeze=False,
                                                sharey="row")):
        row[0].set_ylabel("million calls a second")
        for threads, axes in zip(counts, row):
            draw_bars(axes, results, size, threads)


def draw_curve(figure: Any, results: Results) -> None:
    workloads = list(dict.fromkeys(match.workload for match in results))
    threads = min(count for scores in results.values() for _, count in scores)
    figure.set_size_inches(max(8, 5 * len(workloads)), 4.2)
    row = figure.subplots(1, len(workloads), squeeze=False, sharey=True)[0]
    for workload, axes in zip(workloads, row):
        for name in COLOURS:
            draw_line(axes, name, {match.size: [1000 / rate for rate in scores[name, threads]]
                                   for match, scores in results.items()
                                   if match.workload == workload and (name, threads) in scores})
        axes.set(xscale="log", xlabel="items", title=f"{workload}, {threads_label(threads)}")
    row[0].set_ylabel("nanoseconds a call")
    row[0].yaxis.set_major_locator(matplotlib.ticker.LogLocator(subs=(1, 2, 5)))
    row[0].yaxis.set_major_formatter("{x:g}")
    row[0].yaxis.set_minor_formatter("")


def draw_latency(figure: Any, results: Results) -> None:
    size = max(match.size for match in results)
    matches = [match for match in results if match.size == size]
    figure.set_size_inches(8, 4.4)
    axes = figure.subplots()
    for name in COLOURS:
        draw_line(axes, name, {place: [ns / 1e9 for ns in results[match][name, 1]]
                               for place, match in enumerate(matches)
                               if (name, 1) in results[match]})
    axes.set_xticks(range(len(matches)), [match.workload.lstrip("p") for match in matches])
    axes.yaxis.set_major_formatter(matplotlib.ticker.EngFormatter(unit="s"))
    axes.set(xlabel="percentile", ylabel="time of one insert",
             title=f"Growing to {size:,} items with no size hint")


def draw_all(results: Results, folder: Path) -> None:
    matplotlib.rcParams.update(STYLE)
    drawers = {"throughput": draw_throughput, "curve": draw_curve, "latency": draw_latency}
    for part, draw in drawers.items():
        chosen = {match: scores for match, scores in results.items()
                  if match.part == part and (part != "throughput" or match.workload in WORKLOADS)}
        if not chosen:
            continue
        figure = Figure()
        draw(figure, chosen)
        handles = {label: handle for axes in figure.axes
                   for handle, label in zip(*axes.get_legend_handles_labels())}
        names = [name for name in COLOURS if name in handles]
        figure.legend([handles[name] for name in names], names, loc="upper center",
                      ncol=len(COLOURS), frameon=False)
        figure.tight_layout(rect=(0, 0, 1, 1 - 0.3 / figure.get_figheight()))
        figure.savefig(folder / f"{part}.svg", metadata={"Date": None, "Creator": None})
