"""logfunnel-sssp gives the reference answers that come with two real road networks."""
import subprocess
import sys
import unittest
from pathlib import Path

from support import ProgramTest, data_directory

DATA = data_directory()
KEYS = ("vertices", "arcs", "reached", "distance_sum", "distance_max")


def reference_answer(name):
    """Reads the graph's row of the table in the data's README."""
    for line in (DATA / "README.md").read_text().splitlines():
        cells = [cell.strip() for cell in line.strip("|").split("|")]
        if cells[0] == name and len(cells) == 1 + len(KEYS):
            return dict(zip(KEYS, cells[1:]))
    raise LookupError(f"no reference answer for {name} in {DATA}")


def unpacked(name):
    """Unpacks the graph once into the working directory, which CTest puts in the build tree."""
    graph = Path(f"{name}.gr")
    if not graph.exists():
        partial = graph.with_suffix(".partial")
        with partial.open("w") as stream:
            subprocess.run([sys.executable, DATA / "unpack", DATA / "roads" / f"{name}.xz"],
                           stdout=stream, check=True)
        partial.rename(graph)
    return graph


class Roads(ProgramTest):
    program = "logfunnel-sssp"

    def check(self, name):
        for threads in 1, 2, 8:
            with self.subTest(threads=threads):
                report = self.report("--threads", threads, "--verify", unpacked(name))
                self.assert_reports(report, verified="yes", **reference_answer(name))

    def test_new_york(self):
        self.check("NY")

    def test_florida(self):
        self.check("FLA")


if __name__ == "__main__":
    unittest.main()
