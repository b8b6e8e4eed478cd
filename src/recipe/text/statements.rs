//! A recipe's lines: its inputs, names and outputs.

use super::expressions::Term;
use super::tokens::{Kind, Token, Tokens};
use super::words::{is_spelling_of, suggestion};
use crate::recipe::error::{Place, RecipeError, quoted};
use crate::recipe::graph::{Builder, Graph, Input, Node};
use crate::recipe::limits;
use std::collections::HashMap;

pub(super) type Parsed<T = ()> = Result<T, RecipeError>;

pub(super) struct Parser<'a> {
    pub tokens: Tokens<'a>,
    pub builder: Builder,
    /// With the line that defines each.
    pub names: HashMap<&'a str, (Term, u32)>,
    /// These count what is written, whether or not it is used.
    pub depth: usize,
    pub operations: usize,
    pub noise_calls: usize,
}

pub(in crate::recipe) fn parse(text: &str) -> Parsed<Graph> {
    let (tokens, builder, names) = (Tokens::new(text)?, Builder::default(), HashMap::new());
    let mut parser = Parser { tokens, builder, names, depth: 0, operations: 0, noise_calls: 0 };
    while parser.tokens.ahead.kind != Kind::EndOfText {
        if parser.tokens.ahead.kind != Kind::EndOfLine {
            parser.statement()?;
        }
        parser.end_line()?;
    }
    if parser.builder.graph.outputs.is_empty() {
        let cause = "a recipe needs an `output`, such as: output height = perlin()";
        return Err(parser.tokens.ahead.place.error(cause));
    }
    Ok(parser.builder.graph)
}

const KEYWORDS: [&str; 2] = ["input", "output"];

impl<'a> Parser<'a> {
    pub fn expected(&self, what: &str) -> RecipeError {
        let found = self.tokens.ahead;
        found.place.error(format!("expected {what}, but found {}", found.described()))
    }

    pub fn word(&mut self, what: &str) -> Parsed<Token<'a>> {
        if self.tokens.ahead.kind == Kind::Word {
            self.tokens.take()
        } else {
            Err(self.expected(what))
        }
    }

    fn statement(&mut self) -> Parsed {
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
                .place
                .error(format!("{} cannot start a line{near}", quoted(first.text))));
        }
        self.check_is_free(name)?;
        if !self.tokens.take_sign('=')? {
            return Err(self.expected(&format!("`=` after {}", quoted(name.text))));
        }
        let term = match keyword {
            Some("input") => self.input(name)?,
            _ => {
                let term = self.expression()?;
                Term { id: self.builder.name(name.text, term.id), ..term }
            }
        };
        if keyword == Some("output") {
            let pushed = self.builder.graph.outputs.try_push(term.id);
            pushed.map_err(|_| over_limit(first.place, limits::OUTPUTS, "outputs"))?;
        }
        self.names.insert(name.text, (term, name.place.line));
        Ok(())
    }

    fn check_is_free(&self, name: Token<'_>) -> Parsed {
        let is = |word: &&str| name.text.eq_ignore_ascii_case(word);
        let cause = match self.names.get(name.text) {
            Some((_, line)) => format!("is already defined, on line {line}"),
            None if ["x", "y", "z"].iter().any(is) => "is the position".into(),
            None if KEYWORDS.iter().any(is) => "is a word of the language".into(),
            None => return Ok(()),
        };
        Err(name.place.error(format!("{} {cause}: choose another name", quoted(name.text))))
    }

    fn input(&mut self, name: Token<'_>) -> Parsed<Term> {
        const DEFAULT: &str = "a plain number, which is the input's default";

        let index = self.builder.graph.inputs.len();
        if index == limits::INPUTS {
            return Err(over_limit(name.place, limits::INPUTS, "inputs"));
        }
        let sign = if self.tokens.take_sign('-')? { -1.0 } else { 1.0 };
        if self.tokens.ahead.kind != Kind::Number {
            return Err(self.expected(DEFAULT));
        }
        let default = sign * self.tokens.take()?.number()?.0;
        if matches!(self.tokens.ahead.kind, Kind::Sign('+' | '-' | '*' | '/')) {
            return Err(self.expected(&format!("only {DEFAULT}")));
        }
        self.builder.graph.inputs.push(Input { name: name.text.into(), default });
        Ok(Term::of(self.builder.add(Node::Input(index))))
    }

    fn end_line(&mut self) -> Parsed {
        let ahead = self.tokens.ahead;
        match ahead.kind {
            Kind::EndOfLine | Kind::EndOfText => self.tokens.take().map(drop),
            Kind::Sign(',') => {
                Err(self.tokens.or_decimal_comma(self.expected("the end of the line")))
            }
            Kind::Sign(')') => Err(ahead.place.error("this `)` closes nothing")),
            _ => Err(self.expected("an operator or the end of the line")),
        }
    }
}

pub(super) fn over_limit(place: Place, limit: usize, what: &str) -> RecipeError {
    place.error(format!("this is over the limit of {limit} {what}"))
}
