//! Random recipes, each with what it means in plain `f32` arithmetic over the direct noise calls.

use crate::cases;
use crate::subject::{Plain, Subject};
use fastrand::Rng;
use isonoise::{Noise, Program};
use proptest::prelude::*;
use std::fmt::Debug;
use std::sync::{Arc, LazyLock};

/// Takes what a call adds to the seed and the origin, and then the position.
type Direct = Arc<dyn Fn(u32, [f64; 3], &[f32]) -> f32>;

#[derive(Clone)]
pub struct Callable {
    /// Without its `)`.
    text: String,
    is_node: bool,
    direct: Direct,
}

impl Debug for Callable {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.write_str(&self.text)
    }
}

fn callable(noise: impl Debug, is_node: bool, direct: Direct) -> Callable {
    // The language takes Rust's spelling of a noise's fields.
    let text = format!("{noise:?}")
        .replace(" {", "(")
        .replace(" }", "")
        .replace('[', "(")
        .replace(']', ")");
    Callable { text, is_node, direct }
}

fn node(noise: impl Noise + Debug + Copy + Sync + 'static) -> Callable {
    callable(noise, true, Arc::new(move |_, _, at| Plain(noise).at_position(at).unwrap()[0]))
}

macro_rules! seeded {
    ($strategy:expr) => {
        $strategy.prop_map(|noise| {
            let noise = noise.with_world_origin(noise.world_origin.map(|axis| axis.max(-1e30)));
            let direct = move |seed: u32, origin: [f64; 3], at: &[f32]| {
                let origin = [0, 1, 2].map(|axis| noise.world_origin[axis] + origin[axis]);
                let noise =
                    noise.with_seed(noise.seed.wrapping_add(seed)).with_world_origin(origin);
                Plain(noise).at_position(at).unwrap()[0]
            };
            callable(noise, false, Arc::new(direct))
        })
    };
}

pub fn any_callable() -> impl Strategy<Value = Callable> {
    prop_oneof![
        cases::simple().prop_map(node),
        cases::gradient().prop_map(node),
        cases::voronoi().prop_map(node),
        seeded!(cases::worley()),
        seeded!(cases::value()),
        seeded!(cases::perlin()),
        seeded!(cases::simplex()),
    ]
}

fn min(a: f32, b: f32) -> f32 {
    if a.is_nan() || b.is_nan() { f32::NAN } else { std::cmp::min_by(a, b, f32::total_cmp) }
}

fn max(a: f32, b: f32) -> f32 {
    if a.is_nan() || b.is_nan() { f32::NAN } else { std::cmp::max_by(a, b, f32::total_cmp) }
}

fn ease(t: f32) -> f32 {
    let t = min(max(t, 0.0), 1.0);
    (t * t) * (3.0 - 2.0 * t)
}

fn fillet(v: &[f32]) -> f32 {
    let overlap = max(v[2] - (v[0] - v[1]).abs(), 0.0);
    overlap / max(4.0 * v[2], 1e-30) * overlap
}

/// Its bits are the library's own. Its unit tests hold it to the true power.
fn pow(operands: &[f32]) -> f32 {
    static POW: LazyLock<Program> =
        LazyLock::new(|| "input a = 0\ninput b = 0\noutput v = pow(a, b)".parse().unwrap());
    POW.recipe().with_inputs(operands).at([0.0; 2]).unwrap()
}

type Formula = fn(&[f32]) -> f32;

