//! `batchlayout info`.

use batchlayout::Components;
use serde_json::{Map, Value, json};

use crate::args::InfoArgs;
use crate::console::print_record;
use crate::flags::with_flags;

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
    record.insert("directed".into(), json!(file.description.is_directed()));
    let of_vertices: Vec<&str> = file.vertices.attributes().map(|(name, _)| name).collect();
    let of_edges: Vec<&str> = file.description.edge_attributes().iter().map(String::as_str).collect();
    for (key, names) in [("attributes", of_vertices), ("edge_attributes", of_edges)] {
        if args.json {
            record.insert(key.into(), json!(names));
        } else if !names.is_empty() {
            record.insert(key.into(), json!(names.join(", ")));
        }
    }
    if args.json {
        let warnings: Vec<String> =
            file.description.warnings().iter().map(|warning| with_flags(warning)).collect();
        record.insert("warnings".into(), json!(warnings));
    }
    print_record(record, args.json)
}
