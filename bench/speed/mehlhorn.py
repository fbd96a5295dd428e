"""Reads a .gr file, and prints NetworkX's version, the milliseconds of Mehlhorn's steiner_tree, and the tree's cost."""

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

started = time.perf_counter()
tree = steiner_tree(graph, terminals, method="mehlhorn")
print(nx.__version__, 1000 * (time.perf_counter() - started), tree.size("weight"))