/// Each `_` is an operand.
const FORMULAS: &[(&str, Formula)] = &[
    ("_ + _", |v| v[0] + v[1]),
    ("_ - _ - _", |v| v[0] - v[1] - v[2]),
    ("_ + _ * _", |v| v[0] + v[1] * v[2]),
    ("_ / _ * _", |v| v[0] / v[1] * v[2]),
    ("-_ * (_ - -_)", |v| -v[0] * (v[1] - -v[2])),
    ("abs(_)", |v| v[0].abs()),
    ("floor(_)", |v| v[0].floor()),
    ("frac(_)", |v| v[0] - v[0].floor()),
    ("sqrt(_)", |v| v[0].sqrt()),
    ("sin(_)", |v| f64::from(v[0] + 0.0).sin() as f32),
    ("cos(_)", |v| f64::from(v[0]).cos() as f32),
    ("min(_, _)", |v| min(v[0], v[1])),
    ("max(_, _)", |v| max(v[0], v[1])),
    ("pow(_, _)", pow),
    ("clamp(_, _, _)", |v| min(max(v[0], v[1]), v[2])),
    ("saturate(_)", |v| min(max(v[0], 0.0), 1.0)),
    ("lerp(_, _, _)", |v| v[0] + v[2] * (v[1] - v[0])),
    ("step(_, _)", |v| v[1].partial_cmp(&v[0]).map_or(f32::NAN, |order| order.is_ge().into())),
    ("smoothstep(_, _, _)", |v| ease((v[2] - v[0]) / (v[1] - v[0]))),
    ("remap(_, _, _, _, _)", |v| v[3] + (v[0] - v[1]) / (v[2] - v[1]) * (v[4] - v[3])),
    ("SmoothMin(_, _, _)", |v| min(v[0], v[1]) - fillet(v)),
    ("SmoothMax(_, _, _)", |v| max(v[0], v[1]) + fillet(v)),
    ("PingPong(_, _)", |v| {
        let turns = v[0] / (2.0 * v[1]);
        v[1] * (1.0 - (2.0 * (turns - turns.floor()) - 1.0).abs())
    }),
    ("terrace(_, _, _)", |v| {
        let (level, floor) = (v[0] * v[1], (v[0] * v[1]).floor());
        (floor + ease(((level - floor) - 1.0) / min(max(v[2], 1e-30), 1.0) + 1.0)) / v[1]
    }),
];

/// A line's value, given the position and the lines before it.
type Meaning = Box<dyn Fn(&[f32], &[f32]) -> f32>;

pub struct RandomRecipe {
    pub text: String,
    pub inputs: Vec<f32>,
    pub seed: u32,
    pub origin: [f64; 3],
    meanings: Vec<Meaning>,
    outputs: Vec<usize>,
    random: Rng,
}

impl RandomRecipe {
    pub fn new(seed: u64, noises: &[Callable]) -> Self {
        let mut random = Rng::with_seed(seed);
        let far = random.bool();
        let origin = [0; 3]
            .map(|_| if far { (random.f64() - 0.5) * 10f64.powi(random.i32(0..9)) } else { 0.0 });
        let (text, inputs, meanings, outputs) = Default::default();
        let mut recipe =
            Self { text, inputs, seed: random.u32(..), origin, meanings, outputs, random };
        for (axis, name) in ["x", "y", "z"].into_iter().enumerate() {
            recipe.line(name, Box::new(move |at, _| in_world(at, origin, axis)));
        }
        for _ in 0..4 {
            recipe.number();
        }
        let mut noises = noises.iter();
        for _ in 0..recipe.random.usize(1..14) {
            match recipe.random.bool().then(|| noises.next()).flatten() {
                Some(noise) => recipe.noise(noise),
                None => recipe.formula(),
            }
        }
        for output in 0..recipe.random.usize(1..=4) {
            let line = if output == 0 { recipe.meanings.len() - 1 } else { recipe.earlier() };
            recipe.text += &format!("output o{output} = v{line}\n");
            recipe.outputs.push(line);
        }
        recipe
    }

    pub fn expected(&self, position: &[f32]) -> Vec<f32> {
        let mut values = Vec::new();
        self.meanings.iter().for_each(|meaning| values.push(meaning(position, &values)));
        let settled = |value: f32| if value.is_nan() { f32::from_bits(0x7fc0_0000) } else { value };
        self.outputs.iter().map(|&line| settled(values[line])).collect()
    }

    fn line(&mut self, expression: &str, meaning: Meaning) -> usize {
        self.text += &format!("v{} = {expression}\n", self.meanings.len());
        self.meanings.push(meaning);
        self.meanings.len() - 1
    }

    /// Most often a recent one.
    fn earlier(&mut self) -> usize {
        self.random.usize(..self.meanings.len()).max(self.random.usize(..self.meanings.len()))
    }

