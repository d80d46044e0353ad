"""logfunnel-sssp finds the cells of a table, and what its columns mean, or says what it doubts."""
import csv
import io
import shlex
import unittest
from pathlib import Path

from graph_support import GraphFileTest

GRAPHS = Path(__file__).with_name("graphs")
WEIGHTED = "1 0|2 5|3 12"
COUNTED = "1 0|2 1|3 2"

# Each is the path 1 -5-> 2 -7-> 3.
PATHS = [
    "target,source,weight\n\n2,1,5\n3,2,7\n",
    "WEIGHT;TARGET;SOURCE\n5;2;1\n7;3;2\n",
    "# src weight dst\n1 5 2\n2 7 3\n",
    "ToNodeId\t# FromNodeId\tcost\n2\t1\t5\n3\t2\t7\n",
    ",u,v,length\n0,1,2,5\n1,2,3,7\n",
    "Unnamed: 0,source,target,weight\n0,1,2,5\n1,2,3,7\n",
    "id,node1,node2,km\n0,1,2,5\n1,2,3,7\n",
    '"","V1","V2","V3"\n"1",1,2,5\n"2",2,3,7\n',
    '"V1" "V2" "V3"\n"1" 1 2 5\n"2" 2 3 7\n',
    "u,v,key,osmid,name,oneway,length,geometry\n"
    '1,2,0,"[8, 9]",High St,True,5.0,"LINESTRING (0 0, 1 1)"\n2,3,0,10,,False,7.0,\n',
    'from,to,note,km\n1,2,"two\nlines, ""quoted""",5\n2,3,"\n\n# no comment\n4,5,x,6",7\n',
    "from|to|km\n1|2|5\n2|3|7\n",
    "road name\tfrom\tto\tLength (m)\nHigh St\t1\t2\t5\n\t2\t3\t7\n",
    "from_stop_id,to_stop_id,departure_date,duration\n1,2,2020-01-01,5\n2,3,2020-01-02,7\n",
    "from,to,km\n1,2,5\nfrom,to,km\n2,3,7\n",
    "1 2 {'weight': 5, 'name': 'a, b: {c}'}\n2 3 {'at': (1, 2), 'weight': np.float64(7.0)}\n",
    "1,2,{'length': 5, 'osmid': 9}\n2,3,{'length': 7, 'osmid': 8}\n",
    ",0,1,2\n0,1,2,5\n1,2,3,7\n",
    "3 2\n1 2 5\n2 3 7\n",
    "% asym posweighted\n1 2 5 1262304000\n2 3 7 1262304001\n",
]

# Each is that path with no column that may be summed.
UNWEIGHTED_PATHS = [
    "u,v,key\n1,2,0\n2,3,4\n",
    "source,target,edge_id\n1,2,50\n2,3,70\n",
    "id,source,target\n50,1,2\n70,2,3\n",
    "source,target,timestamp\n1,2,5\n2,3,7\n",
    "source,target,time\n1,2,1600000000\n2,3,1600000060\n",
    "source,target,time\n1,2,12:30\n2,3,12:45\n",
    "source,target,year,label\n1,2,1999,a\n2,3,2004,b\n",
    "1 2 {}\n2 3 {}\n",
]

ANSWERS = [
    ("a,b,c,d\n1,2,5,9\n2,3,7,9\n", "--weight c", WEIGHTED),
    ("1 2 9 5\n2 3 9 7\n", "--weight 4", WEIGHTED),
    ("1 2 -5\n2 3 7\n", "--weight none", COUNTED),
    ("5 2 1\n7 3 2\n", "--columns 3,2", WEIGHTED),
    ("km,nach,von\n5,2,1\n7,3,2\n", "--columns VON,nach", WEIGHTED),
    ("1 2 {'a': 5, 'b': 9}\n2 3 {'b': 9, 'a': 7}\n", "--weight a", WEIGHTED),
    ("% bip unweighted\n1 2\n2 3\n", "--columns 1,2", COUNTED),
    ("0,1,2\n1,2,5\n2,3,7\n", "--header yes", WEIGHTED),
    ("3 2\n1 2\n2 3\n", "--header no --source 3", "1 inf|2 1|3 0"),
    ("3 1\n1 2\n2 3\n", "--source 3", "1 1|2 2|3 0"),
    ("source,target,cost,reverse_cost\n2,1,-1,5\n2,3,7,-1\n4,3,1,-1\n", "", WEIGHTED + "|4 inf"),
    ("source,target,cost,reverse_cost\n2,1,9,0\n", "", "1 0|2 0"),
    ("source,target,cost,reverse_cost\n2,1,-1,5\n3,2,7,-1\n", "--weight none", "1 0|2 1|3 inf"),
    ("Source,Target,Type,Weight\n2,1,Undirected,5\n3,2,Directed,7\n", "", "1 0|2 5|3 inf"),
    ("Ash,Elm,5\nElm,Oak,7\n", "", "Ash 0|Elm 5|Oak 12"),
    ("0,1,2\nAsh,Elm,5\nElm,Oak,7\n", "", "Ash 0|Elm 5|Oak 12"),
    ("Ash Elm\nElm Oak\n", "--source Elm", "Ash inf|Elm 0|Oak 1"),
    ("from,to\n007,7\n7,x\nx,007\n", "--source 007", '7 1|"007" 0|x 2'),
    ("from,to\n=1+1,@x\n", "", "\"'=1+1\" 0|\"'@x\" 1"),
]

