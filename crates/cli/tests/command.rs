//! The command as a user meets it.

use std::io::Write;
use std::process::Stdio;

use crate::common::Scratch;

fn with_grid() -> Scratch {
    let scratch = Scratch::new();
    scratch.ok("generate grid 6 5 -o g.mtx");
    scratch
}

#[test]
fn data_goes_to_standard_output_and_one_line_to_standard_error() {
    let scratch = with_grid();
    let outcome = scratch.run("g.mtx --report r.json --trace t.csv");
    assert!(outcome.out.starts_with("id\tx\ty\n1\t") && outcome.out.lines().count() == 31);
    assert!(outcome.err.starts_with("30 vertices, 49 edges: multilevel") && outcome.err.lines().count() == 1);
    assert_eq!(scratch.run("layout g.mtx --quiet").err, "");
    assert!(scratch.run("g.mtx --batch 8").err.contains("barnes-hut (chosen"));

    let report: serde_json::Value = serde_json::from_str(&scratch.read("r.json")).unwrap();
    assert!(["read", "layout", "write"].iter().all(|phase| report["seconds"][phase].is_f64()));
    assert!(report["energy"].is_f64() && report["threads"].is_u64() && report["simd"].is_string());
    assert_eq!(report["stopped_by"], "iterations");
    let phases = report["phases"].as_array().unwrap();
    assert!(phases.iter().any(|phase| phase["name"] == "placing" && phase["tasks"] == 1));
    assert!(
        phases.iter().map(|phase| phase["seconds"].as_f64().unwrap()).sum::<f64>()
            <= report["seconds"]["layout"].as_f64().unwrap()
    );
    assert_eq!(report["iterations"], scratch.read("t.csv").lines().count() - 1);

    let mut child = scratch
        .command("-", &[])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::null())
        .spawn()
        .unwrap();
    child.stdin.take().unwrap().write_all(scratch.read("g.mtx").as_bytes()).unwrap();
    assert_eq!(child.wait_with_output().unwrap().stdout, outcome.out.as_bytes());
}

#[test]
fn every_layout_format_is_read_back_by_every_command() {
    let scratch = with_grid();
    let (table, scores) = (scratch.ok("g.mtx -o - -o l.tsv"), scratch.ok("metrics g.mtx l.tsv"));
    for format in ["tsv", "csv", "txt", "json", "graphml", "gexf", "gml", "dot"] {
        scratch.ok(&format!("g.mtx -o l.{format}"));
        assert_eq!(scratch.ok(&format!("g.mtx --init-file l.{format} --iterations 0")), table);
        assert_eq!(scratch.ok(&format!("g.mtx --pin l.{format}")), table);
        assert_eq!(scratch.ok(&format!("metrics g.mtx l.{format}")), scores);
        assert_eq!(scratch.ok(&format!("render g.mtx l.{format} -o - -o p.svg")), table);
    }
    scratch.write("pins.txt", "0.25 0.5 1\n");
    scratch.ok("g.mtx --pin pins.txt -o pinned.dot");
    assert!(scratch.read("pinned.dot").contains("\"1\" [pos=\"0.25,0.5\""));
}

#[test]
fn failures_have_their_exit_code_and_leave_the_output() {
    let scratch = with_grid();
    scratch.write("cut.mtx", &scratch.read("g.mtx")[..200]);
    scratch.write("pins.txt", "0 0 99\n");
    scratch.write("solid.txt", "0 0 1 1\n");
    scratch.write("out.tsv", "old");
    for (words, code, cause) in [
        ("cut.mtx", 1, "cut.mtx: line"),
        ("absent.mtx", 1, "absent.mtx: cannot read"),
        ("g.mtx --pin pins.txt", 1, "pins.txt: line 1: the graph has no vertex with the id '99'"),
        ("g.mtx --init-file solid.txt", 1, "--dimensions 3"),
        ("absent.mtx -o nowhere/x.tsv", 1, "nowhere/x.tsv: cannot write"),
        ("g.mtx -o x.png --color-by age", 1, "no attribute \"age\""),
        ("g.mtx -o x.jpg", 2, "extension"),
        ("out.tsv", 2, "is the input"),
        ("g.mtx --theta -1", 2, "--theta must lie between"),
        ("g.mtx --cooling NaN", 2, "--cooling"),
        ("g.mtx --batch 0", 2, "--batch must be at least 1"),
        ("g.mtx --threads 0", 2, "--threads"),
        ("g.mtx --time-limit -1", 2, "--time-limit"),
        ("g.mtx --dimensions 4", 2, "--dimensions"),
        ("g.mtx --simd mmx", 2, "scalar"),
        ("g.mtx --method stress --theta 1", 2, "does not apply"),
        ("g.mtx --method multilevel --batch-order random", 2, "--batch-order does not apply"),
        ("g.mtx --labels 3", 2, "need a picture"),
        ("absent.mtx -o x.png --size 900000", 2, "out of range"),
    ] {
        let outcome = scratch.run(&format!("{words} -o out.tsv"));
        assert!(
            outcome.code == code && outcome.err.contains(cause),
            "{words}: {} {}",
            outcome.code,
            outcome.err
        );
    }
    assert_eq!(scratch.read("out.tsv"), "old");
    assert_eq!(scratch.0.path().read_dir().unwrap().count(), 5);
}

