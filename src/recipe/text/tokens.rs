//! Cutting text into words, numbers and signs.

use super::syntax::Operator;
use crate::recipe::error::{Checked, Fault, Place, quoted};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    Word,
    Number,
    Operator(Operator),
    Sign(char),
    EndOfLine,
    EndOfText,
}

/// The longer of two that start alike comes first.
const OPERATORS: [(&str, Operator); 14] = [
    ("+", Operator::Add),
    ("-", Operator::Subtract),
    ("*", Operator::Multiply),
    ("/", Operator::Divide),
    ("%", Operator::Remainder),
    ("^", Operator::Power),
    ("<=", Operator::LessOrEqual),
    ("<", Operator::Less),
    (">=", Operator::GreaterOrEqual),
    (">", Operator::Greater),
    ("==", Operator::Equal),
    ("!=", Operator::NotEqual),
    ("&&", Operator::And),
    ("||", Operator::Or),
];

const BLANKS: &str = " \t\u{a0}\u{2007}\u{202f}";

#[derive(Clone, Copy)]
pub(super) struct Token<'a> {
    pub kind: Kind,
    pub text: &'a str,
    pub offset: u32,
}

impl Token<'_> {
    pub fn place(&self) -> Place {
        Place::at(self.offset)
    }

    pub fn described(&self) -> String {
        match self.kind {
            Kind::EndOfLine => "the end of the line".into(),
            Kind::EndOfText => "the end of the text".into(),
            _ => quoted(self.text),
        }
    }

    /// Rounded once to each type.
    pub fn number(&self) -> Checked<(f32, f64)> {
        let digits = self.text.strip_suffix(['f', 'F']).unwrap_or(self.text);
        let cause = match (digits.parse::<f32>(), digits.parse()) {
            (Ok(single), Ok(double)) if single.is_finite() => return Ok((single, double)),
            (Ok(_), _) => "is too large: numbers end at 3.4e38",
            _ => "is not a number: write one such as 2, 0.5 or 1e-3",
        };
        Err(self.place().error(format!("{} {cause}", quoted(self.text))))
    }
}

/// A copy looks ahead.
#[derive(Clone)]
pub(super) struct Tokens<'a> {
    pub text: &'a str,
    rest: &'a str,
    /// Parentheses that are open. A line goes on while there are any.
    open: usize,
    /// The token that is next.
    pub ahead: Token<'a>,
    /// The last comma on this line that stood between two digits, as in `0,5`.
    pub tight_comma: Option<Place>,
}

impl<'a> Tokens<'a> {
    pub fn new(text: &'a str) -> Checked<Self> {
        let ahead = Token { kind: Kind::EndOfLine, text: "", offset: 0 };
        let mut tokens = Self { text, rest: text, open: 0, ahead, tight_comma: None };
        tokens.take().map(|_| tokens)
    }

    pub fn take(&mut self) -> Checked<Token<'a>> {
        let taken = self.ahead;
        if taken.kind == Kind::EndOfLine {
            self.tight_comma = None;
        }
        let after_comma = self.rest.strip_prefix(',');
        if taken.kind == Kind::Number && after_comma.is_some_and(starts_with_digit) {
            self.tight_comma = Some(Place::at(self.offset()));
        }
        self.skip_blanks(taken.kind);
        self.ahead = self.read()?;
        Ok(taken)
    }

    /// Takes the next token if it is this sign.
    pub fn take_sign(&mut self, sign: char) -> Checked<bool> {
        if self.ahead.kind == Kind::Sign(sign) { self.take().map(|_| true) } else { Ok(false) }
    }

    /// The kind of the token after the next, unless that is a mistake.
    #[inline(never)]
    pub fn after_next(&self) -> Option<Kind> {
        let mut copy = self.clone();
        copy.take().ok().map(|_| copy.ahead.kind)
    }

    /// Whether a name and parentheses are next, and then an `=`.
    #[inline(never)]
    pub fn starts_a_function(&self) -> bool {
        let mut copy = self.clone();
        if self.ahead.kind != Kind::Word
            || copy.take().is_err()
            || copy.ahead.kind != Kind::Sign('(')
        {
            return false;
        }
        while copy.open > 0 && copy.ahead.kind != Kind::EndOfText {
            if copy.take().is_err() {
                return false;
            }
        }
        copy.after_next() == Some(Kind::Sign('='))
    }

    /// `error`, unless a decimal comma is the likelier cause.
    pub fn or_decimal_comma(&self, error: Fault) -> Fault {
        or_decimal_comma(self.tight_comma, error)
    }

    fn offset(&self) -> u32 {
        (self.text.len() - self.rest.len()) as u32
    }

    fn advance(&mut self, bytes: usize) -> &'a str {
        let passed;
        (passed, self.rest) = self.rest.split_at(bytes);
        passed
    }

    fn skip_blanks(&mut self, after: Kind) {
        while let Some(first) = self.rest.chars().next() {
            let goes_on = || match after {
                Kind::Operator(_) => true,
                // Any other line is likelier the next statement, after one that was left unfinished.
                Kind::Sign('=') => {
                    self.rest[1..].starts_with(|next| next == '{' || BLANKS.contains(next))
                }
                _ => false,
            };
            if first == '#' || self.rest.starts_with("//") {
                self.advance(self.rest.find('\n').unwrap_or(self.rest.len()));
            } else if BLANKS.contains(first) || first == '\n' && (self.open > 0 || goes_on()) {
                self.advance(first.len_utf8());
            } else {
                break;
            }
        }
    }

    fn read(&mut self) -> Checked<Token<'a>> {
        let offset = self.offset();
        let (kind, length) = match self.rest.chars().next() {
            None => (Kind::EndOfText, 0),
            Some('\n') => (Kind::EndOfLine, 1),
            Some('a'..='z' | 'A'..='Z' | '_') => {
                (Kind::Word, self.rest.bytes().take_while(|&byte| is_in_word(byte)).count())
            }
            Some(_) if starts_with_digit(self.rest.strip_prefix('.').unwrap_or(self.rest)) => {
                (Kind::Number, number_length(self.rest.as_bytes()))
            }
            Some('*') if self.rest.starts_with("**") => {
                return Err(Place::at(offset).error("for a power, write a ^ n or pow(a, b)"));
            }
            Some(sign) => match OPERATORS.iter().find(|(text, _)| self.rest.starts_with(text)) {
                Some(&(text, operator)) => (Kind::Operator(operator), text.len()),
                None if "(),:={}".contains(sign) => (Kind::Sign(sign), 1),
                None => return Err(Place::at(offset).error(refusal(sign))),
            },
        };
        match kind {
            Kind::Sign('(') => self.open += 1,
            Kind::Sign(')') => self.open = self.open.saturating_sub(1),
            _ => (),
        }
        Ok(Token { kind, text: self.advance(length), offset })
    }
}

/// `error`, unless there is a comma between two digits.
pub(in crate::recipe) fn or_decimal_comma(tight_comma: Option<Place>, error: Fault) -> Fault {
    tight_comma
        .map_or(error, |place| place.error("write a point before the decimals, not a comma: 0.5"))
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
        '?' => ": for c ? a : b, write if(c, a, b)",
        '!' => ": for not c, write c == 0",
        '&' => ": write &&",
        '|' => ": write ||, or abs(v)",
        '[' | ']' => ": use parentheses",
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
