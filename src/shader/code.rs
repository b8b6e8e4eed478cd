//! Pieces of expressions in the common language, with no more parentheses than they need.

use super::words::is_in_word;
use std::fmt;

#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Binding {
    Sum,
    Product,
    Negative,
    Whole,
}

#[derive(Clone)]
pub(super) struct Code {
    text: String,
    binding: Binding,
    /// Its value, if that is known.
    pub constant: Option<f32>,
}

impl Code {
    /// A name or a call.
    pub fn whole(text: impl Into<String>) -> Self {
        Self { text: text.into(), binding: Binding::Whole, constant: None }
    }

    /// The number must be finite.
    pub fn number(value: f32) -> Self {
        let binding = if value.is_sign_negative() { Binding::Negative } else { Binding::Whole };
        Self { text: float(value), binding, constant: Some(value) }
    }

    pub fn call(function: &str, arguments: &[Self]) -> Self {
        Self::whole(format!("{function}({})", list(arguments)))
    }

    pub fn vector(axes: &[Self]) -> Self {
        Self::call(&format!("vec{}", axes.len()), axes)
    }

    /// For arithmetic with a vector, in which one number stands for all the axes.
    pub fn vector_or_number(axes: &[Self]) -> Self {
        if axes.iter().all(|axis| axis.text == axes[0].text) {
            axes[0].clone()
        } else {
            Self::vector(axes)
        }
    }

    /// A site's coordinates, as the function's own `position` where they are that.
    pub fn position(axes: &[Self], dimensions: usize) -> Self {
        let letters = axes
            .iter()
            .map(|axis| axis.text.strip_prefix("position.").filter(|rest| rest.len() == 1));
        match letters.collect::<Option<String>>() {
            Some(letters) if letters == "xyz"[..dimensions] => Self::whole("position"),
            Some(letters) => Self::whole(format!("position.{letters}")),
            None => Self::vector(axes),
        }
    }

    /// One float of a vector.
    pub fn part(&self, index: usize) -> Self {
        Self::whole(format!("{}.{}", self.within(Binding::Whole), ["x", "y", "z", "w"][index]))
    }

    /// Whether it is a variable or a part of one, and costs nothing to write again.
    pub fn is_name(&self) -> bool {
        self.text.chars().all(|letter| is_in_word(letter) || letter == '.')
    }

    pub fn len(&self) -> usize {
        self.text.len()
    }

    pub fn negated(&self) -> Self {
        Self {
            text: format!("-{}", self.within(Binding::Whole)),
            binding: Binding::Negative,
            constant: None,
        }
    }

    pub fn joined(&self, sign: &str, other: &Self) -> Self {
        let (binding, right) = match sign {
            "+" | "-" => (Binding::Sum, Binding::Product),
            _ => (Binding::Product, Binding::Negative),
        };
        Self {
            text: format!("{} {sign} {}", self.within(binding), other.within(right)),
            binding,
            constant: None,
        }
    }

    /// These two leave out what would change nothing.
    pub fn times(&self, other: &Self) -> Self {
        match (self.constant, other.constant) {
            (_, Some(1.0)) => self.clone(),
            (Some(1.0), _) => other.clone(),
            _ => self.joined("*", other),
        }
    }

    pub fn plus(&self, other: &Self) -> Self {
        match (self.constant, other.constant) {
            (_, Some(0.0)) => self.clone(),
            (Some(0.0), _) => other.clone(),
            _ => self.joined("+", other),
        }
    }

    fn within(&self, binding: Binding) -> String {
        if self.binding < binding { format!("({self})") } else { self.text.clone() }
    }
}

impl fmt::Display for Code {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.text)
    }
}

pub(super) fn list(items: impl IntoIterator<Item: ToString>) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(", ")
}

pub(super) fn float(value: f32) -> String {
    // The shortest digits would disguise 2³¹, and lie above the largest float, which WGSL refuses.
    if value.abs() == f32::MAX || (1e7..1e10).contains(&value.abs()) {
        format!("{:?}", f64::from(value))
    } else {
        format!("{value:?}")
    }
}

pub(super) fn uint(value: u32) -> String {
    if value < 100_000 { format!("{value}u") } else { format!("{value:#010x}u") }
}

pub(super) fn uvec(values: &[u32]) -> String {
    format!("uvec{}({})", values.len(), list(values.iter().copied().map(uint)))
}
