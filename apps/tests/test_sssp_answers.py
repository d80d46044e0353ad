"""logfunnel-sssp gives the distances that a plain Dijkstra gives."""
import heapq
import random
import unittest
from collections import defaultdict

from support import ProgramTest

MAX_WEIGHT = 2**32 - 1


def dimacs(vertices, arcs):
    return f"p sp {vertices} {len(arcs)}\n" + "".join(f"a {t} {h} {w}\n" for t, h, w in arcs)


def dijkstra(arcs, source):
    leaving = defaultdict(list)
    for tail, head, weight in arcs:
        leaving[tail].append((head, weight))
    distances = {}
    heap = [(0, source)]
    while heap:
        distance, vertex = heapq.heappop(heap)
        if vertex not in distances:
            distances[vertex] = distance
            for head, weight in leaving[vertex]:
                heapq.heappush(heap, (distance + weight, head))
    return distances


def random_arcs(rng, vertices, count, heaviest):
    return [(rng.randint(1, vertices), rng.randint(1, vertices), rng.randint(0, heaviest))
            for _ in range(count)]


class Answers(ProgramTest):
    program = "logfunnel-sssp"

    def check(self, vertices, arcs, *options, source=1):
        graph = self.write("graph.gr", dimacs(vertices, arcs))
        written = self.scratch / "distances"
        report = self.report("--verify", "--source", source, "--distances", written, *options,
                             graph)
        expected = dijkstra(arcs, source)
        self.assert_reports(report, vertices=vertices, arcs=len(arcs), reached=len(expected),
                            distance_sum=sum(expected.values()),
                            distance_max=max(expected.values()), verified="yes")
        lines = written.read_text().splitlines()
        for vertex, line in enumerate(lines, 1):
            self.assertEqual(line, f"{vertex} {expected.get(vertex, 'inf')}")
        self.assertEqual(len(lines), vertices)
        return report

    def test_random_graphs(self):
        rng = random.Random(1)
        for vertices, count in (5, 30), (300, 400), (2000, 8000):
            for heaviest in 0, 3, MAX_WEIGHT:
                arcs = random_arcs(rng, vertices, count, heaviest)
                for threads in 1, 2, 8:
                    with self.subTest(vertices=vertices, heaviest=heaviest, threads=threads):
                        self.check(vertices, arcs, "--threads", threads, source=arcs[0][0])

    def test_slack_does_not_change_the_answer(self):
        arcs = random_arcs(random.Random(2), 1000, 5000, 1000)
        for slack in 0, 100, 2**64 - 1:
            with self.subTest(slack=slack):
                self.check(1000, arcs, "--slack", slack, "--threads", 3)

    def test_one_vertex(self):
        self.check(1, [])

    def test_loops_parallel_arcs_and_zero_cycles(self):
        self.check(5, [(1, 1, 0), (1, 2, 9), (1, 2, 4), (2, 2, 1), (2, 3, 0), (3, 2, 0), (5, 4, 0)])

    def test_vertex_with_more_arcs_than_a_batch(self):
        spokes = [(1, vertex, vertex) for vertex in range(2, 1001)]
        self.check(2000, spokes + [(vertex, vertex + 1000, 1) for vertex in range(2, 1001)])

    def test_sum_beyond_64_bits(self):
        path = [(vertex, vertex + 1, MAX_WEIGHT) for vertex in range(1, 93000)]
        report = self.check(93000, path, "--threads", 1)
        self.assertGreater(int(report["distance_sum"]), 2**64)

    def test_spellings_of_one_graph(self):
        plain = "c a path\np sp 3 2\na 1 2 10\nc between\na 2 3 25\n"
        for text in (plain, plain.rstrip(), "\ufeff" + plain, plain.replace("\n", "\r\n"),
                     plain.replace("\n", " \n\n  "), plain.replace(" ", "\t ")):
            with self.subTest(text=text):
                self.assert_reports(self.report(self.write("graph.gr", text)), distance_sum=45)

    def test_standard_input_and_output(self):
        self.assertRegex(self.output("--distances", "-", "-", input=dimacs(3, [(1, 2, 7)])),
                         r"\Avertices: 3\narcs: 1\nreached: 2\ndistance_sum: 7\ndistance_max: 7\n"
                         r"search_ms: \d+\.\d+\n1 0\n2 7\n3 inf\n\Z")

    def test_file_named_like_an_option(self):
        self.write("--graph", dimacs(2, [(1, 2, 7)]))
        self.assert_reports(self.report("--", "--graph", cwd=self.scratch), distance_sum=7)

    def test_generated_graphs_are_the_same_on_any_threads(self):
        for recipe, vertices, arcs in (("grid:1", 1, 0), ("grid:200", 40000, 159200),
                                       ("random:1", 1, 8), ("random:40000", 40000, 320000)):
            with self.subTest(recipe=recipe):
                alone = self.report("--generate", recipe, "--verify", "--threads", 1)
                self.assert_reports(alone, vertices=vertices, arcs=arcs, verified="yes")
                self.assertGreater(int(alone["reached"]), 0.99 * vertices)
                del alone["search_ms"]
                self.assert_reports(self.report("--generate", recipe, "--verify", "--threads", 4),
                                    **alone)

    def test_help_names_every_option(self):
        text = self.output("--help")
        for word in "--threads --source --slack --distances --verify grid:N random:N".split():
            self.assertIn(word, text)


if __name__ == "__main__":
    unittest.main()
