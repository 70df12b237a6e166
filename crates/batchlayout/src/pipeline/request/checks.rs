//! Which options go together. All this is known before anything is read.

use super::options::{PARSING, PICTURES};
use super::{Request, Task};
use crate::metrics::Scorer;
use crate::pipeline::Error;
use crate::{GroupBy, Method, Options};

/// Pairs of options that contradict each other.
const CONFLICTS: [[&str; 2]; 6] = [
    ["count_repeats", "edge_lengths"],
    ["weights", "edge_lengths"],
    ["weight_column", "edge_lengths"],
    ["simple", "directed"],
    ["header", "no_header"],
    ["init", "init_file"],
];

/// Options that need another, and what that one gives.
const NEEDS: [[&str; 3]; 3] = [
    ["add_vertices", "attributes", "a table"],
    ["hops", "around", "a vertex"],
    ["stability", "init_file", "a start"],
];

impl Request {
    /// Refuses each option that `task` cannot honour.
    pub(in crate::pipeline) fn check(&self, task: Task) -> Result<(), Error> {
        if let Some(stray) = self.set_options().find(|option| !option.tasks.contains(&task)) {
            let work = match task {
                Task::Layout => "a layout",
                Task::Render => "a layout that is given",
                Task::Metrics => "metrics",
                Task::Communities => "communities",
                Task::Info => "a graph that is only read",
            };
            return Err(Error::Inapplicable { name: stray.name, cause: format!("does not apply to {work}") });
        }
        self.check_reading()?;
        self.check_layout()?;
        self.check_metrics()
    }

    /// Names an option that is set, and that only pictures use.
    pub(in crate::pipeline) fn picture_option(&self) -> Option<&'static str> {
        let mut for_pictures =
            self.set_options().filter(|option| option.heading == PICTURES).map(|option| option.name);
        for_pictures.find(|&name| !(name == "edges" && self.values.has_ways()))
    }

    pub(in crate::pipeline) fn check_reading(&self) -> Result<(), Error> {
        let is_set = |name: &str| self.values.is_set(name);
        if let Some([name, other]) = CONFLICTS.into_iter().find(|pair| pair.iter().all(|name| is_set(name))) {
            return Err(Error::of_option(name, format!("cannot be used with `{other}`")));
        }
        if let Some([name, other, what]) =
            NEEDS.into_iter().find(|[name, other, _]| is_set(name) && !is_set(other))
        {
            return Err(Error::of_option(name, format!("needs {what}: add `{other}`")));
        }
        // A frame has columns to choose from, and any other graph in memory has none.
        let source = self.source()?;
        let applies = |name| {
            source.is_encoded()
                || (source.as_graph().is_none()
                    && ["source_column", "target_column", "bipartite"].contains(&name))
        };
        if let Some(stray) =
            self.set_options().find(|option| option.heading == PARSING && !applies(option.name))
        {
            return Err(Error::Inapplicable {
                name: stray.name,
                cause: "applies only to a graph that is read from a file".into(),
            });
        }
        Ok(Options::new().threads(self.values.threads).check().map(drop)?)
    }

    fn check_layout(&self) -> Result<(), Error> {
        let values = &self.values;
        if values.dimensions == Some(3) && values.no_overlap == Some(true) {
            return Err(Error::of_option("no_overlap", "works in two dimensions only"));
        }
        if let Some(edges) = values.edges.filter(|_| values.dimensions == Some(3) && values.has_ways()) {
            return Err(Error::of_option("edges", format!("{edges} works in two dimensions only")));
        }
        // Communities stand in for any groups that are asked for.
        let has_regions = values.asks_for_groups() && !values.collapses() && !values.asks_for_layers();
        let method = values.layout_options().group_by(has_regions.then_some(GroupBy::Community)).check()?;
        let unsuited = match method {
            Method::Layers => values.for_forces_only(),
            _ => ["flow", "layer_by"].into_iter().find(|name| values.is_set(name)),
        };
        unsuited.map_or(Ok(()), |name| {
            Err(Error::of_option(name, format!("does not apply to the method {method}")))
        })
    }

    fn check_metrics(&self) -> Result<(), Error> {
        for name in self.values.only.iter().flatten() {
            if !Scorer::NAMES.contains(&name.as_str()) {
                return Err(Error::Syntax {
                    name: "only",
                    cause: format!("'{name}' is none of {}", Scorer::NAMES.join(", ")),
                });
            }
            if name == "purity" && self.values.classes.is_none() {
                return Err(Error::Syntax { name: "only", cause: "purity needs `classes`".into() });
            }
        }
        Ok(())
    }
}
