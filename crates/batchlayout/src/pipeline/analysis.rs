//! What can be learnt of a graph without drawing it: its counts, its communities, and a layout's scores.

use batchlayout_graph::watch::{self, Step};
use serde_json::{Value, json};

use super::request::attribute_name;
use super::{Destination, Detail, Document, Error, Request, Task};
use crate::communities::Communities;
use crate::figure::{COMMUNITY, NAME_OF_COMMUNITY, find_communities, name_groups};
use crate::io::{LayoutFormat, write_numbers};
use crate::metrics::Scorer;
use crate::{Components, model};

/// Keys and values, in the order in which people read them.
pub type Record = Vec<(String, Value)>;

/// What was found, and the graph that it was found in.
#[non_exhaustive]
pub struct Analysis<T> {
    /// The graph, as it was read and selected.
    pub document: Document,
    /// What was found.
    pub result: T,
}

impl Request {
    /// Reads the graph, and lists its [`facts`].
    pub fn info(&self) -> Result<Analysis<Record>, Error> {
        self.check(Task::Info)?;
        let document = self.read_for(Detail::Graph)?;
        Ok(Analysis { result: document.job.run(|| Ok(facts(&document)))?, document })
    }

    /// Reads the graph, and scores its [`layout`](Self::layout). A score that is not defined is null. The last key, `sampled`,
    /// lists the scores that come from a sample.
    pub fn metrics(&self) -> Result<Analysis<Record>, Error> {
        self.check(Task::Metrics)?;
        self.read_for(Detail::Graph)?.scored()
    }

    /// Reads the graph, and finds its communities. Each output gets them as a table: CSV, Parquet or Arrow by its extension, and
    /// otherwise TSV.
    pub fn communities(&self) -> Result<Analysis<Communities>, Error> {
        self.check(Task::Communities)?;
        let destinations =
            self.output_paths().iter().map(|path| Destination::new(path, &self.values.inputs()));
        let destinations = destinations.collect::<Result<Vec<_>, _>>()?;
        let found = self.read_for(Detail::Graph)?.divided()?;
        let has_names = self.values.group_names.as_deref().is_some_and(|chosen| chosen != "none");
        let names = (has_names && !destinations.is_empty()).then(|| found.names()).transpose()?;
        let (names, labels) =
            (names.as_deref().map(|names| (NAME_OF_COMMUNITY, names)), found.result.labels());
        for (path, destination) in self.output_paths().iter().zip(destinations) {
            let format = LayoutFormat::of_path(path).unwrap_or(LayoutFormat::Tsv);
            found.document.job.run(|| {
                watch::begin(Step::Writing);
                destination.write(|out| {
                    write_numbers(&found.document.vertices, COMMUNITY, labels, names, format, out)
                })
            })?;
        }
        Ok(found)
    }
}

impl Analysis<Communities> {
    /// Gives each community a name, as [`group_names`](Request::group_names) says.
    pub fn names(&self) -> Result<Vec<String>, Error> {
        let Self { document, result } = self;
        let naming = document.job.values().naming();
        document.job.run(|| {
            Ok(name_groups(
                &document.graph,
                &document.vertices,
                result.labels(),
                result.count(),
                &naming,
                None,
            )?)
        })
    }
}

/// Lists a document's counts, how its source was understood, and its attributes' names.
pub fn facts(document: &model::Document) -> Record {
    let (graph, description, components) =
        (&document.graph, &document.description, Components::of(&document.graph));
    let degrees = || (0..graph.vertex_count()).map(|v| graph.degree(v));
    let counts = [
        ("vertices", graph.vertex_count()),
        ("edges", graph.edge_count()),
        ("components", components.count()),
        ("largest_component", components.iter().next().map_or(0, <[u32]>::len)),
        ("isolated", degrees().filter(|&degree| degree == 0).count()),
        ("max_degree", degrees().max().unwrap_or(0)),
        ("dropped_loops", description.dropped_loops()),
        ("dropped_repeats", description.dropped_repeats()),
    ];
    let mut record: Record = counts.into_iter().map(|(name, count)| (name.into(), json!(count))).collect();
    record.extend(description.facts().map(|(name, fact)| (name.into(), json!(fact))));
    record.push(("directed".into(), json!(description.is_directed())));
    record.push(("attributes".into(), document.vertices.attributes().map(|(name, _)| name).collect()));
    record.push(("edge_attributes".into(), json!(description.edge_attributes())));
    record
}

impl Document {
    pub(super) fn divided(self) -> Result<Analysis<Communities>, Error> {
        self.hint_at_unused_weights();
        let result = self.job.run(|| Ok(find_communities(&self.graph, self.job.values().leiden())?))?;
        Ok(Analysis { document: self, result })
    }

    pub(super) fn scored(self) -> Result<Analysis<Record>, Error> {
        let values = self.job.values();
        let positions = self.placements.layout.as_ref().ok_or(Error::of_option("layout", "is missing"))?;
        let classes =
            values.classes.as_deref().map(|name| self.vertices.classes(attribute_name(name))).transpose()?;
        let is_wanted = |name: &&str| match &values.only {
            Some(only) => only.iter().any(|only| only == name),
            None => *name != "purity" || classes.is_some(),
        };
        let names: Vec<&str> = Scorer::NAMES.iter().copied().filter(is_wanted).collect();
        let scores = self.job.run(|| {
            watch::begin(Step::Scoring);
            let mut scorer = Scorer::new(&self.graph, positions)?;
            if let Some(classes) = &classes {
                scorer = scorer.classes(classes)?;
            }
            Ok(scorer.exact(values.exact == Some(true)).seed(values.seed.unwrap_or(1)).by_name(&names)?)
        })?;
        let mut record = Record::new();
        let mut sampled = Vec::new();
        for (name, score) in names.into_iter().zip(scores) {
            let value =
                score.map(
                    |score| if name == "crossings" { json!(score.value as u64) } else { json!(score.value) },
                );
            record.push((name.into(), value.unwrap_or_default()));
            sampled.extend(score.is_some_and(|score| score.sampled).then_some(name));
        }
        record.push(("sampled".into(), json!(sampled)));
        Ok(Analysis { document: self, result: record })
    }
}
