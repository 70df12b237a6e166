//! Frames: any that has Arrow's PyCapsule interface, or columns from pandas.

use arrow_array::ffi_stream::RecordBatchStreamReader;
use arrow_array::{RecordBatch, RecordBatchReader};
use batchlayout::io::{self, Column};
use batchlayout::model::TextColumn;
use batchlayout::model::column::{Kind, Value};
use numpy::PyReadonlyArray1;
use pyo3::prelude::*;
use pyo3::types::{PyBool, PyCapsule, PyFloat, PyInt, PyList, PyString};

use crate::convert::{Source, copied, invalid};

/// What messages call a frame of edges.
pub const FRAME: &str = "the table";

#[pyclass(frozen, module = "batchlayout._native")]
pub struct Frame(pub io::Frame);

/// The forms in which `_frames.py` hands a column over.
#[derive(FromPyObject)]
enum Cells<'py> {
    Integers(PyReadonlyArray1<'py, i64>),
    Reals(PyReadonlyArray1<'py, f64>),
    Objects(Bound<'py, PyList>),
    /// The stream has one batch, with one column.
    Stream(Bound<'py, PyCapsule>),
    Coded(Bound<'py, PyList>, PyReadonlyArray1<'py, u32>),
}

fn reader(capsule: &Bound<PyCapsule>) -> PyResult<RecordBatchStreamReader> {
    let stream = capsule.pointer_checked(Some(c"arrow_array_stream"))?;
    // SAFETY: by Arrow's interface, a capsule of this name holds an ArrowArrayStream. It is moved out and left as released,
    // so the capsule does not release it again.
    #[allow(unsafe_code)]
    unsafe { RecordBatchStreamReader::from_raw(stream.as_ptr().cast()) }.map_err(invalid)
}

/// A query may run as its stream is read, so other threads go on meanwhile.
fn batches(py: Python, reader: &mut RecordBatchStreamReader) -> PyResult<Vec<RecordBatch>> {
    let mut batches = Vec::new();
    while let Some(batch) = py.detach(|| reader.next()) {
        py.check_signals()?;
        batches.push(batch.map_err(invalid)?);
    }
    Ok(batches)
}

fn of_objects(objects: &Bound<PyList>) -> PyResult<Column> {
    let mut column = TextColumn::default();
    let mut add = |text: &str, kind: Kind| column.push_value(Some(Value::new(text, kind)));
    for object in objects {
        if let Ok(text) = object.cast::<PyString>() {
            add(text.to_str()?, Kind::Untyped);
        } else if object.is_none() {
            add("", Kind::Untyped);
        } else if let Ok(truth) = object.cast::<PyBool>() {
            add(&truth.is_true().to_string(), Kind::Boolean);
        } else {
            let kind = if object.is_exact_instance_of::<PyInt>() {
                Kind::Integer
            } else if object.is_instance_of::<PyFloat>() {
                Kind::Real
            } else {
                Kind::Untyped
            };
            add(object.str()?.to_str()?, kind);
        }
    }
    Ok(column.into())
}

impl Cells<'_> {
    fn column(&self) -> PyResult<Column> {
        Ok(match self {
            Self::Integers(values) => copied(values).into(),
            Self::Reals(values) => copied(values).into(),
            Self::Objects(objects) => of_objects(objects)?,
            Self::Coded(values, codes) => of_objects(values)?.coded(copied(codes)),
            Self::Stream(capsule) => match &batches(capsule.py(), &mut reader(capsule)?)?[..] {
                [batch] if batch.num_columns() == 1 => Column::of_arrow(batch.column(0)),
                _ => return Err(invalid("a column must come in one piece")),
            },
        })
    }
}

fn converted(columns: Vec<(String, Cells)>) -> PyResult<Vec<(String, Column)>> {
    columns.into_iter().map(|(name, cells)| Ok((name, cells.column()?))).collect()
}

#[pymethods]
impl Frame {
    #[staticmethod]
    fn of_stream(capsule: &Bound<PyCapsule>) -> PyResult<Self> {
        let mut reader = reader(capsule)?;
        Ok(Self(io::Frame::of_arrow(&reader.schema(), batches(capsule.py(), &mut reader)?)))
    }

    #[staticmethod]
    fn of_columns(rows: usize, columns: Vec<(String, Cells)>, has_names: bool) -> PyResult<Self> {
        let frame = io::Frame::of_columns(rows, converted(columns)?);
        Ok(Self(if has_names { frame } else { frame.without_names() }))
    }

    /// Makes a table of vertices whose rows' numbers are the ids, should every vertex be among them.
    #[staticmethod]
    fn of_numbered_rows(rows: usize, columns: Vec<(String, Cells)>) -> PyResult<Self> {
        Ok(Self(io::Frame::of_numbered_rows(rows, converted(columns)?)))
    }

    fn with_extra(&self, name: &str, cells: Cells) -> PyResult<Self> {
        Ok(Self(self.0.clone().with_extra(name, cells.column()?)))
    }

    fn as_source(&self, name: Option<&str>) -> Source {
        Source(batchlayout::pipeline::Source::frame(name.unwrap_or(FRAME), self.0.clone()))
    }

    fn __len__(&self) -> usize {
        self.0.row_count()
    }
}

/// Judges the first rows of a pandas frame, which are given with their index as CSV.
#[pyfunction]
pub fn is_named_matrix(csv: &str) -> bool {
    io::is_named_matrix(csv)
}
