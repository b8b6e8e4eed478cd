//! Tables of timings that hold up on a busy machine.
//!
//! Rivals take turns, so that whatever else the machine does falls on all of them alike, and each
//! keeps its best turn, since other work only ever adds time. A busy spell can outlast a row, so the
//! whole table is measured in several passes.

use std::cell::{Cell, RefCell};
use std::time::{Duration, Instant};

#[derive(Default)]
pub struct Report {
    /// Each contest's best times, in the order that a pass holds them.
    best: RefCell<Vec<Vec<f64>>>,
    contest: Cell<usize>,
    lines: RefCell<Vec<String>>,
}

impl Report {
    /// `table` must hold the same contests in every pass.
    pub fn print(passes: usize, mut table: impl FnMut(&Self)) {
        let report = Self::default();
        for _ in 0..passes {
            report.contest.set(0);
            report.lines.take();
            table(&report);
        }
        println!("{}", report.lines.take().join("\n"));
    }

    pub fn heading<T: AsRef<str>>(&self, title: &str, columns: &[T]) {
        self.lines.borrow_mut().push(format!("\n{title}\n"));
        self.row("", columns);
        self.lines.borrow_mut().push(format!("|---|{}", "--:|".repeat(columns.len())));
    }

    pub fn row<T: AsRef<str>>(&self, name: &str, cells: &[T]) {
        let cells: Vec<_> = cells.iter().map(T::as_ref).collect();
        self.lines.borrow_mut().push(format!("| {name} | {} |", cells.join(" | ")));
    }

    /// The best time so far of one call of `run(rival)` for each rival, in nanoseconds.
    pub fn in_turn(&self, rivals: usize, mut run: impl FnMut(usize)) -> Vec<f64> {
        const TURN: Duration = Duration::from_millis(1);
        const CONTEST: Duration = Duration::from_millis(80);

        let (mut all, contest) = (self.best.borrow_mut(), self.contest.get());
        self.contest.set(contest + 1);
        if contest == all.len() {
            all.push(vec![f64::INFINITY; rivals]);
        }
        let mut time = |rival: usize, calls: u32| {
            let start = Instant::now();
            (0..calls).for_each(|_| run(rival));
            start.elapsed()
        };
        // Finding how many calls fill a turn also warms the caches.
        let mut calls = vec![1; rivals];
        for (rival, calls) in calls.iter_mut().enumerate() {
            while time(rival, *calls) < TURN {
                *calls *= 2;
            }
        }
        let start = Instant::now();
        while start.elapsed() < CONTEST {
            for (rival, (best, &calls)) in all[contest].iter_mut().zip(&calls).enumerate() {
                *best = best.min(time(rival, calls).as_secs_f64() * 1e9 / f64::from(calls));
            }
        }
        all[contest].clone()
    }
}
