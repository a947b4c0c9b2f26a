//! What each combinator means, written as plainly as possible: no prediction, no memo, one run.

use std::collections::BTreeSet;

use tandem_parser::{Application, Fixity};

use super::values::{applied, chosen, joined, listed, maybe, passes, updated};
use super::{Expr, List, Spec, Tally};

/// What a parse must give.
#[derive(Clone, Debug, PartialEq)]
pub struct Outcome<S> {
    /// The value, if the input is accepted.
    pub value: Option<String>,
    /// Where the match ends, or where the failure stopped.
    pub end: usize,
    /// The state afterwards.
    pub state: S,
    /// The warnings that were not taken back.
    pub warnings: Vec<String>,
    /// Whether the grammar repeated something empty.
    pub is_fatal: bool,
    /// The furthest place at which anything failed, and what was expected there.
    pub furthest: Furthest,
}

type Furthest = Option<(usize, BTreeSet<String>)>;

#[derive(PartialEq)]
enum Stop {
    Failed,
    Fatal,
}

type Step<T = String> = Result<T, Stop>;

/// All that going back restores.
#[derive(Clone, Default)]
struct Place<S> {
    at: usize,
    state: S,
    warnings: Vec<String>,
}

/// An infix or postfix operator that has been read.
type Pending = Option<(Fixity, u16, String)>;

struct Interpreter<'a, S> {
    spec: &'a Spec,
    input: &'a str,
    place: Place<S>,
    cut: bool,
    furthest: Furthest,
}

impl Spec {
    /// Parses the `whole` input or a prefix. The recursion must not be [`Any`](super::Recursion::Any).
    pub fn interpret<S: Tally>(&self, input: &str, whole: bool) -> Outcome<S> {
        let place = Place::<S>::default();
        let mut it = Interpreter { spec: self, input, place, cut: false, furthest: None };
        let mut result = it.rule(0);
        if whole {
            result = result.and_then(|value| it.run(&Expr::End).map(|_| value));
        }
        let Place { at: end, state, warnings } = it.place;
        let state = if result.is_ok() { state } else { S::default() };
        let is_fatal = result == Err(Stop::Fatal);
        Outcome { value: result.ok(), end, state, warnings, is_fatal, furthest: it.furthest }
    }
}

