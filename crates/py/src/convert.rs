//! Arguments, arrays and errors, between Python and Rust.

use std::path::PathBuf;

use batchlayout::pipeline::{self, Argument, ErrorKind};
use batchlayout::{Placement, Positions};
use numpy::ndarray::{Array2, Dimension};
use numpy::prelude::*;
use numpy::{Element, PyArray2, PyReadonlyArray, PyReadonlyArray1, PyReadonlyArray2};
use pyo3::exceptions::{PyKeyboardInterrupt, PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::PyDict;

pub type Points<'py> = Bound<'py, PyArray2<f64>>;

/// A table or a layout that is in no file.
#[pyclass(frozen, module = "batchlayout._native")]
pub struct Source(pub pipeline::Source);

#[pymethods]
impl Source {
    #[staticmethod]
    fn of_points(vertices: PyReadonlyArray1<u32>, points: PyReadonlyArray2<f64>) -> PyResult<Self> {
        Ok(Self(Placement::new(copied(&vertices), positions(&points)?).map_err(invalid)?.into()))
    }
}

/// An absent keyword and `None` are alike.
pub fn set_options(request: &mut batchlayout::Request, options: &Bound<PyDict>) -> PyResult<()> {
    for (name, value) in options.iter().filter(|(_, value)| !value.is_none()) {
        let name: String = name.extract()?;
        let wrong_type = || PyTypeError::new_err(format!("`{name}` cannot be {}", value.get_type()));
        request.set(&name, argument(&value, true).ok_or_else(wrong_type)?).map_err(failure)?;
    }
    Ok(())
}

fn argument(value: &Bound<PyAny>, may_be_list: bool) -> Option<Argument> {
    let list = || {
        let items = value.try_iter().ok().filter(|_| may_be_list)?;
        items.map(|item| argument(&item.ok()?, false)).collect::<Option<_>>().map(Argument::List)
    };
    (value.extract().ok().map(Argument::Flag))
        .or_else(|| value.extract().ok().map(Argument::Integer))
        .or_else(|| value.extract().ok().map(Argument::Text))
        .or_else(|| value.extract().ok().map(|path: PathBuf| Argument::Word(path.into())))
        .or_else(|| value.cast::<Source>().ok().map(|source| Argument::Source(source.get().0.clone())))
        .or_else(list)
        .or_else(|| value.extract().ok().map(Argument::Number))
}

#[pyfunction]
pub fn is_colour(text: &str) -> bool {
    batchlayout_graph::look::colour(text).is_some()
}

pub fn invalid(cause: impl ToString) -> PyErr {
    PyValueError::new_err(cause.to_string())
}

pub fn failure(error: pipeline::Error) -> PyErr {
    match error.kind() {
        ErrorKind::Option => PyTypeError::new_err(error.to_string()),
        ErrorKind::System(kind) => std::io::Error::new(kind, error.to_string()).into(),
        ErrorKind::Interrupted => PyKeyboardInterrupt::new_err(error.to_string()),
        _ => invalid(error),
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

pub fn points<'py>(py: Python<'py>, positions: &Positions) -> PyResult<Points<'py>> {
    let shape = [positions.len(), positions.dimensions()];
    Ok(Array2::from_shape_vec(shape, positions.coordinates().to_vec()).map_err(invalid)?.into_pyarray(py))
}