    fn input(&mut self, value: f32) -> String {
        self.text += &format!("input i{} = 1\n", self.inputs.len());
        self.inputs.push(value);
        format!("i{}", self.inputs.len() - 1)
    }

    fn uniform(&mut self, value: f32) -> usize {
        let text = if value.is_finite() && self.random.bool() {
            format!("{value:?}")
        } else {
            self.input(value)
        };
        self.line(&text, Box::new(move |_, _| value))
    }

    fn number(&mut self) -> usize {
        const AWKWARD: [f32; 9] =
            [0.0, -0.0, 1.0, 1e-42, 3e38, -1e9, f32::INFINITY, f32::NEG_INFINITY, -f32::NAN];
        let value =
            AWKWARD.get(self.random.usize(..36)).copied().unwrap_or(self.random.f32() * 5.0 - 2.0);
        self.uniform(value)
    }

    fn formula(&mut self) {
        let (pattern, formula) = FORMULAS[self.random.usize(..FORMULAS.len())];
        let operands: Vec<_> = pattern.matches('_').map(|_| self.earlier()).collect();
        let text = operands
            .iter()
            .fold(pattern.to_owned(), |text, line| text.replacen('_', &format!("v{line}"), 1));
        self.line(
            &text,
            Box::new(move |_, values| {
                formula(&Vec::from_iter(operands.iter().map(|&line| values[line])))
            }),
        );
    }

    fn noise(&mut self, noise: &Callable) {
        let Callable { mut text, is_node, direct } = noise.clone();
        for setting in
            ["frequency", "scale", "gain", "jitter", "feedback", "lacunarity", "angle_offset"]
        {
            if let Some((before, rest)) = text.split_once(&format!(" {setting}: "))
                && let Some((value, after)) =
                    rest.split_once(',').filter(|_| self.random.u8(..4) == 0)
            {
                text =
                    format!("{before} {setting}: {},{after}", self.input(value.parse().unwrap()));
            }
        }
        let choices: [(_, &[usize]); 4] = [
            ("", &[]),
            (", axes: xy", &[0, 1]),
            (", axes: xz", &[0, 2]),
            (", axes: xyz", &[0, 1, 2]),
        ];
        let (argument, axes) = choices[self.random.usize(..4 - usize::from(is_node))];
        let axes: &[usize] = if is_node && axes.is_empty() { &[0, 1] } else { axes };
        text += argument;

        let (count, is_warped) =
            (if axes.is_empty() { 3 } else { axes.len() }, self.random.u8(..3) == 0);
        let mut stretch = Vec::new();
        for _ in 0..count * self.random.usize(..2) {
            let factor = self.random.f32() * 3.0 - 1.0;
            stretch.push(self.uniform(factor));
        }
        let offset = Vec::from_iter(
            (0..count * self.random.usize(..2))
                .map(|_| if is_warped { self.earlier() } else { self.number() }),
        );
        for (name, lines) in [("stretch", &stretch), ("offset", &offset)]
            .into_iter()
            .filter(|(_, lines)| !lines.is_empty())
        {
            text += &format!(
                ", {name}: ({})",
                lines.iter().map(|line| format!("v{line},")).collect::<String>()
            );
        }

        let (seed, origin) = (self.seed.wrapping_mul(0x9e37_79b9), self.origin);
        let meaning = move |at: &[f32], values: &[f32]| {
            let (mut place, mut moved) = (Vec::new(), [0.0; 3]);
            for (own, &axis) in
                if axes.is_empty() { &[0, 1, 2][..at.len()] } else { axes }.iter().enumerate()
            {
                let stretch = stretch.get(own).map_or(1.0, |&line| values[line]);
                let position = in_world(at, if is_node { origin } else { [0.0; 3] }, axis);
                place.push(position * stretch + offset.get(own).map_or(0.0, |&line| values[line]));
                moved[own] = origin[axis] * f64::from(stretch);
            }
            direct(seed, moved, &place)
        };
        self.line(&format!("{text})"), Box::new(meaning));
    }
}

fn in_world(position: &[f32], origin: [f64; 3], axis: usize) -> f32 {
    let position = position.get(axis).copied().unwrap_or(0.0);
    if origin[axis] == 0.0 { position } else { position + origin[axis] as f32 }
}
