"""Prints the NetworkX version, and the median milliseconds of Mehlhorn's steiner_tree on a .gr file."""

import statistics
import sys
import time

import networkx as nx
from networkx.algorithms.approximation import steiner_tree

graph, terminals = nx.Graph(), []
with open(sys.argv[1]) as lines:
    for words in map(str.split, lines):
        if words[:1] == ["E"]:
            graph.add_edge(int(words[1]), int(words[2]), weight=int(words[3]))
        elif words[:1] == ["T"]:
            terminals.append(int(words[1]))

times = []
for _ in range(3):
    started = time.perf_counter()
    steiner_tree(graph, terminals, method="mehlhorn")
    times.append(1000 * (time.perf_counter() - started))
print(nx.__version__, statistics.median(times))
