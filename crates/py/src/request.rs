//! A request, from keywords.

use std::sync::Arc;

use batchlayout::overlap::{self, Shape};
use batchlayout::pipeline::{Needs, Step, Task};
use numpy::{PyReadonlyArray1, PyReadonlyArray2};
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::convert::{self, Points, failure, invalid, set_options};
use crate::frame::Frame;
use crate::worker::Worker;

#[pyclass(frozen, module = "batchlayout._native")]
pub struct Request {
    pub inner: batchlayout::Request,
    pub worker: Arc<Worker>,
}

impl Request {
    pub fn needs(&self, everything: bool) -> Needs {
        if everything { Needs::ALL } else { self.inner.needs() }
    }
}

#[pymethods]
impl Request {
    /// Checks the options for `task`, the name of the function that was called.
    #[new]
    fn new(task: &str, options: &Bound<PyDict>, listener: Py<PyAny>) -> PyResult<Self> {
        let (worker, mut inner) = Worker::new(batchlayout::Request::default(), listener);
        set_options(&mut inner, options)?;
        if task == "render" {
            inner = inner.expect_picture();
        }
        let checked = match task {
            "layout" | "render" => inner.check_outputs(),
            "metrics" => inner.check(Task::Metrics),
            "communities" => inner.check(Task::Communities),
            _ => inner.check(Task::Info),
        };
        checked.map_err(failure)?;
        Ok(Self { inner, worker: worker.into() })
    }

    /// Whether outputs need the vertices' ids; and the attributes of vertices and of edges that they need, or else all.
    fn wanted(&self, everything: bool, edge_count: usize) -> (bool, [Option<Vec<&str>>; 2]) {
        let needs = self.needs(everything);
        (
            needs != Needs::default()
                || !self.inner.output_paths().is_empty()
                || self.inner.may_be_layered(edge_count),
            self.inner.attributes_for(needs, edge_count),
        )
    }

    /// Of a frame of so many `rows` that starts as the `head` does: the columns of ids, all that are read, and whether
    /// the ids are numbers.
    fn columns_for(
        &self,
        everything: bool,
        head: &Frame,
        rows: usize,
    ) -> PyResult<(Vec<usize>, Vec<usize>, bool)> {
        let used = self.inner.columns_for(self.needs(everything), &head.0, rows).map_err(failure)?;
        Ok((used.of_ids, used.all, used.are_numbers))
    }

    /// `sizes` has a column of diameters, or two of widths and heights.
    fn remove_overlaps<'py>(
        &self,
        py: Python<'py>,
        points: PyReadonlyArray2<f64>,
        sizes: PyReadonlyArray2<f64>,
        pinned: PyReadonlyArray1<u32>,
    ) -> PyResult<Points<'py>> {
        let shape = |size: &[f64]| match *size {
            [width, height] => Shape::Box { width, height },
            _ => Shape::Disc { radius: size[0] / 2.0 },
        };
        let shapes: Vec<Shape> =
            convert::copied(&sizes).chunks(sizes.as_array().ncols().max(1)).map(shape).collect();
        let (positions, pinned, request) =
            (convert::positions(&points)?, convert::copied(&pinned), self.inner.clone());
        let remove = move || {
            batchlayout::with_threads_awake(|| overlap::remove_overlaps(&positions, &shapes, &pinned))
        };
        let moved = self.worker.run(py, move || request.perform(Step::Spacing, remove))?;
        convert::points(py, &moved.map_err(invalid)?)
    }
}
