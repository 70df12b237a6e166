//! `batchlayout metrics`.

use std::cell::LazyCell;

use batchlayout::metrics::{Score, Scorer};
use serde_json::{Map, Value, json};

use crate::args::MetricsArgs;
use crate::console::print_record;

pub fn run(args: MetricsArgs) -> anyhow::Result<()> {
    let file = args.input.read(&args.graph, args.common.quiet)?;
    let positions = super::read_whole_layout(&args.layout, &file.vertices)?;
    let scorer = Scorer::new(&file.graph, &positions)?.exact(args.exact).seed(args.seed);
    let stress = LazyCell::new(|| scorer.stress());
    let metrics: [(&str, &dyn Fn() -> Option<Score>); 6] = [
        ("stress", &|| Some(stress.total)),
        ("nstress", &|| Some(stress.normalised)),
        ("np", &|| Some(scorer.neighbourhood_preservation())),
        ("np_paper", &|| Some(scorer.paper_neighbourhood_preservation())),
        ("eu", &|| Some(scorer.edge_uniformity())),
        ("crossings", &|| scorer.crossings()),
    ];
    let (mut record, mut sampled) = (Map::new(), Vec::new());
    for (name, compute) in metrics
        .into_iter()
        .filter(|(name, _)| args.only.is_empty() || args.only.iter().any(|only| only == name))
    {
        let score = compute();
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
