//! Standard output and standard error, without a panic when either is closed.

use std::io::{self, ErrorKind, IsTerminal, Write};
use std::sync::atomic::{AtomicBool, Ordering};

use quatcert::{Error, Result};

/// The width to which a progress line is cut, so that it does not wrap.
const PROGRESS_WIDTH: usize = 78;
/// Returns to the start of the line and erases it.
const ERASE: &str = "\r\x1b[K";

static PROGRESS_SHOWN: AtomicBool = AtomicBool::new(false);

/// Writes to standard output. A reader that has gone, as `head` does, is no error.
pub fn print(text: &str) -> Result<()> {
    clear_progress();
    let mut out = io::stdout().lock();
    match out.write_all(text.as_bytes()).and_then(|()| out.flush()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(Error::Invalid(format!("cannot write to standard output: {error}")))
        }
        _ => Ok(()),
    }
}

/// Writes a line to standard error.
pub fn note(line: &str) {
    clear_progress();
    _ = io::stderr().write_all(format!("{line}\n").as_bytes());
}

/// Whether standard error is a terminal that can show progress.
pub fn is_watched() -> bool {
    io::stderr().is_terminal() && std::env::var_os("TERM").is_none_or(|name| name != "dumb")
}

/// Shows a line that the next output replaces, if standard error is a terminal.
pub fn progress(line: &str) {
    if is_watched() {
        let line: String = line.chars().take(PROGRESS_WIDTH).collect();
        _ = io::stderr().write_all(format!("{ERASE}{line}").as_bytes());
        PROGRESS_SHOWN.store(true, Ordering::Relaxed);
    }
}

/// Removes the progress line.
pub fn clear_progress() {
    if PROGRESS_SHOWN.swap(false, Ordering::Relaxed) {
        _ = io::stderr().write_all(ERASE.as_bytes());
    }
}
