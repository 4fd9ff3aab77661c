//! Runs the solver, if need be on a thread of its own, so that this one can show progress and hold
//! the deadline however long a single step takes.

use std::panic::{self, AssertUnwindSafe};
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};
use std::{io, thread};

use quatcert::{Error, Event, Observer, Result};

use super::console;

/// How long the solver gets past its deadline to stop by itself and name the cause.
const GRACE: Duration = Duration::from_millis(300);
/// How often the progress line and the deadline are looked at.
const TICK: Duration = Duration::from_millis(100);
/// A shorter run shows no progress.
const QUIET: Duration = Duration::from_millis(500);
const STACK_BYTES: usize = 16 << 20;

/// How a job is watched.
pub struct Supervision {
    /// The time allowed.
    pub timeout: Option<Duration>,
    /// Print each stage with its time.
    pub verbose: bool,
    /// Give up when standard input closes, as it does when the batch that holds it is killed.
    pub tied_to_stdin: bool,
}

enum Message<T> {
    Stage(String, Instant),
    Warning(String),
    Done(Result<T>),
}

impl Supervision {
    /// Runs the job, passing it the observer to report to. After a time-out its thread is still
    /// running, and ends with the process.
    pub fn run<T: Send + 'static>(
        &self,
        job: impl FnOnce(Observer) -> Result<T> + Send + 'static,
        mut warn: impl FnMut(String),
    ) -> Result<T> {
        let start = Instant::now();
        let (sender, receiver) = mpsc::channel();
        if self.tied_to_stdin {
            spawn(sender.clone(), || {
                _ = io::copy(&mut io::stdin(), &mut io::sink());
                Err(Error::Internal("the batch has ended".into()))
            })?;
        }
        let observer = observer(sender.clone());
        if self.timeout.is_some() || self.verbose || self.tied_to_stdin || console::is_watched() {
            spawn(sender, move || job(observer))?;
        } else {
            // There is nothing to watch for, and a second thread would slow a small problem.
            _ = sender.send(Message::Done(catch_panic(|| job(observer))));
        }
        let mut stage: Option<(String, Instant)> = None;
        let outcome = loop {
            match receiver.recv_timeout(TICK) {
                Ok(Message::Stage(name, begun)) => self.report(stage.replace((name, begun)), begun),
                Ok(Message::Warning(text)) => warn(text),
                Ok(Message::Done(outcome)) => break outcome,
                Err(RecvTimeoutError::Timeout) => {}
                Err(RecvTimeoutError::Disconnected) => {
                    break Err(Error::Internal("the solver's thread has gone".into()));
                }
            }
            let elapsed = start.elapsed();
            if self.timeout.is_some_and(|timeout| elapsed.saturating_sub(GRACE) > timeout) {
                break Err(Error::Timeout);
            }
            if let Some((name, _)) = stage.as_ref().filter(|_| elapsed > QUIET) {
                console::progress(&format!("{:.1} s  {name}", elapsed.as_secs_f64()));
            }
        };
        console::clear_progress();
        self.report(stage, Instant::now());
        self.report(Some(("in all".into(), start)), Instant::now());
        outcome
    }

    fn report(&self, stage: Option<(String, Instant)>, end: Instant) {
        if let Some((name, begun)) = stage.filter(|_| self.verbose) {
            console::note(&format!("{:>10.2} ms  {name}", (end - begun).as_secs_f64() * 1e3));
        }
    }
}

fn observer<T: Send + 'static>(sender: Sender<Message<T>>) -> Observer {
    Arc::new(move |event| {
        _ = sender.send(match event {
            Event::Stage(name) => Message::Stage(name.into(), Instant::now()),
            Event::Warning(text) => Message::Warning(text.into()),
            _ => return,
        });
    })
}

fn spawn<T: Send + 'static>(
    sender: Sender<Message<T>>,
    job: impl FnOnce() -> Result<T> + Send + 'static,
) -> Result<()> {
    let work = move || _ = sender.send(Message::Done(catch_panic(job)));
    let started = thread::Builder::new().stack_size(STACK_BYTES).spawn(work);
    started.map(drop).map_err(|error| Error::Internal(format!("cannot start a thread: {error}")))
}

/// Turns a panic in the job into an internal failure that says where it happened.
pub fn catch_panic<T>(job: impl FnOnce() -> Result<T>) -> Result<T> {
    static LAST: Mutex<String> = Mutex::new(String::new());
    let last = || LAST.lock().unwrap_or_else(PoisonError::into_inner);
    panic::set_hook(Box::new(move |panic| {
        *last() = panic.to_string().replace('\n', " ");
        let trace = std::backtrace::Backtrace::capture();
        if trace.status() == std::backtrace::BacktraceStatus::Captured {
            console::note(&trace.to_string());
        }
    }));
    panic::catch_unwind(AssertUnwindSafe(job))
        .unwrap_or_else(|_| Err(Error::Internal(last().clone())))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn within(timeout: Option<Duration>) -> Supervision {
        Supervision { timeout, verbose: false, tied_to_stdin: false }
    }

    #[test]
    fn a_panic_is_an_internal_failure() {
        let outcome = within(None).run::<()>(|_| panic!("no pivot"), drop);
        assert!(matches!(outcome, Err(Error::Internal(cause)) if cause.contains("no pivot")));
    }

    #[test]
    fn a_job_that_never_looks_at_the_clock_still_times_out() {
        let stuck = |_| loop {
            thread::park();
        };
        assert_eq!(within(Some(Duration::ZERO)).run::<()>(stuck, drop), Err(Error::Timeout));
    }
}
