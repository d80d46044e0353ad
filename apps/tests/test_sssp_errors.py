"""logfunnel-sssp refuses bad files and options with a message that names the cause."""
import os
import resource
import unittest

from support import ProgramTest, is_sanitized

GOOD = "p sp 2 1\na 1 2 3\n"
PROBLEM = "'p sp VERTICES ARCS'"
MAX32 = 2**32 - 1
MAX64 = 2**64 - 1


def refused(name, text, least, most):
    return f"{name} '{text}' is not a whole number from {least} to {most}"


BAD_FILES = [
    ("c one\nc two\n", 2, f"the file ends without a line {PROBLEM}"),
    ("a 1 2 3\n", 1, f"an arc before the line {PROBLEM}"),
    (GOOD + GOOD, 3, "a second 'p' line"),
    ("p\n", 1, f"not a shortest-path problem: expected {PROBLEM}"),
    ("p max 2 1\n", 1, f"not a shortest-path problem: expected {PROBLEM}"),
    ("p sp 2\n", 1, "the line ends before the arc count"),
    ("p sp 2 1 0\n", 1, "unexpected '0' at the end of the line"),
    ("p sp 0 0\n", 1, refused("vertex count", 0, 1, MAX32)),
    (f"p sp {2**32} 0\n", 1, refused("vertex count", 2**32, 1, MAX32)),
    (f"p sp 2 {2**64}\n", 1, refused("arc count", 2**64, 0, MAX64)),
    (f"p sp 2 {2**32}\n", 1, f"the graph has more than {MAX32} arcs"),
    ("p sp 2 2\n\na 1 2 3\n", 3, "the file is truncated: it ends after 1 of 2 arcs"),
    ("p sp 2 1\na 1 2", 2, "the line ends before the weight"),
    (GOOD + "a 2 1 3\n", 3, "more arcs than the 1 that the 'p' line declares"),
    ("p sp 2 1\r\na 1 2 -3\r\n", 2, "weight '-3' is negative, which this search cannot take; "
     "--weight none counts arcs instead"),
    ("p sp 2 1\na 0 2 3\n", 2, refused("tail vertex", 0, 1, 2)),
    ("p sp 2 1\na 1 3 3\n", 2, refused("head vertex", 3, 1, 2)),
    *((f"p sp 2 1\na 1 2 {weight}\n", 2,
       f"weight '{weight}' is not a finite decimal number from 0 to 1e+280")
      for weight in ("1e281", "1e999", "-inf", "1,5", "0x10", "-")),
    ("p sp 2 1\na 1 2 3 000\n", 2, "unexpected '000' at the end of the line"),
    (GOOD + "1 2 3\n", 3, "a DIMACS line starts with 'c', 'p' or 'a', not '1'"),
    ("p sp 2 1\na 1 2 3\0" "4\n", 2,
     "a NUL byte: the file is not UTF-8 or UTF-16 text, plain or gzipped"),
    (GOOD + "c" * 2**20 + "\n", 3, "the line is too long: the limit is 1048575 bytes"),
]

BAD_COMMAND_LINES = [
    ("", "no graph is given; try --help"),
    ("a.gr b.gr", "two graphs are given: 'a.gr' and 'b.gr'"),
    ("--generate grid:2 -- a.gr", "two graphs are given: 'grid:2' and 'a.gr'"),
    ("- --fast", "unknown option '--fast'; try --help"),
    ("-threads 2 -", "unknown option '-threads'; try --help"),
    ("- --threads", "--threads needs a value"),
    *((f"--threads={value} -", refused("--threads", value, 1, 1024))
      for value in ("0", "1025", "-1", "2x", "")),
    ("--format csv -", "--format takes dimacs, mtx, edges, metis or tntp, not 'csv'"),
    ("--columns from -", "--columns takes SOURCE,TARGET, not 'from'"),
    ("--columns 1,2,3 -", "--columns takes SOURCE,TARGET, not '1,2,3'"),
    ("--weight= -", "--weight takes a column's name or number, or none"),
    ("--header maybe -", "--header takes yes or no, not 'maybe'"),
    ("--weight none --generate grid:2",
     "--columns, --weight and --header are for files, not for --generate"),
    ("--slack -1 -", refused("--slack", -1, 0, MAX64)),
]

