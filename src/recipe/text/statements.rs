//! A recipe's lines: its inputs, names, functions and outputs.

use super::scopes::Scopes;
use super::syntax::{Action, Function, Item, Syntax, Variable, listed};
use super::tokens::{Kind, Token, Tokens};
use crate::recipe::error::{Checked, Fault, Place, quoted};
use crate::recipe::limits;
use crate::recipe::words::{is_spelling_of, suggestion};
use std::collections::HashMap;

pub(super) struct Parser<'a> {
    pub tokens: Tokens<'a>,
    pub syntax: Syntax<'a>,
    pub variables: Scopes<'a>,
    pub functions: Scopes<'a>,
    words: HashMap<&'a str, u32>,
    /// The function whose body is being read.
    owner: Option<u32>,
    pub depth: usize,
    /// What has been written so far, whether or not it is used.
    weight: usize,
}

pub(in crate::recipe) fn parse(text: &str) -> Checked<Syntax<'_>> {
    let (syntax, variables, functions, words) = Default::default();
    let mut parser = Parser {
        tokens: Tokens::new(text)?,
        syntax,
        variables,
        functions,
        words,
        owner: None,
        depth: 0,
        weight: 0,
    };
    while parser.tokens.ahead.kind != Kind::EndOfText {
        if parser.tokens.ahead.kind != Kind::EndOfLine {
            parser.statement()?;
        }
        parser.end_line()?;
    }
    Ok(parser.syntax)
}

const KEYWORDS: [&str; 2] = ["input", "output"];

impl<'a> Parser<'a> {
    #[cold]
    pub fn expected(&self, what: &str) -> Fault {
        let found = self.tokens.ahead;
        let advice = match found.text {
            "and" => ": write &&",
            "or" => ": write ||",
            "=" if what.contains("operator") || what.contains("`,`") => ": to compare, write ==",
            "{" => ": braces go only round a function's lines",
            _ => "",
        };
        found.place().error(format!("expected {what}, but found {}{advice}", found.described()))
    }

