//! Timing rivals in turn, so that whatever else the machine does falls on all of them alike.

use std::time::{Duration, Instant};

/// The time of one call of `run(rival)` for each rival, in nanoseconds. It is that of the rival's
/// best turn, since a busy machine only ever adds time.
pub fn in_turn(rivals: usize, mut run: impl FnMut(usize)) -> Vec<f64> {
    const TURN: Duration = Duration::from_millis(1);
    const TOTAL: Duration = Duration::from_millis(400);
    const LEAST_ROUNDS: usize = 7;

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
    let (mut best, mut rounds, start) = (vec![f64::INFINITY; rivals], 0, Instant::now());
    while rounds < LEAST_ROUNDS || start.elapsed() < TOTAL {
        for (rival, best) in best.iter_mut().enumerate() {
            *best =
                best.min(time(rival, calls[rival]).as_secs_f64() * 1e9 / f64::from(calls[rival]));
        }
        rounds += 1;
    }
    best
}
