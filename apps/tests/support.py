"""Runs the programs, found in the directory that LOGFUNNEL_EXAMPLES names."""
import os
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path
from typing import Any

EXIT_SKIPPED = 77
TIMEOUT_SECONDS = 120


def data_directory() -> Path:
    """Gives the outside data, or ends the test as skipped."""
    directory = os.environ.get("LOGFUNNEL_DATA")
    if not directory:
        print("skipped: LOGFUNNEL_DATA is not set")
        sys.exit(EXIT_SKIPPED)
    return Path(directory)


def program_path(program: str) -> Path:
    return Path(os.environ["LOGFUNNEL_EXAMPLES"]) / program


def is_sanitized(program: str) -> bool:
    image = program_path(program).read_bytes()
    return b"__asan_init" in image or b"__tsan_init" in image


class ProgramTest(unittest.TestCase):
    """Tests of one program, each with a scratch directory. Options go to subprocess.run."""

    program: str

    def setUp(self) -> None:
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.scratch = Path(scratch.name)

    def write(self, name: str, text: str) -> Path:
        path = self.scratch / name
        path.write_bytes(text.encode())
        return path

    def launch(self, *arguments: object, **options: Any) -> "subprocess.CompletedProcess[str]":
        command = [str(word) for word in (program_path(self.program), *arguments)]
        options = {"input": "", "stdout": subprocess.PIPE, **options}
        return subprocess.run(command, text=True, stderr=subprocess.PIPE, timeout=TIMEOUT_SECONDS,
                              **options)

    def output(self, *arguments: object, **options: Any) -> str:
        """Expects success and nothing on standard error, and gives standard output."""
        result = self.launch(*arguments, **options)
        self.assertEqual((result.returncode, result.stderr), (0, ""))
        return result.stdout

    def report(self, *arguments: object, **options: Any) -> dict[str, str]:
        """Expects success, and gives the `key: value` lines."""
        lines = self.output(*arguments, **options).splitlines()
        return dict(line.split(": ", 1) for line in lines)

    def assert_reports(self, report: dict[str, str], **expected: object) -> None:
        self.assertEqual({key: report.get(key) for key in expected},
                         {key: str(value) for key, value in expected.items()})

    def assert_fails(self, status: int, message: str, *arguments: object, **options: Any) -> None:
        """Expects this exit status, and exactly this one line on standard error."""
        result = self.launch(*arguments, **options)
        self.assertEqual((result.returncode, result.stderr),
                         (status, f"{self.program}: {message}\n"))
