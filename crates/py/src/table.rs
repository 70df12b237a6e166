//! The columns of a frame of edges.

use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::convert::file_error;
use crate::options::Keywords;

/// From the frame's first rows: the places of its ends and of its weights, and the reader's warnings.
#[pyfunction]
pub fn choose_columns(
    csv: &str,
    options: &Bound<PyDict>,
) -> PyResult<([usize; 2], Option<usize>, Vec<String>)> {
    let chosen = batchlayout::io::choose_columns(csv, &Keywords(options).reader()?).map_err(file_error)?;
    Ok((chosen.ends, chosen.weight, chosen.warnings))
}

/// From the frame's first rows, with its index.
#[pyfunction]
pub fn is_named_matrix(csv: &str) -> bool {
    batchlayout::io::is_named_matrix(csv)
}
