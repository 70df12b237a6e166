//! A time counts only if the layout is sound. Then it is scored.

use std::collections::HashSet;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use batchlayout_graph::{Graph, Positions};
use batchlayout_io::Reader;
use batchlayout_metrics::Scorer;
use serde::Serialize;

#[derive(Debug, Clone, Copy, Serialize)]
pub struct Scores {
    pub stress: f64,
    pub np: f64,
    pub np_paper: f64,
    pub eu: f64,
    pub nstress: f64,
    pub hidden: f64,
    pub sampled: bool,
}

/// Reads a layout, which must give each vertex a finite position.
pub fn read(graph: &Path, layout: &Path) -> Result<(Graph, Positions)> {
    let file = Reader::new().read(graph)?;
    let (placement, _) = Reader::new().read_layout(layout, &file.vertices, None)?;
    Ok((file.graph, placement.complete(file.vertices.len()).ok().context("a vertex has no position")?))
}

/// What we promise of our own layouts.
pub fn distinct(positions: &Positions) -> Result<()> {
    let bits = |point: &[f64]| [point[0].to_bits(), point[1].to_bits()];
    ensure!(
        positions.points().map(bits).collect::<HashSet<_>>().len() == positions.len(),
        "two vertices coincide"
    );
    Ok(())
}

/// `np_paper` looks three hops out, which takes long around hubs; without `with_paper` it is NaN.
pub fn score(graph: &Graph, positions: &Positions, with_paper: bool) -> Result<Scores> {
    let scorer = Scorer::new(graph, positions)?;
    let stress = scorer.stress();
    Ok(Scores {
        stress: stress.total.value,
        nstress: stress.normalised.value,
        hidden: scorer.hidden().value,
        np: scorer.neighbourhood_preservation().value,
        np_paper: if with_paper { scorer.paper_neighbourhood_preservation().value } else { f64::NAN },
        eu: scorer.edge_uniformity().value,
        sampled: stress.total.sampled,
    })
}

#[test]
fn unsound_layouts_are_refused() {
    let folder = tempfile::tempdir().unwrap();
    let graph = folder.path().join("g.edges");
    let layout = folder.path().join("l.txt");
    std::fs::write(&graph, "a b\nb c\n").unwrap();
    for (text, is_sound) in [
        ("0 0\n1 0\n2 0\n", true),
        ("0 0\nnan 0\n2 0\n", false),
        ("0 0\n1 0\n", false),
        ("0 0\n1 0\n1 0\n", false),
    ] {
        std::fs::write(&layout, text).unwrap();
        assert_eq!(
            read(&graph, &layout).and_then(|(_, positions)| distinct(&positions)).is_ok(),
            is_sound,
            "{text}"
        );
    }
}
