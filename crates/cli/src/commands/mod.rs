//! What each command asks of the library, and what it prints.

mod generate;

use std::ffi::OsStr;
use std::path::PathBuf;

use std::sync::Arc;

use anyhow::{Result, bail};
use batchlayout::pipeline::{Analysis, Destination, Detail, Mention, Step};
use batchlayout::render::PictureFormat;
use batchlayout::{Drawing, Request};
use batchlayout_graph::watch::{self, Monitor};
use serde_json::json;

use crate::args::{Command, Invocation, definition};
use crate::console::{Usage, print, print_record, progress_bar, say, with_flags};
use crate::signals;

pub fn run(Invocation { command, quiet }: Invocation) -> Result<()> {
    let attended = |request: Request| attended(request, quiet);
    match command {
        Command::Draw { request, opens } => draw(attended(request), opens, quiet),
        Command::Authors { request, stem } => draw_as_authors(&attended(request), &stem),
        Command::Metrics { request, json } => metrics(&attended(request), json),
        Command::Communities { request, json } => communities(attended(request), json, quiet),
        Command::Info { request, json } => info(&attended(request), json),
        Command::Generate(args) => {
            let monitor =
                Monitor { cancel: signals::listen(), on_progress: Some(Arc::new(follower(&[], quiet))) };
            monitor.run(args.threads, || watch::stoppable(|| generate::run(args, quiet)))??
        }
        Command::Completions(shell) => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut definition(), "batchlayout", &mut script);
            print(|out| out.write_all(&script))
        }
        Command::Man => print(|out| clap_mangen::Man::new(definition()).render(out)),
    }
}

/// Makes the hook that tells the progress bar and the signals what the work is busy with.
fn follower(outputs: &[PathBuf], quiet: bool) -> impl Fn(Step, f64) + use<> {
    let bar = (!quiet).then(|| progress_bar(outputs));
    move |step, share| {
        signals::set_step(step);
        bar.iter().for_each(|show| show(step, share));
    }
}

/// Has a request's notes and progress shown, and lets signals stop it.
fn attended(request: Request, quiet: bool) -> Request {
    let follower = follower(request.output_paths(), quiet);
    let request = signals::guard(request).on_progress(follower);
    if quiet { request } else { request.on_note(|note| say(note.spelt(Mention::as_flag))) }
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
    let drawing = request.clone().detail(Detail::Layout).run()?;
    drawing.save(path(drawing.layout().map_or(0, |layout| layout.trace().len())))?;
    close(drawing, false);
    Ok(())
}

fn close(drawing: Drawing, quiet: bool) {
    crate::console::clear_progress();
    drawing.summary().into_iter().filter(|_| !quiet).for_each(|line| say(line.spelt(Mention::as_flag)));
}

fn metrics(request: &Request, as_json: bool) -> Result<()> {
    let mut record = request.metrics()?.result;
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

fn communities(request: Request, as_json: bool, quiet: bool) -> Result<()> {
    let request = if request.output_paths().is_empty() && !as_json { request.output("-") } else { request };
    let found = request.communities()?;
    let (count, modularity) = (found.result.count(), found.result.modularity());
    if as_json {
        return print_record(
            vec![
                ("communities".into(), json!(count)),
                ("modularity".into(), json!(modularity)),
                ("names".into(), json!(found.names()?)),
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
    let Analysis { document, result: mut record, .. } = request.info()?;
    if as_json {
        let warnings = document.description.warnings().iter().map(|warning| with_flags(warning));
        record.push(("warnings".into(), warnings.collect()));
    }
    print_record(record, as_json)
}
