//! A request, from keywords.

use std::sync::Arc;

use batchlayout::overlap::{self, Shape};
use batchlayout::pipeline::{Detail, Error, Task};
use batchlayout::{Options, TextColumn};
use batchlayout_graph::watch::{self, Monitor};
use numpy::{IntoPyArray, PyArray1, PyReadonlyArray1, PyReadonlyArray2};
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::convert::{self, Labels, Points, failure, invalid, set_options};
use crate::drawing::Drawing;
use crate::frame::{FRAME, Frame};
use crate::worker::Worker;

#[pyclass(module = "batchlayout._native")]
pub struct Request {
    inner: batchlayout::Request,
    task: Task,
    worker: Arc<Worker>,
}

impl Request {
    fn change(&mut self, change: impl FnOnce(batchlayout::Request) -> batchlayout::Request) {
        self.inner = change(std::mem::take(&mut self.inner));
    }

    fn work<T: Send + 'static>(
        &self,
        py: Python,
        work: impl FnOnce(&batchlayout::Request) -> Result<T, Error> + Send + 'static,
    ) -> PyResult<T> {
        let request = self.inner.clone();
        self.worker.run(py, move || work(&request))
    }
}

#[pymethods]
impl Request {
    /// `function` is the name of the one that was called.
    #[new]
    fn new(function: &str, options: &Bound<PyDict>, listener: Py<PyAny>) -> PyResult<Self> {
        let (worker, mut inner) = Worker::new(batchlayout::Request::default(), listener);
        set_options(&mut inner, options)?;
        let (task, detail) = match function {
            "layout" => (Task::Layout, Detail::Layout),
            "render" if inner.output_paths().is_empty() => (Task::Layout, Detail::Whole),
            "render" => (Task::Layout, Detail::Picture),
            _ => (Task::Info, Detail::Graph),
        };
        Ok(Self { inner: inner.detail(detail), task, worker: worker.into() })
    }

    fn set(&mut self, options: &Bound<PyDict>) -> PyResult<()> {
        set_options(&mut self.inner, options)
    }

    fn vertex_column(&mut self, name: &str, values: Vec<String>, labels: Labels) {
        self.change(|request| {
            request.vertex_column(name, TextColumn::of_cells(values), convert::rows(labels))
        });
    }

    fn edge_column(&mut self, name: &str, values: Vec<String>, ends: [Vec<String>; 2]) {
        self.change(|request| {
            request.edge_column(name, TextColumn::of_cells(values), ends.map(TextColumn::from_iter))
        });
    }

    fn class_order(&mut self, name: &str, order: Vec<String>) {
        self.change(|request| request.class_order(name, order));
    }

    /// Says whether the ids are used; which vertex attributes, or else all; and whether the edges' attributes are.
    fn wanted(&self, vertex_count: usize, edge_count: usize) -> (bool, Option<Vec<&str>>, bool) {
        let wanted = self.inner.wanted(self.task, vertex_count, edge_count);
        (wanted.ids, wanted.vertex_attributes, wanted.edge_attributes)
    }

    /// Gives the columns of ids, all columns that are used, and whether the ids are numbers.
    fn wanted_columns(&self, head: &Frame, rows: usize) -> PyResult<(Vec<usize>, Vec<usize>, bool)> {
        let used = self.inner.wanted_columns(self.task, FRAME, &head.0, rows).map_err(failure)?;
        Ok((used.of_ids, used.all, used.are_numbers))
    }

    fn run(&self, py: Python) -> PyResult<Drawing> {
        Ok(Drawing { inner: self.work(py, batchlayout::Request::run)?.into(), worker: self.worker.clone() })
    }

    /// Gives the ids of all vertices from the `first` on, and the vertices that are kept, unless all are.
    fn vertices(&self, py: Python, first: usize) -> PyResult<(Vec<String>, Option<Vec<u32>>)> {
        let document = self.work(py, batchlayout::Request::info)?.document.into_value();
        let (all, kept) =
            document.selection.map_or((document.vertices, None), |whole| (whole.vertices, Some(whole.kept)));
        Ok(((first..all.len()).map(|v| all.id(v).into()).collect(), kept))
    }

    fn communities<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyArray1<u32>>> {
        Ok(self.work(py, batchlayout::Request::communities)?.result.labels().to_vec().into_pyarray(py))
    }

    /// Gives each key, with its value as JSON.
    fn metrics(&self, py: Python) -> PyResult<Vec<(String, String)>> {
        let record = self.work(py, batchlayout::Request::metrics)?.result;
        Ok(record.into_iter().map(|(name, value)| (name, value.to_string())).collect())
    }

    /// `sizes` has a column of diameters, or two of widths and heights.
    fn remove_overlaps<'py>(
        &self,
        py: Python<'py>,
        points: PyReadonlyArray2<f64>,
        sizes: PyReadonlyArray2<f64>,
        pinned: PyReadonlyArray1<u32>,
        threads: Option<usize>,
    ) -> PyResult<Points<'py>> {
        let shape = |size: &[f64]| match *size {
            [width, height] => Shape::Box { width, height },
            _ => Shape::Disc { radius: size[0] / 2.0 },
        };
        let shapes: Vec<Shape> =
            convert::copied(&sizes).chunks(sizes.as_array().ncols().max(1)).map(shape).collect();
        let (positions, pinned) = (convert::positions(&points)?, convert::copied(&pinned));
        Options::new().threads(threads).check().map_err(invalid)?;
        let monitor = Monitor { cancel: self.worker.cancel.clone(), on_progress: None };
        let remove = move || watch::stoppable(|| overlap::remove_overlaps(&positions, &shapes, &pinned));
        let moved = self.worker.run(py, move || Ok(monitor.run(threads, remove)??))?;
        convert::points(py, &moved.map_err(invalid)?)
    }
}
