//! Finding the certificates in folders, and checking many on all cores.

use std::sync::{Mutex, mpsc};
use std::{collections::BTreeMap, fs, io, num::NonZeroUsize, path::Path, path::PathBuf, thread};

use quatcert_check::FailureKind;

use crate::report::Refusal;

/// A file to check, or a folder and what is wrong with it.
pub type Item = (PathBuf, Result<(), Refusal>);

/// The items that the arguments name, and the number of other entries in the folders among them.
pub fn list(arguments: &[PathBuf]) -> (Vec<Item>, usize) {
    let (mut items, mut skipped) = (Vec::new(), 0);
    for path in arguments {
        let before = items.len();
        if path.is_dir() {
            search(path, &mut items, &mut skipped);
        } else {
            items.push((path.clone(), Ok(())));
        }
        if items.len() == before {
            items.push(refused(path, "the folder has no *.json or *.cert file".into()));
        }
    }
    (items, skipped)
}

fn refused(path: &Path, message: String) -> Item {
    (path.into(), Err(Refusal(FailureKind::Invalid, message)))
}

/// Goes through a folder and its subfolders in order of name. Links to folders are not followed.
fn search(folder: &Path, items: &mut Vec<Item>, skipped: &mut usize) {
    let entries =
        fs::read_dir(folder).and_then(|list| list.map(|entry| Ok(entry?.path())).collect());
    let mut paths: Vec<PathBuf> = entries.unwrap_or_else(|error: io::Error| {
        items.push(refused(folder, format!("cannot read the folder: {error}")));
        Vec::new()
    });
    paths.sort();
    for path in paths {
        let name = path.to_string_lossy().to_lowercase();
        let named = name.ends_with(".json") || name.ends_with(".cert");
        if path.is_dir() && !path.is_symlink() {
            search(&path, items, skipped);
        } else if !named || name.ends_with(".problem.json") {
            *skipped += 1;
        } else if path.is_file() {
            items.push((path, Ok(())));
        } else {
            items.push(refused(&path, "not a regular file".into()));
        }
    }
}

/// Works on the items in parallel, and hands over the results in the order of the items.
pub fn in_order<T: Send>(
    items: &[Item],
    jobs: Option<NonZeroUsize>,
    work: impl Fn(&Item) -> T + Sync,
    mut receive: impl FnMut(&Item, T),
) {
    if let [item] = items {
        return receive(item, work(item));
    }
    let jobs = jobs.or_else(|| thread::available_parallelism().ok()).map_or(1, NonZeroUsize::get);
    let (queue, (sender, results)) = (Mutex::new(items.iter().enumerate()), mpsc::channel());
    let take = || queue.lock().ok()?.next();
    thread::scope(|scope| {
        for sender in vec![sender; jobs.min(items.len())] {
            let (take, work) = (&take, &work);
            scope.spawn(move || {
                std::iter::from_fn(take).for_each(|(k, item)| _ = sender.send((k, work(item))))
            });
        }
        let (mut early, mut next) = (BTreeMap::new(), 0);
        for (k, result) in results {
            early.insert(k, result);
            while let Some(result) = early.remove(&next) {
                receive(&items[next], result);
                next += 1;
            }
        }
    });
}
