//! `batchlayout metrics`.

use batchlayout::metrics::Scorer;
use serde_json::{Map, Value, json};

use crate::args::MetricsArgs;
use crate::console::print_record;

pub fn run(args: MetricsArgs) -> anyhow::Result<()> {
    let loaded = args.input.read(&args.graph, args.attributes.as_deref(), args.common.quiet)?;
    let classes = args.classes.as_ref().map(|name| loaded.file.vertices.classes(name)).transpose()?;
    let positions = loaded.read_whole_layout(&args.layout)?;
    let mut scorer = Scorer::new(&loaded.file.graph, &positions)?.exact(args.exact).seed(args.seed);
    if let Some(classes) = &classes {
        scorer = scorer.classes(classes)?;
    }
    let is_wanted = |&name: &&str| match &args.only[..] {
        [] => name != "purity" || classes.is_some(),
        only => only.iter().any(|only| only == name),
    };
    let names: Vec<_> = Scorer::NAMES.iter().copied().filter(is_wanted).collect();
    let mut record = Map::new();
    let mut sampled = Vec::new();
    for (&name, score) in names.iter().zip(scorer.by_name(&names)?) {
        let value = score.map_or(Value::Null, |score| {
            if name == "crossings" { json!(score.value as u64) } else { json!(score.value) }
        });
        let is_sampled = score.is_some_and(|score| score.sampled);
        sampled.extend(is_sampled.then_some(name));
        record.insert(
            name.into(),
            match value {
                Value::Null if !args.json => json!("not defined in 3D"),
                value if is_sampled && !args.json => json!(format!("{value} (sampled)")),
                value => value,
            },
        );
    }
    if args.json {
        record.insert("sampled".into(), json!(sampled));
    }
    print_record(record, args.json)
}
