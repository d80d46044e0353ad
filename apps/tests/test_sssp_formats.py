"""logfunnel-sssp reads graphs as people save them, and refuses what it could misread."""
import gzip
import unittest

from graph_support import GraphFileTest

MATRIX = "%%MatrixMarket matrix coordinate "
SPELLINGS = [
    "#ROADS\nid,neighbour,weight\n1,2,1.5 #OK\n2,3,2.25\n1,3,7\n",
    "c towns\np sp 3 3\na 1 2 1.5\na 2 3 2.25\na 1 3 7\n",
    MATRIX + "real general\n% towns\n3 3 3\n1 2 1.5\n2 3 225e-2\n1 3 7\n",
    "# FromNodeId\tToNodeId\tWeight\n1\t2\t1.5\n\n2  3 2.25 # short\n1 3 7.0\n",
    'Roads to Łódź,,\n"from","to","km"\n"1","2","1.5"\n,,\n2.0, 3.0, 2.25,\n1,3,7\n',
    "sep=;\nvon;nach;km\n1;2;1,500\n2;3;2,25\n1;3;7\n",
    "source,target,cost,road\n1,2,1.5,A1\n2,3,2.25,\"B, old\"\n1.00e+00,3,7,C\n",
]
ANSWERS: list[tuple[str, list[str], str]] = [
    (MATRIX + "pattern symmetric\n3 3 3\n2 1\n3 2\n3 3\n", [], "1 0|2 1|3 2"),
    (f"{2**64 - 1} 5\n0 {2**64 - 1}\n", [], f"0 0|5 2|{2**64 - 1} 1"),
    ("0 1\n1 2\n", [], "0 inf|1 0|2 1"),
    ("0 1\n1 2\n", ["--undirected", "--source", "2"], "0 2|1 1|2 0"),
    ("# Undirected graph: a.txt\n# Nodes: 3 Edges: 2\n0 1\n1 2\n", [], "0 1|1 0|2 1"),
    ("% sym unweighted\n2 1\n", [], "1 0|2 1"),
    ("% asym unweighted\n2 1\n", [], "1 0|2 inf"),
    ("# Nodes: 2 Edges: 1\n1 2\n2 1\n", [], "1 0|2 1"),
    ("p q\n1 2\n", ["--format", "edges"], "1 0|2 1"),
    (MATRIX + "unsigned-integer general\n2 2 1\n1 2 7\n", [], "1 0|2 7"),
    ("p sp 2 1\na 1 2 -3\n", ["--weight", "none"], "1 0|2 1"),
    ("1 2 0.1\n2 3 0.2\n3 4 5\n", [], "1 0|2 0.1|3 0.3|4 5.3"),
    ("1 2 3\n2 3 0.7236458123401923\n1 4 1.5e-20\n", [],
     "1 0|2 3|3 3.72364581234019|4 0.000000000000000000015"),
    ("1 2 4294967295\n2 3 0.5\n3 4 1e10\n", [], "1 0|2 4294967295|3 4294967295.5|4 14294967295.5"),
]
REFUSALS = [
    ("1;2;5\n2;3;1,234\n", "2: '1,234' is ambiguous"),
    ("1;2;1.234\n", "1: '1.234' is ambiguous"),
    ("1;2;1,5\n2;3;1.234\n", "2: '1.234' has '.' where an earlier number has ','"),
    ("1,2,1,234\n", "1: 4 cells, and no header"),
    ("1,2,5\n2,3\n", "2: the first arc has 3 cells, but this row has 2"),
    (f"\x1b[1m{MATRIX}real general\n2 2 1\n1 2 1\n", "1: a Matrix Market banner in a file read as"),
    ("1,2\n#N/A,3\n", "2: vertex '#N/A' is not a whole number"),
    ("1,2,5\n#DIV/0!,3,4\n", "2: vertex '#DIV/0!' is not a whole number"),
    ("#REF!;#REF!\n1;2\n", "1: vertex '#REF!' is not a whole number"),
    ('1,2\n3,"#NAME?"\n', "2: vertex '#NAME?' is not a whole number"),
    ("1,2,#N/A\n2,3,#N/A\n", "1: weight '#N/A' is not a finite"),
    ("source,target\nNA,NA\n1,2\n", "2: vertex 'NA' is not a whole number"),
    ("# Nodes: 3 Edges: 3\n1 2\n2 3\n", "3: the file is truncated: it has 2 of 3 edges"),
    ("1.23457E+11,2\n", "1: vertex '1.23457E+11' is not a whole number"),
    ('1,2\n"2,3\n', "2: a quote is unclosed"),
    ("1 2 -0.5\n", "1: weight '-0.5' is negative"),
    ("1 2 nan\n", "1: weight 'nan' is not a finite"),
    ("from,to\n", "1: the file has no arc"),
    (MATRIX + "complex general\n", "1: the field is 'complex'"),
    ("%%MatrixMarket matrix array real general\n", "1: the layout is 'array'"),
    (MATRIX + "real general\n2 3 0\n", "2: the matrix is 2 by 3"),
    (MATRIX + "real general\n2 2 2\n1 2 1\n", "3: the file is truncated"),
    (MATRIX + f"real symmetric\n2 2 {2**31}\n", "2: the graph has more than"),
]


