//! The steps of a request, one by one or all at once.

use super::document::Document;
use super::drawing::Drawing;
use super::error::Error;
use super::monitor::Journal;
use super::request::Request;

impl Request {
    /// Reads the graph, lays it out unless a [`layout`](Self::layout) is given, and writes the outputs.
    ///
    /// The options and the outputs are checked before anything is read. If one output fails all the same, the others
    /// are written, and the error says which.
    pub fn run(&self) -> Result<Drawing, Error> {
        if self.output_paths().is_empty() {
            // Any picture is saved from the drawing.
            self.clone().expect_picture().check_outputs()?;
        } else {
            self.check_outputs()?;
        }
        let drawing = self.read()?.draw()?;
        drawing.write_outputs()?;
        Ok(drawing)
    }

    /// Reads the graph and the table of attributes, and keeps the vertices that are asked for.
    pub fn read(&self) -> Result<Document, Error> {
        self.read_for(self.needs_at_first(), &Journal::default())
    }
}

impl Document {
    /// Lays it out as its request says, or places it where the request's [`layout`](Request::layout) says. This writes
    /// nothing.
    pub fn draw(self) -> Result<Drawing, Error> {
        let (request, journal) = (self.request.clone(), self.journal.clone());
        request.monitored(&journal, |monitor| Drawing::new(self, monitor))
    }
}
