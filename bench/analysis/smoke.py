"""Checks the counts against the theory. It times nothing."""
import math
import sys
import unittest

from tables import parse, run, select

PROGRAM = sys.argv.pop()


class AnalysisTest(unittest.TestCase):
    def test_updates_match_the_theory(self):
        for geometry in ("library", "paper"):
            rows = parse(run(PROGRAM, geometry, 1000, 3))
            self.assertEqual(len(rows), 4 * 3)
            for row in rows:
                predicted = float(row["predicted"])
                error = math.sqrt(predicted / float(row["calls"]))
                self.assertAlmostEqual(float(row["measured"]), predicted, delta=5 * error, msg=row)

    def test_worst_inputs_always_climb(self):
        rows = parse(run(PROGRAM, "breakers", 1000, 1))
        for name in ("rising", "postpone"):
            self.assertEqual(select(rows, operation=name)[0]["measured"], "1")


if __name__ == "__main__":
    unittest.main()
