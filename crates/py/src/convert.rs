//! Arguments, arrays and errors, between Python and Rust.

use std::path::PathBuf;

use batchlayout::io::Merging;
use batchlayout::pipeline::{self, Argument, ErrorKind, GraphData, Rows};
use batchlayout::{Positions, TextColumn, Vertices};
use numpy::ndarray::{Array2, Dimension};
use numpy::prelude::*;
use numpy::{Element, PyArray2, PyReadonlyArray, PyReadonlyArray1, PyReadonlyArray2};
use pyo3::exceptions::{PyKeyboardInterrupt, PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::PyDict;

pub type Points<'py> = Bound<'py, PyArray2<f64>>;

/// The ids of some rows, and for an index whether they only count the rows. Without them, the rows are in order.
pub type Labels = Option<(Vec<String>, Option<bool>)>;
type Columns = Vec<(String, Vec<String>)>;

pub fn rows(labels: Labels) -> Rows {
    match labels {
        None => Rows::InOrder,
        Some((ids, None)) => Rows::Ids(TextColumn::from_iter(ids)),
        Some((labels, Some(are_row_numbers))) => {
            Rows::Index { labels: TextColumn::from_iter(labels), are_row_numbers }
        }
    }
}

/// The fields of `_edges.Given`.
#[derive(FromPyObject)]
struct Edges<'py> {
    ends: PyReadonlyArray2<'py, u32>,
    values: Option<PyReadonlyArray1<'py, f64>>,
    is_directed: bool,
    kind: String,
    attributes: Columns,
}

/// A graph, a table or a layout that is in no file.
#[pyclass(frozen, module = "batchlayout._native")]
pub struct Source(pub pipeline::Source);

#[pymethods]
impl Source {
    #[staticmethod]
    fn of_points(name: &str, points: PyReadonlyArray2<f64>, labels: Labels) -> PyResult<Self> {
        Ok(Self(pipeline::Source::points(name, positions(&points)?, rows(labels))))
    }

    /// Without `ids`, the vertices are numbered from 0.
    #[staticmethod]
    fn of_graph(count: usize, ids: Option<Vec<String>>, attributes: Columns, edges: Edges) -> Self {
        let vertices =
            ids.map_or(Vertices::numbered(count, 0), |ids| Vertices::named(TextColumn::from_iter(ids)));
        let mut graph =
            GraphData::new(vertices, copied(&edges.ends).as_chunks().0.to_vec()).directed(edges.is_directed);
        graph.values = edges.values.as_ref().map(copied);
        graph.merging = match edges.kind.as_str() {
            "table" => Merging::RepeatsIfUndirected,
            "matrix" => Merging::AsMatrix,
            _ => Merging::None,
        };
        let graph =
            attributes.into_iter().fold(graph, |graph, (name, values)| graph.vertex_column(&name, values));
        Self(
            edges
                .attributes
                .into_iter()
                .fold(graph, |graph, (name, values)| graph.edge_column(&name, values))
                .into(),
        )
    }
}

/// Sets each keyword. An absent keyword and `None` are alike.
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
    batchlayout::model::look::colour(text).is_some()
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

/// Copies an array row by row. Work runs without the GIL, and may outlast an interrupted call, so it cannot borrow.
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
