"""logfunnel-sssp names what it does not read, and following its advice gives the right answer."""
import bz2
import io
import lzma
import re
import subprocess
import sys
import tarfile
import unittest
import zipfile

from graph_support import GraphFileTest

WEIGHTED = "1 0|2 5|3 12"
COUNTED = "1 0|2 1|3 2"
MATRIX = "%%MatrixMarket matrix "

# A file, the words of its message, the options that follow them, and the answer.
OPTIONS = [
    ("1 2 9 5\n2 3 9 7\n", "--weight NUMBER", "--weight 4", WEIGHTED),
    ("u,v,key,km,time\n1,2,0,5,9\n2,3,0,7,9\n", "--weight NAME", "--weight km", WEIGHTED),
    ("from,to,sign\n1,2,-1\n2,3,1\n", "--weight none", "--weight none", COUNTED),
    ("from,to,km\n1,2,\n2,3,7\n", "or none", "--weight none", COUNTED),
    ("id,x1,x2\n9,1,2\n8,2,3\n", "--columns", "--columns x1,x2", COUNTED),
    ("% bip unweighted\n1 2\n", "--columns 1,2", "--columns 1,2", "1 0|2 1"),
    ("3 5\n1 2 5\n2 3 7\n", "--header yes", "--header yes", WEIGHTED),
    ("0,1,2\n1,2,5\n2,3,7\n", "--header yes", "--header yes", WEIGHTED),
    ("3 2\n1 2\n2 3\n", "--header no", "--header no", COUNTED),
    ("3 3\n2 3\n1 3\n1 2\n", "--format metis", "--format metis", "1 0|2 1|3 1"),
    ("from,to,toll\n1,2,0\n2,3,1\n", "with --weight", "--weight toll", "1 0|2 0|3 1"),
    ("from,to,km,dir\n1,2,5,-1\n2,3,7,1\n", "--one-way", "--one-way", WEIGHTED),
    ("1 2 5 9\n2 3 7 9\n3 1 4 9\n1 3 20 9\n", "--columns and --weight",
     "--columns 1,2 --weight 3", WEIGHTED),
    (",0,1,2\n0,1,2,5\n1,2,3,7\n2,3,1,4\n", "--columns and --weight",
     "--columns 2,3 --weight 4", WEIGHTED),
    (MATRIX + "coordinate real skew-symmetric\n3 3 2\n2 1 -5\n3 2 7\n", "--weight none",
     "--weight none", COUNTED),
    (MATRIX + "coordinate complex hermitian\n3 3 2\n2 1 5 1\n3 2 7 -1\n", "--weight none",
     "--weight none", COUNTED),
]

# No option would read these rightly.
HOPELESS = [
    "1 2 3\n2 3 4 5\n3 1\n",
    "# adjlist\n7 2 3 4 5\n2 3\n3\n",
    "roads of 2020\nfrom to km\n1 2 5\n2 3 7\n",
    "0 5 0 0\n0 0 7 0\n0 0 0 1\n2 0 0 0\n",
    ",A,B,C\nA,0,1,5\nB,1,0,2\nC,5,2,0\n",
    ",A,B,C\nA,9,1,5\nB,1,9,2\nC,5,2,9\n",
]

# Each is the ring 1 -5-> 2 -7-> 3 -1-> 4 -2-> 1.
MATRICES = [
    "0 5 0 0\n0 0 7 0\n0 0 0 1\n2 0 0 0\n",
    "4\n0 5 0 0\r\n0 0 7 0 \r\n0 0 0 1\r\n2 0 0 0\r\n",
    "# towns\n0.0e+00 5.0e+00 inf inf\ninf 0.0e+00 7.0e+00 inf\ninf inf 0 1\n2 inf inf 0\n",
    "0,5,0,0,\n0,0,7,0,\n0,0,0,1,\n2,0,0,0,\n",
    "A,B,C,D\n0,5,0,0\n0,0,7,0\n0,0,0,1\n2,0,0,0\n",
    "0,1,2,3\n0,5,0,0\n0,0,7,0\n0,0,0,1\n2,0,0,0\n",
    ",A,B,C,D\nA,,5,,\nB,,,7,\nC,,,,1\nD,2,,,\n",
    "Distances\nfrom/to;A;B;C;D\nA;-;5,0;0;0\nB;0;-;7;0\nC;0;0;-;1\nD;2;0;0;-\n",
    'town,"Ash, N",Elm,Oak,Yew\n"Ash, N",0,5,0,0\nElm,0,0,7,0\nOak,0,0,0,1\nYew,2,0,0,0\n',
    '"A" "B" "C" "D"\n"A" NA 5 NA NA\n"B" NA NA 7 NA\n"C" NA NA NA 1\n"D" 2 NA NA NA\n',
    "\t1\t2\t3\t4\n1\t0\t5\t0\t0\n2\t0\t0\t7\t0\n3\t0\t0\t0\t1\n4\t2\t0\t0\t0\n",
    ",1,2,3,4\n1,0,5,0,0\n2,0,0,7,0\n3,0,0,0,1\n4,2,0,0,0\n",
    "Towns\n;0;1;2;3\n0;0;5;0;0\n1;0;0;7;0\n2;0;0;0;1\n3;2;0;0;0\n",
    "\t1\t2\t3\t4\n1\t\t5\t\t\n2\t\t\t7\t\n3\t\t\t\t1\n4\t2\t\t\t\n",
    "Ash 0 5 0 0\nElm 0 0 7 0\nOak 0 0 0 1\nYew 2 0 0 0\n",
]