#[test]
fn the_authors_flags_give_their_file_names() {
    let scratch = with_grid();
    std::fs::create_dir(scratch.0.path().join("out")).unwrap();
    let tags = [
        "SEQUADJ",
        "NAIVEPARA",
        "CACHEMINB8PARAOUT",
        "LLCACHEMINB8PARAOUT",
        "BHMINB8PARAOUT",
        "GAPPROX8PARAOUT",
        "BCAPPROX8PARAOUT",
        "CACHESDMINB8PARAOUT",
        "FACACHEMINB8PARAOUT",
    ];
    for (algorithm, tag) in tags.iter().enumerate() {
        scratch
            .ok(&format!("-input g.mtx -output out -iter 10 -batch 8 -engt 0.01 -bht 1.2 -algo {algorithm}"));
        assert_eq!(scratch.read(&format!("out/g.mtx{tag}10.txt")).lines().count(), 30);
    }
    scratch.ok("-output run_ -input g.mtx -init 1 -threads 1");
    scratch.ok("g.mtx --method exact --init random -o same.txt");
    assert_eq!(scratch.read("run_g.mtxCACHEMINB256PARAOUT600.txt"), scratch.read("same.txt"));
    assert_eq!(scratch.run("-input g.mtx -algo 9").code, 2);
}

#[test]
fn a_closed_pipe_is_no_error() {
    let scratch = Scratch::new();
    let mut child = scratch
        .command("generate grid 300 300", &[])
        .stdout(Stdio::piped())
        .stderr(Stdio::null())
        .spawn()
        .unwrap();
    drop(child.stdout.take());
    assert!(child.wait().unwrap().success());
}

#[cfg(unix)]
#[test]
fn ctrl_c_writes_the_layout_so_far() {
    use std::io::{BufRead, BufReader};
    let scratch = with_grid();
    scratch.write("start.txt", "0 0 1\n");
    let endless = "g.mtx --method exact --iterations 1000000000 --cooling 1 --init-file start.txt -o out.tsv";
    let mut child = scratch.command(endless, &[]).stderr(Stdio::piped()).spawn().unwrap();
    // The note on a partial start is printed once Ctrl-C is set to stop the layout.
    BufReader::new(child.stderr.as_mut().unwrap()).read_line(&mut String::new()).unwrap();
    assert!(
        std::process::Command::new("sh")
            .args(["-c", &format!("kill -INT {}", child.id())])
            .status()
            .unwrap()
            .success()
    );
    assert_eq!(child.wait().unwrap().code(), Some(130));
    assert_eq!(scratch.read("out.tsv").lines().count(), 31);
}

#[test]
fn generated_communities_colour_a_picture() {
    let scratch = Scratch::new();
    scratch
        .ok("generate lfr 300 --degree 8 --max-degree 20 --min-community 50 --max-community 80 -o g.graph");
    scratch.ok("g.graph --attributes g.communities.tsv --color-by community -o g.svg");
    assert!(scratch.read("g.svg").contains(">community:<"));
    let info = scratch.json("info g.graph --json", &[]);
    assert!(info["vertices"] == 300 && info["format"] == "metis");
}

#[test]
fn help_completions_and_the_man_page_list_the_options() {
    let scratch = Scratch::new();
    assert!(scratch.ok("--help").lines().take(4).any(|line| line == "Examples:"));
    for words in ["--help", "completions bash", "completions zsh", "man"] {
        assert!(scratch.ok(words).replace('\\', "").contains("--time-limit"), "{words}");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn under_a_memory_cap_a_run_finishes_or_is_refused() {
    let scratch = Scratch::new();
    scratch.ok("generate ba 150000 -o g.edges");
    for words in ["--iterations 1 -o o.tsv", "--method barnes-hut --iterations 1 --size 3000 -o o.png"] {
        let mut codes = Vec::new();
        for megabytes in [16, 32, 64, 128, 600] {
            let program = env!("CARGO_BIN_EXE_batchlayout");
            let line = format!("ulimit -d {}; exec '{program}' g.edges --threads 2 {words}", megabytes << 10);
            let output = std::process::Command::new("sh")
                .args(["-c", &line])
                .current_dir(scratch.0.path())
                .output()
                .unwrap();
            let said = String::from_utf8_lossy(&output.stderr);
            assert!(
                output.status.success() || (output.status.code() == Some(1) && said.contains(" MB ")),
                "{said}"
            );
            codes.push(output.status.code());
        }
        assert_eq!([codes[0], codes[4]], [Some(1), Some(0)]);
    }
}

#[test]
fn the_short_help_fits_one_screen() {
    for command in ["", "layout", "render", "metrics", "communities", "info", "generate"] {
        let help = Scratch::new().ok(&format!("{command} -h"));
        assert!(help.lines().count() <= 24 && help.contains("--help"), "{help}");
    }
}
