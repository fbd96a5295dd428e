"""Saves one graph as NetworkX, igraph, pandas, NumPy and graph-tool do by default."""

import json

import graph_tool
import igraph
import networkx as nx
import numpy
import pandas

NAMED = [("Köln", "b", 2), ("b", "c", 1.5), ("Köln", "c", 5)]
NUMBERED = [(1, 100000, 2), (100000, 3, 1.5), (1, 3, 5)]

for kind, edges in [("named", NAMED), ("numbered", NUMBERED)]:
    graph = nx.Graph()
    graph.add_weighted_edges_from(edges)
    nx.write_edgelist(graph, f"{kind}-nx.edgelist")
    nx.write_weighted_edgelist(graph, f"{kind}-nx-weighted.edgelist")
    nx.write_gml(graph, f"{kind}-nx.gml")
    nx.write_graphml(graph, f"{kind}-nx.graphml")
    for name, own in [("nx", graph), ("nx-multi", nx.MultiGraph(graph))]:
        with open(f"{kind}-{name}.json", "w") as file:
            json.dump(nx.node_link_data(own), file)

    nx.to_pandas_edgelist(graph).to_csv(f"{kind}-pandas.csv")
    pandas.read_csv(f"{kind}-pandas.csv").to_csv(f"{kind}-pandas-twice.csv")
    pandas.DataFrame(edges).to_csv(f"{kind}-pandas-guessed.csv")
    pandas.DataFrame(edges, columns=["city_a", "city_b", "km"]).to_csv(f"{kind}-pandas-km-guessed.csv")

    graph = igraph.Graph.TupleList([(str(u), str(v), cost) for u, v, cost in edges], weights=True)
    graph.write_graphml(f"{kind}-igraph.graphml")
    graph.write_gml(f"{kind}-igraph.gml")
    graph.write_ncol(f"{kind}-igraph.ncol")

    graph = graph_tool.Graph(directed=False)
    graph.ep.weight = graph.new_edge_property("double")
    graph.vp.name = graph.add_edge_list(
        [(str(u), str(v), cost) for u, v, cost in edges], hashed=True, eprops=[graph.ep.weight]
    )
    graph.save(f"{kind}-graph-tool.graphml")
    graph.save(f"{kind}-graph-tool.gml")

numpy.savetxt("numbered-numpy.txt", numpy.array(NUMBERED))
