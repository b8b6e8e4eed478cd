//! Expressions. Only what nests recurses, so the limit on nesting bounds the stack.

use super::statements::Parser;
use super::syntax::{Action, Operator, listed};
use super::tokens::{Kind, Token};
use crate::recipe::error::{Checked, Place};
use crate::recipe::limits;
use arrayvec::ArrayVec;

const COMPARING: u8 = 2;

/// How tightly it holds its operands.
fn binding(operator: Operator) -> u8 {
    use Operator::*;
    match operator {
        Or => 0,
        And => 1,
        Less | LessOrEqual | Greater | GreaterOrEqual | Equal | NotEqual => COMPARING,
        Add | Subtract => 3,
        Multiply | Divide | Remainder => 4,
        Power => 5,
    }
}

impl<'a> Parser<'a> {
    pub fn expression(&mut self) -> Checked {
        self.factor()?;
        self.rest_of_expression()
    }

    /// What follows an expression's first factor.
    pub fn rest_of_expression(&mut self) -> Checked {
        // Each binds tighter than the one before.
        let mut waiting = ArrayVec::<(Operator, u32), 5>::new();
        loop {
            let Token { kind, offset, .. } = self.tokens.ahead;
            let next = if let Kind::Operator(operator) = kind { Some(operator) } else { None };
            while let Some(&(operator, place)) = waiting.last()
                && next.is_none_or(|next| binding(next) <= binding(operator))
            {
                if binding(operator) == COMPARING
                    && next.is_some_and(|next| binding(next) == COMPARING)
                {
                    return Err(
                        Place::at(offset).error("comparisons do not chain: write a < b && b < c")
                    );
                }
                waiting.pop();
                self.emit(Action::Binary(operator), place);
            }
            let Some(next) = next else { return Ok(()) };
            self.weigh(4, offset)?;
            self.tokens.take()?;
            waiting.push((next, offset));
            self.factor()?;
        }
    }

    /// A value, with any minus before it and any power after it.
    fn factor(&mut self) -> Checked {
        let token = self.tokens.ahead;
        match token.kind {
            Kind::Operator(Operator::Subtract) => return self.negation(),
            Kind::Number => self.number()?,
            Kind::Sign('(') => self.parentheses()?,
            Kind::Word => {
                self.tokens.take()?;
                if self.tokens.ahead.kind == Kind::Sign('(') {
                    self.call(token)?
                } else {
                    self.name(token)
                }
            }
            _ => return Err(self.expected("a number, a name or `(`")),
        }
        self.power()
    }

    #[inline(never)]
    fn number(&mut self) -> Checked {
        let token = self.tokens.take()?;
        let index = listed(&mut self.syntax.numbers, token.number()?);
        self.emit(Action::Number(index), token.offset);
        Ok(())
    }

    #[inline(never)]
    fn name(&mut self, name: Token<'a>) {
        let action = match self.variables.find(name.text) {
            Some(variable) => Action::Variable(variable),
            None => Action::Word(self.index_of_word(name.text)),
        };
        self.emit(action, name.offset);
    }

    /// Takes a `^` and its exponent, if they are next.
    pub fn power(&mut self) -> Checked {
        if self.tokens.ahead.kind != Kind::Operator(Operator::Power) {
            return Ok(());
        }
        let offset = self.tokens.take()?.offset;
        self.nested_factor(offset, Action::Binary(Operator::Power))
    }

    fn negation(&mut self) -> Checked {
        let offset = self.tokens.take()?.offset;
        // A number's own sign is no level of nesting.
        if self.tokens.ahead.kind != Kind::Number {
            return self.nested_factor(offset, Action::Negate);
        }
        self.factor()?;
        self.emit(Action::Negate, offset);
        Ok(())
    }

    fn nested_factor(&mut self, offset: u32, then: Action) -> Checked {
        self.weigh(4, offset)?;
        self.go_deeper(offset)?;
        self.factor()?;
        self.depth -= 1;
        self.emit(then, offset);
        Ok(())
    }

    fn parentheses(&mut self) -> Checked {
        let open = self.open()?;
        self.expression()?;
        if self.tokens.ahead.kind == Kind::Sign(',') {
            let cause = "one number goes here: a vector goes only in a noise's settings, `at`, `coarse` and a curve";
            return Err(self.tokens.or_decimal_comma(Place::at(open).error(cause)));
        }
        self.is_closed(open).map(drop)
    }

    pub fn go_deeper(&mut self, offset: u32) -> Checked {
        self.depth += 1;
        if self.depth > limits::NESTING {
            return Err(Place::at(offset).over_limit(limits::NESTING, "levels of nesting"));
        }
        Ok(())
    }

    /// Takes the `(` that is next, and says where it is.
    pub fn open(&mut self) -> Checked<u32> {
        self.go_deeper(self.tokens.ahead.offset)?;
        Ok(self.tokens.take()?.offset)
    }

    /// Takes the `)`, if it is next.
    pub fn close(&mut self) -> Checked<bool> {
        let closed = self.tokens.take_sign(')')?;
        self.depth -= usize::from(closed);
        Ok(closed)
    }

    /// Takes what follows an item of a list: a comma, the `)`, or both.
    #[inline(never)]
    pub fn is_closed(&mut self, open: u32) -> Checked<bool> {
        let (goes_on, closed, open) = (self.tokens.take_sign(',')?, self.close()?, Place::at(open));
        if !closed && self.tokens.ahead.kind == Kind::EndOfText {
            return Err(open.error("this `(` is never closed"));
        }
        if !(goes_on || closed) {
            return Err(self.expected(&format!(
                "`,` or `)` after the `(` on line {}",
                open.line(self.tokens.text)
            )));
        }
        Ok(closed)
    }
}
