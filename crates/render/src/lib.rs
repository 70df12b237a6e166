#![doc = include_str!("../README.md")]

#[cfg(target_family = "wasm")]
extern crate batchlayout_serial as rayon;

mod format;
mod html;
mod markup;
mod pdf;
mod raster;
mod svg;

use std::io::{self, Write};

use batchlayout_figure::Medium;
pub use batchlayout_figure::{Background, ColorAs, ColorBy, Error, Palette, Scene, SizeBy, Style, Subject};
pub use batchlayout_model::{Graph, Positions, TextColumn, Vertices};
pub use format::PictureFormat;

/// A scene that is ready to be written in any format.
pub struct Picture<'a> {
    scene: Scene<'a>,
    communities: Option<TextColumn>,
}

impl<'a> From<Scene<'a>> for Picture<'a> {
    fn from(scene: Scene<'a>) -> Self {
        Self { scene, communities: None }
    }
}

impl<'a> Picture<'a> {
    /// Makes the picture of a simple graph. A 3D layout is seen along its flattest axis.
    pub fn new(
        graph: &'a Graph,
        vertices: &'a Vertices,
        positions: &Positions,
        style: &Style,
    ) -> Result<Self, Error> {
        Self::of(Subject::new(graph, vertices), positions, style)
    }

    /// Makes the picture of a graph with directions, repeated edges and a look of its own.
    ///
    /// No vertex moves. Unless the style sets a size, the image grows where that makes room for labels.
    pub fn of(subject: Subject<'a>, positions: &Positions, style: &Style) -> Result<Self, Error> {
        Scene::new(subject, positions, style).map(Self::from)
    }

    /// Gives the viewer a community for each vertex, to list and colour by.
    pub fn set_communities(&mut self, communities: TextColumn) {
        self.communities = Some(communities);
    }

    /// Says what a file of this format does not show, for people to read.
    pub fn notes(&self, format: PictureFormat) -> Vec<String> {
        self.scene.notes(match format {
            PictureFormat::Png | PictureFormat::Pdf => Medium::WithGlyphs,
            PictureFormat::Svg => Medium::WithText,
            PictureFormat::Html => Medium::Viewer,
        })
    }

    /// Writes the picture, with the same bytes for any number of threads.
    /// Fails with `InvalidInput` where [`PictureFormat::check`] does.
    pub fn write(&self, format: PictureFormat, out: &mut dyn Write) -> io::Result<()> {
        format
            .check(self.scene.subject.graph)
            .map_err(|error| io::Error::new(io::ErrorKind::InvalidInput, error))?;
        match format {
            PictureFormat::Png => raster::write(&self.scene, out),
            PictureFormat::Svg => svg::write(&self.scene, out),
            PictureFormat::Html => html::write(&self.scene, self.communities.as_ref(), out),
            PictureFormat::Pdf => pdf::write(&self.scene, out),
        }
    }
}
