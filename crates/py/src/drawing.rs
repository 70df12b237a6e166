//! A graph with its positions.

use std::path::PathBuf;
use std::sync::Arc;

use pyo3::prelude::*;

use crate::convert::{self, Points, failure};
use crate::document::Document;
use crate::worker::Worker;

#[pyclass(frozen, module = "batchlayout._native")]
pub struct Drawing {
    inner: Arc<batchlayout::Drawing>,
    worker: Arc<Worker>,
}

#[pymethods]
impl Drawing {
    #[new]
    fn new(py: Python, document: &mut Document) -> PyResult<Self> {
        Ok(Self {
            inner: document.work(py, batchlayout::Document::draw)?.into(),
            worker: document.worker.clone(),
        })
    }

    fn positions<'py>(&self, py: Python<'py>) -> PyResult<Points<'py>> {
        convert::points(py, self.inner.positions())
    }

    fn write_outputs(&self, py: Python) -> PyResult<()> {
        let drawing = self.inner.clone();
        self.worker.run(py, move || drawing.write_outputs())
    }

    fn save(&self, py: Python, path: PathBuf) -> PyResult<()> {
        let drawing = self.inner.clone();
        self.worker.run(py, move || drawing.save(path))
    }

    fn content(&self, py: Python, name: PathBuf) -> PyResult<Vec<u8>> {
        let drawing = self.inner.clone();
        self.worker.run(py, move || drawing.bytes(name))
    }

    fn lacks_for(&self, name: PathBuf) -> bool {
        self.inner.lacks_for(&name)
    }

    fn complete_with(&self, document: &mut Document) -> PyResult<()> {
        self.inner.complete_with(document.take()?).map_err(failure)
    }
}
