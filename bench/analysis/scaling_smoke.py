"""Checks that the simulated library scales where it must, and only there. It times nothing."""
import sys
import unittest

from scaling_page import calibrate
from simulation import Machine

MACHINE = Machine(sys.argv.pop(), size=30_000)


def speedup(workload):
    return MACHINE.rate(workload, 16) / MACHINE.rate(workload, 2)


def transfers(workload, cores):
    return float(MACHINE.simulate(workload, cores)[0]["transfers"])


class SimulatorTest(unittest.TestCase):
    def test_random_writes_scale(self):
        self.assertGreater(speedup("random write"), 4)

    def test_exact_pops_do_not(self):
        self.assertLess(speedup("exact pop"), 1.5)

    def test_every_workload_runs_and_one_core_moves_no_line(self):
        for workload in MACHINE.workloads():
            self.assertEqual(transfers(workload, 1), 0, workload)
            self.assertGreater(transfers(workload, 4), 0, workload)

    def test_a_random_write_fetches_its_lock_and_its_slot(self):
        self.assertGreater(transfers("random write", 16), 1.5)

    def test_calibration_gives_the_measured_rate(self):
        self.assertAlmostEqual(calibrate(MACHINE, "push", 7).rate("push", 1), 7, delta=0.1)


if __name__ == "__main__":
    unittest.main()
