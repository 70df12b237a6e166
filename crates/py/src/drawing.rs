//! A graph with its positions.

use std::path::PathBuf;
use std::sync::Arc;

use pyo3::prelude::*;

use crate::convert::{self, Points};
use crate::worker::Worker;

#[pyclass(frozen, module = "batchlayout._native")]
pub struct Drawing {
    pub inner: Arc<batchlayout::Drawing>,
    pub worker: Arc<Worker>,
}

#[pymethods]
impl Drawing {
    fn positions<'py>(&self, py: Python<'py>) -> PyResult<Points<'py>> {
        convert::points(py, self.inner.positions())
    }

    fn save(&self, py: Python, path: PathBuf) -> PyResult<()> {
        let drawing = self.inner.clone();
        self.worker.run(py, move || drawing.save(path))
    }

    fn content(&self, py: Python, name: PathBuf) -> PyResult<Vec<u8>> {
        let drawing = self.inner.clone();
        self.worker.run(py, move || drawing.bytes(name))
    }
}
