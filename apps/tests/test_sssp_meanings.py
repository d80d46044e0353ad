"""logfunnel-sssp tells directions, flags, closed links and totals from weights and names."""
import unittest

from graph_support import GraphFileTest

WEIGHTED = "1 0|2 5|3 12"
COUNTED = "1 0|2 1|3 2"

# A column's name, and its words for one way and for both.
DIRECTIONS = [
    ("directed", "true", "false"), ("Directed", "1", "0"), ("is_directed", "TRUE", "FALSE"),
    ("directed", "", "0.0"), ("directed", "t", "f"), ("undirected", "no", "yes"),
    ("bidirectional", "0", "1"), ("isBidirectional", "False", "True"), ("two_way", "N", "Y"),
    ("Both ways", "", "x"), ("oneway", "yes", "no"), ("ONE_WAY", "1", "2"), ("oneway", "yes", ""),
    ("oneway", "yes", "NA"), ("OnewayFlag", "T", "F"), ("Oneway", "FT", ""), ("oneway", "F", "B"),
    ("DIR_TRAVEL", "F", "B"), ("direction", "forward", "both"), ("direction", "->", "<->"),
    ("Direction", "One-way", "Two-way"), ("edge_type", "directed", "undirected"),
    ("type", "oneway", "twoway"), ("Type", "Directed", "Undirected"),
]

