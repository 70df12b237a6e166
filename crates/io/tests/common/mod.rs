use batchlayout_io::{Document, Reader};

/// The ids in order, then each edge with its weight if it has one: `a b c | a-b b-c:2`.
pub fn summary(file: &Document) -> String {
    let id = |v: usize| file.vertices.id(v).into_owned();
    let edges = file.graph.edges().map(|(u, v)| {
        let place = file.graph.neighbours(u as usize).binary_search(&v).unwrap();
        let weight =
            file.graph.weights(u as usize).map_or(String::new(), |weights| format!(":{}", weights[place]));
        format!("{}-{}{weight}", id(u as usize), id(v as usize))
    });
    (0..file.vertices.len()).map(id).chain(["|".into()]).chain(edges).collect::<Vec<_>>().join(" ")
}

pub fn outcome(reader: &Reader, name: &str, bytes: impl AsRef<[u8]>) -> String {
    reader
        .read_bytes(name, bytes.as_ref())
        .map_or_else(|error| format!("error: {error}"), |file| summary(&file))
}

/// One weighted path in every format, with its ids.
pub const SAMPLES: [(&str, &str, [&str; 3]); 11] = [
    (
        "g.mtx",
        "%%MatrixMarket matrix coordinate real general\n% é\n3 3 2\n1 2 2.5\n3 2 -4\n",
        ["1", "2", "3"],
    ),
    ("g.graph", "% é\n3 2 1\n2 2.5\n1 2.5 3 4\n2 4\n", ["1", "2", "3"]),
    ("g.net", "*Vertices 3\n1 \"é\"\n*Edges\n1 2 2.5\n2 3 4\n", ["1", "2", "3"]),
    ("g.csv", "source,target,weight\né,007,2.5\n007,a b,4\n", ["é", "007", "a b"]),
    ("g.txt", "# edges\né 007 2.5\n007 \"a b\" 4\n", ["é", "007", "a b"]),
    ("matrix.csv", ",é,007,a b\né,0,2.5,0\n007,2.5,0,4\na b,0,4,0\n", ["é", "007", "a b"]),
    ("g.dot", "graph {\né -- \"007\" [weight=2.5]\n\"007\" -- \"a b\" [weight=4]\n}\n", ["é", "007", "a b"]),
    (
        "g.gml",
        "graph [\nnode [ id 5 label \"é\" ] node [ id 7 ] node [ id 9 ]\nedge [ source 5 target 7 value 2.5 ]\nedge [ source 7 target 9 weight 4 ]\n]\n",
        ["5", "7", "9"],
    ),
    (
        "g.json",
        "{\"links\": [{\"source\": \"a b\", \"target\": \"007\", \"value\": 4},\n{\"source\": \"é\", \"target\": \"007\", \"weight\": 2.5}],\n\"nodes\": [{\"id\": \"é\", \"size\": NaN}, {\"id\": \"007\"}, {\"id\": \"a b\"}]}\n",
        ["é", "007", "a b"],
    ),
    (
        "g.graphml",
        "<?xml version=\"1.0\"?>\n<graphml><key id=\"w\" for=\"edge\" attr.name=\"weight\"><default>4</default></key>\n<graph><node id=\"é\"/><node id=\"007\"/><node id=\"a b\"/>\n<edge source=\"é\" target=\"007\"><data key=\"w\">2.5</data></edge><edge source=\"007\" target=\"a b\"/></graph></graphml>\n",
        ["é", "007", "a b"],
    ),
    (
        "g.gexf",
        "<gexf><graph><nodes><node id=\"é\"/><node id=\"007\"/><node id=\"a b\"/></nodes>\n<edges><edge source=\"é\" target=\"007\" weight=\"2.5\"/><edge source=\"007\" target=\"a b\" weight=\"4\"/></edges></graph></gexf>\n",
        ["é", "007", "a b"],
    ),
];
