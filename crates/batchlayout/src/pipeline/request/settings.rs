//! Where each option goes: to the reader, the layout or the style.

use batchlayout_graph::nesting::MOST_IN_BOXES;

use super::{EdgeStyle, Labels, Legend, Request, Task, Values};
use crate::communities::Leiden;
use crate::figure::{COMMUNITY, ColorBy, Grouping, Layering, Naming, Settings, SizeBy, Style};
use crate::io::{Condition, Frame, Reader, UsedColumns};
use crate::pipeline::{Detail, Error, GraphData, Source};
use crate::{Graph, Method, Options, Vertices, model};

/// The attribute that counts what a vertex or an edge of a collapsed graph stands for.
pub(in crate::pipeline) const COUNT: &str = "count";
/// Up to this many edges of a collapsed graph show their counts as labels.
const MOST_NUMBERED: usize = 30;

/// What a request uses of a graph in memory besides its edges' ends. A front end need not convert the rest.
#[derive(Debug, Clone, PartialEq)]
pub struct Wanted<'a> {
    /// Whether it uses the vertices' ids.
    pub ids: bool,
    /// The names of the vertex attributes that it uses, or `None` for all.
    pub vertex_attributes: Option<Vec<&'a str>>,
    /// Whether it uses the edges' attributes.
    pub edge_attributes: bool,
}

impl Request {
    /// Says how a document is drawn.
    pub(in crate::pipeline) fn settings(&self, document: &model::Document) -> Result<Settings, Error> {
        let values = &self.values;
        Ok(Settings {
            layering: match (values.asks_for_layers(), values.may_choose_layers()) {
                (true, _) => Layering::Always,
                (false, true) => Layering::WhereTheySuit,
                (false, false) => Layering::Never,
            },
            flow: values.flow,
            layer_by: values.layer_by.as_deref().map(|name| attribute_name(name).into()),
            grouping: values.grouping(&document.vertices),
            is_collapsed: values.collapses(),
            naming: values.naming(),
            leiden: values.leiden(),
            no_overlap: values.no_overlap == Some(true),
            keeps_bundles: self.keeps_bundles(),
            style: values.style_for(&document.graph)?,
            ..values.settings_of_forces()
        })
    }

    /// Says what a `task` uses of a graph in memory with so many vertices and edges.
    pub fn wanted(&self, task: Task, vertex_count: usize, edge_count: usize) -> Wanted<'_> {
        let (values, detail) = (&self.values, self.values.detail_to_read(self.detail_for(task)));
        let has_edges = detail >= GraphData::edges_count_from(edge_count);
        let has_boxes = values.asks_for_groups() && vertex_count <= MOST_IN_BOXES;
        let has_all =
            has_edges || has_boxes || self.detail_for(task) >= Detail::Picture || values.asks_for_room();
        let beside = [&values.layout, &values.pin, &values.init_file, &values.attributes];
        let is_matched = |source: &Source| !matches!(source.as_points(), Some((_, crate::io::Rows::InOrder)));
        Wanted {
            ids: has_all
                || !self.output_paths().is_empty()
                || !self.columns.is_empty()
                || beside.into_iter().flatten().any(is_matched),
            // A table's rows may be matched to the labels.
            vertex_attributes: (!has_all).then(|| {
                values.named_attributes().chain(beside.into_iter().flatten().map(|_| "label")).collect()
            }),
            edge_attributes: has_edges,
        }
    }

    /// Says which columns a `task` uses of a frame of edges with so many `rows`, which starts as the `head` does.
    pub fn wanted_columns(
        &self,
        task: Task,
        name: &str,
        head: &Frame,
        rows: usize,
    ) -> Result<UsedColumns, Error> {
        Ok(self
            .values
            .reader(self.detail_for(task))
            .conditions(self.values.conditions()?)
            .used_columns(name, head, rows)?)
    }

    fn detail_for(&self, task: Task) -> Detail {
        if matches!(task, Task::Layout | Task::Render) { self.detail_needed() } else { Detail::Graph }
    }
}

impl Values {
    fn reads_weights(&self) -> bool {
        self.weights == Some(true) || self.weight_column.is_some()
    }

    pub fn uses_weights(&self) -> bool {
        self.reads_weights() || self.count_repeats == Some(true)
    }

    pub fn is_routed(&self) -> bool {
        self.edges == Some(EdgeStyle::Routed)
    }

    pub fn is_bundled(&self) -> bool {
        self.edges == Some(EdgeStyle::Bundled)
    }

    /// Tells whether layout files get the edges' ways, as routes or as bundles.
    pub fn has_ways(&self) -> bool {
        self.is_routed() || self.is_bundled()
    }

    pub fn collapses(&self) -> bool {
        self.collapse == Some(true)
    }

    pub fn chooses_vertices(&self) -> bool {
        self.r#where.is_some() || self.around.is_some()
    }

