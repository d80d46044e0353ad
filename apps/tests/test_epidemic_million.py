"""logfunnel-epidemic at its full size gives one result for any number of threads."""
import unittest

from support import ProgramTest


class MillionTest(ProgramTest):
    program = "logfunnel-epidemic"

    def test_threads_agree(self):
        alone = self.report("--threads", 1)
        self.assert_reports(alone, people=1000000)
        self.assertGreater(int(alone["infected"]), 500000)
        for threads in 2, 7:
            self.assertEqual(self.report("--threads", threads), alone)


if __name__ == "__main__":
    unittest.main()
