//! The library's threads: started when a call first needs them, and joined by [`shutdown`].

use super::spawn::Thread;
use crate::layout::{Layout, Points, spans};
use rayon::{ThreadPool, ThreadPoolBuilder};
use std::sync::{Mutex, MutexGuard, OnceLock, PoisonError, RwLock};
use std::thread;

/// Calls hold the read lock while they use the pool, so the write lock waits for them.
static POOL: RwLock<Option<Pool>> = RwLock::new(None);

/// Without them, none of the pool's code is built.
const HAS_THREADS: bool = !cfg!(all(target_family = "wasm", not(target_os = "wasi")));

struct Pool {
    rayon: ThreadPool,
    /// rayon only signals its threads to end. Unloading the library is safe once they are joined.
    handles: Vec<Thread>,
}

impl Pool {
    /// `None` if the system will not start that many threads.
    fn start(workers: usize) -> Option<Self> {
        let mut handles = Vec::new();
        let built = ThreadPoolBuilder::new()
            .num_threads(workers)
            .spawn_handler(|worker| {
                handles.push(Thread::start(worker)?);
                Ok(())
            })
            .build();
        match built {
            Ok(rayon) => Some(Self { rayon, handles }),
            Err(_) => {
                handles.into_iter().for_each(Thread::join);
                None
            }
        }
    }

    fn stop(self) {
        drop(self.rayon);
        self.handles.into_iter().for_each(Thread::join);
    }
}

/// Waits for the calls that are using the library's threads, then joins those threads.
///
/// Call it before unloading the library. The next call that needs threads starts them again.
pub fn shutdown() {
    if !HAS_THREADS {
        return;
    }
    let mut pool = POOL.write().unwrap_or_else(PoisonError::into_inner);
    if let Some(pool) = pool.take() {
        pool.stop();
    }
}

fn has_workers(pool: &Option<Pool>, workers: usize) -> bool {
    pool.as_ref().is_some_and(|pool| pool.handles.len() >= workers)
}

fn grow_pool(workers: usize) {
    if has_workers(&POOL.read().unwrap_or_else(PoisonError::into_inner), workers) {
        return;
    }
    let mut pool = POOL.write().unwrap_or_else(PoisonError::into_inner);
    if !has_workers(&pool, workers) {
        if let Some(smaller) = pool.take() {
            smaller.stop();
        }
        *pool = Pool::start(workers);
    }
}

/// How a job is shared out.
#[derive(Clone, Copy)]
pub(crate) struct Budget {
    pub threads: usize,
    /// How many samples a thread should take at a time.
    pub piece: usize,
}

impl Budget {
    /// As [`Budget::new`], given the cost of a point.
    pub fn for_grid(grid: &Layout, cost: usize, allowed: u32) -> Self {
        Self::new(grid.len(), Self::cost_on_grid(cost), allowed)
    }

    /// A grid is about eight times as fast as points.
    pub fn cost_on_grid(cost: usize) -> usize {
        cost.div_ceil(8)
    }

    /// `cost` is a sample's time in rough tenths of a nanosecond; `allowed` is
    /// [`Options::threads`](super::Options::threads).
    pub fn new(samples: usize, cost: usize, allowed: u32) -> Self {
        // About 100 µs: several times what it takes to wake a thread.
        const WORK_PER_THREAD: usize = 1 << 20;
        static CORES: OnceLock<usize> = OnceLock::new();

        let useful = samples.saturating_mul(cost) / WORK_PER_THREAD;
        if !HAS_THREADS || allowed == 1 || useful < 2 {
            return Self { threads: 1, piece: samples };
        }
        let cores = *CORES.get_or_init(|| thread::available_parallelism().map_or(1, usize::from));
        let allowed = if allowed == 0 { cores } else { allowed as usize };
        let threads = allowed.min(cores).min(useful);
        Self { threads, piece: samples.div_ceil(threads * 8) }
    }

    /// Has `fill` write each piece. `out` has the same number of floats for each point, and no more.
    pub fn share_points(
        self,
        points: &Points<'_>,
        out: &mut [f32],
        fill: &(dyn Fn(&Points<'_>, &mut [f32]) + Sync),
    ) {
        if !HAS_THREADS || self.threads == 1 {
            return fill(points, out);
        }
        let floats = out.len() / points.count() * self.piece;
        let pieces = spans(points.count(), self.piece).zip(out.chunks_mut(floats));
        for_each(self.threads, pieces, |(range, out)| fill(&points.part(range), out));
    }

    /// The same for a grid.
    pub fn share_grid(
        self,
        grid: &Layout,
        mut out: &mut [f32],
        fill: &(dyn Fn(&Layout, &mut [f32]) + Sync),
    ) {
        if !HAS_THREADS || self.threads == 1 {
            return fill(grid, out);
        }
        let (channels, pieces) = (out.len() / grid.len(), grid.pieces(self.piece, self.threads));
        let pieces =
            pieces.map_while(|piece| Some((piece, out.split_off_mut(..piece.len() * channels)?)));
        for_each(self.threads, pieces, |(piece, out)| fill(&piece, out));
    }
}

pub(crate) fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Does `work` on every piece, on the caller's thread and up to `threads - 1` others.
pub(crate) fn for_each<P>(
    threads: usize,
    pieces: impl Iterator<Item = P> + Send,
    work: impl Fn(P) + Sync,
) {
    let pieces = Mutex::new(pieces);
    let next = || locked(&pieces).next();
    share(threads, &|| std::iter::from_fn(next).for_each(&work));
}

fn share(threads: usize, drain: &(dyn Fn() + Sync)) {
    if HAS_THREADS && threads > 1 {
        grow_pool(threads - 1);
        let pool = POOL.read().unwrap_or_else(PoisonError::into_inner);
        if let Some(pool) = &*pool {
            return pool.rayon.in_place_scope(|scope| {
                (1..threads).for_each(|_| scope.spawn(|_| drain()));
                drain();
            });
        }
    }
    // Without threads the result is the same, only later.
    drain();
}