    pub fn word(&mut self, what: &str) -> Checked<Token<'a>> {
        if self.tokens.ahead.kind == Kind::Word {
            self.tokens.take()
        } else {
            Err(self.expected(what))
        }
    }

    pub fn index_of_word(&mut self, word: &'a str) -> u32 {
        *self.words.entry(word).or_insert_with(|| listed(&mut self.syntax.words, word))
    }

    pub fn emit(&mut self, action: Action, offset: u32) {
        self.syntax.items.push(Item { action, offset });
    }

    /// Bounds the syntax's memory. An operation weighs 4 and an argument 1, so that any text which stays within
    /// the limit when it is written out has room to spare, short of repeating itself throughout.
    pub fn weigh(&mut self, weight: usize, offset: u32) -> Checked {
        self.weight += weight;
        if self.weight > 10 * limits::OPERATIONS {
            return Err(Place::at(offset).over_limit(limits::OPERATIONS, "operations"));
        }
        Ok(())
    }

    fn statement(&mut self) -> Checked {
        if self.tokens.starts_a_function() {
            return self.function();
        }
        let first =
            self.word("a line such as `name = ...`, `input name = ...` or `output name = ...`")?;
        let keyword = KEYWORDS.into_iter().find(|keyword| is_spelling_of(first.text, keyword));
        let name = match keyword {
            Some(keyword) => self.word(&format!("a name, as in `{keyword} height = 1`"))?,
            None => first,
        };
        if keyword.is_none()
            && self.tokens.ahead.kind == Kind::Word
            && let Some(near) = suggestion(first.text, KEYWORDS.into_iter())
        {
            return Err(first
                .place()
                .error(format!("{} cannot start a line{near}", quoted(first.text))));
        }
        let action = match keyword {
            Some("input") => Action::Input,
            Some(_) => Action::Output,
            None => Action::Define,
        };
        self.definition(name, action)
    }

    /// From the `=` on.
    fn definition(&mut self, name: Token<'a>, action: fn(u32) -> Action) -> Checked {
        self.check_is_free(name)?;
        if !self.tokens.take_sign('=')? {
            return Err(self.expected(&format!("`=` after {}", quoted(name.text))));
        }
        let value = self.tokens.ahead.offset;
        self.expression()?;
        let variable = self.declare(name);
        self.emit(action(variable), value);
        Ok(())
    }

    pub fn declare(&mut self, name: Token<'a>) -> u32 {
        let (scope, is_global) = (self.tokens.ahead.offset..u32::MAX, self.variables.is_global());
        let variable = Variable {
            name: name.text,
            offset: name.offset,
            scope,
            is_global,
            after_default: None,
        };
        let index = listed(&mut self.syntax.variables, variable);
        self.variables.define(name.text, index);
        index
    }

    #[inline(never)]
    fn check_is_free(&self, name: Token<'_>) -> Checked {
        let is = |word: &&str| self.variables.is_global() && name.text.eq_ignore_ascii_case(word);
        match self.variables.find_here(name.text) {
            Some(earlier) => {
                Err(self.defined_twice(name, self.syntax.variables[earlier as usize].offset))
            }
            None if ["x", "y", "z"].iter().any(is) => Err(taken(name, "is the position")),
            None if KEYWORDS.iter().any(is) => Err(taken(name, "is a word of the language")),
            None => Ok(()),
        }
    }

    fn defined_twice(&self, name: Token<'_>, earlier: u32) -> Fault {
        taken(
            name,
            &format!("is already defined, on line {}", Place::at(earlier).line(self.tokens.text)),
        )
    }

    pub fn enter_scope(&mut self) {
        self.variables.enter();
        self.functions.enter();
    }

    pub fn leave_scope(&mut self) {
        let (Syntax { variables, functions, .. }, end) =
            (&mut self.syntax, self.tokens.ahead.offset);
        self.variables.leave(|index| variables[index as usize].scope.end = end);
        self.functions.leave(|index| functions[index as usize].scope.end = end);
    }

    fn function(&mut self) -> Checked {
        let name = self.tokens.take()?;
        if let Some(earlier) = self.functions.find_here(name.text) {
            return Err(self.defined_twice(name, self.syntax.functions[earlier as usize].offset));
        }
        self.weigh(4, name.offset)?;
        let (owner, start) = (self.owner, self.syntax.items.len() + 1);
        let function = Function {
            name: name.text,
            offset: name.offset,
            scope: 0..0,
            parameters: Vec::new(),
            body: 0..0,
            owner,
        };
        let index = listed(&mut self.syntax.functions, function);
        self.emit(Action::Function(index), name.offset);
        self.owner = Some(index);
        self.enter_scope();
        let parameters = self.parameters()?;
        self.tokens.take_sign('=')?;
        if self.tokens.ahead.kind == Kind::Sign('{') {
            self.block()?
        } else {
            self.expression()?
        }
        self.emit(Action::Return, name.offset);
        self.leave_scope();
        self.owner = owner;

        let function = &mut self.syntax.functions[index as usize];
        (function.parameters, function.body) = (parameters, start..self.syntax.items.len());
        function.scope = self.tokens.ahead.offset..u32::MAX;
        self.functions.define(name.text, index);
        Ok(())
    }

    #[inline(never)]
    fn parameters(&mut self) -> Checked<Vec<u32>> {
        let (open, mut parameters) = (self.open()?, Vec::new());
        let mut closed = self.close()?;
        while !closed {
            let name = self.word("a parameter's name")?;
            self.weigh(1, name.offset)?;
            if self.tokens.ahead.kind == Kind::Sign('=') {
                let first = self.syntax.items.len();
                self.emit(Action::Default(0), name.offset);
                self.definition(name, Action::Define)?;
                let index = self.syntax.variables.len() - 1;
                self.syntax.items[first].action = Action::Default(index as u32);
                self.syntax.variables[index].after_default = Some(self.syntax.items.len());
                parameters.push(index as u32);
            } else {
                self.check_is_free(name)?;
                parameters.push(self.declare(name));
            }
            closed = self.is_closed(open)?;
        }
        Ok(parameters)
    }

    /// Lines in braces, of which the last is the value.
    fn block(&mut self) -> Checked {
        let open = self.tokens.take()?;
        self.go_deeper(open.offset)?;
        loop {
            self.skip_empty_lines()?;
            match self.tokens.ahead.kind {
                Kind::EndOfText => return Err(open.place().error("this `{` is never closed")),
                Kind::Sign('}') => {
                    return Err(self.expected("a last line, which is the function's value"));
                }
                Kind::Word if self.tokens.starts_a_function() => self.function()?,
                Kind::Word if self.tokens.after_next() == Some(Kind::Sign('=')) => {
                    let name = self.tokens.take()?;
                    self.definition(name, Action::Define)?;
                }
                Kind::Word if self.tokens.after_next() == Some(Kind::Word) => {
                    let cause = "a function's lines are `name = ...`, and last its value alone: it has no input, output or return";
                    return Err(self.tokens.ahead.place().error(cause));
                }
                _ => break,
            }
            if self.tokens.ahead.kind != Kind::Sign('}') {
                self.end_line()?;
            }
        }
        self.expression()?;
        self.skip_empty_lines()?;
        self.depth -= 1;
        match self.tokens.take_sign('}')? {
            true => Ok(()),
            false => Err(self.expected(&format!(
                "`}}` after the value, for the `{{` on line {}",
                open.place().line(self.tokens.text)
            ))),
        }
    }

    fn skip_empty_lines(&mut self) -> Checked {
        while self.tokens.ahead.kind == Kind::EndOfLine {
            self.tokens.take()?;
        }
        Ok(())
    }

    fn end_line(&mut self) -> Checked {
        let ahead = self.tokens.ahead;
        match ahead.kind {
            Kind::EndOfLine | Kind::EndOfText => self.tokens.take().map(drop),
            Kind::Sign(',') => {
                Err(self.tokens.or_decimal_comma(self.expected("the end of the line")))
            }
            Kind::Sign(sign @ (')' | '}')) => {
                Err(ahead.place().error(format!("this `{sign}` closes nothing")))
            }
            _ => Err(self.expected("an operator or the end of the line")),
        }
    }
}

fn taken(name: Token<'_>, cause: &str) -> Fault {
    name.place().error(format!("{} {cause}: choose another name", quoted(name.text)))
}
