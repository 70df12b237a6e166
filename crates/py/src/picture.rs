//! Pictures, and the removal of overlaps.

use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use batchlayout::Positions;
use batchlayout::communities::Leiden;
use batchlayout::figure::Figure;
use batchlayout::io::OutputFile;
use batchlayout::overlap::{self, Shape};
use batchlayout::render::{PictureFormat, Style, Subject};
use numpy::{PyReadonlyArray1, PyReadonlyArray2};
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::convert::{self, Points, file_error, invalid};
use crate::network::{Network, worker};
use crate::options::Keywords;

/// A network with a style, for any layout.
#[pyclass(frozen, module = "batchlayout._native")]
pub struct Drawing(Arc<Settings>);

struct Settings {
    network: Network,
    style: Style,
    leiden: Leiden,
    pinned: Vec<u32>,
    is_new: bool,
    is_free_of_units: bool,
    no_overlap: bool,
}

impl Settings {
    fn figure(&self) -> Figure<'_> {
        let network = &self.network;
        let edges = network.edges.as_deref().map(|edges| edges.borrowed());
        let subject = Subject::new(&network.graph, &network.vertices).edges(edges).dot(network.is_dot);
        let figure = Figure::new(subject, &self.style.clone().or_heading(network.heading.as_deref()));
        figure.pinned(self.pinned.iter().copied()).free_of_units(self.is_free_of_units)
    }

    /// The bytes, unless they are saved, and the notes.
    fn render(
        &self,
        positions: &Positions,
        path: PathBuf,
        format: PictureFormat,
        save: bool,
        cancel: Arc<AtomicBool>,
    ) -> PyResult<(Vec<u8>, Vec<String>)> {
        let leiden = (format == PictureFormat::Html).then_some(self.leiden);
        let figure = self.figure().viewer_communities(leiden).cancel(cancel);
        let picture = match (self.no_overlap, self.is_new) {
            (true, _) => figure.without_overlaps(positions).and_then(|spaced| spaced.into_picture()),
            (false, true) => figure.tidy_picture(positions),
            (false, false) => figure.picture(positions),
        };
        let picture = picture.map_err(invalid)?;
        let mut bytes = Vec::new();
        if save {
            OutputFile::new(path)
                .and_then(|file| file.write(|out| picture.write(format, out)))
                .map_err(file_error)?;
        } else {
            picture.write(format, &mut bytes)?;
        }
        Ok((bytes, picture.notes(format)))
    }
}

#[pymethods]
impl Drawing {
    #[new]
    fn new(network: &Network, options: &Bound<PyDict>) -> PyResult<Self> {
        let keywords = Keywords(options);
        let settings = Settings {
            network: network.clone(),
            style: keywords.style()?,
            leiden: keywords.leiden()?,
            pinned: keywords.get("pinned")?.unwrap_or_default(),
            is_new: keywords.flag("is_new")?,
            is_free_of_units: keywords.flag("is_free_of_units")?,
            no_overlap: keywords.flag("no_overlap")?,
        };
        settings.figure().check().map_err(invalid)?;
        Ok(Self(settings.into()))
    }

    /// Draws in the format of the path's extension. With `save` it writes that file, and otherwise returns its bytes.
    fn render(
        &self,
        py: Python,
        points: PyReadonlyArray2<f64>,
        path: PathBuf,
        save: bool,
        options: &Bound<PyDict>,
    ) -> PyResult<(Vec<u8>, Vec<String>)> {
        let unknown =
            || invalid(format!("{}: the extension picks the format: png, svg, pdf or html", path.display()));
        let format = PictureFormat::of_path(&path).ok_or_else(unknown)?;
        format.check(&self.0.network.graph).map_err(invalid)?;
        let settings = self.0.clone();
        let positions = convert::positions(&points)?;
        let worker = worker(&Keywords(options))?;
        let cancel = worker.cancel.clone();
        worker.run(py, move || settings.render(&positions, path, format, save, cancel))
    }

    fn without_overlaps<'py>(
        &self,
        py: Python<'py>,
        points: PyReadonlyArray2<f64>,
        options: &Bound<PyDict>,
    ) -> PyResult<Points<'py>> {
        let settings = self.0.clone();
        let positions = convert::positions(&points)?;
        let moved = worker(&Keywords(options))?.run(py, move || {
            Ok(settings.figure().without_overlaps(&positions).map_err(invalid)?.positions().clone())
        })?;
        convert::points(py, moved.into_coordinates(), 2)
    }
}

/// `sizes` has a column of diameters, or two of widths and heights.
#[pyfunction]
pub fn remove_overlaps<'py>(
    py: Python<'py>,
    points: PyReadonlyArray2<f64>,
    sizes: PyReadonlyArray2<f64>,
    pinned: PyReadonlyArray1<u32>,
    options: &Bound<PyDict>,
) -> PyResult<Points<'py>> {
    let shape = |size: &[f64]| match *size {
        [width, height] => Shape::Box { width, height },
        _ => Shape::Disc { radius: size[0] / 2.0 },
    };
    let shapes: Vec<Shape> =
        convert::copied(&sizes).chunks(sizes.as_array().ncols().max(1)).map(shape).collect();
    let positions = convert::positions(&points)?;
    let pinned = convert::copied(&pinned);
    let moved = worker(&Keywords(options))?
        .run(py, move || overlap::remove_overlaps(&positions, &shapes, &pinned).map_err(invalid))?;
    convert::points(py, moved.into_coordinates(), 2)
}
