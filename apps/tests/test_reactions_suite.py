"""logfunnel-reactions under the test of the Discrete Stochastic Model Test Suite."""
import csv
import math
import unittest

from support import ProgramTest, data_directory

RUNS = 10000
CHANCE_MISSES = 3  # of a species' 50 means and 50 variances
MODELS = {
    "001-01": "X = 100\nX -> 2 X, 0.1\nX -> , 0.11\n",
    "002-01": "X = 0\n-> X, 1\nX -> , 0.1\n",
    "003-01": "P = 100\nP2 = 0\n2 P -> P2, 0.001\nP2 -> 2 P, 0.01\n",
    "004-01": "X = 0\n-> 5 X, 1\nX -> , 0.2\n",
}


def read_exact(name, statistic):
    path = data_directory() / "dsmts" / f"dsmts-{name}-{statistic}.csv"
    return list(csv.DictReader(path.read_text().splitlines()))


class SuiteTest(ProgramTest):
    program = "logfunnel-reactions"

    def misses(self, name, model):
        """The most statistics that any one species has outside the suite's ranges."""
        output = self.output("--runs", RUNS, "--until", 50, "--every", 1, "--seed", 1, "-",
                             input=model)
        rows = list(csv.DictReader(output.splitlines()))
        means, deviations = read_exact(name, "mean"), read_exact(name, "sd")
        self.assertEqual([row["time"] for row in rows], [str(time) for time in range(51)])
        misses = dict.fromkeys(list(means[0])[1:], 0)
        for species in misses:
            for time in range(1, 51):
                error = float(rows[time][f"{species}_mean"]) - float(means[time][species])
                square = float(rows[time][f"{species}_sd"])**2 * (RUNS - 1) / RUNS + error**2
                sigma = float(deviations[time][species])
                misses[species] += not abs(math.sqrt(RUNS) * error / sigma) < 3
                misses[species] += not abs(math.sqrt(RUNS / 2) * (square / sigma**2 - 1)) < 5
        print(name, misses)
        return max(misses.values())

    def test_the_four_models_pass(self):
        for name, model in MODELS.items():
            with self.subTest(name):
                self.assertLessEqual(self.misses(name, model), CHANCE_MISSES)

    def test_a_rate_wrong_by_three_percent_fails(self):
        wrong = MODELS["002-01"].replace("0.1", "0.103")
        self.assertGreater(self.misses("002-01", wrong), CHANCE_MISSES)


if __name__ == "__main__":
    data_directory()
    unittest.main()
