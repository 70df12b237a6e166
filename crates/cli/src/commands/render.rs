//! `batchlayout render`.

use crate::args::RenderArgs;
use crate::interrupt;
use crate::outputs::Outputs;

pub fn run(args: RenderArgs) -> anyhow::Result<()> {
    let outputs = Outputs::new(&args.output, &args.graph, &args.style)?;
    let mut file = args.input.read(&args.graph, args.common.quiet)?;
    args.style.add_attributes(&mut file.vertices)?;
    outputs.check(&file)?;
    let positions = super::read_whole_layout(&args.layout, &file.vertices)?;
    interrupt::defer();
    outputs.write(&file, &positions, false, args.common.quiet)
}
