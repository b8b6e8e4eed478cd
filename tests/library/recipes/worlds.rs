//! Random recipes shaped like games' worlds: smooth noises, masks and choices, so that much can be skipped.

use crate::subject::Samples;
use fastrand::Rng;

/// Each `_` is an earlier line, each `#` a number, and each `@` a noise.
const SMOOTH: &[&str] = &[
    "@",
    "@ * # + #",
    "_ + _",
    "_ - # * @",
    "_ * _",
    "-_",
    "_ / (2 + _ ^ 2)",
    "(y - # * 40) * 0.05 + @",
    "length(x * 0.02, _, _ + 3)",
    "lerp(_, _, saturate(4 * _))",
    "blend(_, _, smoothstep(0, 0.2, _))",
    "blend(_, @, 5 * _)",
    "_ * smoothstep(0.1, 0.3, _) + _",
    "min(_, _)",
    "max(_, _, #)",
    "clamp(4 * _, -1, 1)",
    "smooth_min(_, _, 0.3)",
    "smooth_max(_, @, 0.1 + _ ^ 2)",
    "abs(_)",
    "curve(_, (-0.5, _), (0, #), (0.25, _), (1, @))",
    "spline(_, (-1, #), (-0.2, _), (0.3, _), (0.8, #))",
    "spline(_, (-0.4, _, #), (0, @, _), (0.5, #, 1))",
    "remap(_, -1, 2 + abs(_), _, #)",
    "terrace(_, 3, 0.6)",
    "ping_pong(_, 1 + abs(_))",
    "sin(3 * _) + cos(_)",
    "exp(-_ ^ 2)",
    "log(1.5 + abs(_)) * log2(2 + _ ^ 2)",
    "atan2(_, 1 + abs(_))",
    "pow(0.5 + abs(_), sin(_))",
    "sqrt(1 + abs(_))",
    "at(_, (x + 20 * _, y - 10 * _, z))",
    "at(_, (x, z))",
    "at(_, (0.8 * z - 0.6 * x, y, 0.6 * z + 0.8 * x))",
    "at(_, (5 - y / 2, x * #))",
    "coarse(_, (4, 8, 4))",
    "perlin(frequency: 0.02, offset: 15 * _)",
    "knob * @ + _",
    "smoothstep(_ - 3, 3 + abs(_), _)",
];
const ROUGH: &[&str] = &[
    "if(_ > #, _, _)",
    "if(_ < 0 && y > # * 30 || _ >= 0.5, @, #)",
    "step(#, _) * _",
    "(_ == 0) - (floor(_) != 1) * @",
    "frac(_) + sign(_)",
    "round(3 * _) % 2",
    "_ % _",
    "(x + # * z) % 37",
    "random(floor(x / 30), floor(_), seed: 3)",
    "0 * _ - 0",
    "max(-0 * _, 0 * _)",
    "_ / _",
    "sqrt(_)",
    "log(_)",
    "pow(_, _)",
    "exp(90 * _)",
    "_ * 1e30 * 1e9",
    "terrace(_, _, _)",
    "ping_pong(_, _)",
    "clamp(_, _, _)",
    "smooth_min(_, _, _)",
    "atan2(_, _)",
    "lerp(_, _, _)",
    "if(knob, _, @)",
    "coarse(_, 0.7)",
    "30 * dx(@) - 20 * dy(@) + dz(@)",
    "worley(frequency: 0.03, output: cell_value)",
    "0.02 * (worley(frequency: 0.05, output: point_y) - y)",
    "gradient(scale: 0.03)",
    "voronoi(cell_density: 0.02)",
    "at(worley(frequency: 0.04, output: point_z, jitter: 0.6), (x, _, z))",
];

fn noise(random: &mut Rng) -> String {
    let (frequency, seed) = (0.002 * 30f32.powf(random.f32()), random.u8(..));
    let axes = ["", "", ", axes: xz", ", stretch: (1, 0.4, -1.5)"][random.usize(..4)];
    let (octaves, gain) = (random.u8(1..4), [0.5, 0.5, -0.7, 1.1][random.usize(..4)]);
    let mut pick = |words: &[&'static str]| words[random.usize(..words.len())];
    let style = format!(
        "style: {}, feedback: {}",
        pick(&["smooth", "smooth", "ridged", "billow"]),
        pick(&["0", "0.7"])
    );
    let (name, own) = match pick(&[
        "perlin", "perlin", "simplex", "simplex", "value", "worley", "edge", "simple",
    ]) {
        "simple" => return format!("simple(scale: {frequency})"),
        "value" => ("value", format!("quality: {}", pick(&["fast", "high"]))),
        "edge" => ("worley", "output: edge".into()),
        "worley" => {
            let metric = pick(&["euclidean", "manhattan", "chebyshev", "cubic"]);
            (
                "worley",
                format!(
                    "metric: {metric}, output: {}, jitter: {}",
                    pick(&["f1", "f2", "f3", "f2_minus_f1"]),
                    pick(&["1", "0.5"])
                ),
            )
        }
        name => (name, style),
    };
    format!(
        "{name}(frequency: {frequency}, seed: {seed}, octaves: {octaves}, gain: {gain}, {own}{axes})"
    )
}

/// One that is not `rough` never jumps, and has slopes.
pub fn text(random: &mut Rng, is_rough: bool) -> String {
    let (mut text, lines) =
        (format!("input knob = {}\nv0 = {}\n", random.u8(..2), noise(random)), random.usize(2..10));
    let mut lattices = 0;
    for line in 1..lines {
        let patterns = if is_rough && random.u8(..3) == 0 { ROUGH } else { SMOOTH };
        let pattern = patterns[random.usize(..patterns.len())];
        // More would pass the limits.
        lattices += usize::from(pattern.contains("coarse") || pattern.starts_with("at("));
        let letters: Vec<_> =
            if lattices > 2 { "min(_, _ + #)" } else { pattern }.chars().collect();
        text += &format!("v{line} = ");
        for (at, &letter) in letters.iter().enumerate() {
            text += &match letter {
                '_' if at == 0 || !letters[at - 1].is_alphabetic() => {
                    format!("v{}", random.usize(..line).max(random.usize(..line)))
                }
                '#' => format!("({:.2})", random.f32() * 2.0 - 1.0),
                '@' => noise(random),
                other => other.into(),
            };
        }
        text.push('\n');
    }
    let more: String = (0..random.usize(..5).saturating_sub(2))
        .map(|output| format!("output o{output} = v{}\n", random.usize(..lines)))
        .collect();
    format!("{text}output last = v{}\n{more}", lines - 1)
}

/// From a speck to far more than any noise's cell.
pub fn grid(random: &mut Rng, samples: u32) -> Samples {
    let (dimensions, step) =
        (random.usize(2..4), [1e-4, 0.1, 0.5, 1.0, 1.0, -1.0, 3.0, 400.0][random.usize(..8)]);
    let (width, depth) = (random.u32(1..36), if dimensions == 3 { random.u32(1..18) } else { 1 });
    let mut grid = Samples::new(
        dimensions,
        [width, random.u32(1..=(samples / width / depth).max(1)), depth],
        step,
    );
    let reach = [100, 100, 100, 3000, 3_000_000][random.usize(..5)];
    grid.start = [0; 3].map(|_| random.i32(-reach..reach));
    grid
}

pub fn origin(random: &mut Rng) -> [f64; 3] {
    let reach = [0.0, 0.0, 100.0, 1e7, 1e12][random.usize(..5)];
    [0; 3].map(|_| (random.f64() - 0.5) * reach)
}
