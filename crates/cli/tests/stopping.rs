//! A run can be stopped in each of its steps, and leaves no file half written.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::SeqCst};

use crate::common::Scratch;
use batchlayout::pipeline::{ErrorKind, Step};
use batchlayout::{Request, StoppedBy};

fn with_graph() -> Scratch {
    let scratch = Scratch::new();
    scratch.ok("generate ba 40000 -o g.edges");
    scratch
}

fn files(scratch: &Scratch) -> Vec<String> {
    let mut names: Vec<_> = scratch
        .0
        .path()
        .read_dir()
        .unwrap()
        .map(|file| file.unwrap().file_name().into_string().unwrap())
        .collect();
    names.sort();
    names
}

/// The request, cancelled as soon as `step` has come further than `share`; and a count of its progress after that.
fn cancelled_in(request: Request, step: Step, share: f64) -> (Request, Arc<AtomicUsize>) {
    let (flag, later) = (Arc::new(AtomicBool::new(false)), Arc::new(AtomicUsize::new(0)));
    let count = later.clone();
    let request = request.threads(1).cancel(flag.clone()).on_progress(move |now, done| {
        count.fetch_add(flag.load(SeqCst).into(), SeqCst);
        flag.fetch_or(now == step && done > share, SeqCst);
    });
    (request, later)
}

#[test]
fn each_step_stops_in_its_middle() {
    let scratch = with_graph();
    let path = |name: &str| scratch.0.path().join(name);
    scratch.ok("g.edges --iterations 1 -o l.tsv");
    let placed = || Request::new(path("g.edges")).layout(path("l.tsv"));
    for (step, share, request) in [
        (Step::Reading, 0.0, placed().output(path("o.tsv"))),
        (Step::Grouping, -1.0, placed().color_by("community").output(path("o.png"))),
        (Step::Spacing, 0.0, placed().no_overlap(true).output(path("o.tsv"))),
        (Step::Drawing, 0.0, placed().output(path("o.png"))),
        (Step::Drawing, -1.0, placed().output(path("o.pdf"))),
        (Step::Drawing, -1.0, placed().output(path("o.html"))),
        (Step::Writing, 0.0, placed().output(path("o.json"))),
    ] {
        let (request, later) = cancelled_in(request, step, share);
        let error = request.run().err().unwrap();
        assert_eq!(error.kind(), ErrorKind::Interrupted, "{step}: {error}");
        assert!(error.to_string().ends_with(&step.to_string()), "{error}");
        assert_eq!(later.load(SeqCst), 0, "{step}");
        assert_eq!(files(&scratch), ["g.edges", "l.tsv"], "{step}");
    }
    let (request, _) = cancelled_in(placed(), Step::Scoring, 0.0);
    assert_eq!(request.metrics().err().unwrap().kind(), ErrorKind::Interrupted);
}

#[test]
fn a_stopped_layout_is_written() {
    let scratch = with_graph();
    let request = Request::new(scratch.0.path().join("g.edges")).output(scratch.0.path().join("o.json"));
    let drawing = cancelled_in(request, Step::Layout, 0.01).0.run().unwrap();
    assert_eq!(drawing.layout().unwrap().stopped_by(), StoppedBy::Interrupted);
    assert_eq!(scratch.json("info o.json --json", &[])["vertices"], 40_000);
}

#[test]
fn every_reader_stops() {
    let scratch = Scratch::new();
    scratch.ok("generate grid 150 150 -o g.mtx");
    scratch.ok("generate grid 150 150 -o g.graph");
    scratch.ok("g.mtx --iterations 1 -o g.json -o g.graphml -o g.gexf -o g.gml -o g.dot");
    for name in files(&scratch) {
        let (request, _) = cancelled_in(Request::new(scratch.0.path().join(&name)), Step::Reading, 0.0);
        assert_eq!(request.read().err().map(|error| error.kind()), Some(ErrorKind::Interrupted), "{name}");
    }
}

#[cfg(target_os = "linux")]
mod signals {
    use std::io::Read;
    use std::process::{Child, Command, Stdio};
    use std::time::Duration;

    use super::*;

    fn send(signal: &str, child: &Child) {
        assert!(
            Command::new("sh")
                .args(["-c", &format!("kill -{signal} {}", child.id())])
                .status()
                .unwrap()
                .success()
        );
    }