NOTED = [
    ("3 2\n1 2\n2 3\n", COUNTED, "1: note: this line is read as the counts"),
    ("Roads in 2020 v2\n1 2 5\n2 3 7\n", WEIGHTED, ""),
    ("x,y,z\nabout 1,2,5\n2,3,4\n", '2 0|3 4|"about 1" inf', "2: note: only this line names"),
    ("roads of 2020\nfrom to km\n1 2 5\n2 3 7\n", WEIGHTED, "1: note: this line is skipped"),
    ("1 2 {'weight': 5}\n2 3 {}\n", "1 0|2 5|3 6", "1 of 2 rows have no 'weight'"),
    ("New York Ash 4\nAsh Elm 1\nElm Oak 2\n", "Ash 0|Elm 1|Oak 3", "1: note: this line is"),
    ("A,B,\nB,C,2\nC,D,3\n", "B 0|C 1|D 2", "1: note: this line is skipped"),
    ("A,B\nB,C,2\nC,D,3\n", "B 0|C 2|D 5", "1: note: this line is skipped"),
    ("0,1,2\n1,2,5\n", "0 inf|1 0|2 5", "1: note: this line is read as an arc; if it names"),
    ("from,to,km\n#a,b,1\nb,c,2\n", "b 0|c 2", "2: note: this line is skipped as a comment"),
    ("From,To,Price\n1,2,$3.50\n2,3,$12\n", COUNTED, "no plain amounts in: Price"),
    ("From,To,Time\n1,2,0:30\n2,3,1:15\n", COUNTED, "no plain amounts in: Time"),
    ("u,v,length,cost\n1,2,5,9\n2,3,7,9\n", WEIGHTED, "the weight is the first of: length, cost"),
    ("1 2 1600000000\n1 3 1600000060\n", "1 0|2 1600000000|3 1600000060", "looks like timestamps"),
]

REFUSALS = [
    ("u,v,key,length,travel_time\n1,2,0,5,9\n", "", "any of: length, travel_time. Choose with"),
    ("from,to,lanes,speed\n1,2,5,9\n", "", "any of: lanes, speed. Choose with --weight"),
    ("from,to,km\n1,2,5\n", "--weight miles", "'miles', but the columns are: from, to, km"),
    ("from,to,km\n1,2,5\n", "--weight 4", "--weight asks for '4'"),
    ("from,to,km\n1,2,5\n", "--weight to", "a column that is an end of the arcs"),
    ("from,to,km\n1,2,5\n", "--columns to,2", "one column for both ends"),
    (",A,B,C\nA,0,1,5\nB,1,0,2\nC,5,2,0\n", "", "1: this looks like an adjacency matrix"),
    (";A;B\nA;0;3\nB;3;0\n", "", "1: this looks like an adjacency matrix"),
    (",0,1,2\n0,0,1,5\n1,1,0,2\n2,5,2,0\n", "", "1: this looks like an adjacency matrix"),
    ("id,x1,x2\n1,2,3\n", "", "Choose them with --columns"),
    ("from,to,km\n1,2,\n", "", "2: weight '' is not a finite"),
    ("id,from,to,km\n1,1,2,5\n2,2,3,7\nTotal,3,5,12\n", "", "4: this row holds totals"),
    ("from,to,km\n1,,5\n", "", "2: a vertex's cell is empty"),
    ("from,to,km\n1,2,5\n2,3,7,9\n", "", "3: the header has 3 cells, but this row has 4"),
    ('from,to,note\n1,2,"a\nb"\n2,3\n', "", "4: the header has 3 cells"),
    ("from,to,km\n1,2,-5\n", "", "2: weight '-5' is negative, which this search cannot take; --w"),
    ("source,target,cost,reverse_cost\n1,2,5,\n", "", "2: reverse_cost '' is not a number"),
    ("% bip unweighted\n1 1\n", "", "1: the graph is bipartite"),
    ("3 5\n1 2 5\n2 3 7\n", "", "1: this line has 2 cells, unlike the arcs"),
    ("1 2 {'weight': 5}\n2 3 {'weight': 7\n", "", "2: "),
    ("1 2 {'weight': 5}\n", "--weight km", "--weight asks for 'km', which no row has"),
    ("Ash,Elm,5\n", "--source Oak", "--source Oak is in no arc"),
    ("p sp 2 0\n", "--weight 3", "only edge lists and TNTP files have columns"),
]


