//! Where a result goes. A file is replaced in one step, or not at all.

use std::fs::{self, OpenOptions};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use quatcert::{Error, Result};
use tempfile::NamedTempFile;

use super::console;

/// A place that was found to be writable before the work began.
pub enum Destination {
    /// Standard output.
    Stdout,
    /// A device or a named pipe, which must be written to and not replaced.
    Stream(PathBuf),
    /// A regular file, with links resolved.
    File(PathBuf),
}

impl Destination {
    /// Whether this path means standard output.
    pub fn is_stdout(path: &Path) -> bool {
        ["-", "/dev/stdout", "/dev/fd/1"].iter().any(|name| path == Path::new(name))
    }

    /// Fails now if writing would fail later, or would replace a file that holds `input`.
    pub fn prepare(path: &Path, input: Option<&[u8]>) -> Result<Self> {
        if Self::is_stdout(path) {
            return Ok(Self::Stdout);
        }
        input.map_or(Ok(()), |input| Self::spare(path, input))?;
        let refuse = |cause: &str| Err(cannot_write(path, &io::Error::other(cause)));
        let target = match fs::metadata(path) {
            Ok(found) if found.is_dir() => return refuse("it is a folder"),
            Ok(found) if !found.is_file() => return Ok(Self::Stream(path.into())),
            Ok(found) if found.permissions().readonly() => return refuse("it is read-only"),
            Ok(_) => fs::canonicalize(path),
            Err(error) if error.kind() != io::ErrorKind::NotFound => Err(error),
            Err(_) if path.to_string_lossy().ends_with(std::path::is_separator) => {
                return refuse("expected the name of a file");
            }
            Err(_) => std::path::absolute(path),
        };
        let probed = target.and_then(|target| scratch_file(&target).map(|_| target));
        probed.map(Self::File).map_err(|error| cannot_write(path, &error))
    }

    /// Fails if the file at `path` holds `input`, by whatever name or stream that was read.
    pub fn spare(path: &Path, input: &[u8]) -> Result<()> {
        let alike = |found: fs::Metadata| found.is_file() && found.len() == input.len() as u64;
        if fs::metadata(path).is_ok_and(alike) && fs::read(path).is_ok_and(|bytes| bytes == input) {
            let cause = io::Error::other("it holds the input; choose another name");
            return Err(cannot_write(path, &cause));
        }
        Ok(())
    }

    /// Writes the text. If `durable`, a file is on the disk before it takes its name.
    pub fn write(&self, text: &str, durable: bool) -> Result<()> {
        let (path, written) = match self {
            Self::Stdout => return console::print(text),
            Self::Stream(path) => {
                let stream = OpenOptions::new().write(true).open(path);
                (path, stream.and_then(|mut stream| stream.write_all(text.as_bytes())))
            }
            Self::File(path) => (path, replace(path, text, durable)),
        };
        written.map_err(|error| cannot_write(path, &error))
    }
}

fn replace(path: &Path, text: &str, durable: bool) -> io::Result<()> {
    let mut scratch = scratch_file(path)?;
    scratch.as_file_mut().write_all(text.as_bytes())?;
    if let Ok(old) = fs::metadata(path) {
        // Some file systems have no permissions to copy.
        _ = scratch.as_file().set_permissions(old.permissions());
    }
    if durable {
        scratch.as_file().sync_all()?;
    }
    scratch.persist(path).map(drop).map_err(|failure| failure.error)
}

/// A hidden file beside `path`, removed unless it is given that name.
fn scratch_file(path: &Path) -> io::Result<NamedTempFile> {
    let folder = path.parent().unwrap_or(path);
    let create = |name: &Path| OpenOptions::new().write(true).create_new(true).open(name);
    tempfile::Builder::new().prefix(".quatcert-").suffix(".part").make_in(folder, create)
}

/// The error for a path that cannot be written.
pub fn cannot_write(path: &Path, cause: &io::Error) -> Error {
    Error::Invalid(format!("cannot write {}: {cause}", path.display()))
}
