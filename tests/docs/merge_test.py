"""The guide's merge on files as users have them. The argument is the program."""

import random
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

PROGRAM = sys.argv.pop()


def merge(*texts):
    with tempfile.TemporaryDirectory() as folder:
        names = [f"{number}.txt" for number in range(len(texts))]
        for name, text in zip(names, texts):
            Path(folder, name).write_bytes(text)
        return subprocess.run([PROGRAM, *names], cwd=folder, capture_output=True, timeout=50)


class Merge(unittest.TestCase):
    def expect(self, result, output):
        self.assertEqual((result.returncode, result.stderr, result.stdout), (0, b"", output))

    def expect_refusal(self, result, reason):
        self.assertNotEqual(result.returncode, 0)
        self.assertIn(reason, result.stderr)

    def test_many_files_whose_lines_share_their_starts(self):
        chance = random.Random(1)
        parts = [b"a", b"b", b"prefixes", b"\xc3\xa9", b" "]
        files = [sorted(b"".join(chance.choices(parts, k=chance.randrange(5))) + b"\n"
                        for _ in range(chance.randrange(30))) for _ in range(100)]
        lines = sorted(line for file in files for line in file if line.strip())
        self.expect(merge(*map(b"".join, files)), b"".join(lines))

    def test_marks_line_endings_and_blank_lines(self):
        mark = b"\xef\xbb\xbf"
        self.expect(merge(mark + b"a\r\nd\r\n\r\n", b"b\n \t\nc", b"", mark), b"a\nb\nc\nd\n")

    def test_a_file_out_of_order(self):
        self.expect_refusal(merge(b"a\n", b"b\nd\nc\n"), b"1.txt:3: out of order")

    def test_other_encodings_and_endings(self):
        for text in ("a\nb\n".encode("utf-16"), b"a\rb\r"):
            self.expect_refusal(merge(text), b"0.txt:1: a zero byte or a lone CR")

    def test_a_folder_is_not_an_empty_file(self):
        with tempfile.TemporaryDirectory() as folder:
            result = subprocess.run([PROGRAM, folder], capture_output=True, timeout=50)
        self.expect_refusal(result, b"Is a directory")


if __name__ == "__main__":
    unittest.main()
