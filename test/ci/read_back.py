"""Prints the weights that each tool finds in ours.graphml, and has each save the graph again."""

import json

import graph_tool
import igraph
import networkx as nx

by_nx = nx.read_graphml("ours.graphml")
nx.write_graphml(by_nx, "nx.graphml")
by_igraph = igraph.Graph.Read_GraphML("ours.graphml")
by_igraph.write_graphml("igraph.graphml")
by_igraph.write_gml("igraph.gml")
by_graph_tool = graph_tool.load_graph("ours.graphml")
by_graph_tool.save("graph-tool.graphml")

weights = [
    [weight for _, _, weight in by_nx.edges(data="weight")],
    by_igraph.es["weight"],
    by_graph_tool.ep.weight.a.astype(float).tolist(),
]
print(json.dumps([sorted(own) for own in weights]))
