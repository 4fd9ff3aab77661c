//! The problems of a batch, and the name of each one's certificate.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::str::FromStr;

use quatcert::{Error, Result};

const CERTIFICATE_ENDING: &str = ".cert.json";

/// One problem and the place for its certificate.
pub struct Item {
    pub problem: PathBuf,
    pub certificate: PathBuf,
}

/// The `index`-th of `count` parts of a batch, counted from 1.
#[derive(Clone, Copy)]
pub struct Shard {
    index: usize,
    count: usize,
}

impl FromStr for Shard {
    type Err = &'static str;

    fn from_str(text: &str) -> std::result::Result<Self, Self::Err> {
        let parse =
            |(k, n): (&str, &str)| Some(Self { index: k.parse().ok()?, count: n.parse().ok()? });
        let shard = text.split_once('/').and_then(parse);
        shard.filter(|s| (1..=s.count).contains(&s.index)).ok_or("expected K/N with 1 <= K <= N")
    }
}

/// The shard's problems in the files and folders. They are dealt out in the order of their
/// certificates' names, which is the same on every machine.
pub fn list(inputs: &[PathBuf], output: &Path, shard: Shard) -> Result<Vec<Item>> {
    let mut problems = BTreeMap::<PathBuf, PathBuf>::new();
    for input in inputs {
        let mut found = Vec::new();
        if input.is_dir() {
            scan(input, &mut found)?;
        } else {
            found.push(input.clone());
        }
        if found.is_empty() {
            return Err(Error::Invalid(format!("{}: no problem files (*.json)", input.display())));
        }
        let root = if input.is_dir() { input } else { input.parent().unwrap_or(input) };
        for problem in found {
            let name = certificate_name(problem.strip_prefix(root).unwrap_or(&problem));
            let earlier = problems.insert(name.clone(), problem.clone());
            if let Some(earlier) = earlier.filter(|earlier| *earlier != problem) {
                let [earlier, problem, name] = [&earlier, &problem, &name].map(|p| p.display());
                return Err(Error::Invalid(format!("{earlier} and {problem} would share {name}")));
            }
        }
    }
    let item = |(name, problem)| Item { problem, certificate: output.join(name) };
    Ok(problems.into_iter().skip(shard.index - 1).step_by(shard.count).map(item).collect())
}

/// Collects `*.json` below a folder, but no certificates, hidden files or linked folders.
fn scan(folder: &Path, found: &mut Vec<PathBuf>) -> Result<()> {
    let unreadable = |error| Error::Invalid(format!("cannot read {}: {error}", folder.display()));
    for entry in fs::read_dir(folder).map_err(unreadable)? {
        let entry = entry.map_err(unreadable)?;
        let name = entry.file_name().to_string_lossy().to_lowercase();
        if name.starts_with('.') {
            continue;
        }
        if entry.file_type().map_err(unreadable)?.is_dir() {
            scan(&entry.path(), found)?;
        } else if name.ends_with(".json") && !name.ends_with(CERTIFICATE_ENDING) {
            found.push(entry.path());
        }
    }
    Ok(())
}

fn certificate_name(problem: &Path) -> PathBuf {
    let mut stem = problem.to_owned();
    for ending in ["json", "problem"] {
        if stem.extension().is_some_and(|found| found.eq_ignore_ascii_case(ending)) {
            stem.set_extension("");
        }
    }
    stem.as_mut_os_string().push(CERTIFICATE_ENDING);
    stem
}
