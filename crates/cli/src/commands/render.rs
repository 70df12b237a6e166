//! `batchlayout render`.

use crate::args::RenderArgs;
use crate::interrupt;
use crate::loaded::COMMUNITY;
use crate::outputs::{Origin, Outputs};

pub fn run(args: RenderArgs) -> anyhow::Result<()> {
    let outputs = Outputs::new(&args.output, &args.graph, &args.style, &args.input, args.resolution)?;
    let mut loaded = args.input.read_for(
        outputs.needs(),
        &args.graph,
        args.style.attributes.as_deref(),
        args.common.quiet,
    )?;
    let positions = loaded.read_whole_layout(&args.layout)?;
    if args.style.colours_by_community() && !loaded.has_attribute(COMMUNITY) {
        let communities = args.input.leiden(args.resolution).run(&loaded.file.graph)?;
        loaded.set_communities(COMMUNITY, &communities);
    }
    outputs.check(&loaded.file)?;
    interrupt::defer();
    outputs.write(
        &loaded.file,
        &positions,
        &Origin { keeps_units: args.style.no_overlap, ..Origin::default() },
        args.common.quiet,
    )
}
