//! Calls, their arguments, and sums.

use super::statements::Parser;
use super::syntax::{Action, Argument, Call, Callee, Sum, listed};
use super::tokens::{Kind, Token};
use crate::recipe::error::{Checked, Place, quoted};
use crate::recipe::words::is_spelling_of;

impl<'a> Parser<'a> {
    /// From the `(` on.
    pub fn call(&mut self, name: Token<'a>) -> Checked {
        self.weigh(4, name.offset)?;
        let callee = match self.functions.find(name.text) {
            Some(function) => Callee::Function(function),
            None if is_spelling_of(name.text, "sum") => return self.sum(name.offset),
            None => Callee::Word(self.index_of_word(name.text)),
        };
        let (open, mut arguments) = (self.open()?, Vec::new());
        let mut closed = self.close()?;
        while !closed {
            let mut argument = self.start_of_argument()?;
            if argument.word.is_none() {
                argument.values = self.values()?;
            }
            self.weigh(argument.values.max(1), argument.offset)?;
            arguments.push(argument);
            closed = self.is_closed(open)?;
        }
        let tight_comma = self.tokens.tight_comma.filter(|comma| comma.offset > open);
        let index = listed(&mut self.syntax.calls, Call { callee, arguments, tight_comma });
        self.emit(Action::Call(index), name.offset);
        Ok(())
    }

    /// Takes its label, and all of it if it is one word.
    #[inline(never)]
    fn start_of_argument(&mut self) -> Checked<Argument> {
        let mut label = None;
        if self.tokens.ahead.kind == Kind::Word
            && matches!(self.tokens.after_next(), Some(Kind::Sign(':' | '=')))
        {
            let word = self.tokens.take()?;
            if !self.tokens.take_sign(':')? {
                return Err(
                    self.expected(&format!("`:` after {}, or `==` to compare", quoted(word.text)))
                );
            }
            label = Some((self.index_of_word(word.text), word.offset));
        }
        let mut argument =
            Argument { label, offset: self.tokens.ahead.offset, values: 0, word: None };
        if self.tokens.ahead.kind == Kind::Word
            && matches!(self.tokens.after_next(), Some(Kind::Sign(',' | ')')))
        {
            let word = self.tokens.take()?;
            argument.word = Some(self.index_of_word(word.text));
            if let Some(variable) = self.variables.find(word.text) {
                self.emit(Action::Variable(variable), word.offset);
                argument.values = 1;
            }
        }
        Ok(argument)
    }

    /// An expression, or a vector of them. Returns how many.
    fn values(&mut self) -> Checked<usize> {
        if self.tokens.ahead.kind != Kind::Sign('(') {
            return self.expression().map(|()| 1);
        }
        let (open, mut count, mut closed) = (self.open()?, 0, false);
        while !closed {
            self.expression()?;
            (count, closed) = (count + 1, self.is_closed(open)?);
            if count > 3 {
                let place = Place::at(open);
                return Err(self
                    .tokens
                    .or_decimal_comma(place.error("this vector has more than three numbers")));
            }
        }
        // Those were only parentheses, as in `(a + b) * 2`.
        if count == 1 {
            self.power()?;
            self.rest_of_expression()?;
        }
        Ok(count)
    }

    #[inline(never)]
    fn sum(&mut self, offset: u32) -> Checked {
        const FORM: &str = "as in sum(k, 4, 0.5 ^ k)";

        let open = self.open()?;
        let counter = self.word(&format!("a name to count with, {FORM}"))?;
        if !self.tokens.take_sign(',')? {
            return Err(self.expected(&format!("`,` and the count, {FORM}")));
        }
        let count = self.tokens.ahead.offset;
        self.expression()?;
        if !self.tokens.take_sign(',')? {
            return Err(self.expected(&format!("`,` and the term, {FORM}")));
        }
        self.enter_scope();
        let sum = Sum { counter: self.declare(counter), end: 0 };
        let index = listed(&mut self.syntax.sums, sum);
        self.emit(Action::Sum(index), count);
        self.expression()?;
        self.emit(Action::Term, offset);
        self.syntax.sums[index as usize].end = self.syntax.items.len();
        self.leave_scope();
        match self.is_closed(open)? {
            true => Ok(()),
            false => Err(self
                .tokens
                .or_decimal_comma(self.expected(&format!("`)` after the term, {FORM}")))),
        }
    }
}
