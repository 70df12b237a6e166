//! The columns of a frame of edges.

use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::convert::{invalid, set_options};

/// From the frame's first rows: the places of its ends and of its weights, and the reader's warnings.
#[pyfunction]
pub fn choose_columns(
    csv: &str,
    options: &Bound<PyDict>,
) -> PyResult<([usize; 2], Option<usize>, Vec<String>)> {
    let mut request = batchlayout::Request::default();
    set_options(&mut request, options)?;
    let chosen = batchlayout::io::choose_columns(csv, &request.reader()).map_err(invalid)?;
    Ok((chosen.ends, chosen.weight, chosen.warnings))
}

/// From the frame's first rows, with its index.
#[pyfunction]
pub fn is_named_matrix(csv: &str) -> bool {
    batchlayout::io::is_named_matrix(csv)
}
