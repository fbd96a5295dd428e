"""NetworkX's steiner_tree. In version 2.8.8, moatcheck finds a crash and a "tree" with a cycle.

moatcheck verify --method-command "python3 examples/networkx_steiner.py" --domain rooted,simple,integer-costs
"""

import json
import sys

import networkx as nx
from networkx.algorithms.approximation import steiner_tree


def forest(edges, pairs):
    # Numbers, unlike strings, hash the same way in every run, so a counterexample replays.
    names = sorted({vertex for row in edges + pairs for vertex in row[:2]})
    number = {name: index for index, name in enumerate(names)}
    terminals = sorted({number[vertex] for pair in pairs for vertex in pair})
    if len(terminals) < 2:
        return []
    graph = nx.Graph()
    for position, (u, v, cost) in enumerate(edges):
        graph.add_edge(number[u], number[v], weight=int(cost), position=position)
    return [position for _, _, position in steiner_tree(graph, terminals).edges(data="position")]


for line in sys.stdin:
    instance = json.loads(line)
    try:
        answer = {"forest": forest(instance["edges"], instance["pairs"])}
    except Exception as error:
        answer = {"error": f"{type(error).__name__}: {error}"}
    print(json.dumps(answer), flush=True)
