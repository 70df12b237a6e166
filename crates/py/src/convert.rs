//! Arrays and errors, between Python and Rust.

use batchlayout::{Placement, Positions};
use numpy::ndarray::{Array2, Dimension};
use numpy::prelude::*;
use numpy::{Element, PyArray1, PyArray2, PyReadonlyArray, PyReadonlyArray1, PyReadonlyArray2};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

/// Some vertices, and a row of coordinates for each.
pub type Placed<'py> = (PyReadonlyArray1<'py, u32>, PyReadonlyArray2<'py, f64>);
pub type Indices<'py> = Bound<'py, PyArray1<u32>>;
pub type Points<'py> = Bound<'py, PyArray2<f64>>;

pub fn invalid(cause: impl ToString) -> PyErr {
    PyValueError::new_err(cause.to_string())
}

/// The fitting kind of `OSError` if the system refused, and `ValueError` if the content is at fault.
pub fn file_error(error: batchlayout::io::Error) -> PyErr {
    match error.io_kind() {
        Some(kind) => std::io::Error::new(kind, error.to_string()).into(),
        None => invalid(error),
    }
}

/// A copy, row by row. Work runs without the GIL, and may outlast an interrupted call, so it cannot borrow.
pub fn copied<T: Element + Copy, D: Dimension>(array: &PyReadonlyArray<T, D>) -> Vec<T> {
    let view = array.as_array();
    view.as_slice().map_or_else(|| view.iter().copied().collect(), <[T]>::to_vec)
}

pub fn positions(points: &PyReadonlyArray2<f64>) -> PyResult<Positions> {
    Positions::new(points.shape()[1], copied(points)).map_err(invalid)
}

pub fn placement((vertices, points): Placed) -> PyResult<Placement> {
    Placement::new(copied(&vertices), positions(&points)?).map_err(invalid)
}

/// An array with a row for each point, which takes over the memory.
pub fn points(py: Python<'_>, coordinates: Vec<f64>, dimensions: usize) -> PyResult<Points<'_>> {
    let count = coordinates.len() / dimensions;
    Ok(Array2::from_shape_vec([count, dimensions], coordinates).map_err(invalid)?.into_pyarray(py))
}
