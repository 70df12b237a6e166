//! Which options go together. All this is known before anything is read.

use super::options::{CONFLICTS, PARSING, PICTURES};
use super::{Request, Task, Values};
use crate::metrics::Scorer;
use crate::pipeline::error::{Error, ErrorKind};
use crate::{GroupBy, Method, Options};

impl Values {
    /// Whether groups are named, and not left to the layout.
    pub fn asks_for_groups(&self) -> bool {
        !matches!(self.group_by.as_deref(), None | Some("auto" | "none"))
    }

    pub fn asks_for_layers(&self) -> bool {
        self.method.map_or(self.flow.is_some() || self.layer_by.is_some(), |method| method == Method::Layers)
    }

    /// Whether the options leave the choice between layers and forces to the graph.
    pub fn may_choose_layers(&self) -> bool {
        let is_open = self.method.is_none() && self.layout.is_none() && self.simple != Some(true);
        let is_for_forces = self.for_forces_only().or(self.layout_options().for_forces_only()).is_some();
        is_open && !is_for_forces && self.group_by.as_deref() != Some("community")
    }

    /// The first such option that is set, among those that [`Options`] does not get.
    fn for_forces_only(&self) -> Option<&'static str> {
        ["pin", "init_file", "trace"].into_iter().find(|name| self.is_set(name))
    }
}

fn inapplicable(cause: String) -> Error {
    Error::new(ErrorKind::Option, cause)
}

impl Request {
    /// Laying out, unless a layout is given.
    pub(in crate::pipeline) fn drawing_task(&self) -> Task {
        if self.values.layout.is_some() { Task::Render } else { Task::Layout }
    }

    /// Refuses each option that `task` cannot honour.
    #[doc(hidden)]
    pub fn check(&self, task: Task) -> Result<(), Error> {
        if let Some(stray) = self.set_options().find(|option| !option.tasks.contains(&task)) {
            let work = match task {
                Task::Layout => "a layout",
                Task::Render => "a layout that is given",
                Task::Metrics => "metrics",
                Task::Communities => "communities",
                Task::Info => "a graph that is only read",
            };
            return Err(inapplicable(format!("`{}` does not apply to {work}", stray.name)));
        }
        self.check_reading()?;
        let values = &self.values;
        if values.no_overlap == Some(true) && values.dimensions == Some(3) {
            return Err(Error::value("`no_overlap` works in two dimensions only"));
        }
        if let Some(edges) = values.edges.filter(|_| values.has_ways() && values.dimensions == Some(3)) {
            return Err(Error::value(format!("`edges={edges}` works in two dimensions only")));
        }
        if values.stability.is_some() && values.init_file.is_none() {
            return Err(Error::value("`stability` needs a start: add `init_file`"));
        }
        // Communities stand in for any groups that are asked for.
        let has_regions =
            values.asks_for_groups() && values.collapse != Some(true) && !values.asks_for_layers();
        let method = values.layout_options().group_by(has_regions.then_some(GroupBy::Community)).check()?;
        let unsuited = match method {
            Method::Layers => values.for_forces_only(),
            _ => ["flow", "layer_by"].into_iter().find(|name| values.is_set(name)),
        };
        if let Some(name) = unsuited {
            return Err(crate::Error::Option {
                name,
                cause: format!("does not apply to the method {method}"),
            }
            .into());
        }
        if crate::extent::HAS_ALL_GEOMETRY {
            values.style().check(None).map_err(Error::value)?;
        }
        if crate::extent::HAS_ALL_GEOMETRY { self.check_metrics() } else { Ok(()) }
    }

    pub(in crate::pipeline) fn check_reading(&self) -> Result<(), Error> {
        let is_set = |name: &str| self.values.is_set(name);
        if let Some([first, second]) = CONFLICTS.into_iter().find(|pair| pair.iter().all(|name| is_set(name)))
        {
            return Err(Error::value(format!("`{first}` cannot be used with `{second}`")));
        }
        if is_set("add_vertices") && !is_set("attributes") {
            return Err(Error::value("`add_vertices` needs a table: add `attributes`"));
        }
        if is_set("hops") && !is_set("around") {
            return Err(Error::value("`hops` needs a vertex: add `around`"));
        }
        self.values.conditions().map_err(Error::value)?;
        self.check_threads()
    }

    pub(super) fn check_threads(&self) -> Result<(), Error> {
        Ok(Options::new().threads(self.values.threads).check().map(drop)?)
    }

    fn check_metrics(&self) -> Result<(), Error> {
        for name in self.values.only.iter().flatten() {
            if !Scorer::NAMES.contains(&name.as_str()) {
                return Err(Error::value(format!(
                    "`only`: '{name}' is none of {}",
                    Scorer::NAMES.join(", ")
                )));
            }
            if name == "purity" && self.values.classes.is_none() {
                return Err(Error::value("purity needs `classes`"));
            }
        }
        Ok(())
    }

    /// Where there will be no picture, its options are refused, unless they size the vertices that are moved apart.
    pub(in crate::pipeline) fn check_without_picture(&self) -> Result<(), Error> {
        match self
            .set_options()
            .find(|option| option.heading == PICTURES && !(option.name == "edges" && self.values.has_ways()))
        {
            Some(stray) if !self.values.asks_for_room() => Err(inapplicable(format!(
                "options such as `{}` need a picture: add an `output` that ends in .png, .svg, .pdf or .html",
                stray.name
            ))),
            _ => Ok(()),
        }
    }

    /// A frame has columns to choose from, and any other graph in memory has none.
    pub(in crate::pipeline) fn check_without_file(&self, has_columns: bool) -> Result<(), Error> {
        let is_for_columns =
            |name: &str| has_columns && ["source_column", "target_column", "bipartite"].contains(&name);
        match self.set_options().find(|option| option.heading == PARSING && !is_for_columns(option.name)) {
            Some(stray) => Err(inapplicable(format!(
                "`{}` applies only to a graph that is read from a file",
                stray.name
            ))),
            None => Ok(()),
        }
    }
}
