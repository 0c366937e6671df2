"""Reads an export with a library, and prints what it saw as JSON: read.py LIBRARY FILE..."""
import json
import sys
import warnings

warnings.simplefilter("ignore", DeprecationWarning)
library = __import__(sys.argv[1])


def read(path):
    if library.__name__ == "pandas":
        text = {name: str for name in ("source", "target", "node")}
        table = library.read_csv(path, dtype=text, keep_default_na=False, na_values=[""], float_precision="round_trip")
        rows = [{k: v for k, v in row.items() if v == v} for row in table.to_dict("records")]
        assert len(library.read_csv(path)) == len(rows)
        return {"edges": rows}
    if library.__name__ == "igraph":
        g = library.Graph.Read_GraphML(path)
        assert not g.is_directed()
        known = lambda item: {k: v for k, v in item.attributes().items() if v == v and v != ""}
        return {
            "graph": {name: g[name] for name in g.attributes()},
            "nodes": [known(v) for v in g.vs],
            "edges": [dict(known(e), source=g.vs[e.source]["label"], target=g.vs[e.target]["label"]) for e in g.es],
        }
    g = library.read_gexf(path) if path.endswith(".gexf") else library.read_graphml(path)
    assert not g.is_directed()
    return {
        "graph": g.graph,
        "nodes": [dict(values, id=v) for v, values in g.nodes(data=True)],
        "edges": [dict(values, source=g.nodes[u]["label"], target=g.nodes[v]["label"]) for u, v, values in g.edges(data=True)],
    }


json.dump([read(path) for path in sys.argv[2:]], sys.stdout)
