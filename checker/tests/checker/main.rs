//! The checker from outside: its library, its command line, and the files in `certificates/`.

mod command;
mod input;
mod limits;
mod mutation;
mod places;
mod schema;
mod vectors;

use std::path::{Path, PathBuf};

use quatcert_check::{Failure, Verdict, check};
use rand::SeedableRng;
use serde_json::Value;

fn certificates() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../certificates")
}

/// The names and contents of the certificates in a folder below `certificates/`.
fn folder(name: &str) -> Vec<(String, Vec<u8>)> {
    let entries =
        std::fs::read_dir(certificates().join(name)).unwrap().map(|entry| entry.unwrap().path());
    let read = |path: PathBuf| {
        (path.file_name().unwrap().to_string_lossy().into(), std::fs::read(path).unwrap())
    };
    let mut files: Vec<_> = entries.map(read).collect();
    files.retain(|(name, _): &(String, _)| !name.ends_with(".problem.json"));
    files.sort();
    assert!(!files.is_empty());
    files
}

fn read_json(name: &str) -> Value {
    serde_json::from_slice(&std::fs::read(certificates().join(name)).unwrap()).unwrap()
}

/// An accepting vector.
fn vector(name: &str) -> Value {
    read_json(&format!("vectors/accept/{name}.json"))
}

fn check_value(certificate: &Value) -> Result<Verdict, Failure> {
    check(certificate.to_string().as_bytes(), None)
}

/// Asserts that a check ends with this exit code and a message that holds this text.
#[track_caller]
fn assert_fails(outcome: Result<Verdict, Failure>, code: u8, text: &str) {
    let failure = outcome.expect_err(text);
    assert!(failure.to_string().contains(text), "expected {text:?} in {failure:?}");
    assert_eq!(failure.kind().exit_code(), code, "{failure}");
}

fn generator() -> rand_chacha::ChaCha8Rng {
    SeedableRng::seed_from_u64(1)
}

fn rounds(n: usize) -> usize {
    n * std::env::var("QUATCERT_EFFORT").map_or(1, |effort| effort.parse().unwrap())
}
