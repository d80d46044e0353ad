// dijkstra.cpp
#include <logfunnel.hpp>

#include <iostream>
#include <vector>

struct arc {
    std::uint64_t to;
    double length;
};

int main()
{
    const std::vector<std::vector<arc>> graph = {{{1, 4.0}, {2, 1.0}}, {{3, 1.0}}, {{1, 1.5}}, {{0, 2.0}}};
    std::vector<bool> settled(graph.size());
    lf::queue<double> open(lf::order::min_first);
    open.insert(0, 0.0);
    while (auto nearest = open.pop()) {
        settled[nearest->id] = true;
        std::cout << "vertex " << nearest->id << " at " << nearest->priority << '\n';
        for (const arc &next : graph[nearest->id]) {
            if (!settled[next.to]) open.offer(next.to, nearest->priority + next.length);
        }
    }
}