# The rest are the path 1 -5-> 2 -7-> 3. Where the format can, an edge is written backward.
BY_AWK = [
    ("Pajek", '% towns\r\n*Vertices 3\r\n1 "a b"\r\n2 "c"\r\n3 "d"\r\n*Arcs\r\n1 2 5 c Blue\r\n'
              "3 1 1\r\n*Edges\r\n3 2 7\r\n", WEIGHTED),
    ("Pajek", "*network t\n*vertices 3\n*arcslist\n3 1\n*edgeslist\n2 1 3\n", COUNTED),
    ("Pajek", "*Vertices 3\n*Edges\n2 1\n3 2\n", COUNTED),
    ("DIMACS colouring", "c towns\np edge 3 2\ne 2 1\ne 3 2\n", COUNTED),
    ("adjacency matrix", "0 5 0\n5 0 7\n0 7 0\n", WEIGHTED),
    ("adjacency matrix", "0,1,0\n0,0,1\n0,0,0\n", COUNTED),
]
BY_PYTHON = [
    ("GraphML", '<?xml version="1.0"?>\n<graphml xmlns="http://graphml.graphdrawing.org/xmlns">'
                '<key id="d" for="edge" attr.name="weight" attr.type="double"/>'
                '<graph edgedefault="undirected"><node id="1"/><node id="2"/><node id="3"/>\n'
                '<edge source="2" target="1"><data key="d">5</data></edge>\n'
                '<edge source="3" target="2"><data key="d">7</data></edge></graph></graphml>'),
    ("GEXF", '<gexf xmlns="http://www.gexf.net/1.2draft" version="1.2"><graph><nodes>'
             '<node id="1"/><node id="2"/><node id="3"/></nodes><edges>\n'
             '<edge id="8" source="2" target="1" weight="5"/>\n'
             '<edge id="9" source="3" target="2" weight="7"/></edges></graph></gexf>'),
    ("GML", 'Creator "x"\ngraph\n[\nnode [ id 1 ]\nnode [ id 2 ]\nnode [ id 3 ]\n'
            "edge [ source 2 target 1 value 5 ]\nedge [ source 3 target 2 value 7 ]\n]\n"),
    ("DOT", '/* towns */\ngraph {\n2 -- 1 [weight=5];\n3 -- 2 [weight="7"];\n}\n'),
    ("DOT", 'strict digraph "a b" {\n1 -> 2 [weight=5]\n2 -> 3 [weight=7]\n3 -> 1 [weight=1]}'),
    ("Pajek", "*Vertices 3\n1 1\n2 2\n3 3\n*Matrix\n0 5 0\n0 0 7\n1 0 0\n"),
    ("dense matrix", MATRIX + "array real symmetric\n3 3\n0\n5\n0\n0\n7\n0\n"),
]
IMPORTS = "import networkx as nx, pygraphviz; from scipy import io, sparse"


def archive(member):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as stream:
        stream.writestr(member, "1 2 5\n")
    return packed.getvalue()


NAMED = [
    ("JSON", b'{"directed": true, "nodes": [], "links": [{"source": 1, "target": 2}]}'),
    ("JSON", b'[\n  {"source": 1, "target": 2},\n  {"source": 2, "target": 3}\n]'),
    ("GeoJSON", b'{\n"type": "FeatureCollection",\n"features": []}'),
    ("OpenStreetMap", b'<?xml version="1.0"?>\n<osm version="0.6">\n</osm>'),
    ("SUMO", b'<?xml version="1.0"?>\n<net>\n<edge id="a"><lane id="a_0"/></edge></net>'),
    ("XML", '<?xml version="1.0"?>\n<network/>'.encode("utf-16")),
    ("web page", b"\n\n<!DOCTYPE html>\n<html>"),
    ("GDF", b"nodedef>name VARCHAR\na\nb\nedgedef>node1,node2\na,b\n"),
    ("UCINET", b"DL n=3\nformat = edgelist1\ndata:\n1 2\n2 3\n"),
    ("TSPLIB", b"NAME : a\nEDGE_WEIGHT_TYPE : EUC_2D\nNODE_COORD_SECTION\n1 5 6\n2 7 8\n"),
    ("Excel", archive("xl/workbook.xml")),
    ("zip archive", archive("edges.txt")),
    ("bzip2", bz2.compress(b"1 2 5\n")),
    ("xz", lzma.compress(b"1 2 5\n")),
    ("tar archive", tarfile.TarInfo("edges.txt").tobuf()),
]

