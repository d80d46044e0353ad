"""Gives logfunnel-sssp a graph file's bytes, and reads what it made of them."""
import re
import subprocess

from support import ProgramTest

REPORT_LINE = re.compile(r"[a-z_]+: ")


class GraphFileTest(ProgramTest):
    program = "logfunnel-sssp"

    def read(self, data: bytes, *options: str) -> "subprocess.CompletedProcess[str]":
        graph = self.scratch / "graph"
        graph.write_bytes(data)
        with graph.open("rb") as stream:
            return self.launch("--verify", "--distances", "-", *options, "-", input=None,
                               stdin=stream)

    def distances(self, data: bytes, *options: str, note: str = "") -> str:
        """Expects success, with this note or with none. Gives the lines parted by '|'."""
        result = self.read(data, *options)
        self.assertEqual(result.returncode, 0, result.stderr)
        if note:
            self.assertIn(note, result.stderr)
        else:
            self.assertEqual(result.stderr, "")
        return "|".join(line for line in result.stdout.splitlines() if not REPORT_LINE.match(line))

    def assert_refuses(self, data: bytes, message: str, *options: str) -> None:
        result = self.read(data, *options)
        self.assertEqual((result.returncode, result.stdout), (1, ""))
        self.assertIn(message, result.stderr)
