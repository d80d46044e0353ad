"""Draws the plots and writes the tables of docs/analysis.md from a folder of counts."""
import math
import sys
from pathlib import Path
from typing import Any

import matplotlib  # type: ignore
from matplotlib.figure import Figure  # type: ignore

from tables import Row, markdown, parse, rewrite, select

OPERATIONS = ["insert", "delete", "decrease", "increase"]
GEOMETRIES = {"library": "logfunnel", "paper": "the paper's geometry"}
INPUTS = ["rising", "postpone", "hold", "repeated"]
DEPTHS = [1, 2, 3, 4]
Counts = dict[str, list[Row]]


def load(folder: Path, experiment: str) -> list[Row]:
    rows = [row for path in folder.glob(f"{experiment}-*.csv") for row in parse(path.read_text())]
    return sorted(rows, key=lambda row: [int(row[key]) for key in ("size", "depth", "level")])


def column(rows: list[Row], name: str) -> list[float]:
    return [float(row[name]) for row in rows]


def panels(rows: int, columns: int, height: float) -> tuple[Any, Any]:
    figure = Figure(figsize=(9, height), layout="constrained")
    return figure, figure.subplots(rows, columns, sharex=True, sharey="row")


def save(figure: Any, path: Path) -> None:
    for axes in figure.axes:
        axes.minorticks_off()
    figure.savefig(path, metadata={"Date": None})


def plot_probability(counts: Counts, path: Path) -> None:
    figure, grid = panels(1, 2, 3.8)
    for axes, (geometry, title) in zip(grid, GEOMETRIES.items()):
        for operation, marker in zip(OPERATIONS, "+x1."):
            rows = select(counts[geometry], operation=operation)
            axes.loglog(column(rows, "predicted"), column(rows, "measured"), marker,
                        label=operation)
        axes.plot([3e-4, 1], [3e-4, 1], color="grey", linewidth=0.6, label="equal")
        axes.set(title=title, xlabel="predicted: the mean of 1/(m+1), 1/m or Hₘ/m")
    grid[0].set_ylabel("measured share of calls that update")
    grid[0].legend()
    save(figure, path)


def plot_work(counts: Counts, path: Path) -> None:
    figure, grid = panels(2, len(OPERATIONS), 5)
    for line, (geometry, title) in zip(grid, GEOMETRIES.items()):
        for axes, operation in zip(line, OPERATIONS):
            for depth in DEPTHS:
                rows = select(counts[geometry], operation=operation, depth=depth, level=1)
                axes.semilogx(column(rows, "size"), column(rows, "comparisons"),
                              label=f"depth {depth}")
            axes.set(title=operation, xticks=[1e2, 1e4, 1e6, 1e8])
        line[0].set(ylabel=f"{title}\ncomparisons a call",
                    ylim=(0, 1.1 * max(column(counts[geometry], "comparisons"))))
    grid[0][-1].legend(ncol=2, fontsize="x-small")
    figure.supxlabel("items", fontsize="medium")
    save(figure, path)


def levels_table(counts: Counts) -> str:
    lines = []
    for geometry, title in GEOMETRIES.items():
        rows = select(counts[geometry], size=counts[geometry][-1]["size"])
        for at in select(rows, operation="delete"):
            same = select(rows, depth=at["depth"], level=at["level"])
            cells = [select(same, operation=operation)[0] for operation in OPERATIONS]
            lines.append([title, at["depth"], at["level"], f"{float(at['child_items']):.1f}"] + [
                f"{float(cell['measured']):.4f} ({float(cell['predicted']):.4f})"
                for cell in cells])
    return markdown(["geometry", "depth", "level", "mean m", *OPERATIONS], lines)


def conjecture_table(counts: Counts) -> str:
    lines = []
    for row in select(counts["paper"], operation="increase", depth=1):
        log = math.log2(int(row["size"]))
        lines.append([f"{int(row['size']):,}", *(f"{value:.3f}" for value in (
            float(row["measured"]), float(row["predicted"]), math.log2(log) / log)),
            f"{float(row['comparisons']):.2f}"])
    return markdown(["n", "measured", "mean H_m/m", "log2 log2 n / log2 n", "comparisons"], lines)


def breakers_table(rows: list[Row]) -> str:
    sizes = [f"{int(row['size']):,}" for row in select(rows, operation=INPUTS[0])]
    return markdown(["input", *sizes], [
        [name] + [f"{float(row['comparisons']):.1f} ({float(row['measured']):.0%})"
                  for row in select(rows, operation=name)] for name in INPUTS])


def main(folder: Path, docs: Path) -> None:
    matplotlib.rcParams.update({"svg.fonttype": "none", "svg.hashsalt": "logfunnel"})
    counts = {geometry: load(folder, geometry) for geometry in GEOMETRIES}
    plot_probability(counts, docs / "plots/update-probability.svg")
    plot_work(counts, docs / "plots/expected-work.svg")
    document = docs / "analysis.md"
    rewrite(document, "levels", levels_table(counts))
    rewrite(document, "conjecture", conjecture_table(counts))
    rewrite(document, "breakers", breakers_table(load(folder, "breakers")))


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]))
