//! A graph with its vertices' ids, and all that can be done with it.

use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;

use batchlayout::io::{OutputFile, Reader};
use batchlayout::metrics::Scorer;
use batchlayout::render::{Picture, PictureFormat};
use batchlayout::{Graph, Vertices};
use numpy::{IntoPyArray, PyArray1, PyReadonlyArray1, PyReadonlyArray2};
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::convert::{self, Points, file_error, invalid};
use crate::options::Keywords;
use crate::worker::Worker;

#[pyclass(frozen, module = "batchlayout._native")]
pub struct Network {
    graph: Arc<Graph>,
    vertices: Arc<Vertices>,
}

fn worker<'py>(keywords: &Keywords<'_, 'py>) -> PyResult<Worker<'py>> {
    Ok(Worker { threads: keywords.get("threads")?, progress: keywords.get("progress")?, ..Worker::default() })
}

#[pymethods]
impl Network {
    /// Also returns the reader's warnings.
    #[staticmethod]
    fn read(py: Python, path: PathBuf, options: &Bound<PyDict>) -> PyResult<(Self, Vec<String>)> {
        let reader = Keywords(options).reader()?;
        let file = worker(&Keywords(options))?.run(py, move || reader.read(path).map_err(file_error))?;
        Ok((
            Self { graph: file.graph.into(), vertices: file.vertices.into() },
            file.description.warnings().to_vec(),
        ))
    }

    #[staticmethod]
    fn from_edges(
        py: Python,
        count: usize,
        ends: PyReadonlyArray2<u32>,
        weights: Option<PyReadonlyArray1<f64>>,
        options: &Bound<PyDict>,
    ) -> PyResult<Self> {
        let ends = convert::copied(&ends);
        let weights = weights.as_ref().map(convert::copied);
        let graph = worker(&Keywords(options))?.run(py, move || {
            let edges = ends.as_chunks().0.iter().map(|&[u, v]| (u, v));
            let graph = match weights {
                Some(weights) => {
                    Graph::from_weighted_edges(count, edges.zip(weights).map(|((u, v), w)| (u, v, w)))
                }
                None => Graph::from_edges(count, edges),
            };
            graph.map_err(invalid)
        })?;
        Ok(Self { graph: graph.into(), vertices: Vertices::numbered(count, 0).into() })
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
        attributes.iter().for_each(|(name, values)| vertices.set_attribute(name, values.iter().collect()));
        Ok(Self { graph: self.graph.clone(), vertices: vertices.into() })
    }

    /// The vertices that the file places, and their points.
    fn read_layout<'py>(
        &self,
        py: Python<'py>,
        path: PathBuf,
    ) -> PyResult<(Bound<'py, PyArray1<u32>>, Points<'py>)> {
        let vertices = self.vertices.clone();
        let read = move || Reader::new().read_layout(path, &vertices).map_err(file_error);
        let placement = Worker::default().run(py, read)?;
        let placed: Vec<u32> = placement.iter().map(|(v, _)| v as u32).collect();
        let coordinates = placement.iter().flat_map(|(_, point)| point).copied().collect();
        Ok((placed.into_pyarray(py), convert::points(py, coordinates, placement.dimensions())?))
    }

    fn layout<'py>(&self, py: Python<'py>, options: &Bound<PyDict>) -> PyResult<Points<'py>> {
        let worker = worker(&Keywords(options))?;
        let graph = self.graph.clone();
        let done = worker.done.clone();
        let options = Keywords(options).layout()?.cancel(worker.cancel.clone());
        let options = options.progress(move |progress| done.store(progress.fraction.to_bits(), Relaxed));
        let positions =
            worker.run(py, move || batchlayout::layout(&graph, &options).map_err(invalid))?.into_positions();
        let dimensions = positions.dimensions();
        convert::points(py, positions.into_coordinates(), dimensions)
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
        worker(&keywords)?.run(py, move || {
            let scorer = Scorer::new(&graph, &positions).map_err(invalid)?.exact(exact).seed(seed);
            let scores = scorer.by_name(&names).map_err(invalid)?;
            Ok(scores.into_iter().map(|score| score.map(|score| (score.value, score.sampled))).collect())
        })
    }

    fn check_style(&self, options: &Bound<PyDict>) -> PyResult<()> {
        Keywords(options).style()?.check(Some(&self.vertices)).map_err(invalid)
    }

    /// Draws in the format of the path's extension. With `save` it writes that file, and otherwise returns its bytes.
    fn render(
        &self,
        py: Python,
        points: PyReadonlyArray2<f64>,
        path: PathBuf,
        save: bool,
        options: &Bound<PyDict>,
    ) -> PyResult<Vec<u8>> {
        let unknown =
            || invalid(format!("{}: the extension picks the format: png, svg or html", path.display()));
        let format = PictureFormat::of_path(&path).ok_or_else(unknown)?;
        let style = Keywords(options).style()?;
        format.check(&self.graph).map_err(invalid)?;
        let graph = self.graph.clone();
        let vertices = self.vertices.clone();
        let positions = convert::positions(&points)?;
        worker(&Keywords(options))?.run(py, move || {
            let picture = Picture::new(&graph, &vertices, &positions, &style).map_err(invalid)?;
            let mut bytes = Vec::new();
            if save {
                OutputFile::new(path)
                    .and_then(|file| file.write(|out| picture.write(format, out)))
                    .map_err(file_error)?;
            } else {
                picture.write(format, &mut bytes)?;
            }
            Ok(bytes)
        })
    }
}
