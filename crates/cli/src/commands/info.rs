//! `batchlayout info`.

use batchlayout::Components;
use serde_json::{Map, Value, json};

use crate::args::InfoArgs;
use crate::console::print_record;

pub fn run(args: InfoArgs) -> anyhow::Result<()> {
    let file = args.input.read(&args.graph, None, args.common.quiet)?.file;
    let graph = &file.graph;
    let components = Components::of(&file.graph);
    let degrees = || (0..graph.vertex_count()).map(|v| graph.degree(v));
    let counts = [
        ("vertices", graph.vertex_count()),
        ("edges", graph.edge_count()),
        ("components", components.count()),
        ("largest_component", components.iter().next().map_or(0, <[u32]>::len)),
        ("isolated", degrees().filter(|&degree| degree == 0).count()),
        ("max_degree", degrees().max().unwrap_or(0)),
        ("dropped_loops", file.description.dropped_loops()),
        ("dropped_repeats", file.description.dropped_repeats()),
    ];
    let mut record: Map<String, Value> =
        counts.into_iter().map(|(name, count)| (name.into(), json!(count))).collect();
    record.extend(file.description.facts().map(|(name, fact)| (name.into(), json!(fact))));
    let attributes: Vec<&str> = file.vertices.attributes().map(|(name, _)| name).collect();
    if args.json {
        record.extend([
            ("attributes".into(), json!(attributes)),
            ("warnings".into(), json!(file.description.warnings())),
        ]);
    } else if !attributes.is_empty() {
        record.insert("attributes".into(), json!(attributes.join(", ")));
    }
    print_record(record, args.json)
}
