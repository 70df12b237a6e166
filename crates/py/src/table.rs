//! The columns of a frame of edges.

use numpy::{IntoPyArray, PyArray1, PyReadonlyArray1};
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyList, PyString};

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

/// A column of names: Arrow's text and offsets, or Python's objects.
#[derive(FromPyObject)]
pub enum Names<'py> {
    Packed(PyReadonlyArray1<'py, u8>, PyReadonlyArray1<'py, i64>),
    Objects(Vec<Bound<'py, PyAny>>),
}

impl Names<'_> {
    /// `None` unless all are plain text.
    fn texts(&self) -> Option<Vec<&str>> {
        match self {
            Self::Packed(bytes, offsets) => {
                let text = std::str::from_utf8(bytes.as_slice().ok()?).ok()?;
                offsets
                    .as_slice()
                    .ok()?
                    .windows(2)
                    .map(|span| text.get(span[0] as usize..span[1] as usize))
                    .collect()
            }
            Self::Objects(objects) => {
                objects.iter().map(|name| name.cast_exact::<PyString>().ok()?.to_str().ok()).collect()
            }
        }
    }
}

type Numbered<'py> = (Bound<'py, PyArray1<u32>>, Bound<'py, PyList>);

/// The numbers of each row's two names, and the names as they first appear. `None` unless all are plain text.
#[pyfunction]
pub fn number_names<'py>(
    py: Python<'py>,
    sources: Names<'py>,
    targets: Names<'py>,
) -> PyResult<Option<Numbered<'py>>> {
    let (Some(sources), Some(targets)) = (sources.texts(), targets.texts()) else { return Ok(None) };
    let name = |end: usize| [&sources, &targets][end % 2][end / 2];
    // The global pool's threads would be gone after a fork.
    let pool = rayon::ThreadPoolBuilder::new().build().map_err(invalid)?;
    let (numbers, names) =
        pool.install(|| batchlayout::io::number_ids(2 * sources.len().min(targets.len()), name));
    Ok(Some((numbers.into_pyarray(py), PyList::new(py, (0..names.len()).map(|v| names.get(v)))?)))
}