ANSWERS = [
    ("from,to,km,oneway\n2,1,5,-1\n2,3,7,yes\n1,3,1,-1\n", "", WEIGHTED),
    ("from,to,km,Oneway\n2,1,5,TF\n3,2,7,\n1,3,1,N\n", "", WEIGHTED),
    ("from,to,km,oneway\n2,1,5,T\n3,2,7,B\n3,1,1,F\n", "", WEIGHTED),
    ("a_node,b_node,direction,time_ab,time_ba\n2,1,0,9,5\n3,2,-1,,7\n", "--weight time_ab",
     WEIGHTED),
    ("a_node,b_node,direction,time_ab,time_ba\n1,2,0,5,9\n3,2,-1,,7\n", "--weight time_ba",
     WEIGHTED),
    ("from,to,Oneway,FT_Minutes,TF_Minutes\n2,1,,9,5\n2,3,FT,7,\n", "--weight FT_Minutes",
     WEIGHTED),
    ("from,to,directed,dir_flag,length\n1,2,1,-1,5\n3,2,0,0,7\n", "", WEIGHTED),
    ("2 1 {'weight': 5, 'directed': False}\n2 3 {'weight': 7}\n", "", WEIGHTED),
    ("from,to,bidirectional\n2,1,1\n2,3,0\n", "", COUNTED),
    ("from,to,km,direction\n1,2,5,N\n2,3,7,SW\n3,1,1,E\n", "", WEIGHTED),
    ("from,to,km,sidewalk\n1,2,5,both\n2,3,7,both\n3,1,1,both\n", "", WEIGHTED),
    ("from,to,km,oneway\n1,2,5,no\n2,3,7,no\n3,1,1,no\n", "--one-way", WEIGHTED),
    ("# Undirected graph\n1 2 5\n2 3 7\n3 1 1\n", "--one-way", WEIGHTED),
    ("from,to,km,oneway\n2,1,5,yes\n3,2,7,-1\n", "--undirected", WEIGHTED),
    ("edge_from;edge_id;edge_to;lane_length\n1;a;2;5\n2;b;3;7\n", "", WEIGHTED),
    # Flags, and weights that look like them.
    ("from,to,has_cost\n1,2,0\n2,3,1\n", "", COUNTED),
    ("from,to,weight\n1,2,0\n2,3,1\n", "", "1 0|2 0|3 1"),
    ("u,v,w\n1,2,0\n2,3,1\n", "", "1 0|2 0|3 1"),
    ("1 2 0\n2 3 1\n", "", "1 0|2 0|3 1"),
    ("from,to,toll\n1,2,0\n2,3,1\n", "--weight toll", "1 0|2 0|3 1"),
    ("from,to,toll\n" + "1,2,0\n" * 2000 + "2,3,7\n", "", "1 0|2 0|3 7"),
    # Closed links.
    ("from,to,km\n1,2,5\n1,3,inf\n", "", "1 0|2 5|3 inf"),
    ("Ash,Oak,inf\nAsh,Elm,5\nElm,Oak,7\n", "", "Ash 0|Elm 5|Oak 12"),
    ("from,to,price\n1,3,inf\n3,1,inf\n2,1,inf\n1,2,5\n2,3,7\n", "", WEIGHTED),
    ("Ash Oak inf\nAsh Elm 5\nElm Oak 7\n", "", "Ash 0|Elm 5|Oak 12"),
    ("source,target,cost,reverse_cost\n2,1,Infinity,5\n2,3,7,Infinity\n", "", WEIGHTED),
    ("1 2 {'weight': 5}\n2 3 {'weight': 7}\n1 3 {'weight': inf}\n", "", WEIGHTED),
    ("p sp 3 3\na 1 2 5\na 2 3 7\na 1 3 inf\n", "", WEIGHTED),
    ("%%MatrixMarket matrix coordinate real general\n3 3 3\n1 2 5\n2 3 7\n1 3 inf\n", "", WEIGHTED),
    *((f"1,3,{word}\n1,2,5\n2,3,7\n", "", WEIGHTED)
      for word in ("Inf", "INF", "+inf", "Infinity", "∞", "1.#INF")),
    # Empty cells in columns that are not used.
    ("1,2,5,\n2,3,7,x\n", "--weight 3", WEIGHTED),
    ("from,to,length,cost\n1,2,,5\n2,3,,7\n", "", WEIGHTED),
    ("from,to,lanes,length,length_unit\n1,2,,5,km\n2,3,2,7,km\n", "", WEIGHTED),
    ("from\tto\tkey\n" + "1\t2\t0\n" * 200 + "2\t3\t\n", "", COUNTED),
    # A spreadsheet's scientific format, and its empty rows.
    ("1E+00,2E+00,5E+00\n2e0,3e0,7e0\n", "", WEIGHTED),
    (",,\n# to,from,km\n2,1,5\n3,2,7\n,,\n", "", WEIGHTED),
    ("# to,from,km\n,,\n2,1,5\n3,2,7\n", "", WEIGHTED),
    # Names that start as a row of totals does.
    ("road,from,to,km\n66,1,2,5\nTotal,2,3,7\n9,3,1,1\n", "", WEIGHTED),
    ("road,from,to,km\n66,1,2,5\n9,3,1,1\nTotal Station Road,2,3,7\n", "", WEIGHTED),
    ("road,from,to,km\n66,1,2,5\nGrand,2,3,7\n", "", WEIGHTED),
]

NOTED = [
    ("from,to,verified\n1,2,0\n2,3,1\n", COUNTED, "verified holds only flags"),
    ("from,to,bridge\n1,2,0.0\n2,3,0.0\n", COUNTED, "bridge holds only flags"),
    ("from,to,bridge\n1,2,1\n2,3,\n3,1,1\n", COUNTED, "bridge holds only flags"),
    ("from,to,toll\n" + "1,2,1\n" * 2000 + "2,3,0\n", COUNTED, "toll holds only flags"),
    ("from,to,toll,oneway\n2,1,0,no\n2,3,1,yes\n", COUNTED, "toll holds only flags"),
    ("1 2 {'new': 0}\n2 3 {'new': 1}\n", COUNTED, "new holds only flags"),
    ("from,to,km,Dir\n2,1,5,0\n3,2,7,-1\n", WEIGHTED, "Dir is read as 1 for forward"),
    ("from,to,km,direction\n1,2,5,1\n2,3,7,0\n3,1,1,0\n", WEIGHTED, "3: note: the direction '0'"),
    ("from,to,km,oneway\n1,2,5,yes\n2,3,7,reversible\n", WEIGHTED, "'reversible' is not clear"),
    ("1,2,5\nGrand Rapids,1,3\n", '1 0|2 5|"Grand Rapids" inf', "only this line names"),
]

