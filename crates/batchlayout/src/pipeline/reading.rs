//! The first step: from a request's sources to a finished document. Each source is read once.

use batchlayout_graph::nesting::MOST_IN_BOXES;
use batchlayout_graph::watch::{self, Step};

use super::staged::{Job, Staged};
use super::{Detail, Error, Request, Source, nesting, rows, selection};
use crate::io::{Format, Reader, Unjoined, decode_look};
use crate::model::look::Look;
use crate::model::{Document, Selection};
use crate::{Placement, Vertices};

/// The functions that open sources. A program links only those that it names.
pub(super) struct Decoders {
    pub graph: fn(&Reader, &Source) -> Result<Unjoined, Error>,
    pub look: fn(&Document) -> Look,
    pub attributes: fn(&Job, &Source, &mut Document) -> Result<(), Error>,
    pub layout: DecodeLayout,
    pub text: selection::DecodeText,
}

/// Reads positions for some vertices. Rows without ids may also be those of the vertices that are kept.
pub(super) type DecodeLayout = fn(&Job, &Source, &Vertices, Option<&[u32]>) -> Result<Placement, Error>;

const FOR_ANY_SOURCE: Decoders = Decoders {
    graph: |reader, source| Ok(reader.parse(source)?),
    look: decode_look,
    attributes: |job, table, document| {
        job.warn_of(table.name(), &job.values().side_reader().read_attributes(table.clone(), document)?);
        Ok(())
    },
    layout: |job, source, vertices, kept| {
        let (placement, warnings) = job.values().side_reader().read_layout(source.clone(), vertices, kept)?;
        job.warn_of(source.name(), &warnings);
        Ok(placement)
    },
    text: |reader, path| Ok(reader.read_text(path)?),
};

impl Request {
    /// Reads the graph and all that comes with it, and keeps the vertices that are asked for.
    pub fn read(&self) -> Result<super::Document, Error> {
        self.read_for(self.detail_needed())
    }

    pub(super) fn read_for(&self, detail: Detail) -> Result<super::Document, Error> {
        self.read_with(&FOR_ANY_SOURCE, detail)
    }

    pub(super) fn read_with(&self, decoders: &Decoders, detail: Detail) -> Result<super::Document, Error> {
        self.check_reading()?;
        let job = Job::new(self);
        Ok(Staged { value: job.run(|| read(&job, decoders, detail))?, job })
    }
}

fn read(job: &Job, decoders: &Decoders, detail: Detail) -> Result<Document, Error> {
    let (request, values) = (&job.request, job.values());
    let source = request.source()?;
    watch::begin(Step::Reading);
    let reader = values.reader(detail).conditions(values.conditions()?).maps(request.maps);
    let Unjoined { mut document, filtering } = (decoders.graph)(&reader, source)?;
    job.warn_of(source.name(), document.description.warnings());
    if let Some(table) = &values.attributes {
        watch::begin(Step::Reading);
        (decoders.attributes)(job, table, &mut document)?;
    }

    if let Some(kept) = selection::kept(&document, &filtering, values, decoders.text)? {
        let is_in_context = values.layout.is_some() && values.chooses_vertices() && !values.collapses();
        let graph = || filtering.unfiltered.unwrap_or_else(|| document.graph.clone());
        let context = is_in_context.then(|| (graph(), (decoders.look)(&document).into()));
        let vertices = document.vertices.clone();
        document.keep_vertices(&kept);
        document.selection = Some(Selection { vertices, kept, context });
    }
    rows::add_columns(job, &mut document)?;
    document = nesting::grouped(job, document)?;
    document.edges_count_from = values.edges_count_from(document.edges_count_from);
    document.edges.take_if(|_| values.simple == Some(true));
    // DOT's look takes as long to decode as its text does to parse, and a large graph's layout file needs none.
    let has_shapes = document.vertices.len() <= MOST_IN_BOXES
        || values.asks_for_layers()
        || document.hints.wants_layers() == Some(true);
    let shows_look =
        has_shapes || request.may_make_picture() || values.asks_for_room() || values.is_bundled();
    if detail > Detail::Graph && (shows_look || document.format != Format::Dot) {
        document.look = (decoders.look)(&document).into();
    }

    if let Some(which) = &values.highlight {
        document.highlighted = selection::highlighted(job, &document, which, decoders.text)?;
    }
    add_placements(job, &mut document, decoders.layout)?;
    Ok(document)
}

/// Adds the layout, the start and the pins that the request gives.
pub(super) fn add_placements(job: &Job, document: &mut Document, decode: DecodeLayout) -> Result<(), Error> {
    let values = job.values();
    // Each gives the positions of the vertices that are kept, and for a file also those of all that were read.
    let place = |source: &Source| -> Result<(Placement, Option<Placement>), Error> {
        if let Some((positions, rows)) = source.as_points() {
            return Ok((rows::placement(job, document, source.name(), positions, rows)?, None));
        }
        watch::begin(Step::Reading);
        Ok(match &document.selection {
            None => (decode(job, source, &document.vertices, None)?, None),
            Some(Selection { vertices, kept, .. }) => {
                let of_all = decode(job, source, vertices, Some(kept))?;
                (of_all.among(kept), Some(of_all))
            }
        })
    };
    let anchors = |source: &Source| {
        let (placement, _) = place(source)?;
        if values.layout.is_none() && placement.dimensions() > values.dimensions.unwrap_or(2) {
            return Err(Error::of_input("the positions are 3D, and the layout is 2D; add `dimensions=3`")
                .about(source.name()));
        }
        Ok(placement)
    };
    let mut placements = crate::model::Placements {
        pins: values.pin.as_ref().map(anchors).transpose()?,
        start: values.init_file.as_ref().map(anchors).transpose()?,
        ..Default::default()
    };
    if let Some(source) = &values.layout {
        let (of_kept, of_all) = place(source)?;
        let missing = |v| {
            Error::of_input(format!("the vertex {:?} has no position", document.vertices.id(v)))
                .about(source.name())
        };
        placements.layout = Some(of_kept.complete(document.vertices.len()).map_err(missing)?);
        let whole =
            document.selection.as_ref().filter(|whole| whole.context.is_some() && values.pin.is_none());
        placements.whole =
            whole.zip(of_all).and_then(|(whole, of_all)| of_all.complete(whole.vertices.len()).ok());
    }
    document.placements = placements;
    Ok(())
}
