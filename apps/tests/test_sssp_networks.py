"""logfunnel-sssp reads METIS and TNTP files in all their forms, and tells them from edge lists."""
import itertools
import unittest

from graph_support import GraphFileTest

# A triangle with a tail, and a vertex with no edge.
NEIGHBOURS: list[dict[int, int]] = [{2: 5, 3: 20}, {1: 5, 3: 7}, {1: 20, 2: 7, 5: 1}, {}, {3: 1}]

METIS_REFUSALS = [
    ("2 1 2\n2\n1\n", "1: fmt '2' is not"),
    ("2 1 1 2\n2 5\n1 5\n", "1: ncon counts vertex weights"),
    ("2 1\n3\n1\n", "2: neighbour '3' is not a whole number from 1 to 2"),
    ("2 1\n1\n2\n", "2: vertex 1 is its own neighbour"),
    ("3 2\n2\n1 3\n", "3: the file is truncated"),
    ("3 1\n2\n1 3\n2\n", "3: more edges than the 1 declared"),
    ("2 1\n2\n1\n1\n", "4: more vertices than the 2 declared"),
    ("3 1\n2\n3\n\n", "only one of its ends"),
    ("2 1 1\n2 5\n1 6\n", "with two weights"),
    ("2 1 1\n2\n1 5\n", "2: the line ends before the weight"),
]

LINKS = [(1, 3, 5), (3, 2, 1), (2, 4, 1), (3, 4, 7), (2, 3, 2)]
TNTP_HEADERS = [
    "~\tinit_node\tterm_node\tcapacity\tlength\tfree_flow_time\tb\tpower\tspeed\ttoll"
    "\tlink_type\t;",
    "~ \tInit node \tTerm node \tCapacity \tLength \tFree Flow Time \tB\tPower\tSpeed limit \tToll "
    "\tType\t;",
    "~\tTail\tHead\tCapacity (veh/h)\tLength (ft)\tFree Flow Time (min)\tB\tPower\tSpeed (ft/min)"
    "\tToll\tType\t;",
    "~ from to capacity length fftt b power speed toll type ;",
    "~ Init node Term node Capacity Length Free Flow Time B Power Speed limit Toll Type ;",
    "",
]


def metis(sizes, constraints, weighted, header):
    lines = ["% a comment", f"5 4 {header}"]
    for row in NEIGHBOURS:
        cells = [3] * sizes + [9] * constraints
        for neighbour, weight in row.items():
            cells += [neighbour, weight] if weighted else [neighbour]
        lines += [" ".join(map(str, cells)), "% another"]
    return "\n".join(lines).encode()


def tntp(header=TNTP_HEADERS[0], first_thru=1, links=len(LINKS)):
    rows = "".join(f"\t{tail}\t{head}\t900.5\t{10 * time}\t{time}\t0.15\t4\t0\t0\t1\t;\n"
                   for tail, head, time in LINKS)
    return (f"<NUMBER OF ZONES> 2\t\t\n<NUMBER OF NODES> 5\n<FIRST THRU NODE> {first_thru}\n"
            f"<NUMBER OF LINKS> {links}\n<END OF METADATA>\n\n\n{header}\n{rows}").encode()


class Metis(GraphFileTest):
    def test_every_form(self):
        for sizes, constraints, weighted in itertools.product((0, 1), (0, 1, 3), (0, 1)):
            form = f"{sizes}{min(constraints, 1)}{weighted}"
            ncon = f" {constraints}" if constraints > 1 else ""
            expected = "1 0|2 5|3 12|4 inf|5 13" if weighted else "1 0|2 1|3 1|4 inf|5 2"
            for header in form + ncon, form.lstrip("0") + ncon:
                with self.subTest(header=header):
                    data = metis(sizes, constraints, weighted, header)
                    self.assertEqual(self.distances(data), expected)

    def test_a_file_that_is_an_edge_list_too(self):
        triangle = "3 3\n2 3\n1 3\n1 2\n"
        self.assert_refuses(triangle.encode(), "choose with --format metis|edges")
        self.assert_reports(self.report("--format=metis", "-", input=triangle), arcs=6)
        self.assert_reports(self.report(self.write("a.graph", triangle)), arcs=6)
        self.assert_reports(self.report("--format=edges", "--header=no", "-", input=triangle),
                            arcs=4)

    def test_an_edge_list_with_the_name_of_a_metis_file(self):
        self.assert_reports(self.report(self.write("a.graph", "1 2 5\n2 3 7\n")), distance_sum=17)

    def test_a_file_longer_than_the_preview(self):
        size = 200000
        rows = "".join(f"{(i - 1) % size + 1} {(i + 1) % size + 1}\n" for i in range(size))
        self.assert_reports(self.report("-", input=f"{size} {size} 0\n{rows}"),
                            arcs=2 * size, distance_max=size // 2)

    def test_refusals(self):
        for text, message in METIS_REFUSALS:
            with self.subTest(text=text):
                self.assert_refuses(text.encode(), message, "--format=metis")


class Tntp(GraphFileTest):
    def test_spellings_of_the_header(self):
        for header in TNTP_HEADERS:
            with self.subTest(header=header):
                self.assertEqual(self.distances(tntp(header)), "1 0|2 6|3 5|4 7|5 inf")
                self.assertEqual(self.distances(tntp(header), "--weight=length"),
                                 "1 0|2 60|3 50|4 70|5 inf")

    def test_paths_start_and_end_at_zones_but_do_not_pass_through(self):
        self.assertEqual(self.distances(tntp(first_thru=3)), "1 0|2 6|3 5|4 12|5 inf")
        self.assertEqual(self.distances(tntp(first_thru=3), "--source=2"),
                         "1 inf|2 0|3 2|4 1|5 inf")

    def test_empty_cells_between_tabs(self):
        for header in TNTP_HEADERS[0], TNTP_HEADERS[3], "":
            for cell, count in itertools.product((b"\t900.5\t", b"\t0.15\t"), (1, 3, 5)):
                with self.subTest(header=header, cell=cell, count=count):
                    data = tntp(header).replace(cell, b"\t\t", count)
                    self.assertEqual(self.distances(data), "1 0|2 6|3 5|4 7|5 inf")
        last = tntp().replace(b"\t1\t;", b"\t\t;", 1)
        self.assertEqual(self.distances(last), "1 0|2 6|3 5|4 7|5 inf")

    def test_tabs_that_only_align(self):
        self.assertEqual(self.distances(tntp().replace(b"\t900.5", b"\t\t900.5")),
                         "1 0|2 6|3 5|4 7|5 inf")

    def test_refusals(self):
        self.assert_refuses(tntp() + b"\t4\t5\t9\t1\t1\t4\t0\t0\t1\t;\n", "this one has 9")
        self.assert_refuses(tntp(links=6), "it ends after 5 of 6 links")
        self.assert_refuses(tntp() + b"\t4\t5\t900;\n", "14: the first link has 10 cells")
        self.assert_refuses(b"<NUMBER OF ZONES> 2\n<TOTAL OD FLOW> 9\n", "2: this file lists trips")


if __name__ == "__main__":
    unittest.main()
