"""Makes the tables and plots from the CSV files in a folder."""

import argparse
import sys
from pathlib import Path

from figures import figures_markdown
from ratios import compact_table, headline_markdown, transfer_line
from samples import Results, read_folder, read_revision
from scaling import scaling_markdown
from targets import targets_compact, targets_markdown


def write_all(results: Results, folder: Path) -> str:
    from charts import draw_all  # matplotlib is slow to load, and --ratios needs none of it

    texts = {"targets": targets_markdown(results, read_revision(folder)),
             "headline": headline_markdown(results), "scaling": scaling_markdown(results),
             "figures": figures_markdown(results)}
    for name, text in texts.items():
        (folder / f"{name}.md").write_text(text, encoding="utf-8")
    draw_all(results, folder)
    only_scaling = {match.part for match in results} <= {"scaling", "transfer"}
    shown = ["scaling"] if only_scaling else ["targets", "headline", "scaling"]
    return ("".join(f"{texts[name]}\n" for name in shown if texts[name])
            + f"The samples, tables and plots are in {folder}\n")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--ratios", action="store_true", help="only print a compact table")
    arguments = parser.parse_args()
    folder = arguments.folder
    try:
        results = read_folder(folder)
        if arguments.ratios:
            text = compact_table(results) + targets_compact(results, read_revision(folder))
        else:
            text = write_all(results, folder)
    except (OSError, ValueError) as error:
        sys.exit(f"summarise: {error}")
    print(text + transfer_line(results), end="")


if __name__ == "__main__":
    main()