    /// Tells whether groups are named, and not left to the layout.
    pub fn asks_for_groups(&self) -> bool {
        !matches!(self.group_by.as_deref(), None | Some("auto" | "none"))
    }

    pub fn asks_for_layers(&self) -> bool {
        self.method.map_or(self.flow.is_some() || self.layer_by.is_some(), |method| method == Method::Layers)
    }

    /// Tells whether the options leave the choice between layers and forces to the graph.
    fn may_choose_layers(&self) -> bool {
        let is_open =
            self.method.is_none() && self.simple != Some(true) && self.group_by.as_deref() != Some(COMMUNITY);
        is_open && self.for_forces_only().or(self.layout_options().for_forces_only()).is_none()
    }

    /// Names an option that is set and that layers cannot honour, among those that [`Options`] does not get.
    pub fn for_forces_only(&self) -> Option<&'static str> {
        ["pin", "init_file", "trace"].into_iter().find(|name| self.is_set(name))
    }

    pub fn conditions(&self) -> Result<Vec<Condition>, Error> {
        let texts = self.r#where.iter().flat_map(|all| &all.0);
        texts.map(|text| text.parse().map_err(|cause| Error::Syntax { name: "where", cause })).collect()
    }

    /// Tells whether the options ask to move the vertices apart.
    pub fn asks_for_room(&self) -> bool {
        self.no_overlap == Some(true) || self.is_routed()
    }

    pub fn grouping(&self, vertices: &Vertices) -> Grouping {
        match self.group_by.as_deref().unwrap_or("auto") {
            "auto" => Grouping::Auto,
            "none" => Grouping::None,
            one if vertices.attribute(attribute_name(one)).is_some() => {
                Grouping::Attributes(vec![attribute_name(one).into()])
            }
            COMMUNITY => Grouping::Communities,
            several => Grouping::Attributes(
                several.split(',').map(|name| attribute_name(name.trim()).into()).collect(),
            ),
        }
    }

    pub fn naming(&self) -> Naming {
        match self.group_names.as_deref().unwrap_or("auto") {
            "auto" => Naming::Auto,
            "none" => Naming::None,
            name => Naming::Attribute(attribute_name(name).into()),
        }
    }

    /// Says from which detail on the edges count as they are given, if their source alone says `by_size`.
    pub fn edges_count_from(&self, by_size: Detail) -> Detail {
        let names_edges = self.named_edge_attributes().next().is_some();
        let uses_each = names_edges
            || self.is_routed()
            || self.asks_for_layers()
            || self.chooses_vertices()
            || self.collapses();
        // Where positions make room for a picture, they depend on all that it shows.
        let makes_room = self.asks_for_room() || self.asks_for_groups();
        if uses_each || (makes_room && by_size == Detail::Picture) { Detail::Layout } else { by_size }
    }

    /// Says how much must be read for work of this detail.
    fn detail_to_read(&self, detail: Detail) -> Detail {
        if self.simple == Some(true) {
            return if self.r#where.is_some() { Detail::Whole } else { Detail::Graph };
        }
        let counted = [Detail::Whole, Detail::Picture]
            .into_iter()
            .find(|&by_size| self.edges_count_from(by_size) == Detail::Layout);
        detail.max(counted.unwrap_or_default())
    }

    pub fn leiden(&self) -> Leiden {
        self.layout_options().leiden()
    }

    /// Makes the reader of the graph, as yet without the conditions.
    pub fn reader(&self, detail: Detail) -> Reader {
        let column_of_lengths = self.edge_lengths.clone().filter(|name| !name.is_empty());
        Reader::new()
            .detail(self.detail_to_read(detail))
            .for_routes(self.has_ways())
            .relations(self.named_edge_attributes().map(Into::into).collect())
            .directed(self.directed == Some(true))
            .bipartite(self.bipartite == Some(true))
            .format(self.format)
            .weights(self.reads_weights())
            .count_repeats(self.count_repeats == Some(true))
            .lengths(self.edge_lengths.is_some())
            .weight_column(self.weight_column.clone().or(column_of_lengths))
            .source_column(self.source_column.clone())
            .target_column(self.target_column.clone())
            .header(if self.no_header == Some(true) { Some(false) } else { self.header })
            .separator(self.separator)
            .encoding(self.encoding.clone())
            .decimal(self.decimal)
    }

    /// Makes the reader of the tables and layouts beside the graph.
    pub fn side_reader(&self) -> Reader {
        Reader::new()
            .encoding(self.encoding.clone())
            .decimal(self.decimal)
            .add_vertices(self.add_vertices == Some(true))
    }

    /// Gives the options of the forces, but for those that need the graph: the groups, the start and the pins.
    pub fn layout_options(&self) -> Options {
        Options::new()
            .method(self.method.or(self.asks_for_layers().then_some(Method::Layers)))
            .dimensions(self.dimensions)
            .spring_length(self.spring_length)
            .iterations(self.iterations)
            .time_limit(self.time_limit)
            .theta(self.theta)
            .stability(self.stability)
            .seed(self.seed)
            .simd(self.simd)
            .model(self.model)
            .init(self.init)
            .batch(self.batch)
            .batch_order(self.batch_order)
            .step(self.step)
            .cooling(self.cooling)
            .repulsion(self.repulsion)
            .tolerance(self.tolerance)
            .exact_finish(self.exact_finish)
            .resolution(self.resolution)
            .edge_lengths(self.edge_lengths.is_some())
            .weights(self.uses_weights())
    }

    /// Gives the settings of a layout by forces. The others have their defaults.
    pub fn settings_of_forces(&self) -> Settings {
        Settings {
            forces: self.layout_options(),
            fixes_units: self.spring_length.is_some() || self.edge_lengths.is_some(),
            uses_edge_values: self.uses_weights() || self.edge_lengths.is_some(),
            seed: self.seed.unwrap_or(1),
            simd: self.simd,
            ..Settings::default()
        }
    }

    pub fn style(&self) -> Result<Style, Error> {
        let file =
            self.graph.as_ref().filter(|graph| graph.is_encoded()).and_then(|graph| graph.name().file_name());
        let chosen = self.edges.filter(|&edges| edges != EdgeStyle::All);
        Ok(Style {
            size: self.size,
            background: self.background,
            color_by: self.color_by.as_deref().map(ColorBy::from),
            color_as: self.color_as.unwrap_or_default(),
            color_range: self.color_range,
            palette: self.palette.as_ref().map(|colours| colours.parsed()).transpose()?.unwrap_or_default(),
            size_by: self.size_by.as_deref().map(SizeBy::from),
            vertex_size: self.vertex_size,
            labels: self
                .labels
                .map(|labels| if let Labels::Most(count) = labels { count } else { usize::MAX }),
            label_by: self.label_by.clone(),
            font: self.font.clone(),
            font_size: self.font_size,
            hides_edges: self.edges == Some(EdgeStyle::None),
            routes: chosen.map(|edges| edges == EdgeStyle::Routed),
            bundles: chosen.map(|edges| edges == EdgeStyle::Bundled),
            weights: self.uses_weights(),
            edge_width_by: self.edge_width_by.clone(),
            edge_color_by: self.edge_color_by.clone(),
            edge_label_by: self.edge_label_by.clone(),
            edge_opacity: self.edge_opacity,
            hides_regions: self.naming() == Naming::None,
            hides_legend: self.legend == Some(Legend::None),
            omits_attributes: self.omit_attributes == Some(true),
            title: file.unwrap_or_default().to_string_lossy().into(),
            heading: self.title.clone(),
            caption: self.caption.clone(),
            colours_groups: self.asks_for_groups(),
            ..Style::default()
        })
    }

    /// Gives the style for a graph. One that is collapsed shows its counts, unless options show something else.
    pub fn style_for(&self, graph: &Graph) -> Result<Style, Error> {
        let mut style = self.style()?;
        if self.collapses() {
            style.size_by.get_or_insert(SizeBy::from(COUNT));
            style.edge_width_by.get_or_insert(COUNT.into());
            style.edge_label_by =
                style.edge_label_by.or((graph.edge_count() <= MOST_NUMBERED).then(|| COUNT.into()));
        }
        Ok(style)
    }

    /// Lists the vertex attributes that options may name.
    pub fn named_attributes(&self) -> impl Iterator<Item = &str> {
        let names = [
            &self.group_by,
            &self.classes,
            &self.color_by,
            &self.size_by,
            &self.label_by,
            &self.layer_by,
            &self.group_names,
        ];
        let levels = self.group_by.iter().flat_map(|several| several.split(',')).map(str::trim);
        names.into_iter().flatten().map(String::as_str).chain(levels).map(attribute_name)
    }

    /// Lists the edge attributes that options name.
    pub fn named_edge_attributes(&self) -> impl Iterator<Item = &str> {
        let labels = self.edge_label_by.as_deref().filter(|&name| name != "none").map(attribute_name);
        [&self.edge_width_by, &self.edge_color_by].into_iter().flatten().map(String::as_str).chain(labels)
    }

    /// Lists the files that no output may replace. A layout may be written over the one that it was made from.
    pub fn inputs(&self) -> Vec<&std::path::Path> {
        let sources = [&self.graph, &self.attributes].into_iter().flatten();
        sources.filter_map(Source::path).chain(self.font.as_deref()).collect()
    }
}

/// Strips the `attribute:` that tells a name from a word such as `degree`.
pub(in crate::pipeline) fn attribute_name(choice: &str) -> &str {
    choice.strip_prefix("attribute:").unwrap_or(choice)
}