BAD_RECIPES = [
    ("ring:5", "--generate takes grid:N or random:N, not 'ring:5'"),
    ("grid:65536", refused("--generate size", 65536, 1, 65535)),
    ("random:0", refused("--generate size", 0, 1, MAX32)),
    ("grid:65535", f"grid:65535: the graph has more than {MAX32} arcs"),
]


class Errors(ProgramTest):
    program = "logfunnel-sssp"

    def test_bad_files(self):
        for text, line, message in BAD_FILES:
            with self.subTest(message=message):
                graph = self.write("bad.gr", text)
                self.assert_fails(1, f"{graph}:{line}: {message}", graph)

    def test_bad_command_lines(self):
        for words, message in BAD_COMMAND_LINES:
            with self.subTest(words=words):
                self.assert_fails(2, message, *words.split())

    def test_bad_recipes(self):
        for recipe, message in BAD_RECIPES:
            with self.subTest(recipe=recipe):
                self.assert_fails(1, message, "--generate", recipe)

    @unittest.skipIf(os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGESIZE") >= 32 * MAX32,
                     "the largest graph fits in this machine")
    def test_header_beyond_memory(self):
        self.assert_fails(1, "<stdin>:1: the graph needs more memory than this machine has or "
                          "allows", "-", input=f"p sp {MAX32} {MAX32}\n")

    def test_source_beyond_the_graph(self):
        for source in 3, 0, -1, "depot":
            self.assert_fails(1, f"--source {source} is not among the vertices, 1 to 2",
                              "--source", source, "-", input=GOOD)

    def test_unreadable_graph(self):
        absent = self.scratch / "absent.gr"
        self.assert_fails(1, f"{absent}: cannot open: No such file or directory", absent)
        self.assert_fails(1, f"{self.scratch}:1: cannot read: Is a directory", self.scratch)

    def test_unwritable_distances(self):
        for path, cause in ((self.scratch, "Is a directory"),
                            ("/dev/full", "No space left on device")):
            self.assert_fails(1, f"{path}: cannot write: {cause}", "--distances", path, "-",
                              input=GOOD)

    def test_unwritable_standard_output(self):
        with open("/dev/full", "w") as full:
            for argument in "--generate=grid:2", "--help":
                self.assert_fails(1, "<stdout>: cannot write: No space left on device", argument,
                                  stdout=full)

    def test_distances_never_overwrite_the_graph(self):
        graph = self.write("graph.gr", GOOD)
        self.assert_fails(2, f"--distances '{graph}' would overwrite the graph",
                          "--distances", graph, graph)
        self.assertEqual(graph.read_text(), GOOD)


def confine():
    """Leaves room for the program and a few thread stacks."""
    resource.setrlimit(resource.RLIMIT_AS, (48 << 20, 48 << 20))


@unittest.skipIf(is_sanitized("logfunnel-sssp"), "sanitizers need a huge address space")
class ScarceMemory(ProgramTest):
    program = "logfunnel-sssp"

    def assert_fails_confined(self, pattern, *arguments, text):
        result = self.launch(*arguments, "-", input=text, preexec_fn=confine)
        self.assertEqual((result.returncode, result.stdout), (1, ""))
        self.assertRegex(result.stderr, pattern)

    def test_too_many_arcs(self):
        self.assert_fails_confined("<stdin>:1: the graph does not fit in memory",
                                   text="p sp 2 10000000\n")

    def test_too_many_vertices(self):
        for vertices, array in ((20000000, "20000001 elements of 4"),
                                (6000000, "6000000 elements of 8")):
            self.assert_fails_confined(f"out of memory for {array} bytes",
                                       text=f"p sp {vertices} 0\n")

    def test_too_many_threads(self):
        self.assert_fails_confined(r"cannot start thread \d+ of 1024: ", "--threads", 1024,
                                   text=GOOD)


if __name__ == "__main__":
    unittest.main()
