//! Downloads from a server on loopback.

use std::io::{BufRead, BufReader, Write};
use std::net::TcpListener;

use super::*;

const PATH: Dataset = Dataset { name: "path", group: Some("moved"), vertices: 3, edges: 2, is_counted: true };

/// As SuiteSparse packs it, with a right-hand side and coordinates beside the matrix.
fn archive() -> Vec<u8> {
    let mut tar = tar::Builder::new(flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast()));
    let other = "%%MatrixMarket matrix array real general\n3 1\n1\n2\n3\n";
    let matrix = "%%MatrixMarket matrix coordinate real general\n3 3 3\n1 1 5\n1 2 1\n3 2 0\n";
    for (name, text) in
        [("path/path_b.mtx", other), ("path/path.mtx", matrix), ("path/path_coord.mtx", other)]
    {
        let mut header = tar::Header::new_gnu();
        header.set_size(text.len() as u64);
        tar.append_data(&mut header, name, text.as_bytes()).unwrap();
    }
    tar.into_inner().unwrap().finish().unwrap()
}

fn store(folder: &Path) -> Store {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let mirror = format!("http://{}", listener.local_addr().unwrap());
    std::thread::spawn(move || {
        for mut stream in listener.incoming().flatten() {
            let request: Vec<String> = BufReader::new(&stream)
                .lines()
                .map_while(Result::ok)
                .take_while(|line| !line.is_empty())
                .collect();
            let body = archive();
            let (status, promised, sent) = match request[0].split('/').nth(1).unwrap() {
                "moved" => ("302 Found\r\nLocation: /whole/path.tar.gz", 0, 0),
                "whole" => ("200 OK", body.len(), body.len()),
                "cut" => ("200 OK", body.len(), body.len() / 2),
                "damaged" => ("200 OK", body.len() / 2, body.len() / 2),
                _ => ("404 Not Found", 0, 0),
            };
            let head =
                format!("HTTP/1.1 {status}\r\nConnection: close\r\nContent-Length: {promised}\r\n\r\n");
            // In one piece: the client hangs up as soon as it has read a redirect's address.
            stream.write_all(&[head.as_bytes(), &body[..sent]].concat()).unwrap();
        }
    });
    Store { folder: folder.to_owned(), mirror, proxy: None }
}

#[test]
fn a_redirect_is_followed_and_the_matrix_is_picked() {
    let folder = tempfile::tempdir().unwrap();
    let store = store(folder.path());
    assert!(store.get(&PATH, true).is_err());
    let path = store.get(&PATH, false).unwrap();
    assert!(
        std::fs::read_to_string(&path)
            .unwrap()
            .starts_with("%%MatrixMarket matrix coordinate pattern symmetric")
    );
    assert_eq!(Reader::new().read(&path).unwrap().graph, generate::grid(&[3]).unwrap());
    assert_eq!(store.get(&PATH, true).unwrap(), path);
}

#[test]
fn a_failure_names_its_cause_and_leaves_nothing() {
    let folder = tempfile::tempdir().unwrap();
    let store = store(folder.path());
    for (group, edges, cause) in
        [("absent", 2, "404"), ("cut", 2, "cut short"), ("damaged", 2, "gzip"), ("whole", 5, "not 3 and 5")]
    {
        let error =
            format!("{:#}", store.get(&Dataset { group: Some(group), edges, ..PATH }, false).unwrap_err());
        assert!(error.contains(cause), "{error}");
        assert_eq!(folder.path().read_dir().unwrap().count(), 0);
    }
    assert!(store.get(&Dataset { edges: 5, is_counted: false, ..PATH }, false).is_ok());
}

#[test]
fn https_opens_with_a_tls_handshake() {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let url = format!("https://{}/", listener.local_addr().unwrap());
    let first_byte =
        std::thread::spawn(move || BufReader::new(listener.accept().unwrap().0).fill_buf().unwrap()[0]);
    assert!(download::download(&url, None, &mut Vec::new()).is_err());
    assert_eq!(first_byte.join().unwrap(), 22);
}

#[test]
fn the_papers_own_graph_gets_a_stand_in() {
    let folder = tempfile::tempdir().unwrap();
    let all = manifest::select(&[]).unwrap();
    assert_eq!(all.len(), 15);
    assert!(all.iter().all(|dataset| manifest::paper_figure(dataset.name, "seconds_blbh").is_some()));
    let tree = all.iter().find(|dataset| dataset.group.is_none()).unwrap();
    let path = store(folder.path()).get(tree, true).unwrap();
    assert!(is_generated(&path));
    assert_eq!(Reader::new().read(path).unwrap().graph.edge_count(), tree.edges);
}
