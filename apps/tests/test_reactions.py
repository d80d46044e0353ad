"""logfunnel-reactions: closed forms, repeatability, the model format, and progress."""
import csv
import math
import os
import pty
import select
import subprocess
import unittest
from pathlib import Path

from support import TIMEOUT_SECONDS, ProgramTest, program_path

SAMPLES = Path(__file__).parent.parent / "reactions"
RUNS = 2000
BROKEN_LINES = {
    "Y -> X, 1": "species 'Y' is not declared, and no reaction makes it",
    "X + Y -> 2 Y, 1": "species 'Y' is not declared, and no reaction makes it",
    "-> x, 1": "species 'x' is not declared, and 'X' is never used",
    "X = 2": "species 'X' is declared twice",
    "Y = 4294967296": "count '4294967296' is not a whole number from 0 to 4294967295",
    "Y = 1,000": "count '1,000' is not a whole number",
    "2Y = 1": "'2Y' is not a species name",
    "X X -> , 1": "'X X' is not a species name",
    "X -> X": "the reaction has no rate",
    "X -> nothing, 1": "'nothing' names no species: for no species, leave the side empty",
    "X -> 0,1": "'0' names no species",
    "X + -> X, 1": "a '+' needs a species on each side",
    "0 X -> X, 1": "coefficient '0' is not a whole number from 1 to 1000000",
    "1.5 X -> X, 1": "the coefficient in '1.5 X' is not a whole number",
    "X <-> 2 X, 1": "a reaction has one '->'",
    "X -> X -> X, 1": "a reaction has one '->'",
    "-> , 1": "the reaction has no species",
    "X -> , -1": "rate '-1' is negative",
    "X -> , 0,1": "rate '0,1' has a comma",
    "\x1b[1mY = 1": "byte 0x1B is not printable ASCII",
    "X \u2192 2 X, 1": "byte 0xE2 is not printable ASCII",
    "X": "expected 'NAME = COUNT' or",
    "# only a comment": "the model has no reaction",
    **{f"X -> , {rate}": f"rate '{rate}' is not a decimal number"
       for rate in ("", "inf", "nan", "1e999", "1e-999", "0x10", "1 2", "1e")},
}


