// Shortest paths: the search of apps/sssp against Boost's Dijkstra on a CSR graph.
#include "parts.h"
#include "paths_search.h"
#include "team.h"

#include <boost/graph/compressed_sparse_row_graph.hpp>
#include <boost/graph/dijkstra_shortest_paths_no_color_map.hpp>

namespace bench
{
namespace
{

using Distances = std::vector<uint64_t>;

struct Arc {
    uint32_t weight;
};

using BoostGraph = boost::compressed_sparse_row_graph<boost::directedS, boost::no_property, Arc,
                                                      boost::no_property, uint32_t, uint32_t>;

BoostGraph boost_convert(const sparse_graph &graph)
{
    std::vector<std::pair<uint32_t, uint32_t>> ends(graph.arc_count);
    std::vector<Arc> arcs(graph.arc_count);
    for (uint32_t tail = 0; tail < graph.vertex_count; tail++) {
        for (uint32_t i = graph.offsets[tail]; i < graph.offsets[tail + 1]; i++) {
            ends[i] = {tail, graph.arcs[i].head};
            arcs[i] = {graph.arcs[i].weight};
        }
    }
    return {boost::edges_are_sorted, ends.begin(),   ends.end(), arcs.begin(),
            graph.vertex_count,      graph.arc_count};
}

void boost_search(const BoostGraph &graph, Distances &distances)
{
    boost::dijkstra_shortest_paths_no_color_map(
        graph, 0, boost::dummy_property_map(), distances.data(), boost::get(&Arc::weight, graph),
        boost::get(boost::vertex_index, graph), std::less<>(), std::plus<>(), UINT64_MAX,
        uint64_t{0}, boost::default_dijkstra_visitor());
}

// Milliseconds for a search that may use the first `threads` CPUs.
double paths_time(unsigned threads, const Distances &expected,
                  const std::function<void(Distances &)> &search)
{
    Distances distances(expected.size());
    const Outcome outcome = team_run(1, std::nullopt, [&](unsigned, const StopFlag &) {
        team_confine(0, threads);
        search(distances);
        return Tally();
    });
    require(distances == expected, "the distances differ from Boost's");
    return outcome.seconds * 1e3;
}

void paths_compare(const Options &options, const std::string &name, Report &report)
{
    report.say("loading " + name);
    const bool recipe = name.rfind("random:", 0) == 0 || name.rfind("grid:", 0) == 0;
    sparse_graph graph;
    graph_input input{};
    input.file.name = name.c_str();
    input.generated = recipe;
    require(graph_load(&graph, &input), "cannot load the graph");
    const std::unique_ptr<sparse_graph, decltype(&graph_free)> owner(&graph, graph_free);
    require(graph.vertex_count > 0, "the graph is empty");
    require(!graph.scale.floating, "the weights do not fit in 32 bits");
    const BoostGraph peer = boost_convert(graph);
    Distances expected(graph.vertex_count);
    boost_search(peer, expected);

    std::vector<Turn> turns;
    if (options.wants(boost_name)) {
        turns.push_back({boost_name, 1, [&] {
                             return paths_time(
                                 1, expected, [&](Distances &found) { boost_search(peer, found); });
                         }});
    }
    for (const unsigned threads : options.threads) {
        const auto search = [&graph, threads](Distances &found) {
            require(paths_search(&graph, threads, found.data()), "the search failed");
        };
        if (options.wants("logfunnel")) {
            turns.push_back({"logfunnel", threads, [&expected, threads, search] {
                                 return paths_time(threads, expected, search);
                             }});
        }
    }
    report.play({name.substr(name.rfind('/') + 1), graph.vertex_count, "ms"}, turns,
                options.rounds);
}

} // namespace

void part_paths(const Options &options, Report &report)
{
    for (const std::string &name : options.graphs) {
        paths_compare(options, name, report);
    }
}

} // namespace bench
