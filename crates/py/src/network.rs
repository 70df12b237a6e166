//! A graph with its vertices' ids, and all that can be done with it.

use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;

use batchlayout::io::Format;
use batchlayout::metrics::Scorer;
use batchlayout::{Components, EdgeList, Graph, GroupBy, Vertices};
use numpy::{IntoPyArray, PyReadonlyArray1, PyReadonlyArray2};
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::convert::{self, Indices, Points, file_error, invalid};
use crate::edges::EdgeTable;
use crate::options::Keywords;
use crate::worker::Worker;

#[pyclass(frozen, module = "batchlayout._native")]
#[derive(Clone)]
pub struct Network {
    pub graph: Arc<Graph>,
    pub vertices: Arc<Vertices>,
    pub edges: Option<Arc<EdgeTable>>,
    pub is_dot: bool,
    /// A DOT file's own title.
    pub heading: Option<String>,
}

impl Network {
    fn simple(graph: Graph, vertices: Vertices) -> Self {
        Self { graph: graph.into(), vertices: vertices.into(), edges: None, is_dot: false, heading: None }
    }
}

pub fn worker<'py>(keywords: &Keywords<'_, 'py>) -> PyResult<Worker<'py>> {
    Ok(Worker { threads: keywords.get("threads")?, progress: keywords.get("progress")?, ..Worker::default() })
}

#[pymethods]
impl Network {
    /// Also returns the reader's warnings.
    #[staticmethod]
    fn read(py: Python, path: PathBuf, options: &Bound<PyDict>) -> PyResult<(Self, Vec<String>)> {
        let reader = Keywords(options).reader()?;
        let file = worker(&Keywords(options))?.run(py, move || reader.read(path).map_err(file_error))?;
        let is_dot = file.format == Format::Dot;
        let original = file.original.as_ref();
        let network = Self {
            edges: original.map(|original| EdgeTable::of(original).into()),
            heading: original
                .filter(|_| is_dot)
                .and_then(|original| original.graph_attribute("label"))
                .map(Into::into),
            is_dot,
            ..Self::simple(file.graph, file.vertices)
        };
        Ok((network, file.description.warnings().to_vec()))
    }

    #[staticmethod]
    fn from_edges(
        py: Python,
        count: usize,
        ends: PyReadonlyArray2<u32>,
        weights: Option<PyReadonlyArray1<f64>>,
        options: &Bound<PyDict>,
    ) -> PyResult<Self> {
        let are_lengths = Keywords(options).get("edge_lengths")?.unwrap_or(false);
        let ends = convert::copied(&ends);
        let weights = weights.as_ref().map(convert::copied);
        let graph = worker(&Keywords(options))?.run(py, move || {
            let mut list = EdgeList::with_capacity(ends.len() / 2);
            for (edge, &[u, v]) in ends.as_chunks().0.iter().enumerate() {
                match &weights {
                    Some(weights) => list.push_weighted(u, v, weights[edge]),
                    None => list.push(u, v),
                }
            }
            let graph = if are_lengths {
                Graph::from_length_lists(count, vec![list])
            } else {
                Graph::from_edge_lists(count, vec![list])
            };
            graph.map_err(invalid)
        })?;
        Ok(Self::simple(graph, Vertices::numbered(count, 0)))
    }

    fn __len__(&self) -> usize {
        self.graph.vertex_count()
    }

    fn ids(&self) -> Vec<String> {
        (0..self.vertices.len()).map(|v| self.vertices.id(v).into()).collect()
    }

    /// The same graph with other ids, or with more attributes.
    fn described(&self, ids: Option<Vec<String>>, attributes: Vec<(String, Vec<String>)>) -> PyResult<Self> {
        if ids
            .iter()
            .chain(attributes.iter().map(|(_, values)| values))
            .any(|values| values.len() != self.__len__())
        {
            return Err(invalid(format!(
                "there must be a value for each of the {} vertices",
                self.__len__()
            )));
        }
        let mut vertices =
            ids.map_or_else(|| (*self.vertices).clone(), |ids| Vertices::named(ids.iter().collect()));
        for (name, values) in self.vertices.attributes() {
            vertices.set_attribute(name, values.clone());
        }
        attributes.iter().for_each(|(name, values)| vertices.set_attribute(name, values.iter().collect()));
        Ok(Self { vertices: vertices.into(), ..self.clone() })
    }

    /// With the attributes of a table: the file `name`, or else `csv`. Also returns the reader's warnings.
    fn with_table(
        &self,
        py: Python,
        name: PathBuf,
        csv: Option<Vec<u8>>,
        options: &Bound<PyDict>,
    ) -> PyResult<(Self, Vec<String>)> {
        let reader = Keywords(options).reader()?;
        let network = self.clone();
        let mut graph = self.graph.clone();
        let mut vertices = (*self.vertices).clone();
        Worker::default().run(py, move || {
            let warnings = reader.describe(&name, csv.as_deref(), &mut vertices).map_err(file_error)?;
            let added = vertices.len() - graph.vertex_count();
            if added > 0 {
                Arc::make_mut(&mut graph).add_isolated(added);
            }
            Ok((Self { graph, vertices: vertices.into(), ..network }, warnings))
        })
    }

