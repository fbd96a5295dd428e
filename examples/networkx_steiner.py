"""NetworkX's steiner_tree. In version 2.8.8, moatcheck finds a crash and a "tree" with a cycle.

moatcheck verify --method-command "python3 examples/networkx_steiner.py" --domain rooted,simple,distinct-terminals
"""

import moatcheck, networkx as nx

def tree(edges, pairs):
    graph = nx.Graph([(u, v, {"weight": cost}) for u, v, cost in edges])
    return {"forest": nx.approximation.steiner_tree(graph, sorted(set(sum(pairs, ())))).edges}

moatcheck.serve(tree)
