//! The graph that a command works on, which may be part of its file's.

use std::path::Path;

use anyhow::{Result, anyhow};
use batchlayout::communities::Communities;
use batchlayout::io::{GraphFile, Reader};
use batchlayout::{Components, Placement, Positions, Vertices};

use crate::console::warn;

/// The attribute that computed communities are kept in, unless the file has one of that name.
pub const COMMUNITY: &str = "community";

pub struct Loaded {
    pub file: GraphFile,
    /// Where only some vertices are kept: all of the file's, and which those are.
    whole: Option<(Vertices, Vec<u32>)>,
    /// For the files beside the graph.
    reader: Reader,
    quiet: bool,
}

impl Loaded {
    pub fn new(mut file: GraphFile, only_largest_component: bool, reader: Reader, quiet: bool) -> Self {
        let mut whole = None;
        if only_largest_component {
            let kept = Components::of(&file.graph).largest();
            let all = file.vertices.clone();
            file.keep_vertices(&kept);
            whole = Some((all, kept));
        }
        Self { file, whole, reader, quiet }
    }

    /// A layout of any of the file's vertices. Those that are not kept are passed over.
    pub fn read_layout(&self, path: &Path) -> Result<Placement> {
        let of_kept = self.reader.read_layout_with_warnings(path, &self.file.vertices);
        let (placement, warnings) = match &self.whole {
            Some((all, kept)) if of_kept.is_err() => {
                let (of_all, warnings) = self.reader.read_layout_with_warnings(path, all)?;
                (of_all.among(kept), warnings)
            }
            _ => of_kept?,
        };
        warn(path, &warnings, self.quiet);
        Ok(placement)
    }

    /// A layout that must place every vertex.
    pub fn read_whole_layout(&self, path: &Path) -> Result<Positions> {
        let vertices = &self.file.vertices;
        let missing =
            |v: usize| anyhow!("{}: the vertex {:?} has no position", path.display(), vertices.id(v));
        self.read_layout(path)?.complete(vertices.len()).map_err(missing)
    }

    pub fn has_attribute(&self, name: &str) -> bool {
        self.file.vertices.attribute(name).is_some()
    }

    pub fn set_communities(&mut self, name: &str, communities: &Communities) {
        self.file.vertices.set_attribute(name, communities.labels().iter().map(u32::to_string).collect());
    }
}