    /// The vertices that the file `name`, or else `csv`, places; their points; and the reader's warnings.
    fn read_layout<'py>(
        &self,
        py: Python<'py>,
        name: PathBuf,
        csv: Option<Vec<u8>>,
        options: &Bound<PyDict>,
    ) -> PyResult<(Indices<'py>, Points<'py>, Vec<String>)> {
        let reader = Keywords(options).reader()?;
        let vertices = self.vertices.clone();
        let read = move || reader.place(&name, csv.as_deref(), &vertices).map_err(file_error);
        let (placement, warnings) = Worker::default().run(py, read)?;
        let placed: Vec<u32> = placement.iter().map(|(v, _)| v as u32).collect();
        let coordinates = placement.iter().flat_map(|(_, point)| point).copied().collect();
        Ok((placed.into_pyarray(py), convert::points(py, coordinates, placement.dimensions())?, warnings))
    }

    fn attribute_names(&self) -> Vec<&str> {
        self.vertices.attributes().map(|(name, _)| name).collect()
    }

    /// The largest component, and which of these vertices it has.
    fn largest_component<'py>(&self, py: Python<'py>) -> (Self, Indices<'py>) {
        let (network, kept) = py.detach(|| {
            let kept = Components::of(&self.graph).largest();
            (
                Self {
                    graph: self.graph.subgraph(&kept).into(),
                    vertices: self.vertices.selected(&kept).into(),
                    edges: self.edges.as_ref().map(|edges| edges.among(&kept).into()),
                    ..self.clone()
                },
                kept,
            )
        });
        (network, kept.into_pyarray(py))
    }

    fn has_attribute(&self, name: &str) -> bool {
        self.vertices.attribute(name).is_some()
    }

    fn communities<'py>(&self, py: Python<'py>, options: &Bound<PyDict>) -> PyResult<Indices<'py>> {
        let keywords = Keywords(options);
        let leiden = keywords.leiden()?;
        let worker = worker(&keywords)?;
        let cancel = worker.cancel.clone();
        let graph = self.graph.clone();
        let found =
            worker.run(py, move || leiden.run_until(&graph, &|| cancel.load(Relaxed)).map_err(invalid))?;
        Ok(found.labels().to_vec().into_pyarray(py))
    }

    /// The points, and each vertex's group if they were grouped.
    fn layout<'py>(
        &self,
        py: Python<'py>,
        options: &Bound<PyDict>,
    ) -> PyResult<(Points<'py>, Option<Indices<'py>>)> {
        let group_by = Keywords(options).get::<String>("group_by")?;
        let group_by =
            group_by.map(|name| GroupBy::named(&name, &self.vertices)).transpose().map_err(invalid)?;
        let worker = worker(&Keywords(options))?;
        let graph = self.graph.clone();
        let done = worker.done.clone();
        let options = Keywords(options).layout()?.group_by(group_by).cancel(worker.cancel.clone());
        let options = options.progress(move |progress| done.store(progress.fraction.to_bits(), Relaxed));
        let layout = worker.run(py, move || batchlayout::layout(&graph, &options).map_err(invalid))?;
        let groups = layout.groups().map(|groups| groups.to_vec().into_pyarray(py));
        let dimensions = layout.positions().dimensions();
        Ok((convert::points(py, layout.into_positions().into_coordinates(), dimensions)?, groups))
    }

    /// For each name, the value and whether it is from a sample; nothing where it is not defined.
    fn metrics(
        &self,
        py: Python,
        points: PyReadonlyArray2<f64>,
        names: Vec<String>,
        options: &Bound<PyDict>,
    ) -> PyResult<Vec<Option<(f64, bool)>>> {
        let keywords = Keywords(options);
        let graph = self.graph.clone();
        let positions = convert::positions(&points)?;
        let exact = keywords.get("exact")?.unwrap_or(false);
        let seed = keywords.get("seed")?.unwrap_or(1);
        let classes = keywords.get::<String>("classes")?;
        let classes =
            classes.map(|name| self.vertices.classes(name.strip_prefix("attribute:").unwrap_or(&name)));
        let classes = classes.transpose().map_err(invalid)?;
        worker(&keywords)?.run(py, move || {
            let mut scorer = Scorer::new(&graph, &positions).map_err(invalid)?.exact(exact).seed(seed);
            if let Some(classes) = &classes {
                scorer = scorer.classes(classes).map_err(invalid)?;
            }
            let scores = scorer.by_name(&names).map_err(invalid)?;
            Ok(scores.into_iter().map(|score| score.map(|score| (score.value, score.sampled))).collect())
        })
    }

    /// With the edges that pictures draw. `merges` makes one of those with the same ends.
    fn with_edges(
        &self,
        ends: PyReadonlyArray2<u32>,
        directed: bool,
        merges: bool,
        attributes: Vec<(String, Vec<String>)>,
    ) -> Self {
        let ends = convert::copied(&ends).as_chunks().0.to_vec();
        let attributes =
            attributes.into_iter().map(|(name, values)| (name, values.iter().collect())).collect();
        let table = EdgeTable { are_directed: vec![directed; ends.len()], ends, attributes };
        Self { edges: Some(Arc::new(if merges { table.merged() } else { table })), ..self.clone() }
    }
}
