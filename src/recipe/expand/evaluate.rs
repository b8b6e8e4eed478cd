//! Going through the syntax with a stack of values, and writing out each call and sum.

use super::advice::{unknown_function, unknown_name};
use super::arguments::{Argument, Arguments, Value};
use super::builtins::{self, Builtin};
use super::fields::{Builder, Field, Fields};
use crate::recipe::error::{Checked, Place, quoted};
use crate::recipe::graph::formula::{Maker, Term};
use crate::recipe::graph::{Input, Operation};
use crate::recipe::limits;
use crate::recipe::text::{self, Action, Callee, Operator, Syntax};
use crate::recipe::words::choices;
use std::collections::HashMap;

/// The most items to go through. Fixed numbers and repeats make no operation, so those alone bound no time.
const MOST_STEPS: usize = 64 * limits::OPERATIONS;
/// What a call counts as, beside its arguments.
const STEPS_OF_A_CALL: usize = 8;

/// A function and its arguments, with the call of the function that it is defined in.
type CallKey = (u32, usize, Vec<Option<[u64; 2]>>);

struct Frame {
    key: CallKey,
    /// The item to go on from.
    resume: usize,
    offset: u32,
}

struct Summing {
    counter: u32,
    first_item: usize,
    done: i64,
    count: i64,
}

struct Evaluator<'a> {
    syntax: &'a Syntax<'a>,
    /// What each word means as a value, and as a callee.
    words: Vec<(Option<Field>, Option<Builtin>)>,
    builder: Builder,
    stack: Vec<Value>,
    variables: Vec<Option<Value>>,
    frames: Vec<Frame>,
    sums: Vec<Summing>,
    /// For each function, the step at which it was last called.
    called: Vec<usize>,
    results: HashMap<CallKey, Value>,
    next: usize,
    steps: usize,
}

pub(in crate::recipe) fn evaluate(syntax: &Syntax<'_>, text_length: usize) -> Checked<Fields> {
    let words =
        syntax.words.iter().map(|word| (builtins::value(word), Builtin::named(word))).collect();
    let (variables, called) = (vec![None; syntax.variables.len()], vec![0; syntax.functions.len()]);
    let (stack, frames, sums, results) = Default::default();
    let mut evaluator = Evaluator {
        syntax,
        words,
        builder: Builder::new(),
        stack,
        variables,
        frames,
        sums,
        called,
        results,
        next: 0,
        steps: 0,
    };
    while let Some(item) = syntax.items.get(evaluator.next) {
        evaluator.next += 1;
        evaluator.steps += 1;
        evaluator.builder.place = evaluator.place(item.offset);
        evaluator.act(item.action)?;
        evaluator.builder.check_limits()?;
        if evaluator.steps > MOST_STEPS {
            return Err(evaluator
                .builder
                .place
                .over_limit(limits::OPERATIONS, "operations, once it is written out"));
        }
    }
    evaluator.check_words()?;
    if evaluator.builder.made.outputs.is_empty() {
        return Err(Place::at(text_length as u32)
            .error("a recipe needs an `output`, such as: output height = perlin()"));
    }
    Ok(evaluator.builder.made)
}

impl<'a> Evaluator<'a> {
    fn place(&self, offset: u32) -> Place {
        Place {
            offset,
            calls: self.frames.last().map(|inner| [inner.offset, self.frames[0].offset]),
        }
    }

    fn pop(&mut self) -> Value {
        debug_assert!(!self.stack.is_empty(), "each item comes after its operands");
        self.stack.pop().unwrap_or(Value::of(Term::Flat))
    }

    fn act(&mut self, action: Action) -> Checked {
        let value = match action {
            Action::Number(index) => {
                let (single, double) = self.syntax.numbers[index as usize];
                Value { term: Term::Fixed(single), exact: Some(double) }
            }
            Action::Variable(index) => {
                self.variables[index as usize].unwrap_or(Value::of(Term::Flat))
            }
            Action::Word(index) => self.word(index, self.builder.place)?,
            Action::Negate => {
                let Value { term, exact } = self.pop();
                Value {
                    term: self.builder.apply(Operation::Negate, &[term]),
                    exact: exact.map(|exact| -exact),
                }
            }
            Action::Binary(operator) => {
                let (b, a) = (self.pop(), self.pop());
                builtins::binary(&mut self.builder, operator, a, b)?
            }
            Action::Call(index) => return self.call(&self.syntax.calls[index as usize]),
            Action::Define(index) | Action::Input(index) | Action::Output(index) => {
                return self.define(action, index as usize);
            }
            Action::Function(index) => {
                return self.go_to(Some(self.syntax.functions[index as usize].body.end));
            }
            Action::Default(index) => {
                let is_given = self.variables[index as usize].is_some();
                return self.go_to(
                    self.syntax.variables[index as usize].after_default.filter(|_| is_given),
                );
            }
            Action::Return => {
                let (result, frame) = (self.pop(), self.frames.pop());
                self.go_to(frame.as_ref().map(|frame| frame.resume))?;
                self.results.extend(frame.map(|frame| (frame.key, result)));
                result
            }
            Action::Sum(index) => return self.start_sum(index as usize),
            Action::Term => return self.add_term(),
        };
        self.stack.push(value);
        Ok(())
    }

