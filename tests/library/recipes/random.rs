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

/// These have the library's own bits. Its unit tests hold them to the true values.
fn own<const OUTPUT: u32>(operands: &[f32]) -> f32 {
    const TEXT: &str = "input a = 0\ninput b = 0\noutput p = pow(a, b)\noutput e = exp(a)\noutput l = log(a)\noutput t = log2(a)\noutput n = atan2(a, b)";
    static OWN: LazyLock<Program> = LazyLock::new(|| TEXT.parse().unwrap());
    OWN.recipe().with_inputs(operands).with_output_mask(1 << OUTPUT).at([0.0; 2]).unwrap()
}

fn truth(v: &[f32], holds: bool) -> f32 {
    if v.iter().any(|v| v.is_nan()) { f32::NAN } else { holds.into() }
}

fn blend(a: f32, b: f32, t: f32) -> f32 {
    match t {
        ..=0.0 => a,
        1.0.. => b,
        _ => a + t * (b - a),
    }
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
    ("pow(_, _)", own::<0>),
    ("exp(_)", own::<1>),
    ("log(_)", own::<2>),
    ("log2(_)", own::<3>),
    ("atan2(_, _)", own::<4>),
    ("_ < _ + _", |v| truth(&[v[0], v[1] + v[2]], v[0] < v[1] + v[2])),
    ("_ <= _", |v| truth(v, v[0] <= v[1])),
    ("_ > _", |v| truth(v, v[0] > v[1])),
    ("_ >= _", |v| truth(v, v[0] >= v[1])),
    ("_ == _", |v| truth(v, v[0] == v[1])),
    ("_ != _", |v| truth(v, v[0] != v[1])),
    ("_ || _ && _", |v| truth(v, v[0] != 0.0 || v[1] != 0.0 && v[2] != 0.0)),
    ("-_ ^ 3", |v| -(v[0] * v[0] * v[0])),
    ("_ ^ -2", |v| 1.0 / (v[0] * v[0])),
    ("min(_, _, _)", |v| min(min(v[0], v[1]), v[2])),
    ("length(_, _, _)", |v| (v[0] * v[0] + v[1] * v[1] + v[2] * v[2]).sqrt()),
    ("sign(_) * pi", |v| if v[0] == 0.0 { 0.0 } else { v[0].signum() * std::f32::consts::PI }),
    ("round(_)", |v| if v[0].abs() < 1e7 { (f64::from(v[0]) + 0.5).floor() as f32 } else { v[0] }),
    ("if(_, _, _)", |v| if v[0].is_nan() { v[0] } else { v[1 + usize::from(v[0] == 0.0)] }),
    ("if(_ > 0.3, _, _)", |v| if v[0].is_nan() { v[0] } else { v[1 + usize::from(v[0] <= 0.3)] }),
    ("blend(_, _, _)", |v| blend(v[0], v[1], v[2])),
    ("curve(_, (-1, _), (0.5, _), (1, _))", |v| {
        if v[0] < 0.5 {
            blend(v[1], v[2], (v[0] + 1.0) / 1.5)
        } else {
            blend(v[2], v[3], (v[0] - 0.5) / 0.5)
        }
    }),
    ("sum(k, 3, _ * k - _)", |v| (v[0] * 0.0 - v[1]) + (v[0] - v[1]) + (v[0] * 2.0 - v[1])),
    ("twice(_) + twice(less: _, v: _)", |v| (v[0] * 2.0 - 1.0) + (v[2] * 2.0 - v[1])),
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

/// A line's value, given the position, the values of the lines before it, and their meanings.
struct Meaning(Box<Value>);
type Value = dyn Fn(&[f32], &[f32], &[Meaning]) -> f32;

fn values_at(meanings: &[Meaning], position: &[f32]) -> Vec<f32> {
    let mut values = Vec::new();
    meanings.iter().for_each(|meaning| values.push(meaning.0(position, &values, meanings)));
    values
}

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
        let (text, (inputs, meanings, outputs)) =
            ("twice(v, less = 1) = {\n both = v * 2\n both - less\n}\n".into(), Default::default());
        let mut recipe =
            Self { text, inputs, seed: random.u32(..), origin, meanings, outputs, random };
        for (axis, name) in ["x", "y", "z"].into_iter().enumerate() {
            recipe.line(name, Box::new(move |at, _, _| in_world(at, origin, axis)));
        }
        for _ in 0..4 {
            recipe.number();
        }
        let mut noises = noises.iter();
        // The origin takes a way of its own through these, which has its own test.
        let mut placings = if far { 0 } else { 2 };
        for _ in 0..recipe.random.usize(1..14) {
            if placings > 0 && recipe.random.u8(..5) == 0 {
                placings -= 1;
                recipe.placing();
            }
            match recipe.random.bool().then(|| noises.next()).flatten() {
                Some(noise) => recipe.noise(noise),
                None => recipe.formula(),
            }
        }
        for output in 0..recipe.random.usize(1..=6) {
            let line = if output == 0 { recipe.meanings.len() - 1 } else { recipe.earlier() };
            recipe.text += &format!("output o{output} = v{line}\n");
            recipe.outputs.push(line);
        }
        recipe
    }

    pub fn expected(&self, position: &[f32]) -> Vec<f32> {
        let values = values_at(&self.meanings, position);
        let settled = |value: f32| if value.is_nan() { f32::from_bits(0x7fc0_0000) } else { value };
        self.outputs.iter().map(|&line| settled(values[line])).collect()
    }

    fn line(&mut self, expression: &str, meaning: Box<Value>) -> usize {
        self.text += &format!("v{} = {expression}\n", self.meanings.len());
        self.meanings.push(Meaning(meaning));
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
        self.line(&text, Box::new(move |_, _, _| value))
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
            Box::new(move |_, values, _| {
                formula(&Vec::from_iter(operands.iter().map(|&line| values[line])))
            }),
        );
    }

    fn placing(&mut self) {
        let (line, other) = (self.earlier(), self.earlier());
        let value = move |at: &[f32], meanings: &[Meaning]| values_at(&meanings[..=line], at)[line];
        match self.random.u8(..4) {
            0 => self.line(
                &format!("v{line} % v{other}"),
                Box::new(move |_, v, _| v[line] - v[other] * (v[line] / v[other]).floor()),
            ),
            1 => {
                let cell = [0; 3].map(|_| 0.01 + self.random.f32());
                self.line(
                    &format!("coarse(v{line} + 0 * x, {:?})", <(_, _, _)>::from(cell)),
                    Box::new(move |at, _, meanings| {
                        let cells = Vec::from_iter(at.iter().zip(cell).map(|(at, cell)| at / cell));
                        let corner = |index: usize| {
                            Vec::from_iter((0..at.len()).map(|axis| {
                                (cells[axis].floor() + (index >> axis & 1) as f32) * cell[axis]
                            }))
                        };
                        let corners = Vec::from_iter(
                            (0..1 << at.len())
                                .map(corner)
                                .map(|at| value(&at, meanings) + 0.0 * at[0]),
                        );
                        let along = |corners: Vec<f32>, t: &f32| {
                            corners
                                .chunks(2)
                                .map(|pair| pair[0] + (t - t.floor()) * (pair[1] - pair[0]))
                                .collect()
                        };
                        cells.iter().fold(corners, along)[0]
                    }),
                )
            }
            _ => {
                // The first three lines are x, y and z.
                let coordinate = |_| {
                    (
                        if self.random.u8(..4) == 0 { other } else { self.random.usize(..3) },
                        self.random.f32() * 4.0 - 2.0,
                    )
                };
                let coordinates = [0; 3].map(coordinate)[..self.random.usize(2..4)].to_vec();
                let text: String = coordinates
                    .iter()
                    .map(|(line, factor)| format!("{factor:?} * v{line} - 0.3,"))
                    .collect();
                self.line(
                    &format!("at(v{line}, ({text}))"),
                    Box::new(move |_, values, meanings| {
                        value(
                            &Vec::from_iter(
                                coordinates
                                    .iter()
                                    .map(|&(line, factor)| factor * values[line] - 0.3),
                            ),
                            meanings,
                        )
                    }),
                )
            }
        };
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
        let meaning = move |at: &[f32], values: &[f32], _: &[Meaning]| {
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
