"""The lint of the layers must notice each kind of wrong include."""

import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]


class Layers(unittest.TestCase):
    def lint(self, file, line):
        with tempfile.TemporaryDirectory() as scratch:
            copy = shutil.copytree(ROOT / "src", Path(scratch, "src"))
            with (copy / file).open("a") as source:
                source.write(line + "\n")
            return subprocess.run([sys.executable, ROOT / "scripts/check_layers.py", copy],
                                  text=True, capture_output=True)

    def test_an_include_downward_passes(self):
        self.assertEqual(self.lint("calls/trim.c", '#include "heaps/hash.h"').returncode, 0)

    def test_each_fault_is_named(self):
        for file, line, complaint in [
            ("heaps/geometry.c", '#include "stripe/pool.h"', "points upward"),
            ("heaps/geometry.c", '#include "heaps/metaheap.h"', "include each other"),
            ("heaps/geometry.c", '#include "../calls/walk.h"', "not of the form"),
            ("calls/trim.c", "#include <urcu/urcu-bp.h>", "for platform/ alone"),
            ("mpi/queue.c", '#include "heaps/hash.h"', "inside the library"),
            ("stray.c", "", "in no layer"),
        ]:
            with self.subTest(line):
                result = self.lint(file, line)
                self.assertEqual(result.returncode, 1)
                self.assertIn(complaint, result.stderr)


if __name__ == "__main__":
    unittest.main()
