//! Expressions. Only what nests recurses, so the limit on nesting bounds the stack.

use super::statements::{Parsed, Parser, over_limit};
use super::tokens::{Kind, Token};
use super::words::{is_spelling_of, suggestion};
use crate::noise::{MAX_OPERANDS, Operation};
use crate::recipe::any_noise::AnyNoise;
use crate::recipe::error::{Place, RecipeError, quoted};
use crate::recipe::graph::{Id, Node};
use crate::recipe::limits;
use arrayvec::ArrayVec;

#[derive(Clone, Copy)]
pub(super) struct Term {
    pub id: Id,
    /// A number as it was written, or a sum or product of whole ones: what a seed or an origin reads.
    pub exact: Option<f64>,
}

impl Term {
    pub fn of(id: Id) -> Self {
        Self { id, exact: None }
    }
}

fn exactly(operation: Operation, operands: &[Term]) -> Option<f64> {
    let whole = |number: &f64| number.abs() < 9e15 && *number == *number as i64 as f64;
    let operand = |index: usize| operands[index].exact.filter(whole);
    match operation {
        Operation::Negate => Some(-operands[0].exact?),
        Operation::Add => Some(operand(0)? + operand(1)?).filter(whole),
        Operation::Subtract => Some(operand(0)? - operand(1)?).filter(whole),
        Operation::Multiply => Some(operand(0)? * operand(1)?).filter(whole),
        _ => None,
    }
}

fn callable() -> impl Iterator<Item = &'static str> {
    let functions = Operation::ALL.iter().map(|operation| operation.name());
    AnyNoise::NAMES.iter().copied().chain(functions.filter(|name| name.len() > 1))
}

