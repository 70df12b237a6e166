//! A graph that has been read, or handed over.

use std::sync::Arc;

use batchlayout::io::{GivenEdges, Merging};
use batchlayout::pipeline::{Error, cells};
use batchlayout::{TextColumn, Vertices};
use numpy::{IntoPyArray, PyArray1, PyReadonlyArray1, PyReadonlyArray2};
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::convert::{self, failure, invalid, set_options};
use crate::frame::Frame;
use crate::request::Request;
use crate::worker::Worker;

#[pyclass(module = "batchlayout._native")]
pub struct Document {
    /// `None` once a drawing, or work that has failed, has taken it.
    inner: Option<batchlayout::Document>,
    pub worker: Arc<Worker>,
}

/// The fields of `_edges.Given`.
#[derive(FromPyObject)]
struct Edges<'py> {
    ends: PyReadonlyArray2<'py, u32>,
    values: Option<PyReadonlyArray1<'py, f64>>,
    is_directed: bool,
    kind: String,
    attributes: Vec<(String, Vec<String>)>,
}

impl Document {
    fn get(&mut self) -> PyResult<&mut batchlayout::Document> {
        self.inner.as_mut().ok_or_else(|| invalid("the document has been used"))
    }

    pub fn take(&mut self) -> PyResult<batchlayout::Document> {
        self.inner.take().ok_or_else(|| invalid("the document has been used"))
    }

    pub fn work<T: Send + 'static>(
        &mut self,
        py: Python,
        work: impl FnOnce(batchlayout::Document) -> Result<T, Error> + Send + 'static,
    ) -> PyResult<T> {
        let document = self.take()?;
        self.worker.run(py, move || work(document))
    }
}

#[pymethods]
impl Document {
    #[staticmethod]
    fn of_file(py: Python, request: &Request) -> PyResult<Self> {
        let inner = request.inner.clone();
        let document = request.worker.run(py, move || batchlayout::Document::of_file(&inner))?;
        Ok(Self { inner: Some(document), worker: request.worker.clone() })
    }

    #[staticmethod]
    fn of_frame(py: Python, request: &Request, everything: bool, frame: &Frame) -> PyResult<Self> {
        let (inner, needs, frame) = (request.inner.clone(), request.needs(everything), frame.0.clone());
        let document =
            request.worker.run(py, move || batchlayout::Document::of_frame(&inner, needs, &frame))?;
        Ok(Self { inner: Some(document), worker: request.worker.clone() })
    }

    /// Without `ids`, the vertices are numbered from 0.
    #[staticmethod]
    fn of_edges(
        py: Python,
        request: &Request,
        everything: bool,
        count: usize,
        ids: Option<Vec<String>>,
        edges: Edges,
    ) -> PyResult<Self> {
        let vertices =
            ids.map_or(Vertices::numbered(count, 0), |ids| Vertices::named(TextColumn::from_iter(ids)));
        let edges = GivenEdges {
            ends: convert::copied(&edges.ends).as_chunks().0.to_vec(),
            values: edges.values.as_ref().map(convert::copied),
            is_directed: edges.is_directed,
            merging: match edges.kind.as_str() {
                "table" => Merging::RepeatsIfUndirected,
                "matrix" => Merging::AsMatrix,
                _ => Merging::None,
            },
            attributes: edges.attributes.into_iter().map(|(name, values)| (name, cells(values))).collect(),
        };
        let (inner, needs) = (request.inner.clone(), request.needs(everything));
        let document = request
            .worker
            .run(py, move || batchlayout::Document::of_edges(&inner, needs, vertices, edges))?;
        Ok(Self { inner: Some(document), worker: request.worker.clone() })
    }

    fn __len__(&mut self) -> PyResult<usize> {
        Ok(self.get()?.vertices().len())
    }

    fn set_options(&mut self, options: &Bound<PyDict>) -> PyResult<()> {
        set_options(self.get()?.request_mut(), options)
    }

    fn set_attribute(&mut self, name: &str, values: Vec<String>) -> PyResult<()> {
        self.get()?.set_attribute(name, cells(values)).map_err(failure)
    }

    /// Each one's ends, and whether it is directed.
    fn given_edges(&mut self) -> PyResult<Vec<([u32; 2], bool)>> {
        let Some(edges) = self.get()?.given_edges() else { return Ok(Vec::new()) };
        Ok(edges.ends().iter().enumerate().map(|(edge, &ends)| (ends, edges.is_directed(edge))).collect())
    }

    fn set_edge_attribute(&mut self, name: &str, values: Vec<String>) -> PyResult<()> {
        self.get().map(|document| document.set_edge_attribute(name, cells(values)))
    }

    fn order_classes(&mut self, name: &str, order: Vec<String>) -> PyResult<()> {
        self.get().map(|document| document.order_classes(name, order))
    }

    /// Adds the table of attributes, and returns the vertices that are kept, unless all are.
    fn select(&mut self, py: Python) -> PyResult<Option<Vec<u32>>> {
        if self.get()?.has_selection() {
            self.inner = Some(self.work(py, |mut document| document.select().map(|()| document))?);
        }
        Ok(self.get()?.selection().map(|(_, kept)| kept.to_vec()))
    }

    /// From the `first` on, of all vertices, be they kept or not.
    fn ids(&mut self, first: usize) -> PyResult<Vec<String>> {
        let document = self.get()?;
        let all = document.selection().map_or(document.vertices(), |(all, _)| all);
        Ok((first..all.len()).map(|v| all.id(v).into()).collect())
    }

    fn communities<'py>(&mut self, py: Python<'py>) -> PyResult<Bound<'py, PyArray1<u32>>> {
        Ok(self.work(py, |document| document.communities(None))?.labels().to_vec().into_pyarray(py))
    }

    /// Each key, with its value as JSON.
    fn metrics(&mut self, py: Python) -> PyResult<Vec<(String, String)>> {
        let record = self.work(py, |document| document.metrics())?;
        Ok(record.into_iter().map(|(name, value)| (name, value.to_string())).collect())
    }
}
