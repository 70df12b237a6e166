//! What can be learnt of a document without drawing it: its counts, its communities, and a layout's scores.

use std::path::Path;

use serde_json::{Value, json};

use super::document::Document;
use super::error::Error;
use super::groups::{COMMUNITY, find_communities, names_of};
use super::monitor::{Step, Stopping};
use super::names::NAME_OF_COMMUNITY;
use super::outputs::Destination;
use super::request::{Request, Task, attribute_name};
use crate::Components;
use crate::communities::Communities;
use crate::io::{LayoutFormat, write_numbers};
use crate::metrics::Scorer;

/// Keys and values, in the order in which people read them.
pub type Record = Vec<(String, Value)>;

#[doc(hidden)]
#[allow(missing_docs, reason = "not public")]
impl Document {
    /// Counts, how the file was understood, and the attributes' names.
    pub fn info(&self) -> Result<Record, Error> {
        self.request.check(Task::Info)?;
        self.facts()
    }

    /// The same, whatever the request is for.
    pub fn facts(&self) -> Result<Record, Error> {
        let (graph, description) = (self.graph(), self.description());
        let components = self.request.monitored(&self.journal, |_| Ok(Components::of(graph)))?;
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
        let mut record: Record =
            counts.into_iter().map(|(name, count)| (name.into(), json!(count))).collect();
        record.extend(description.facts().map(|(name, fact)| (name.into(), json!(fact))));
        record.push(("directed".into(), json!(description.is_directed())));
        record.push(("attributes".into(), self.vertices().attributes().map(|(name, _)| name).collect()));
        record.push(("edge_attributes".into(), json!(description.edge_attributes())));
        Ok(record)
    }

    /// Also writes them as a table `to` a destination, in this format.
    pub fn communities(&self, to: Option<(Destination, LayoutFormat)>) -> Result<Communities, Error> {
        self.request.check(Task::Communities)?;
        self.request.monitored(&self.journal, |monitor| {
            self.hint_at_unused_weights(monitor);
            let communities =
                find_communities(self.graph(), &self.request.values, monitor, Stopping::AtOnce)?;
            if let Some((destination, format)) = to {
                let has_names =
                    self.request.values.group_names.as_deref().is_some_and(|chosen| chosen != "none");
                let names = has_names.then(|| self.names_of(&communities)).transpose()?;
                let names = names.as_deref().map(|names| (NAME_OF_COMMUNITY, names));
                monitor.begin(Step::Writing, Stopping::AtOnce);
                destination.write(|out| {
                    write_numbers(self.vertices(), COMMUNITY, communities.labels(), names, format, out)
                })?;
            }
            Ok(communities)
        })
    }

    /// One for each community.
    pub fn names_of(&self, communities: &Communities) -> Result<Vec<String>, Error> {
        names_of(
            self.graph(),
            self.vertices(),
            &self.request.values,
            communities.labels(),
            communities.count(),
        )
    }

    /// Each metric of the request's layout, null where it is not defined; and last, those that are `sampled`.
    pub fn metrics(&self) -> Result<Record, Error> {
        self.request.check(Task::Metrics)?;
        let values = &self.request.values;
        let classes = values.classes.as_deref().map(|name| self.vertices().classes(attribute_name(name)));
        let classes = classes.transpose().map_err(Error::input)?;
        let is_wanted = |name: &&str| match &values.only {
            Some(only) => only.iter().any(|only| only == name),
            None => *name != "purity" || classes.is_some(),
        };
        let names: Vec<&str> = Scorer::NAMES.iter().copied().filter(is_wanted).collect();
        let scores = self.request.monitored(&self.journal, |monitor| {
            let positions = self.given_positions(monitor)?;
            monitor.begin(Step::Scoring, Stopping::AtOnce);
            let mut scorer = Scorer::new(self.graph(), &positions).map_err(Error::input)?;
            if let Some(classes) = &classes {
                scorer = scorer.classes(classes).map_err(Error::input)?;
            }
            scorer
                .exact(values.exact == Some(true))
                .seed(values.seed.unwrap_or(1))
                .by_name(&names)
                .map_err(Error::input)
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
        Ok(record)
    }
}

impl Request {
    /// Where a table of communities goes, and its format: CSV, Parquet or Arrow by the extension, and otherwise TSV.
    #[doc(hidden)]
    pub fn table_to(&self, path: &Path) -> Result<(Destination, LayoutFormat), Error> {
        Ok((
            Destination::new(path, &self.values.inputs())?,
            LayoutFormat::of_path(path).unwrap_or(LayoutFormat::Tsv),
        ))
    }
}