# Edge lists that open as another format does, or are square.
LOOK_ALIKES = [
    ("*Vertices 3\n*Arcs\n1 2 5\n2 3 7\n", 17),
    ("graph tree 5\ntree leaf 7\n", 17),
    ("graph tree {'weight': 5}\ntree leaf {'weight': 7}\n", 17),
    ("<a> <b> 5\n<b> <c> 7\n", 17),
    ("1 2 3\n2 3 4\n3 4 5\n", 22),
    ("from,to,km\n0,1,5\n1,0,2\n5,2,0\n", 2),
    ("0 1\n1 0\n", 1),
    ("x,y,km,,\n1,2,5,,\n2,3,7,,\n3,1,1,,\n1,3,20,,\n", 17),
    ("infinity zero 5\nzero one 7\n", 17),
]


class Advice(GraphFileTest):
    def refusal(self, data, name):
        """Expects a refusal that names the format, and gives its message."""
        (self.scratch / "FILE").write_bytes(data)
        result = self.launch(self.scratch / "FILE")
        self.assertEqual((result.returncode, result.stdout), (1, ""))
        self.assertIn(name, result.stderr)
        return result.stderr

    def convert(self, *command):
        """Runs a command that writes edges.*, and gives that file."""
        subprocess.run(command, cwd=self.scratch, check=True)
        (edges,) = self.scratch.glob("edges.*")
        data = edges.read_bytes()
        edges.unlink()
        return data

    def convert_by_awk(self, text, name):
        message = self.refusal(text.encode(), name)
        return self.convert("sh", "-c", message[message.index("awk"):])

    def test_each_advised_option_works(self):
        for text, words, options, expected in OPTIONS:
            with self.subTest(text=text):
                self.assertIn(words, self.read(text.encode()).stderr)
                self.assertEqual(self.distances(text.encode(), *options.split()), expected)

    def test_no_option_is_advised_where_none_works(self):
        for text in HOPELESS:
            with self.subTest(text=text):
                message = self.read(text.encode()).stderr
                self.assertTrue(message)
                self.assertNotIn("--", message)

    def test_matrices(self):
        for text in MATRICES:
            with self.subTest(text=text):
                edges = self.convert_by_awk(text, "adjacency matrix")
                self.assertEqual(self.distances(edges), "1 0|2 5|3 12|4 13")
                self.assert_refuses(text.encode(), "adjacency matrix", "--weight", "none")

    def test_a_matrix_with_a_row_of_empty_cells(self):
        for text, source, expected in [
                (",5,,\n,,7,\n,,,1\n,,,\n", "1", "1 0|2 5|3 12|4 13"),
                (",5,,4\n,,7,\n,,,\n2,,,\n", "1", "1 0|2 5|3 12|4 4"),
                (",,,,\n5,,,,\n,7,,,\n,,1,,\n,,,2,\n", "5", "1 15|2 10|3 3|4 2|5 0")]:
            for separator in ",;\t":
                with self.subTest(text=text, separator=separator):
                    edges = self.convert_by_awk(text.replace(",", separator), "adjacency matrix")
                    self.assertEqual(self.distances(edges, "--source", source), expected)

    def test_a_small_table_that_may_be_either_gets_a_note(self):
        self.assertEqual(self.distances(b"0 1 5\n1 0 2\n1 2 0\n", note="could be an adjacency"),
                         "0 2|1 0|2 0")

    def test_a_matrix_larger_than_the_sample(self):
        for size, labels in (100, ""), (150, "rows"), (150, "columns"), (1100, ""):
            rows = [["2" if j == i + 1 else "0" for j in range(size)] for i in range(size)]
            if labels == "rows":
                rows = [[str(i), *row] for i, row in enumerate(rows)]
            elif labels == "columns":
                rows.insert(0, [str(j) for j in range(size)])
            edges = self.convert_by_awk("\n".join(map(",".join, rows)), "adjacency matrix")
            self.assert_reports(self.report("-", input=edges.decode()),
                                vertices=size, distance_max=2 * (size - 1))

    def test_conversions_by_awk(self):
        for name, text, expected in BY_AWK:
            with self.subTest(text=text):
                self.assertEqual(self.distances(self.convert_by_awk(text, name)), expected)

    def test_conversions_by_python(self):
        # The system's packages serve only the system's Python.
        pythons = [python for python in ("/usr/bin/python3", sys.executable)
                   if subprocess.run([python, "-c", IMPORTS], capture_output=True).returncode == 0]
        if not pythons:
            self.skipTest("needs NetworkX, PyGraphviz and SciPy")
        for name, text in BY_PYTHON:
            with self.subTest(text=text):
                code = re.split("NetworkX: |SciPy: ", self.refusal(text.encode(), name))[1]
                edges = self.convert(pythons[0], "-c", f"{IMPORTS}; FILE = 'FILE'; {code}")
                self.assertEqual(self.distances(edges), WEIGHTED)

    def test_other_formats_are_named(self):
        for name, data in NAMED:
            with self.subTest(name=name):
                self.assertNotIn("--", self.refusal(data, name))

    def test_look_alikes_are_read(self):
        for text, total in LOOK_ALIKES:
            with self.subTest(text=text):
                self.assertIn(f"distance_sum: {total}\n", self.read(text.encode()).stdout)


if __name__ == "__main__":
    unittest.main()
