// Takahashi and Matsuyama's Steiner tree heuristic: join the nearest terminal, and repeat.
// It needs nlohmann/json (Debian: nlohmann-json3-dev).
//   g++ -O2 -o nearest examples/nearest_terminal.cpp
//   moatcheck verify --method-command ./nearest --domain rooted,integer-costs
#include <iostream>
#include <map>
#include <nlohmann/json.hpp>
#include <set>
#include <string>
#include <vector>

using nlohmann::json;
using std::string;

struct Route {
  long double length;
  int lastEdge;
  string previous;
};

// A cost beyond 2^53 arrives as a string.
long double costOf(const json& cost) {
  return cost.is_string() ? std::stold(cost.get<string>()) : cost.get<long double>();
}

std::map<string, Route> routesFrom(const std::set<string>& tree, const json& edges) {
  std::map<string, Route> routes;
  for (const string& vertex : tree) routes[vertex] = {0, -1, ""};
  for (bool improved = true; improved;) {
    improved = false;
    for (int edge = 0; edge < static_cast<int>(edges.size()); edge++) {
      for (int side : {0, 1}) {
        const string from = edges[edge][side], to = edges[edge][1 - side];
        if (!routes.count(from)) continue;
        const long double length = routes[from].length + costOf(edges[edge][2]);
        if (routes.count(to) && routes[to].length <= length) continue;
        routes[to] = {length, edge, from};
        improved = true;
      }
    }
  }
  return routes;
}

std::vector<int> steinerTree(const json& edges, const json& pairs) {
  std::set<string> tree{pairs[0][0].get<string>()}, waiting;
  for (const json& pair : pairs) waiting.insert(pair[1].get<string>());
  std::vector<int> chosen;
  while (!waiting.empty()) {
    auto routes = routesFrom(tree, edges);
    string nearest = *waiting.begin();
    for (const string& terminal : waiting) {
      if (routes[terminal].length < routes[nearest].length) nearest = terminal;
    }
    waiting.erase(nearest);
    for (string vertex = nearest; tree.insert(vertex).second; vertex = routes[vertex].previous) {
      chosen.push_back(routes[vertex].lastEdge);
    }
  }
  return chosen;
}

int main() {
  for (string line; std::getline(std::cin, line);) {
    const json instance = json::parse(line);
    std::cout << json{{"forest", steinerTree(instance["edges"], instance["pairs"])}} << std::endl;
  }
}
