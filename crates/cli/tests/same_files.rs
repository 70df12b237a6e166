//! The pictures and files of `requests.txt`, against the hashes stored in `same_files.tsv`.
//!
//! After a change that is meant to alter them, store new hashes with
//! `STORE_HASHES=1 cargo test -p batchlayout-cli --test same_files`, and say why in the commit.

use crate::common::{outputs_of, requests, with_requests};

const STORE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/same_files.tsv");

/// FNV-1a. Of a viewer only the line of data counts, as its script has tests of its own.
fn hash(name: &str, bytes: &[u8]) -> u64 {
    let is_data = |line: &&[u8]| line.windows(10).any(|word| word == b"\"codings\":");
    let counted =
        if name.ends_with(".html") { bytes.split(|&c| c == b'\n').find(is_data).unwrap() } else { bytes };
    counted.iter().fold(0xcbf2_9ce4_8422_2325, |hash, &c| (hash ^ u64::from(c)).wrapping_mul(0x100_0000_01b3))
}

#[test]
fn every_output_has_its_stored_hash() {
    let scratch = with_requests();
    let mut rows = Vec::new();
    for request in requests() {
        scratch.ok(request);
        for name in outputs_of(request) {
            rows.push(format!("{:016x}\t{name}\t{request}", hash(name, &scratch.bytes(name))));
        }
    }
    if std::env::var_os("STORE_HASHES").is_some() {
        std::fs::write(STORE, rows.join("\n") + "\n").unwrap();
    }
    let stored = std::fs::read_to_string(STORE).unwrap();
    let changed: Vec<&String> = rows.iter().filter(|row| !stored.lines().any(|line| line == *row)).collect();
    assert!(changed.is_empty(), "these outputs have changed: {changed:#?}");
    assert_eq!(rows.len(), stored.lines().count());
}