REFUSALS = [
    ("from,to,toll\n1,2,0\n2,3,\n3,4,7\n", "3: weight '' is not"),
    ("1,2,-inf\n", "1: weight '-inf' is not"),
    ("id,from,to,km\n1,1,2,5\n2,2,3,7\nTotal km,3,5,12\n", "4: this row holds totals"),
    ("id,from,to,km\na,1,2,5\nb,2,3,7\nSubtotal,3,5,12\nc,3,4,1\n", "4: this row holds totals"),
    ("id,from,to,km\n1,1,2,5\n2,2,3,7\nGrand Total,2,2,12\n", "4: this row holds totals"),
    ("from,to,km\n1,2,5\n2,3,7\nSum,5,12\n", "4: this row holds totals"),
    ("from,to,km\nAsh,Elm,5\nElm,Oak,7\nTOTAL:,,12\n", "4: this row holds totals"),
    ("node_id,x_coord,y_coord\n1,5,6\n2,7,8\n", "1: this looks like a table of vertices"),
    ("id,lat,lon\n1,5.5,6.5\n2,7.5,8.5\n", "1: this looks like a table of vertices"),
]


class Meanings(GraphFileTest):
    def test_spellings_of_a_direction(self):
        for name, one, both in DIRECTIONS:
            with self.subTest(name=name, one=one, both=both):
                text = f"from,to,{name},km\n3,1,{one},1\n2,1,{both},5\n2,3,{one},7\n"
                self.assertEqual(self.distances(text.encode()), WEIGHTED)

    def test_arcs_back_that_the_file_lists_are_not_added(self):
        mirrored = "from,to,oneway,time\n1,2,no,5\n2,3,yes,7\n2,1,no,3\n"
        self.assert_reports(self.report("-", input=mirrored), arcs=3, distance_max=12)
        osmnx = "u,v,key,oneway,length\n1,2,0,False,5\n2,3,0,False,7\n"
        self.assert_reports(self.report("-", input=osmnx), arcs=2, distance_max=12)

    def test_a_one_way_row_is_no_mirror_of_a_two_way_row(self):
        self.assertEqual(self.distances(b"from,to,oneway,km\n2,1,no,5\n1,2,yes,9\n"), "1 0|2 5")

    def test_answers(self):
        for text, options, expected in ANSWERS:
            with self.subTest(text=text[:99]):
                self.assertEqual(self.distances(text.encode(), *options.split()), expected)

    def test_a_guess_gets_a_note(self):
        for text, expected, note in NOTED:
            with self.subTest(text=text[:99]):
                self.assertEqual(self.distances(text.encode(), note=note), expected)

    def test_refusals(self):
        for text, message in REFUSALS:
            with self.subTest(text=text):
                self.assert_refuses(text.encode(), message)

    def test_one_way_against_undirected(self):
        self.assert_fails(2, "--one-way goes with neither --undirected nor --generate",
                          "--one-way", "--undirected", "-")

    def test_a_row_of_units_does_not_replace_the_header(self):
        text = b"a_node,b_node,direction,length\n,,code,km\n2,1,0,5\n2,3,1,7\n"
        self.assertEqual(self.distances(text, note="skipped as a title"), WEIGHTED)
        for units in b",,code,km", b"-,-,code,km", b"id,id,code,km":
            text = b"stop1,stop2,oneway,length\n%s\n2,1,0,5\n2,3,1,7\n" % units
            self.assertEqual(self.distances(text), WEIGHTED)

    def test_an_id_that_may_have_lost_digits_is_refused(self):
        self.assert_refuses(b"1,2,5\n2,3E+11,7\n", "'3E+11' is not a whole number")


if __name__ == "__main__":
    unittest.main()
