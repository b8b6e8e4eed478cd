//! A progress bar for long bakes.

use indicatif::{ProgressBar, ProgressStyle};
use std::io::IsTerminal;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;

/// Runs `work`, which counts up to `total`. On a terminal, shows a bar if that takes a while.
pub fn watch<R>(total: u64, work: impl FnOnce(&AtomicUsize) -> R) -> R {
    let done = &AtomicUsize::new(0);
    let (running, ended) = mpsc::channel::<()>();
    let draw = move || {
        let style = ProgressStyle::with_template("{wide_bar} {percent:>3}%, {eta} left");
        let bar = ProgressBar::new(total).with_style(style.unwrap_or(ProgressStyle::default_bar()));
        while ended.recv_timeout(Duration::from_millis(200)) == Err(RecvTimeoutError::Timeout) {
            bar.set_position(done.load(Ordering::Relaxed) as u64);
        }
        bar.finish_and_clear();
    };
    thread::scope(|scope| {
        if std::io::stderr().is_terminal() {
            // If there is no thread to be had, there is no bar.
            let _ = thread::Builder::new().spawn_scoped(scope, draw);
        }
        let _running = running;
        work(done)
    })
}
