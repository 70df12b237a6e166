//! What each command asks of the library, and what it prints.

mod generate;

use std::ffi::OsStr;
use std::path::{Path, PathBuf};

use anyhow::{Result, bail};
use batchlayout::pipeline::{Destination, Task};
use batchlayout::render::PictureFormat;
use batchlayout::{Drawing, Request};
use serde_json::json;

use crate::args::{Command, Invocation, definition};
use crate::console::{Usage, print, print_record, progress_bar, say};
use crate::signals;
use batchlayout::pipeline::with_flags;

pub fn run(Invocation { command, quiet }: Invocation) -> Result<()> {
    let attended = |request: Request| attended(request, quiet);
    match command {
        Command::Draw { request, opens } => draw(attended(request), opens, quiet),
        Command::Authors { request, stem } => draw_as_authors(&attended(request), &stem),
        Command::Metrics { request, json } => metrics(&attended(request), json),
        Command::Communities { request, json, output } => {
            communities(&attended(request), output, json, quiet)
        }
        Command::Info { request, json } => info(&attended(request), json),
        Command::Generate(args) => generate::run(args, attended(Request::default()), quiet),
        Command::Completions(shell) => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut definition(), "batchlayout", &mut script);
            print(|out| out.write_all(&script))
        }
        Command::Man => print(|out| clap_mangen::Man::new(definition()).render(out)),
    }
}

/// The request, with its notes and its progress shown, and with signals to stop it.
fn attended(request: Request, quiet: bool) -> Request {
    let bar = (!quiet).then(|| progress_bar(&request));
    let request = signals::guard(request).on_progress(move |step, share| {
        signals::set_step(step);
        bar.iter().for_each(|show| show(step, share));
    });
    if quiet { request } else { request.on_note(|note| say(note)) }
}

fn draw(request: Request, opens: bool, quiet: bool) -> Result<()> {
    let request = if request.output_paths().is_empty() { request.output("-") } else { request };
    let picture = request.output_paths().iter().find(|path| PictureFormat::of_path(path).is_some());
    if opens && picture.is_none() {
        bail!(Usage("options such as --open need a picture: add -o FILE.png, .svg, .pdf or .html".into()));
    }
    let drawing = request.run()?;
    if let Some(path) = picture.filter(|_| opens) {
        // An absolute path cannot be taken for an option or an address. The files are written, so a failure only warns.
        if let Err(error) = std::path::absolute(path).and_then(open::that_detached) {
            say(format_args!("warning: {}: cannot open it: {error}", path.display()));
        }
    }
    close(drawing, quiet);
    Ok(())
}

fn draw_as_authors(request: &Request, stem: &OsStr) -> Result<()> {
    let path =
        |iterations: usize| PathBuf::from([stem, format!("{iterations}.txt").as_ref()].join(OsStr::new("")));
    Destination::new(&path(0), &[])?;
    let drawing = request.run()?;
    drawing.save(path(drawing.layout().map_or(0, |layout| layout.trace().len())))?;
    close(drawing, false);
    Ok(())
}

fn close(drawing: Drawing, quiet: bool) {
    crate::console::clear_progress();
    drawing.summary().into_iter().filter(|_| !quiet).for_each(say);
}

fn metrics(request: &Request, as_json: bool) -> Result<()> {
    request.check(Task::Metrics)?;
    let mut record = request.read()?.metrics()?;
    if !as_json {
        let sampled = record.pop().unwrap_or_default().1;
        for (name, value) in &mut record {
            if value.is_null() {
                *value = json!("not defined in 3D");
            } else if sampled.as_array().is_some_and(|names| names.contains(&json!(name))) {
                *value = json!(format!("{value} (sampled)"));
            }
        }
    }
    print_record(record, as_json)
}

fn communities(request: &Request, output: Option<PathBuf>, as_json: bool, quiet: bool) -> Result<()> {
    request.check(Task::Communities)?;
    let path = output.as_deref().or((!as_json).then_some(Path::new("-")));
    let table = path.map(|path| request.table_to(path)).transpose()?;
    let document = request.read()?;
    let found = document.communities(table)?;
    let (count, modularity) = (found.count(), found.modularity());
    if as_json {
        return print_record(
            vec![
                ("communities".into(), json!(count)),
                ("modularity".into(), json!(modularity)),
                ("names".into(), json!(document.names_of(&found)?)),
            ],
            true,
        );
    }
    if !quiet {
        say(format_args!("{count} communities, modularity {modularity:.4}"));
    }
    Ok(())
}

fn info(request: &Request, as_json: bool) -> Result<()> {
    let document = request.read()?;
    let mut record = document.info()?;
    if as_json {
        let warnings = document.description().warnings().iter().map(|warning| with_flags(warning));
        record.push(("warnings".into(), warnings.collect()));
    }
    print_record(record, as_json)
}