    fn wait_until(child: &mut Child, has_happened: impl Fn(&str) -> bool) {
        while !has_happened(&format!("/proc/{}", child.id())) {
            assert!(child.try_wait().unwrap().is_none(), "the command ended too soon");
            std::thread::sleep(Duration::from_micros(200));
        }
    }

    /// Whether the process has a file open in the scratch folder, with something written to it.
    fn is_writing(process: &str, scratch: &Scratch) -> bool {
        let is_output = |link: &std::path::Path| {
            let is_here =
                |path: std::path::PathBuf| path.starts_with(scratch.0.path()) && path.extension().is_none();
            link.read_link().is_ok_and(is_here) && link.metadata().is_ok_and(|about| about.len() > 0)
        };
        std::fs::read_dir(format!("{process}/fd"))
            .is_ok_and(|open| open.flatten().any(|file| is_output(&file.path())))
    }

    #[test]
    fn a_signal_while_writing_leaves_the_old_file_and_no_other() {
        let scratch = Scratch::new();
        for (signal, status) in [("INT", 130), ("TERM", 143), ("HUP", 129)] {
            scratch.write("o.mtx", "old");
            let mut command = scratch.command("generate grid 2000 2000 --threads 1 -q -o o.mtx", &[]);
            // SAFETY: `signal` may be called between a fork and an exec. It undoes what `nohup` may have done to this process.
            #[allow(unsafe_code)]
            unsafe {
                std::os::unix::process::CommandExt::pre_exec(&mut command, || {
                    libc::signal(libc::SIGHUP, libc::SIG_DFL);
                    Ok(())
                });
            }
            let mut child = command.stderr(Stdio::null()).spawn().unwrap();
            wait_until(&mut child, |process| is_writing(process, &scratch));
            send(signal, &child);
            assert_eq!(child.wait().unwrap().code(), Some(status));
            assert!(files(&scratch) == ["o.mtx"] && scratch.read("o.mtx") == "old", "{signal}");
        }
    }

    #[test]
    fn ctrl_c_ends_a_read_that_waits() {
        let scratch = Scratch::new();
        let mut child = scratch.command("- --threads 1", &[]).stdin(Stdio::piped()).spawn().unwrap();
        let _kept_open = child.stdin.take();
        // Its own, that for signals, and the one that reads.
        wait_until(&mut child, |process| std::fs::read_dir(format!("{process}/task")).unwrap().count() == 3);
        send("INT", &child);
        assert_eq!(child.wait().unwrap().code(), Some(130));
    }

    #[test]
    fn an_input_that_is_cut_short_while_it_is_streamed_or_mapped_is_an_error() {
        let is_past_its_head: fn(&str) -> bool = |process| {
            let counts = std::fs::read_to_string(format!("{process}/io")).unwrap_or_default();
            counts.split_whitespace().nth(1).is_some_and(|read| read.parse::<u64>().unwrap() > 18 << 20)
        };
        let is_mapped: fn(&str) -> bool = |process| {
            std::fs::read_to_string(format!("{process}/maps")).is_ok_and(|maps| maps.contains("/g.csv"))
        };
        for (words, is_being_read) in [("info g.csv", is_past_its_head), ("g.csv -o g.json", is_mapped)] {
            let scratch = Scratch::new();
            scratch.write("g.csv", &String::from_iter((0..1_500_000).map(|v| format!("v{v},v{}\n", v / 2))));
            if words.starts_with("info") {
                // Only so long a file is streamed. It is cut before its hole is reached.
                let file = std::fs::File::options().write(true).open(scratch.0.path().join("g.csv"));
                file.unwrap().set_len(300 << 20).unwrap();
            }
            let mut child =
                scratch.command(&format!("{words} --threads 2"), &[]).stderr(Stdio::piped()).spawn().unwrap();
            wait_until(&mut child, is_being_read);
            scratch.write("g.csv", "");
            let mut said = String::new();
            child.stderr.take().unwrap().read_to_string(&mut said).unwrap();
            assert_eq!(child.wait().unwrap().code(), Some(1));
            assert!(said.contains("g.csv") && said.contains("cut short"), "{said}");
        }
    }
}
