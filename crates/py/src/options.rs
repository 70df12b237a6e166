//! Keyword arguments, as the options of a layout, a reader or a picture.

use std::path::PathBuf;
use std::str::FromStr;
use std::time::Duration;

use batchlayout::Options;
use batchlayout::communities::Leiden;
use batchlayout::io::Reader;
use batchlayout::render::{ColorBy, SizeBy, Style};
use pyo3::exceptions::{PyOverflowError, PyTypeError};
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::convert::{invalid, placement};

/// An absent keyword and `None` are alike.
pub struct Keywords<'a, 'py>(pub &'a Bound<'py, PyDict>);

impl<'py> Keywords<'_, 'py> {
    pub fn get<T: FromPyObjectOwned<'py>>(&self, name: &str) -> PyResult<Option<T>> {
        let Some(value) = self.0.get_item(name)?.filter(|value| !value.is_none()) else { return Ok(None) };
        value.extract::<T>().map(Some).map_err(|error| match Into::<PyErr>::into(error) {
            error if error.is_instance_of::<PyTypeError>(value.py()) => {
                PyTypeError::new_err(format!("{name}: {}", error.value(value.py())))
            }
            error if error.is_instance_of::<PyOverflowError>(value.py()) => {
                invalid(format!("{name} is out of range: {value}"))
            }
            error => invalid(format!("{name}: {}", error.value(value.py()))),
        })
    }

    pub fn flag(&self, name: &str) -> PyResult<bool> {
        Ok(self.get(name)?.unwrap_or(false))
    }

    fn parsed<T: FromStr<Err = String>>(&self, name: &str) -> PyResult<Option<T>> {
        self.get::<String>(name)?
            .map(|text| text.parse().map_err(|cause| invalid(format!("{name}: {cause}"))))
            .transpose()
    }

    /// A network has weights only if they were asked for, so they count unless `weights` is false.
    pub fn leiden(&self) -> PyResult<Leiden> {
        let weights = self.get("weights")?.unwrap_or(true);
        Ok(Leiden::new().weights(weights).resolution(self.get("resolution")?.unwrap_or(1.0)))
    }

    pub fn layout(&self) -> PyResult<Options> {
        let seconds = |limit| {
            Duration::try_from_secs_f64(limit).map_err(|_| invalid("time_limit must be 0 or more seconds"))
        };
        Ok(Options::new()
            .method(self.parsed("method")?)
            .dimensions(self.get("dimensions")?)
            .seed(self.get("seed")?)
            .iterations(self.get("iterations")?)
            .time_limit(self.get("time_limit")?.map(seconds).transpose()?)
            .spring_length(self.get("spring_length")?)
            .theta(self.get("theta")?)
            .start(self.get("start")?.map(placement).transpose()?)
            .pins(self.get("pin")?.map(placement).transpose()?)
            .simd(self.parsed("simd")?)
            .model(self.parsed("model")?)
            .init(self.parsed("init")?)
            .batch(self.get("batch")?)
            .batch_order(self.parsed("batch_order")?)
            .step(self.get("step")?)
            .cooling(self.get("cooling")?)
            .repulsion(self.get("repulsion")?)
            .tolerance(self.get("tolerance")?)
            .resolution(self.get("resolution")?)
            .edge_lengths(self.flag("edge_lengths")?)
            .weights(true))
    }

    pub fn reader(&self) -> PyResult<Reader> {
        Ok(Reader::new()
            .format(self.parsed("format")?)
            .weights(self.flag("weights")?)
            .lengths(self.flag("edge_lengths")?)
            .source_column(self.get("source_column")?)
            .target_column(self.get("target_column")?)
            .weight_column(self.get("weight_column")?)
            .header(self.get("header")?)
            .bipartite(self.flag("bipartite")?)
            .add_vertices(self.flag("add_vertices")?)
            .directed(self.flag("directed")?)
            .for_picture(self.flag("for_picture")?)
            .whole(self.flag("whole")?)
            .separator(self.get("separator")?)
            .encoding(self.get("encoding")?))
    }

    pub fn style(&self) -> PyResult<Style> {
        let color_by = self.get::<String>("color_by")?.as_deref().map(ColorBy::from);
        let style = Style::new()
            .background(self.parsed("background")?.unwrap_or_default())
            .color_by(color_by.or(self.get("categories")?.map(ColorBy::Categories)))
            .size_by(self.get::<String>("size_by")?.as_deref().map(SizeBy::from))
            .color_as(self.parsed("color_as")?.unwrap_or_default())
            .palette(self.parsed("palette")?.unwrap_or_default())
            .groups(self.get::<String>("groups")?)
            .labels(self.get("labels")?)
            .label_by(self.get::<String>("label_by")?)
            .font(self.get::<PathBuf>("font")?)
            .font_size(self.get::<f64>("font_size")?)
            .edges(!self.flag("hides_edges")?)
            .weights(self.flag("weights")?)
            .edge_width_by(self.get::<String>("edge_width_by")?)
            .edge_color_by(self.get::<String>("edge_color_by")?)
            .omit_attributes(self.flag("omit_attributes")?)
            .heading(self.get::<String>("heading")?)
            .title(self.get::<String>("title")?.unwrap_or_default());
        Ok(match self.get::<[u32; 2]>("size")? {
            Some([width, height]) => style.size(width, height),
            None => style,
        })
    }
}
