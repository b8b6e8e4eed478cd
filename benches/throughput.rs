//! Samples a second: every noise, on points and on a grid, on every back end.

#[path = "support/buffers.rs"]
mod buffers;
#[path = "support/noises.rs"]
mod noises;

use criterion::{BenchmarkId, Criterion, Throughput, criterion_group, criterion_main};
use isonoise::{Backend, Options};
use std::time::Duration;

const POINTS: usize = 1 << 16;
/// 512² and 64³.
const GRID: usize = 1 << 18;

fn throughput(criterion: &mut Criterion) {
    let (axes, out) = (buffers::random_axes(POINTS), buffers::aligned(GRID));
    for (name, dimensions, noise) in noises::every_noise(32.0) {
        let mut group = criterion.benchmark_group(name);
        let (points, side) =
            (noises::separate(axes, dimensions), if dimensions == 2 { 512 } else { 64 });
        for &backend in Backend::ALL.iter().filter(|backend| backend.is_available()) {
            let options = Options::default().with_backend(backend);
            group.throughput(Throughput::Elements(POINTS as u64));
            group.bench_function(BenchmarkId::new("points", backend), |bencher| {
                bencher.iter(|| noise.at_points(&points, &options, out));
            });
            group.throughput(Throughput::Elements(GRID as u64));
            group.bench_function(BenchmarkId::new("grid", backend), |bencher| {
                bencher.iter(|| noise.on_grid(dimensions, side, 1.0 / 1024.0, &options, out));
            });
        }
    }
}

criterion_group! {
    name = benches;
    config = Criterion::default()
        .sample_size(10)
        .warm_up_time(Duration::from_millis(200))
        .measurement_time(Duration::from_secs(1));
    targets = throughput
}
criterion_main!(benches);
