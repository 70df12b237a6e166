//! `batchlayout communities`.

use std::path::Path;

use batchlayout::io::write_attribute;
use serde_json::{Map, json};

use super::note_unused_weights;
use crate::args::CommunitiesArgs;
use crate::console::{print_record, say};
use crate::interrupt;
use crate::outputs::Destination;

pub fn run(args: CommunitiesArgs) -> anyhow::Result<()> {
    let path = args.output.as_deref().or((!args.json).then_some(Path::new("-")));
    let destination = path.map(|path| Destination::new(path, &[&args.graph])).transpose()?;
    let file = args.input.read(&args.graph, None, args.common.quiet)?.file;
    note_unused_weights(&file, args.common.quiet);
    let communities =
        batchlayout::with_threads_awake(|| args.input.leiden(args.resolution).run(&file.graph))?;
    interrupt::defer();
    if let Some(destination) = destination {
        let is_csv =
            path.and_then(Path::extension).is_some_and(|extension| extension.eq_ignore_ascii_case("csv"));
        let separator = if is_csv { ',' } else { '\t' };
        destination.write(|out| {
            write_attribute(&file.vertices, "community", communities.labels(), separator, out)
        })?;
    }
    if args.json {
        let record =
            [("communities", json!(communities.count())), ("modularity", json!(communities.modularity()))];
        print_record(Map::from_iter(record.map(|(name, value)| (name.into(), value))), true)?;
    } else if !args.common.quiet {
        say(format_args!("{} communities, modularity {:.4}", communities.count(), communities.modularity()));
    }
    Ok(())
}
