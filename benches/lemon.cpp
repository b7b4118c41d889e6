// LEMON's side of lemon.py. Reads "from to weight" lines, and prints the answer and the seconds of the search.
#include <chrono>
#include <iomanip>
#include <iostream>
#include <string>

#include <lemon/bellman_ford.h>
#include <lemon/howard_mmc.h>
#include <lemon/smart_graph.h>

int main(int, char **arguments) {
    const std::string query = arguments[1];
    const int vertex_count = std::stoi(arguments[2]);
    lemon::SmartDigraph network;
    lemon::SmartDigraph::ArcMap<long long> cost(network);
    for (int vertex = 0; vertex < vertex_count; ++vertex) network.addNode();
    for (long long from, to, weight; std::cin >> from >> to >> weight;) {
        cost.set(network.addArc(network.nodeFromId(from), network.nodeFromId(to)), weight);
    }

    const auto begun = std::chrono::steady_clock::now();
    double answer;
    if (query == "least-mean") {
        lemon::HowardMmc<lemon::SmartDigraph, decltype(cost)> policy(network, cost);
        policy.findCycleMean();
        answer = policy.cycleMean();
    } else {
        // Asking for the cycle whenever the rounds have doubled spares LEMON all n of them.
        lemon::BellmanFord<lemon::SmartDigraph, decltype(cost)> labels(network, cost);
        labels.init(0);
        bool has_cycle = false;
        for (int round = 1; !has_cycle && !labels.processNextWeakRound(); ++round) {
            has_cycle = (round & (round - 1)) == 0 && !labels.negativeCycle().empty();
        }
        answer = has_cycle;
    }
    const std::chrono::duration<double> time = std::chrono::steady_clock::now() - begun;
    std::cout << std::setprecision(15) << answer << ' ' << time.count() << '\n';
}