class Tables(GraphFileTest):
    def test_files_as_graph_tools_write_them(self):
        with (GRAPHS / "answers.tsv").open() as table:
            rows = list(csv.DictReader(table, delimiter="\t"))
        self.assertEqual({row["file"] for row in rows} | {"answers.tsv"},
                         {path.name for path in GRAPHS.iterdir()})
        for row in rows:
            with self.subTest(file=row["file"]):
                result = self.launch(*shlex.split(row["options"]), GRAPHS / row["file"])
                self.assertEqual(result.returncode, row["reached"] == "refused")
                if result.returncode == 0:
                    self.assertIn("\nreached: {reached}\ndistance_sum: {distance_sum}\n"
                                  .format(**row), result.stdout)
                elif row["distance_sum"] != "refused":
                    self.assertIn(row["distance_sum"], result.stderr.split(": ", 2)[2])

    def test_spellings_of_a_path(self):
        for texts, expected in (PATHS, WEIGHTED), (UNWEIGHTED_PATHS, COUNTED):
            for text in texts:
                for line_end in "\n", "\r\n":
                    with self.subTest(text=text, line_end=line_end):
                        data = text.replace("\n", line_end).encode()
                        result = self.read(data)
                        self.assertEqual(result.stdout.splitlines()[-3:], expected.split("|"),
                                         result.stderr)

    def test_answers(self):
        for text, options, expected in ANSWERS:
            with self.subTest(text=text):
                self.assertEqual(self.distances(text.encode(), *options.split()), expected)

    def test_a_guess_gets_a_note(self):
        for text, expected, note in NOTED:
            with self.subTest(text=text):
                self.assertEqual(self.distances(text.encode(), note=note), expected)

    def test_refusals(self):
        for text, options, message in REFUSALS:
            with self.subTest(text=text, options=options):
                self.assert_refuses(text.encode(), message, *options.split())

    def test_the_report_names_the_weight(self):
        for text, name in (("u,v,key,Length\n1,2,0,5\n", "Length"), ("1 2 5\n", "column 3"),
                           ("u,v,key\n1,2,0\n", "none"), ("p sp 1 0\n", None)):
            self.assertEqual(self.report("-", input=text).get("weight"), name)

    def test_a_name_is_written_back_as_one_cell(self):
        names = ["Port Ash", 'the "Elm"', "a,b", "two\nlines", "#1", "Łódź", "1e5", "x;y"]
        table = io.StringIO()
        csv.writer(table, quoting=csv.QUOTE_ALL).writerows(
            [("from", "to"), *zip(names, names[1:])])
        written = self.scratch / "distances"
        self.output("--source", names[0], "--distances", written, "-", input=table.getvalue())
        with written.open(newline="") as stream:
            self.assertEqual(dict(csv.reader(stream, delimiter=" ")),
                             {name: str(hops) for hops, name in enumerate(names)})

    def test_quoted_line_ends_across_buffers(self):
        rows = "".join(f'v{i},v{i + 1},"{"x" * (i % 50)}\nand, more",2\n' for i in range(60000))
        self.assert_reports(self.report("-", input="from,to,note,km\n" + rows),
                            vertices=60001, distance_max=120000)


if __name__ == "__main__":
    unittest.main()
