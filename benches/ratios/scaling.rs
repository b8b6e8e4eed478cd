//! Threads, sizes and whole textures.

use crate::noises::{Sampler, every_noise};
use crate::report::Report;
use crate::times;
use isonoise::{Finish, Hash, Options, Remap, Worley, WorleyTexture};

pub fn threads(report: &Report, options: &Options, out: &mut [f32]) {
    report.heading(
        "Speed with two threads allowed over that with one",
        &["8³", "16³", "32³", "64³", "128³", "256³"],
    );
    let noise = Worley::default().with_octaves(3);
    let gain = |side: u32| {
        let found = report.in_turn(2, |rival| {
            noise.on_grid(3, side, 1.0 / 256.0, &options.with_threads(1 + rival as u32), out)
        });
        times(found[0] / found[1])
    };
    report.row("Worley, 3 octaves", &[8, 16, 32, 64, 128, 256].map(gain));
}

pub fn sizes(report: &Report, options: &Options, out: &mut [f32]) {
    report.heading(
        "ns a sample at 32 samples a cell",
        &["1024² or 128³", "4096² or 256³", "16384² or 512³"],
    );
    for (name, dimensions, noise) in
        every_noise(32.0).into_iter().filter(|named| !named.0.contains("Legacy"))
    {
        let sides: [u32; 3] = if dimensions == 2 { [1024, 4096, 16_384] } else { [128, 256, 512] };
        let found = report.in_turn(3, |rival| {
            noise.on_grid(dimensions, sides[rival], 1.0 / 1024.0, options, out)
        });
        let each = |rival: usize| found[rival] / f64::from(sides[rival].pow(dimensions as u32));
        report.row(name, &[0, 1, 2].map(|rival| format!("{:.2}", each(rival))));
    }
    let found =
        report.in_turn(3, |rival| out[..1 << (20 + 4 * rival)].fill(std::hint::black_box(0.5)));
    report.row(
        "Plain fill",
        &[0, 1, 2].map(|rival| format!("{:.2}", found[rival] / f64::from(1 << (20 + 4 * rival)))),
    );
}

pub fn texture(report: &Report, options: &Options, out: &mut [f32]) {
    report.heading(
        "A tileable 8-bit 256³ texture with 2 FBM iterations",
        &["ms", "Over the bare grid"],
    );
    let bare = Worley::default().with_seed(1).with_octaves(3).with_period([4; 3]);
    let plain =
        WorleyTexture::default().with_dimensions(3).with_tileable(true).with_fbm_iterations(2);
    let remapped = |remap| plain.with_finish(Finish::default().with_remap(remap));
    let textures = [
        ("Remapped", remapped(Remap::Whole)),
        ("Remapped over a fixed range", remapped(Remap::Fixed(0.0, 1.5))),
        ("Remapped, LegacySine", remapped(Remap::Whole).with_hash(Hash::LegacySine)),
    ];
    let mut texels = vec![1u8; 1 << 24];
    let found = report.in_turn(4, |rival| match rival {
        0 => bare.on_grid(3, 256, 1.0 / 256.0, options, out),
        _ => textures[rival - 1].1.bake(options, &mut texels).expect("valid settings"),
    });
    let names = ["The bare Worley grid"].into_iter().chain(textures.map(|(name, _)| name));
    for (name, time) in names.zip(&found) {
        report.row(name, &[format!("{:.1}", time / 1e6), times(time / found[0])]);
    }
}