    fn go_to(&mut self, item: Option<usize>) -> Checked {
        self.next = item.unwrap_or(self.next);
        Ok(())
    }

    fn word(&mut self, index: u32, place: Place) -> Checked<Value> {
        Ok(Value::of(match self.words[index as usize].0.clone() {
            Some(Field::Constant(bits)) => Term::Fixed(f32::from_bits(bits)),
            Some(field) => Term::Node(self.builder.add(field)),
            None => {
                return Err(unknown_name(self.syntax.words[index as usize], place, self.syntax));
            }
        }))
    }

    fn define(&mut self, action: Action, index: usize) -> Checked {
        let (mut value, variable) = (self.pop(), &self.syntax.variables[index]);
        let (made, place) = (&mut self.builder.made, Place::at(variable.offset));
        match action {
            Action::Input(_) if made.inputs.len() == limits::INPUTS => {
                return Err(place.over_limit(limits::INPUTS, "inputs"));
            }
            Action::Output(_) if made.outputs.len() == limits::OUTPUTS => {
                return Err(place.over_limit(limits::OUTPUTS, "outputs"));
            }
            Action::Input(_) => {
                let cause = "an input's default must be a fixed number: it cannot use the position, a noise or another input";
                let default = value.term.fixed().ok_or_else(|| self.builder.place.error(cause))?;
                made.inputs.push(Input { name: variable.name.into(), default });
                let input = Field::Input(made.inputs.len() - 1);
                value = Value::of(Term::Node(self.builder.add(input)));
            }
            Action::Output(_) => made.outputs.push(made.names.len()),
            _ => (),
        }
        if variable.is_global {
            self.builder.made.names.push((variable.name.into(), value.term));
        }
        self.variables[index] = Some(value);
        Ok(())
    }

    fn start_sum(&mut self, index: usize) -> Checked {
        let (sum, count) = (&self.syntax.sums[index], self.pop().whole(0, limits::TERMS as i64));
        let cause =
            || format!("a sum's count must be a fixed whole number from 0 to {}", limits::TERMS);
        let count = count.ok_or_else(|| self.builder.place.error(cause()))?;
        let zero = Value { term: Term::Fixed(0.0), exact: Some(0.0) };
        if count == 0 {
            self.stack.push(zero);
            return self.go_to(Some(sum.end));
        }
        self.variables[sum.counter as usize] = Some(zero);
        self.sums.push(Summing { counter: sum.counter, first_item: self.next, done: 0, count });
        Ok(())
    }

    fn add_term(&mut self) -> Checked {
        let Some(mut sum) = self.sums.pop() else { return Ok(()) };
        if sum.done > 0 {
            self.act(Action::Binary(Operator::Add))?;
        }
        sum.done += 1;
        if sum.done < sum.count {
            self.variables[sum.counter as usize] =
                Some(Value { term: Term::Fixed(sum.done as f32), exact: Some(sum.done as f64) });
            self.next = sum.first_item;
            self.sums.push(sum);
        }
        Ok(())
    }

    fn call(&mut self, call: &'a text::Call) -> Checked {
        let (syntax, place) = (self.syntax, self.builder.place);
        self.steps += STEPS_OF_A_CALL + call.arguments.len();
        let value = match call.callee {
            Callee::Function(index) => {
                let arguments =
                    self.arguments(call, syntax.functions[index as usize].name, false)?;
                return self.enter(index, &arguments);
            }
            Callee::Word(index) => {
                let name = syntax.words[index as usize];
                let builtin = self.words[index as usize]
                    .1
                    .ok_or_else(|| unknown_function(name, place, syntax))?;
                let arguments = self.arguments(call, name, matches!(builtin, Builtin::Noise(_)))?;
                // A word may be as long as the text, and a noise reads each of its own.
                let words = arguments
                    .list
                    .iter()
                    .flat_map(|argument| [argument.label.map(|(label, _)| label), argument.word]);
                self.steps += words.flatten().map(|word| word.len() / 32).sum::<usize>();
                builtin.call(&mut self.builder, &arguments, syntax)?
            }
        };
        self.stack.push(value);
        Ok(())
    }

