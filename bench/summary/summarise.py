"""Makes the tables and plots from the CSV files in a folder."""

import argparse
import sys
from pathlib import Path

from charts import draw_all
from samples import read_folder
from targets import figures_markdown, targets_markdown


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    folder = parser.parse_args().folder
    try:
        results = read_folder(folder)
        targets = targets_markdown(results)
        (folder / "targets.md").write_text(targets, encoding="utf-8")
        (folder / "figures.md").write_text(figures_markdown(results), encoding="utf-8")
        draw_all(results, folder)
    except (OSError, ValueError) as error:
        sys.exit(f"summarise: {error}")
    print(f"{targets}\nThe samples, tables and plots are in {folder}")


if __name__ == "__main__":
    main()
