//! The numbers that flags take, as people copy them from code and inspectors.

use std::str::FromStr;

const WRITE_A_POINT: &str = "write a point before the decimals, not a comma";

/// A number, with or without the `f` of a literal.
pub fn real<T: FromStr>(text: &str) -> Result<T, String> {
    let text = text.trim();
    let literal = text.strip_suffix(['f', 'F']);
    let parsed = text.parse().ok().or_else(|| literal?.parse().ok());
    parsed.ok_or_else(|| match text.contains(',') {
        true => format!("{WRITE_A_POINT}, as in 1.5"),
        false => "give a number, such as 1.5".to_owned(),
    })
}

pub fn finite(text: &str) -> Result<f32, String> {
    Some(real::<f32>(text)?)
        .filter(|number| number.is_finite())
        .ok_or("give a finite number".into())
}

/// What has commas between it, bare or in brackets, as in `new Vector3(0.1f, 0, 1)`.
fn parts(text: &str) -> Vec<&str> {
    let bracketed = [('(', ')'), ('[', ']'), ('{', '}')].into_iter().find_map(|(open, close)| {
        let (name, inside) = text.trim().strip_suffix(close)?.split_once(open)?;
        (name.is_empty() || name.starts_with(char::is_alphabetic)).then_some(inside)
    });
    bracketed.unwrap_or(text).split(',').collect()
}

fn wanted(count: impl std::fmt::Display, too_many: bool) -> String {
    let rule = format!("give {count} finite numbers with commas between them");
    if too_many { format!("{rule}, and {WRITE_A_POINT}") } else { rule }
}

pub fn vector<const N: usize>(text: &str) -> Result<[f32; N], String> {
    let parts = parts(text);
    let numbers: Option<Vec<f32>> = parts.iter().map(|part| finite(part).ok()).collect();
    numbers.and_then(|numbers| numbers.try_into().ok()).ok_or_else(|| wanted(N, parts.len() > N))
}

/// A place in a world, whose z may be left out.
pub fn place(text: &str) -> Result<[f64; 3], String> {
    let parts = parts(text);
    let finite = |part: &&str| real::<f64>(part).ok().filter(|number| number.is_finite());
    match parts.iter().map(finite).collect::<Option<Vec<_>>>().as_deref() {
        Some(&[x, y]) => Ok([x, y, 0.0]),
        Some(&[x, y, z]) => Ok([x, y, z]),
        _ => Err(wanted("2 or 3", parts.len() > 3)),
    }
}

/// A negative seed has the bits of a C# `int`.
pub fn whole_seed(text: &str) -> Result<u32, &'static str> {
    let text = text.trim();
    let seed = text.parse().or_else(|_| text.parse().map(i32::cast_unsigned));
    seed.map_err(|_| "give a whole number from -2147483648 to 4294967295")
}

/// One, two or three sides.
#[derive(Clone)]
pub struct Sides(pub Vec<u32>);

pub fn sides(text: &str) -> Result<Sides, &'static str> {
    let sides: Result<Vec<u32>, _> =
        text.split(['x', 'X', '×']).map(|side| side.trim().parse()).collect();
    let sides = sides.ok().filter(|sides| sides.len() <= 3);
    sides.map(Sides).ok_or("give N, WxH or WxHxD, in whole numbers from 1 to 65536")
}
