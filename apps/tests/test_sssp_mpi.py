"""logfunnel-sssp-mpi says what logfunnel-sssp says, and its ranks fail together."""
import gzip
import random
import subprocess
import unittest

from support import TIMEOUT_SECONDS, ProgramTest, program_path

RANK_COUNTS = range(1, 6)
# Notes each rank's exit status, of which mpirun would tell only the first. It also pipes the input
# to rank 0, because Open MPI's mpirun can crash while it forwards a long one.
RECORD_STATUS = """statuses=$1 input=$2; shift 2
[ "${OMPI_COMM_WORLD_RANK:-${PMI_RANK:-0}}" = 0 ] || input=/dev/null
cat "$input" 2>/dev/null | "$@"; echo $? >>"$statuses"
"""


class RanksTest(ProgramTest):
    program = "logfunnel-sssp-mpi"
    ranks = 3
    rank_setup = ""

    def launch(self, *arguments, input=""):
        """Runs on `ranks` ranks, and expects the same exit status from each."""
        statuses = self.write("statuses", "")
        command = [*program_path("mpirun.txt").read_text().splitlines(), "-n", self.ranks,
                   "sh", "-c", self.rank_setup + RECORD_STATUS, "sh", statuses,
                   self.write("standard-input", input), program_path(self.program), *arguments]
        result = subprocess.run([str(word) for word in command], text=True, capture_output=True,
                                stdin=subprocess.DEVNULL, timeout=TIMEOUT_SECONDS)
        self.assertEqual(result.returncode, 0, result.stderr)
        each = [int(word) for word in statuses.read_text().split()]
        self.assertEqual(each, each[:1] * self.ranks)
        result.returncode = each[0]
        return result

    def assert_same(self, status, *arguments, input=""):
        """Expects this exit status, and the output and message of logfunnel-sssp."""
        command = [str(word) for word in (program_path("logfunnel-sssp"), *arguments)]
        alone = subprocess.run(command, text=True, capture_output=True, input=input,
                               timeout=TIMEOUT_SECONDS)
        shared = self.launch(*arguments, input=input)
        self.assertEqual((shared.returncode, alone.returncode), (status, status), shared.stderr)
        self.assertEqual(shared.stderr, alone.stderr.replace("logfunnel-sssp", self.program, 1))
        self.assertEqual(untimed(shared.stdout), untimed(alone.stdout))


def untimed(output):
    return ["search_ms" if line.startswith("search_ms: ") else line for line in output.splitlines()]


def random_rows(ids, count, weights):
    draw = random.Random(count).choice
    return [f"{draw(ids)} {draw(ids)} {draw(weights)}\n" for _ in range(count)]


def dimacs(vertices, rows):
    return f"p sp {vertices} {len(rows)}\n" + "".join("a " + row for row in rows)


class Answers(RanksTest):
    def check(self, *arguments, rank_counts=RANK_COUNTS, input=""):
        for self.ranks in rank_counts:
            with self.subTest(ranks=self.ranks):
                self.assert_same(0, "--verify", "--distances", "-", *arguments, input=input)

    def test_dimacs_with_zero_weight_cycles_on_standard_input(self):
        self.check("-", input=dimacs(5000, random_rows(range(1, 5001), 20000, [0, 0, 1, 7])))

    def test_matrix_market_with_one_fraction_that_sets_the_scale_of_all_ranks(self):
        rows = [*random_rows(range(1, 201), 300, range(1, 9)), "7 3 0.25\n"]
        banner = "%%MatrixMarket matrix coordinate real symmetric\n200 200 301\n"
        self.check("--source", 7, self.write("graph.mtx", banner + "".join(rows)))

    def test_table_with_names(self):
        rows = random_rows([f"town{i}" for i in range(300)], 900, range(9))
        self.check("--weight", "km", self.write("graph.txt", "to from km\n" + "".join(rows)),
                   rank_counts=[3])

    def test_gzipped_edge_list_with_sparse_ids(self):
        rows = random_rows(range(5, 2**63, 2**52), 4000, range(100))
        graph = self.scratch / "graph.gz"
        graph.write_bytes(gzip.compress("".join(rows).encode()))
        self.check("--undirected", graph)

    def test_floating_weights(self):
        rows = random_rows(range(1, 41), 160, [0, 0.5, 3e10])
        self.check("-", input=dimacs(40, rows), rank_counts=[3])

    def test_more_ranks_than_vertices(self):
        self.check("-", input=dimacs(2, ["1 2 0\n", "2 1 0\n"]), rank_counts=[5])
        self.check("--generate", "grid:1", rank_counts=[4])

    def test_threads_and_extreme_slacks(self):
        self.check("--generate", "random:30000", "--threads", 4, "--slack", 2**64 - 1,
                   rank_counts=[1, 2])
        self.check("--generate", "grid:12", "--slack", 0, rank_counts=[3])

    def test_traffic_of_a_path_that_changes_rank_at_every_arc(self):
        path = dimacs(4, ["1 2 1\n", "2 3 1\n", "3 4 1\n"])
        for self.ranks, rounds, sent in (1, 1, 0), (2, 4, 3 * 16):
            report = self.report("--traffic", "--slack", 9, "-", input=path)
            self.assert_reports(report, rounds=rounds, bytes_sent=sent)

    def test_help_is_printed_once(self):
        self.assertEqual(self.output("--help").count("--traffic"), 1)


class Errors(RanksTest):
    def test_bad_command_line(self):
        self.assert_same(2, "--threads", 0, "-")

    def test_missing_file(self):
        self.assert_same(1, self.scratch / "missing")

    def test_bad_line_after_arcs_were_sent(self):
        self.assert_same(1, "-", input=dimacs(2, ["1 2 1\n"] * 20000 + ["1 3 1\n"]))

    def test_missing_source(self):
        self.assert_same(1, "--source", 5, "--generate", "grid:2")

    def test_distances_cannot_be_opened_or_written(self):
        for path in self.scratch, "/dev/full":
            self.assert_same(1, "--distances", path, "--generate", "grid:70")

    def test_one_rank_runs_out_of_memory(self):
        self.rank_setup = '[ "$OMPI_COMM_WORLD_RANK" != 1 ] || ulimit -d 300000; '
        self.assert_fails(1, "out of memory for 30000000 elements of 12 bytes", "-",
                          input="p sp 9 90000000\n")


if __name__ == "__main__":
    unittest.main()
