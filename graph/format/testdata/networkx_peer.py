"""Rewrites graphs with networkx and scipy, for peers_test.go.

Each file named is read by its extension and written again, as FILE.nx.EXTENSION,
in every format that the two libraries write.
"""

import inspect
import json
import sys

import networkx as nx
import numpy
import scipy.io


def node_link(function):
    """Returns the argument that makes newer releases keep the key "links"."""
    return {"edges": "links"} if "edges" in inspect.signature(function).parameters else {}


def read_json(path):
    with open(path, encoding="utf-8") as file:
        return nx.node_link_graph(json.load(file), **node_link(nx.node_link_graph))


def write_json(graph, path):
    with open(path, "w", encoding="utf-8") as file:
        json.dump(nx.node_link_data(graph), file, indent=1)


def write_pajek(graph, path):
    graph = graph.copy()
    for _, data in graph.nodes(data=True):
        data.update((key, str(value)) for key, value in data.items())  # it drops all but text
    nx.write_pajek(graph, path)


READERS = {
    "g6": nx.read_graph6,
    "s6": nx.read_sparse6,
    "edges": nx.read_edgelist,
    "graphml": nx.read_graphml,
    "json": read_json,
}

WRITERS = {
    "g6": nx.write_graph6,
    "s6": lambda graph, path: nx.write_sparse6(nx.convert_node_labels_to_integers(graph), path),
    "mtx": lambda graph, path: scipy.io.mmwrite(path, nx.to_scipy_sparse_array(graph)),
    "mat": lambda graph, path: numpy.savetxt(path, nx.to_numpy_array(graph)),
    "edges": nx.write_edgelist,
    "csv": lambda graph, path: nx.write_edgelist(graph, path, delimiter=",", data=False),
    "adjlist": nx.write_adjlist,
    "graphml": nx.write_graphml,
    "gml": nx.write_gml,
    "json": write_json,
    "net": write_pajek,
}

for source in sys.argv[1:]:
    read = READERS[source.rpartition(".")[2]](source)
    for extension, write in WRITERS.items():
        write(read, f"{source}.nx.{extension}")
