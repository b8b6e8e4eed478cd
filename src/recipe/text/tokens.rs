//! Cutting text into words, numbers and signs.

use crate::recipe::error::{Place, RecipeError, quoted};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    Word,
    Number,
    Sign(char),
    EndOfLine,
    EndOfText,
}

#[derive(Clone, Copy)]
pub(super) struct Token<'a> {
    pub kind: Kind,
    pub text: &'a str,
    pub place: Place,
}

impl Token<'_> {
    pub fn described(&self) -> String {
        match self.kind {
            Kind::EndOfLine => "the end of the line".into(),
            Kind::EndOfText => "the end of the text".into(),
            _ => quoted(self.text),
        }
    }

    /// Rounded once to each type.
    pub fn number(&self) -> Result<(f32, f64), RecipeError> {
        let digits = self.text.strip_suffix(['f', 'F']).unwrap_or(self.text);
        let cause = match (digits.parse::<f32>(), digits.parse()) {
            (Ok(single), Ok(double)) if single.is_finite() => return Ok((single, double)),
            (Ok(_), _) => "is too large: numbers end at 3.4e38",
            _ => "is not a number: write one such as 2, 0.5 or 1e-3",
        };
        Err(self.place.error(format!("{} {cause}", quoted(self.text))))
    }
}

pub(super) struct Tokens<'a> {
    rest: &'a str,
    place: Place,
    /// Parentheses that are open. A line goes on while there are any.
    open: usize,
    /// The token that is next.
    pub ahead: Token<'a>,
    /// The last comma on this line that stood between two digits, as in `0,5`.
    pub tight_comma: Option<Place>,
}

impl<'a> Tokens<'a> {
    pub fn new(text: &'a str) -> Result<Self, RecipeError> {
        let ahead = Token { kind: Kind::EndOfLine, text: "", place: Place::START };
        let mut tokens =
            Self { rest: text, place: Place::START, open: 0, ahead, tight_comma: None };
        tokens.take().map(|_| tokens)
    }

    pub fn take(&mut self) -> Result<Token<'a>, RecipeError> {
        let taken = self.ahead;
        if taken.kind == Kind::EndOfLine {
            self.tight_comma = None;
        }
        let after_comma = self.rest.strip_prefix(',');
        if taken.kind == Kind::Number && after_comma.is_some_and(starts_with_digit) {
            self.tight_comma = Some(self.place);
        }
        self.skip_blanks();
        self.ahead = self.read()?;
        Ok(taken)
    }

    /// Takes the next token if it is this sign.
    pub fn take_sign(&mut self, sign: char) -> Result<bool, RecipeError> {
        if self.ahead.kind == Kind::Sign(sign) { self.take().map(|_| true) } else { Ok(false) }
    }

    /// `error`, unless a decimal comma is the likelier cause.
    pub fn or_decimal_comma(&self, error: RecipeError) -> RecipeError {
        let cause = "write a point before the decimals, not a comma: 0.5";
        self.tight_comma.map_or(error, |place| place.error(cause))
    }

    fn advance(&mut self, bytes: usize) -> &'a str {
        let (passed, rest) = self.rest.split_at(bytes);
        self.rest = rest;
        self.place = match passed {
            "\n" => Place { line: self.place.line + 1, column: 1 },
            _ => Place { column: self.place.column + passed.chars().count() as u32, ..self.place },
        };
        passed
    }

    fn skip_blanks(&mut self) {
        while let Some(first) = self.rest.chars().next() {
            if first == '#' || self.rest.starts_with("//") {
                self.advance(self.rest.find('\n').unwrap_or(self.rest.len()));
            } else if " \t\u{a0}\u{2007}\u{202f}".contains(first) || first == '\n' && self.open > 0
            {
                self.advance(first.len_utf8());
            } else {
                break;
            }
        }
    }

    fn read(&mut self) -> Result<Token<'a>, RecipeError> {
        let place = self.place;
        let (kind, length) = match self.rest.chars().next() {
            None => (Kind::EndOfText, 0),
            Some('\n') => (Kind::EndOfLine, 1),
            Some('a'..='z' | 'A'..='Z' | '_') => {
                (Kind::Word, self.rest.bytes().take_while(|&byte| is_in_word(byte)).count())
            }
            Some(_) if starts_with_digit(self.rest.strip_prefix('.').unwrap_or(self.rest)) => {
                (Kind::Number, number_length(self.rest.as_bytes()))
            }
            Some(sign @ ('+' | '-' | '*' | '/' | '(' | ')' | ',' | ':' | '=')) => {
                (Kind::Sign(sign), 1)
            }
            Some(stray) => return Err(place.error(refusal(stray))),
        };
        match kind {
            Kind::Sign('(') => self.open += 1,
            Kind::Sign(')') => self.open = self.open.saturating_sub(1),
            _ => (),
        }
        Ok(Token { kind, text: self.advance(length), place })
    }
}

fn starts_with_digit(text: &str) -> bool {
    text.starts_with(|first: char| first.is_ascii_digit())
}

fn is_in_word(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_'
}

/// Letters that touch a number go with it, so that `2x` is one mistake.
fn number_length(text: &[u8]) -> usize {
    let goes_on = |pair: &[u8]| match *pair {
        [b'e' | b'E', b'+' | b'-'] | [_, b'.'] => true,
        _ => is_in_word(pair[1]),
    };
    1 + text.windows(2).take_while(|pair| goes_on(pair)).count()
}

fn refusal(stray: char) -> String {
    let advice = match stray {
        char::REPLACEMENT_CHARACTER | '\0' => {
            return "this is not text: save the recipe as UTF-8".into();
        }
        ';' => ": a line ends by itself",
        '^' => ": write pow(a, b)",
        '%' => ": write a - b * floor(a / b)",
        '<' | '>' | '?' => ": there are no branches; use step and lerp",
        '[' | ']' | '{' | '}' => ": use parentheses",
        '"' | '\'' => ": write words without quotes",
        '\u{2212}' | '\u{2013}' | '\u{2014}' => ": write a plain -",
        letter if letter.is_alphanumeric() => ": names are made of a to z, A to Z, digits and _",
        _ => "",
    };
    match stray {
        '!'..='~' => format!("`{stray}` is not part of the language{advice}"),
        _ => {
            format!("the character U+{:04X} is not part of the language{advice}", u32::from(stray))
        }
    }
}