impl<S: Tally> Interpreter<'_, S> {
    fn run(&mut self, expr: &Expr) -> Step {
        let start = self.place.clone();
        let rest = &self.input[start.at..];
        match expr {
            Expr::Empty => Ok(String::new()),
            Expr::Fail => self.miss(None),
            Expr::End => self.take(rest.is_empty(), 0, "the end of the input".into()),
            Expr::Cut => {
                self.cut = true;
                Ok(String::new())
            }
            Expr::Char(letter) => self.take(rest.starts_with(*letter), 1, format!("`{letter}`")),
            Expr::NoneOf(letter) => {
                let is_other = rest.starts_with(|next| next != *letter);
                self.take(is_other, 1, format!("anything but `{letter}`"))
            }
            Expr::Literal(text) => {
                self.take(rest.starts_with(text), text.len(), format!("`{text}`"))
            }
            Expr::Rule(index) => self.rule(*index),
            Expr::Sequence(parts) => Ok(joined(&self.all(parts)?)),
            Expr::Custom(parts) => Ok(joined(&self.all(&parts[..])?)),
            Expr::Between(parts) => Ok(self.all(&parts[..])?.swap_remove(1)),
            Expr::Choice(all) => self.choose(all.len(), false, |it, index| it.run(&all[index])),
            Expr::Backtrack(all) => self.choose(all.len(), true, |it, index| it.run(&all[index])),
            Expr::Attempt(inner) => {
                let cut = self.cut;
                self.run(inner).inspect_err(|_| (self.place, self.cut) = (start, cut))
            }
            Expr::Optional(inner) => self.optional(|it| it.run(inner)).map(maybe),
            Expr::Peek(inner) => {
                let (result, failures) = self.look(inner);
                result.inspect_err(|_| self.merge(failures))
            }
            Expr::Not(inner) => match self.look(inner).0 {
                Ok(_) => self.miss(None),
                Err(Stop::Failed) => Ok(String::new()),
                fatal => fatal,
            },
            Expr::Repeat(list) => self.list(list),
            Expr::Operators(operand, table) => self.climb(operand, table, 0, 0).map(|it| it.0),
            Expr::Label(inner, label) => {
                let (result, mut failures) = self.apart(inner);
                if let Some((_, expected)) = failures.as_mut().filter(|it| it.0 == start.at) {
                    *expected = BTreeSet::from([(*label).to_owned()]);
                }
                self.merge(failures);
                result
            }
            Expr::Scope(inner, _) => self.run(inner),
            Expr::Slice(inner) => self.run(inner).map(|_| rest[..self.place.at - start.at].into()),
            Expr::Filter(inner) => self.guard(inner, |it, value| {
                if passes(&value) {
                    return Ok(value);
                }
                it.place = start;
                it.miss(Some("a fit".into()))
            }),
            Expr::TryMap(inner) => self
                .guard(inner, |_, value| Some(value).filter(|it| passes(it)).ok_or(Stop::Failed)),
            Expr::Update(inner) => self
                .guard(inner, |it, value| updated(&value, &mut it.place.state).ok_or(Stop::Failed)),
            Expr::Check(inner) => {
                self.run(inner).inspect(|it| self.place.warnings.push(it.clone()))
            }
            Expr::Bind(parts) => {
                let first = self.run(&parts[0])?;
                self.run(&parts[if passes(&first) { 1 } else { 2 }])
            }
        }
    }

    /// `r = r tail | base` means `base tail*`, folded from the left.
    fn rule(&mut self, rule: usize) -> Step {
        let body = &self.spec.rules[rule];
        let (Expr::Choice(all) | Expr::Backtrack(all)) = body else { return self.run(body) };
        let tail = |index: usize| match &all[index] {
            Expr::Sequence(parts) if matches!(parts[0], Expr::Rule(it) if it == rule) => {
                parts.get(1)
            }
            _ => None,
        };
        let backtracks = matches!(body, Expr::Backtrack(_));
        let mut value = self.choose(all.len(), backtracks, |it, index| match tail(index) {
            Some(_) => Err(Stop::Failed),
            None => it.run(&all[index]),
        })?;
        loop {
            let round = |it: &mut Self, index: usize| {
                let tail = it.run(tail(index).ok_or(Stop::Failed)?)?;
                Ok(joined(&[value.clone(), tail]))
            };
            match self.optional(|it| it.choose(all.len(), backtracks, round))? {
                Some(longer) => value = longer,
                None => return Ok(value),
            }
        }
    }

    fn take(&mut self, is_there: bool, length: usize, name: String) -> Step {
        if !is_there {
            return self.miss(Some(name));
        }
        self.place.at += length;
        Ok(self.input[self.place.at - length..self.place.at].to_owned())
    }

    fn miss(&mut self, expected: Option<String>) -> Step {
        self.merge(Some((self.place.at, expected.into_iter().collect())));
        Err(Stop::Failed)
    }

    fn merge(&mut self, other: Furthest) {
        match (&mut self.furthest, other) {
            (Some(ours), Some(theirs)) if ours.0 == theirs.0 => ours.1.extend(theirs.1),
            (ours, theirs) => *ours = ours.take().max(theirs),
        }
    }

    fn apart(&mut self, expr: &Expr) -> (Step, Furthest) {
        let earlier = self.furthest.take();
        let result = self.run(expr);
        (result, std::mem::replace(&mut self.furthest, earlier))
    }

    fn look(&mut self, expr: &Expr) -> (Step, Furthest) {
        let before = (self.place.clone(), self.cut);
        let seen = self.apart(expr);
        (self.place, self.cut) = before;
        seen
    }

    /// The failures inside a value that is refused do not count.
    fn guard(&mut self, inner: &Expr, judge: impl FnOnce(&mut Self, String) -> Step) -> Step {
        let (result, failures) = self.apart(inner);
        let matched = result.is_ok();
        let result = result.and_then(|value| judge(self, value));
        if matched == result.is_ok() {
            self.merge(failures);
        }
        result
    }

    fn all(&mut self, parts: &[Expr]) -> Step<Vec<String>> {
        parts.iter().map(|part| self.run(part)).collect()
    }

    fn optional<T>(&mut self, body: impl FnOnce(&mut Self) -> Step<T>) -> Step<Option<T>> {
        let start = self.place.clone();
        match body(self) {
            Err(Stop::Failed) if self.place.at == start.at => {
                self.place = start;
                Ok(None)
            }
            result => result.map(Some),
        }
    }

    fn choose(
        &mut self,
        count: usize,
        backtracks: bool,
        alternative: impl Fn(&mut Self, usize) -> Step,
    ) -> Step {
        let start = self.place.clone();
        let outer_cut = backtracks && std::mem::take(&mut self.cut);
        let mut result = Err(Stop::Failed);
        for index in 0..count {
            result = alternative(self, index).map(|value| chosen(index, &value));
            let is_committed = if backtracks { self.cut } else { self.place.at != start.at };
            if result != Err(Stop::Failed) || is_committed {
                break;
            }
            self.place = start.clone();
        }
        if backtracks {
            self.cut = outer_cut;
        }
        result
    }

    fn list(&mut self, list: &List) -> Step {
        let mut items: Vec<String> = Vec::new();
        loop {
            let start = self.place.at;
            let separator = list.separator.as_ref().filter(|_| !items.is_empty());
            let is_full = list.max == Some(items.len());
            let item = |it: &mut Self| if is_full { Err(Stop::Failed) } else { it.run(&list.item) };
            let next = match separator {
                None => self.optional(item)?,
                Some(separator) if list.trailing => match self.optional(|it| it.run(separator))? {
                    Some(_) => self.optional(item)?,
                    None => None,
                },
                Some(_) if is_full => None,
                Some(separator) => self.optional(|it| it.run(separator).and_then(|_| item(it)))?,
            };
            let Some(next) = next else { break };
            let may_be_empty = list.max.is_some() || list.separator.is_some() && items.is_empty();
            if self.place.at == start && !may_be_empty {
                return Err(Stop::Fatal);
            }
            items.push(next);
        }
        if items.len() < list.min { Err(Stop::Failed) } else { Ok(listed(&items)) }
    }

    /// The first of the prefix operators, or of the others, that is there.
    fn operator(&mut self, table: &[(Fixity, u16, Expr)], prefix: bool) -> Step<Pending> {
        for (fixity, power, symbol) in table.iter().filter(|it| (it.0 == Fixity::Prefix) == prefix)
        {
            if let Some(symbol) = self.optional(|it| it.run(symbol))? {
                return Ok(Some((*fixity, *power, symbol)));
            }
        }
        Ok(None)
    }

    fn climb(
        &mut self,
        operand: &Expr,
        table: &[(Fixity, u16, Expr)],
        least: u16,
        depth: usize,
    ) -> Step<(String, Pending)> {
        // Only operators that are empty can nest this deep in a short input.
        if depth > 2 * self.input.len() + 8 {
            return Err(Stop::Fatal);
        }
        let (mut value, mut next) = match self.operator(table, true)? {
            Some((_, power, symbol)) => {
                let (inner, next) = self.climb(operand, table, power + 1, depth + 1)?;
                (applied(Application::Prefix(symbol, inner)), next)
            }
            None => (self.run(operand)?, self.operator(table, false)?),
        };
        while let Some((fixity, power, symbol)) = next.take_if(|next| next.1 >= least) {
            let after_symbol = self.place.at;
            if fixity == Fixity::Postfix {
                value = applied(Application::Postfix(value, symbol));
                next = self.operator(table, false)?;
            } else {
                let right;
                (right, next) = self.climb(
                    operand,
                    table,
                    power + u16::from(fixity != Fixity::Right),
                    depth + 1,
                )?;
                let is_chained =
                    |next: &(Fixity, u16, String)| next.0 != Fixity::Postfix && next.1 == power;
                if fixity == Fixity::NonAssoc && next.as_ref().is_some_and(is_chained) {
                    return Err(Stop::Failed);
                }
                value = applied(Application::Infix(value, symbol, right));
            }
            if next.is_some() && self.place.at == after_symbol {
                return Err(Stop::Fatal);
            }
        }
        Ok((value, next))
    }
}