impl Parser<'_> {
    pub fn expression(&mut self) -> Parsed<Term> {
        let first = self.factor()?;
        self.expression_from(first)
    }

    /// The rest of an expression, given its first factor.
    pub fn expression_from(&mut self, first: Term) -> Parsed<Term> {
        let mut sum = self.product_from(first)?;
        loop {
            let operation = match self.tokens.ahead.kind {
                Kind::Sign('+') => Operation::Add,
                Kind::Sign('-') => Operation::Subtract,
                _ => return Ok(sum),
            };
            let (place, first) = (self.tokens.take()?.place, self.factor()?);
            let product = self.product_from(first)?;
            sum = self.apply(operation, &[sum, product], place)?;
        }
    }

    fn product_from(&mut self, mut product: Term) -> Parsed<Term> {
        loop {
            let operation = match self.tokens.ahead.kind {
                Kind::Sign('*') => Operation::Multiply,
                Kind::Sign('/') => Operation::Divide,
                _ => return Ok(product),
            };
            let (place, factor) = (self.tokens.take()?.place, self.factor()?);
            product = self.apply(operation, &[product, factor], place)?;
        }
    }

    fn factor(&mut self) -> Parsed<Term> {
        let token = self.tokens.ahead;
        match token.kind {
            Kind::Number => self.number(1.0),
            Kind::Sign('-') => self.negation(),
            Kind::Sign('(') => self.parentheses(),
            Kind::Word => {
                self.tokens.take()?;
                if self.tokens.ahead.kind != Kind::Sign('(') {
                    return self.named(token);
                }
                match AnyNoise::named(token.text) {
                    Some(noise) => self.noise_call(noise, token.place),
                    None => self.function_call(token),
                }
            }
            Kind::EndOfLine => {
                Err(self.expected("a value (only an open parenthesis lets a line go on)"))
            }
            _ => Err(self.expected("a number, a name or `(`")),
        }
    }

    fn number(&mut self, sign: f32) -> Parsed<Term> {
        let (single, double) = self.tokens.take()?.number()?;
        Ok(Term { id: self.builder.constant(sign * single), exact: Some(f64::from(sign) * double) })
    }

    fn negation(&mut self) -> Parsed<Term> {
        let place = self.tokens.take()?.place;
        if self.tokens.ahead.kind == Kind::Number {
            return self.number(-1.0);
        }
        self.go_deeper(place)?;
        let operand = self.factor()?;
        self.depth -= 1;
        self.apply(Operation::Negate, &[operand], place)
    }

    fn parentheses(&mut self) -> Parsed<Term> {
        let open = self.open()?;
        let inside = self.expression()?;
        if self.tokens.ahead.kind == Kind::Sign(',') {
            let cause = "one number goes here: only a noise's settings take a vector";
            return Err(self.tokens.or_decimal_comma(open.error(cause)));
        }
        self.is_closed(open).map(|_| inside)
    }

    fn go_deeper(&mut self, place: Place) -> Parsed {
        self.depth += 1;
        if self.depth > limits::NESTING {
            return Err(over_limit(place, limits::NESTING, "levels of nesting"));
        }
        Ok(())
    }

    /// Takes the `(` that is next.
    pub fn open(&mut self) -> Parsed<Place> {
        self.go_deeper(self.tokens.ahead.place)?;
        Ok(self.tokens.take()?.place)
    }

    /// Takes the `)`, if it is next.
    pub fn close(&mut self) -> Parsed<bool> {
        let closed = self.tokens.take_sign(')')?;
        self.depth -= usize::from(closed);
        Ok(closed)
    }

    /// Takes what follows an item of a list: a comma, the `)`, or both.
    pub fn is_closed(&mut self, open: Place) -> Parsed<bool> {
        let (goes_on, closed) = (self.tokens.take_sign(',')?, self.close()?);
        if !closed && self.tokens.ahead.kind == Kind::EndOfText {
            return Err(open.error("this `(` is never closed"));
        }
        if !(goes_on || closed) {
            return Err(self.expected(&format!("`,` or `)` after the `(` on line {}", open.line)));
        }
        Ok(closed)
    }

    pub fn count_operation(&mut self, place: Place) -> Parsed {
        self.operations += 1;
        if self.operations > limits::OPERATIONS {
            return Err(over_limit(place, limits::OPERATIONS, "operations"));
        }
        Ok(())
    }

    fn apply(&mut self, operation: Operation, operands: &[Term], place: Place) -> Parsed<Term> {
        self.count_operation(place)?;
        let ids: ArrayVec<_, MAX_OPERANDS> = operands.iter().map(|operand| operand.id).collect();
        Ok(Term { id: self.builder.apply(operation, &ids), exact: exactly(operation, operands) })
    }

    fn named(&mut self, name: Token<'_>) -> Parsed<Term> {
        if let Some(&(term, _)) = self.names.get(name.text) {
            return Ok(term);
        }
        match ["x", "y", "z"].iter().position(|axis| is_spelling_of(name.text, axis)) {
            Some(axis) => Ok(Term::of(self.builder.add(Node::Position(axis)))),
            None => Err(self.unknown_name(name)),
        }
    }

    #[cold]
    fn unknown_name(&self, name: Token<'_>) -> RecipeError {
        let advice = match callable().find(|word| is_spelling_of(name.text, word)) {
            _ if self.tokens.ahead.kind == Kind::Sign(':') => {
                ": only noises take named settings".into()
            }
            Some(function) => format!(": to call it, write {function}(...)"),
            None => suggestion(name.text, self.names.keys().copied())
                .unwrap_or_else(|| ": define a name on a line before it is used".into()),
        };
        name.place.error(format!("{} is not defined{advice}", quoted(name.text)))
    }

    fn function_call(&mut self, name: Token<'_>) -> Parsed<Term> {
        let known = Operation::ALL.iter().find(|known| is_spelling_of(name.text, known.name()));
        let operation = *known.ok_or_else(|| unknown_function(name))?;
        let (open, mut operands, mut count) = (self.open()?, ArrayVec::<_, MAX_OPERANDS>::new(), 0);
        let mut closed = self.close()?;
        while !closed {
            // Those that do not fit are only counted.
            let _ = operands.try_push(self.expression()?);
            (count, closed) = (count + 1, self.is_closed(open)?);
        }
        if count == operation.operands().len() {
            return self.apply(operation, &operands, name.place);
        }
        Err(self.miscounted(operation, count, name.place))
    }

    #[cold]
    fn miscounted(&self, operation: Operation, given: usize, place: Place) -> RecipeError {
        let (name, wanted) = (operation.name(), operation.operands());
        let (list, count) = (wanted.join(", "), wanted.len());
        let values = if count == 1 { "value" } else { "values" };
        let hint = if given > count && self.tokens.tight_comma.is_some() {
            "; write a point before decimals, not a comma"
        } else {
            ""
        };
        place.error(format!("{name}({list}) takes {count} {values}, not {given}{hint}"))
    }
}

#[cold]
fn unknown_function(name: Token<'_>) -> RecipeError {
    const OTHER_LANGUAGES: [[&str; 2]; 3] =
        [["mix", "lerp"], ["cellular", "worley"], ["clamp01", "saturate"]];

    let known = OTHER_LANGUAGES.iter().find(|[theirs, _]| is_spelling_of(name.text, theirs));
    let advice = suggestion(known.map_or(name.text, |[_, ours]| ours), callable())
        .unwrap_or_else(|| format!("; choose from {}", Vec::from_iter(callable()).join(", ")));
    name.place.error(format!("there is no function {}{advice}", quoted(name.text)))
}
