"""logfunnel-sssp-mpi gives the reference answers that come with two real road networks."""
import unittest

from test_sssp_mpi import RanksTest
from test_sssp_roads import reference_answer, unpacked


class Roads(RanksTest):
    def check(self, name, *rank_counts):
        for self.ranks in rank_counts:
            with self.subTest(ranks=self.ranks):
                report = self.report("--threads", 2, "--verify", unpacked(name))
                self.assert_reports(report, verified="yes", **reference_answer(name))

    def test_new_york(self):
        self.check("NY", 1, 2, 5)

    def test_florida(self):
        self.check("FLA", 2, 3)


if __name__ == "__main__":
    unittest.main()