class ReactionsTest(ProgramTest):
    program = "logfunnel-reactions"

    def table(self, model, *arguments):
        rows = csv.DictReader(self.output(*arguments, "-", input=model).splitlines())
        return [{key: float(value) for key, value in row.items()} for row in rows]

    def assert_binomial(self, model, species, trials, chance):
        rows = self.table(model, "--runs", RUNS, "--until", 2, "--every", 0.5)
        self.assertEqual(len(rows), 5)
        for row in rows[1:]:
            p = chance(row["time"])
            sigma = math.sqrt(trials * p * (1 - p))
            error = 4 * sigma / math.sqrt(RUNS)
            self.assertAlmostEqual(row[f"{species}_mean"], trials * p, delta=error)
            self.assertAlmostEqual(row[f"{species}_sd"], sigma, delta=error)

    def test_a_chain_of_decays(self):
        self.assert_binomial("A = 10\nB = 0\nA -> B, 1\nB -> , 2", "B", 10,
                             lambda time: math.exp(-time) - math.exp(-2 * time))

    def test_mass_action_counts_combinations(self):
        # Three pairs of A and two of B make a propensity of 0.6, for a single firing.
        self.assert_binomial("A = 3\nB = 2\nC = 0\n2 A + B -> C, 0.1", "C", 1,
                             lambda time: 1 - math.exp(-0.6 * time))

    def test_the_seed_alone_decides(self):
        for sample in "dimers.model", "enzyme.model":
            common = (SAMPLES / sample, "--runs", 20)
            alone = self.output(*common, "--threads", 1)
            for threads in 2, 7:
                self.assertEqual(self.output(*common, "--threads", threads), alone)
            self.assertNotEqual(self.output(*common, "--seed", 2), alone)

    def test_rows_and_large_counts_are_exact(self):
        output = self.output("--until", 0.3, "--every", 0.1, "-", input="X = 4294967295\nX -> , 0")
        rows = [f"{time},4294967295,0" for time in (0, 0.1, 0.2, 0.3)]
        self.assertEqual(output.splitlines(), ["time,X_mean,X_sd", *rows])

    def test_spellings_of_one_model(self):
        expected = self.table("P = 50\nQ = 0\n2 P -> Q, 0.01\n", "--runs", 1)
        self.assertGreater(expected[-1]["Q_mean"], 0)
        for model in ("P=50\nQ=0\n2P->Q,1e-2", "P = 50\nQ = 0\nP + P -> 1 Q, .01 # a -> b, c",
                      "\ufeffP\t= 50 \r\n\r\n Q = 0\r\n2 P -> Q , 0.01\r\n"):
            self.assertEqual(self.table(model, "--runs", 1), expected)

    def test_products_need_no_declaration(self):
        reactions = "2 P -> P2, 0.001\n-> 5 X, 1\n"
        expected = self.table("P = 100\nP2 = 0\nX = 0\n" + reactions, "--runs", 1)
        self.assertEqual(expected[-1]["P_mean"] + 2 * expected[-1]["P2_mean"], 100)
        self.assertGreater(expected[-1]["X_mean"], 0)
        for model in "P = 100\n" + reactions, reactions + "P = 100.0":
            self.assertEqual(self.table(model, "--runs", 1), expected)

    def test_utf16_model(self):
        model = self.scratch / "model"
        model.write_bytes("X = 7 # µ\rX -> , 0".encode("utf-16"))
        self.assertEqual(self.output("--runs", 1, model).splitlines()[-1], "50,7,0")

    def assert_refuses(self, model, message):
        result = self.launch("-", input=model)
        self.assertEqual((result.returncode, result.stdout), (1, ""))
        self.assertIn(message, result.stderr)

    def test_broken_lines(self):
        for line, message in BROKEN_LINES.items():
            with self.subTest(line):
                self.assert_refuses(f"X = 1\n{line}\n", f"<stdin>:2: {message}")

    def test_overflow_during_a_run(self):
        self.assert_refuses("X = 4294967295\n-> X, 1",
                            "run 1: the reaction on line 2 takes 'X' past 4294967295 at time")
        self.assert_refuses("X = 100\nX -> , 1e308",
                            "run 1: the propensity of the reaction on line 2 overflows at time 0")

    def test_command_line(self):
        self.assertIn("--every DT", self.output("--help"))
        self.assert_fails(2, "no model is given; try --help")
        self.assert_fails(2, "two models are given: 'a' and 'b'", "a", "--", "b")
        self.assert_fails(2, "--until '1,5' is not a positive number such as 2.5", "--until", "1,5")
        self.assert_fails(2, "--until 50 must be 1 to 10000000 times --every 60",
                          "--every", 60, "-")

    def start_endless(self, stderr):
        model = self.write("model", "X = 0\n-> X, 1\nX -> , 1\n")
        process = subprocess.Popen([program_path(self.program), "--runs=1", "--until=1e15", model],
                                   stdout=subprocess.DEVNULL, stderr=stderr)
        self.addCleanup(process.communicate)
        self.addCleanup(process.kill)
        return process

    def test_progress_goes_only_to_a_terminal(self):
        screen, terminal = pty.openpty()
        self.addCleanup(os.close, screen)
        self.addCleanup(os.close, terminal)
        piped = self.start_endless(subprocess.PIPE)
        self.start_endless(terminal)
        shown = b""
        while shown.count(b"run 1 of 1, time ") < 3:
            self.assertTrue(select.select([screen], [], [], TIMEOUT_SECONDS)[0])
            shown += os.read(screen, 1024)
        self.assertIsNone(piped.poll())
        self.assertEqual(select.select([piped.stderr], [], [], 0)[0], [])


if __name__ == "__main__":
    unittest.main()
