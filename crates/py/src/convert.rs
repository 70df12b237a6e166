//! Arrays and errors, between Python and Rust.

use batchlayout::{Placement, Positions};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

/// The vertices, their coordinates and the dimensions.
pub type Placed = (Vec<u8>, Vec<u8>, usize);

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

pub fn indices(bytes: &[u8]) -> Vec<u32> {
    bytes.as_chunks().0.iter().copied().map(u32::from_ne_bytes).collect()
}

pub fn floats(bytes: &[u8]) -> Vec<f64> {
    bytes.as_chunks().0.iter().copied().map(f64::from_ne_bytes).collect()
}

pub fn float_bytes<'a>(values: impl IntoIterator<Item = &'a f64>) -> Vec<u8> {
    values.into_iter().flat_map(|value| value.to_ne_bytes()).collect()
}

pub fn positions(coordinates: &[u8], dimensions: usize) -> PyResult<Positions> {
    Positions::new(dimensions, floats(coordinates)).map_err(invalid)
}

pub fn placement((vertices, coordinates, dimensions): Placed) -> PyResult<Placement> {
    Placement::new(indices(&vertices), positions(&coordinates, dimensions)?).map_err(invalid)
}

pub fn placed(placement: &Placement) -> Placed {
    let vertices = placement.iter().flat_map(|(v, _)| (v as u32).to_ne_bytes()).collect();
    (vertices, float_bytes(placement.iter().flat_map(|(_, point)| point)), placement.dimensions())
}