def encodings(text):
    yield text.rstrip().encode("utf-8-sig")
    yield text.replace("\n", "\r").encode("utf-16-be")
    yield gzip.compress(text.replace("\n", "\r\n").encode("utf-16"))
    yield gzip.compress(text[:9].encode()) + gzip.compress(text[9:].encode())


class Formats(GraphFileTest):
    def test_spellings_of_one_graph(self):
        for text in SPELLINGS:
            for data in encodings(text):
                with self.subTest(data=data):
                    self.assertEqual(self.distances(data), "1 0|2 1.5|3 3.75")

    def test_answers(self):
        for text, options, expected in ANSWERS:
            with self.subTest(text=text):
                self.assertEqual(self.distances(text.encode(), *options), expected)

    def test_a_path_longer_than_the_buffers(self):
        rows = "".join(f"{i << 40},{(i + 1) << 40},0.25\r\n" for i in range(30000))
        graph = self.scratch / "path"
        graph.write_bytes(gzip.compress(rows.encode("utf-16"), 1))
        self.assert_reports(self.report(graph), vertices=30001, distance_max=7500,
                            distance_sum=30000 * 30001 // 8)

    def test_refusals(self):
        for text, message in REFUSALS:
            with self.subTest(text=text):
                self.assert_refuses(text.encode(), f"<stdin>:{message}")

    def test_damaged_encodings(self):
        packed = gzip.compress(b"1 2 3\n")
        self.assert_refuses(packed[:-1], "the gzip data is truncated")
        self.assert_refuses(packed[:-8] + bytes(8), "the gzip data is corrupt")
        self.assert_refuses(packed + b"2 3 4\n", "the gzip data is corrupt")
        self.assert_refuses("1 2 34".encode("utf-16")[:-1], "ends inside a character")

    def test_zeros_after_gzip_data_are_padding(self):
        packed = gzip.compress(b"1 2 3\n")
        for padding in 1, 511, 1 << 18:
            self.assertEqual(self.distances(packed + bytes(padding)), "1 0|2 3")
        self.assert_refuses(packed + bytes(9) + b"2 3 4\n", "the gzip data is corrupt")

    def test_utf16_keeps_names_beyond_its_first_plane(self):
        self.assertEqual(self.distances("from,to\n🏠,🏭\n".encode("utf-16")), "🏠 0|🏭 1")

    def test_misplaced_options(self):
        self.assert_fails(1, "--source 3 is in no arc of the file", "--source=3", "-", input="1 2")
        self.assert_fails(1, "<stdin>: --undirected is only for edge lists", "--undirected", "-",
                          input="p sp 1 0")


if __name__ == "__main__":
    unittest.main()