    /// Takes their values off the stack. Only a noise can make anything of a word that names no value.
    fn arguments(
        &mut self,
        call: &text::Call,
        name: &'a str,
        takes_words: bool,
    ) -> Checked<Arguments<'a>> {
        let first =
            self.stack.len() - call.arguments.iter().map(|argument| argument.values).sum::<usize>();
        let (mut values, words) = (self.stack.split_off(first).into_iter(), &self.syntax.words);
        let mut list = Vec::new();
        for written in &call.arguments {
            let mut argument = Argument {
                label: written
                    .label
                    .map(|(word, offset)| (words[word as usize], self.place(offset))),
                place: self.place(written.offset),
                word: written.word.map(|word| words[word as usize]),
                values: values.by_ref().take(written.values).collect(),
            };
            if let Some(word) = written.word.filter(|_| written.values == 0)
                && (!takes_words || self.words[word as usize].0.is_some())
            {
                argument.values.push(self.word(word, argument.place)?);
            }
            list.push(argument);
        }
        Ok(Arguments { name, place: self.builder.place, list, tight_comma: call.tight_comma })
    }

    /// Calls one of the user's functions, unless it has had these arguments before.
    fn enter(&mut self, index: u32, arguments: &Arguments<'_>) -> Checked {
        let function = &self.syntax.functions[index as usize];
        let given = self.matched(index, arguments)?;
        let owner = function.owner.map_or(0, |owner| self.called[owner as usize]);
        let key = (index, owner, given.iter().map(|value| value.map(Value::key)).collect());
        if let Some(&result) = self.results.get(&key) {
            self.stack.push(result);
            return Ok(());
        }
        for (&parameter, value) in function.parameters.iter().zip(given) {
            self.variables[parameter as usize] = value;
        }
        self.called[index as usize] = self.steps;
        self.frames.push(Frame { key, resume: self.next, offset: arguments.place.offset });
        self.go_to(Some(function.body.start))
    }

    /// The value for each parameter, unless its default is to serve.
    fn matched(&mut self, function: u32, arguments: &Arguments<'_>) -> Checked<Vec<Option<Value>>> {
        let syntax = self.syntax;
        let parameters = syntax.functions[function as usize]
            .parameters
            .iter()
            .map(|&index| &syntax.variables[index as usize]);
        let names: Vec<_> = parameters.clone().map(|parameter| parameter.name).collect();
        let (mut given, mut has_label, callee) =
            (vec![None; names.len()], false, || quoted(arguments.name));
        self.steps += names.len();
        for (order, argument) in arguments.list.iter().enumerate() {
            has_label |= argument.label.is_some();
            let at = match argument.label {
                Some((label, place)) => {
                    self.steps += names.len() * (1 + label.len() / 32);
                    let advice = || {
                        if names.concat().len() + 2 * names.len() < 200 {
                            choices(label, &names)
                        } else {
                            String::new()
                        }
                    };
                    let found = names.iter().position(|&name| name == label);
                    found.ok_or_else(|| {
                        place.error(format!(
                            "{} is not a parameter of {}{}",
                            quoted(label),
                            callee(),
                            advice()
                        ))
                    })?
                }
                None if has_label => {
                    return Err(arguments.or_decimal_comma(
                        argument.place.error("an argument by place cannot follow one by name"),
                    ));
                }
                None if order < names.len() => order,
                None => {
                    return Err(arguments.miscounted(
                        &callee(),
                        &format!("at most {}", names.len()),
                        true,
                    ));
                }
            };
            if given[at].replace(arguments.number(argument)?).is_some() {
                return Err(argument.place.error(format!("{} is given twice", quoted(names[at]))));
            }
            if self.steps > MOST_STEPS {
                return Ok(given);
            }
        }
        match parameters
            .zip(&given)
            .find(|(parameter, value)| value.is_none() && parameter.after_default.is_none())
        {
            Some((missing, _)) => Err(arguments.place.error(format!(
                "{} needs a value for {}",
                callee(),
                quoted(missing.name)
            ))),
            None => Ok(given),
        }
    }

    /// Finds the names that mean nothing in what was never called.
    fn check_words(&self) -> Checked {
        let syntax = self.syntax;
        let check = |word: u32, offset| match self.words[word as usize].0 {
            Some(_) => Ok(()),
            None => Err(unknown_name(syntax.words[word as usize], Place::at(offset), syntax)),
        };
        syntax.items.iter().try_for_each(|item| match item.action {
            Action::Word(word) => check(word, item.offset),
            Action::Call(index) => {
                let call = &syntax.calls[index as usize];
                if let Callee::Word(word) = call.callee {
                    match self.words[word as usize].1 {
                        Some(Builtin::Noise(_)) => return Ok(()),
                        Some(_) => (),
                        None => {
                            return Err(unknown_function(
                                syntax.words[word as usize],
                                Place::at(item.offset),
                                syntax,
                            ));
                        }
                    }
                }
                let mut bare = call.arguments.iter().filter(|argument| argument.values == 0);
                bare.try_for_each(|argument| {
                    argument.word.map_or(Ok(()), |word| check(word, argument.offset))
                })
            }
            _ => Ok(()),
        })
    }
}
