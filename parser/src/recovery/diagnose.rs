//! What the machine expects in a state, and the error that this makes.

use rustc_hash::FxHashMap;

use super::scan::Scan;
use crate::base::error::{Cause, Error, Expected, Found, Label, quote};
use crate::base::input::{Elem, Source, Tokens};
use crate::grammar::KindSet;
use crate::machine::program::{Op, OpId, Program};
use crate::machine::recogniser::{BOTTOM, Config, FrameId, Machine, Space};
use crate::machine::symbols::END;

/// A walk over all that could come next.
struct Survey<'p> {
    program: &'p Program,
    space: Space,
    is_at_end: bool,
    kinds: KindSet,
    /// Kept only for an error.
    expected: Option<Vec<Expected>>,
    message: Option<Error>,
    /// For the loops and rules met so far under the same label, whether they can match nothing.
    seen: FxHashMap<OpId, bool>,
}

impl<'p> Survey<'p> {
    fn new(
        program: &'p Program,
        space: Space,
        is_at_end: bool,
        expected: Option<Vec<Expected>>,
    ) -> Self {
        let (kinds, seen) = (KindSet::default(), FxHashMap::default());
        Survey { program, space, is_at_end, kinds, expected, message: None, seen }
    }

    fn expect(&mut self, expected: impl IntoIterator<Item = Expected>) {
        if let Some(all) = &mut self.expected {
            all.extend(expected);
        }
    }

    /// Walks down a stack, and gives the frame that cannot be passed, or the bottom.
    fn stack(&mut self, machine: &Machine<'_>, mut stack: FrameId) -> FrameId {
        while stack != BOTTOM && self.op(machine.frame(stack).op) {
            stack = machine.frame(stack).below;
        }
        stack
    }

    /// Notes what `op` can start with, and says whether it can match nothing.
    fn op(&mut self, id: OpId) -> bool {
        match self.program.op(id) {
            Op::Empty | Op::EndOfScope(_) | Op::Lookahead(..) | Op::Unsure => true,
            Op::Fail(message) => {
                self.message = self.message.take().or(message.clone().map(Error::new));
                false
            }
            Op::End => {
                self.expect((!self.is_at_end).then_some(Expected::End));
                self.is_at_end
            }
            Op::Gap(gap) => {
                let holds = self.space.meets(*gap);
                self.expect((!holds).then(|| Expected::Label(gap.description().into())));
                holds
            }
            Op::Token(terminal, _) => {
                self.kinds.absorb(&terminal.kinds);
                self.expect(terminal.expected.iter().cloned());
                false
            }
            Op::Then(first, second) => self.op(*first) && self.op(*second),
            Op::Call(_, Some(first)) if self.expected.is_none() => {
                self.kinds.absorb(first);
                false
            }
            Op::Either(ways) => {
                self.once(id, |this| ways.iter().fold(false, |any, &way| this.op(way) | any))
            }
            Op::Label(inner, label) if self.expected.is_some() => {
                let outer = (self.expected.replace(Vec::new()), std::mem::take(&mut self.seen));
                let is_nullable = self.op(*inner);
                let expects = self.expected.as_ref().is_some_and(|it| !it.is_empty());
                (self.expected, self.seen) = outer;
                self.expect((expects && !label.is_empty()).then(|| Expected::Label(label.clone())));
                is_nullable
            }
            Op::Tentative(inner) | Op::Call(inner, _) | Op::Label(inner, _) | Op::Close(inner) => {
                self.op(*inner)
            }
        }
    }

    fn once(&mut self, id: OpId, walk: impl FnOnce(&mut Self) -> bool) -> bool {
        if let Some(&is_nullable) = self.seen.get(&id) {
            return is_nullable;
        }
        self.seen.insert(id, false);
        let is_nullable = walk(self);
        self.seen.insert(id, is_nullable);
        is_nullable
    }
}

impl Machine<'_> {
    /// The kinds that may be made up in this state, and perhaps a few more.
    pub(super) fn acceptable(&self, config: Config) -> KindSet {
        let mut survey = Survey::new(self.program, Space::Any, false, None);
        for stack in self.stacks(config) {
            survey.stack(self, stack);
        }
        survey.kinds
    }
}

impl Scan<'_> {
    /// The error for the failure at the next token.
    pub(super) fn diagnose<E: Elem>(&self, tokens: &Tokens<'_, E>) -> Error {
        let (machine, next) = (&self.machine, self.next(self.index));
        let space = self.stream.space(self.index, self.index);
        let mut survey = Survey::new(machine.program, space, next.symbol == END, Some(Vec::new()));
        let stacks = machine.stacks(self.config());
        let stops: Vec<FrameId> =
            stacks.iter().map(|&stack| survey.stack(machine, stack)).collect();
        survey.expect(stops.contains(&BOTTOM).then_some(Expected::End));

        let earlier_invalid = self.stream.invalid.partition_point(|&index| index < self.index);
        let invalid = tokens
            .invalid()
            .get(earlier_invalid)
            .filter(|it| it.before + earlier_invalid == self.index);
        let found = match (invalid, tokens.elements().get(self.index - earlier_invalid)) {
            (Some(invalid), _) => Found::Invalid(quote(tokens.source().part(invalid.span).bytes())),
            (None, Some(element)) => Found::Element { kind: element.kind(), name: element.name() },
            (None, None) => Found::End,
        };
        let lexer_error =
            invalid.and_then(|it| it.message.clone()).map(|it| Cause::Invalid(it).into());
        let error: Error =
            lexer_error.or(survey.message).unwrap_or_else(|| Cause::Unexpected.into());
        let mut error = error.at(self.stream.span(self.index));
        error.0.found = Some(found);
        error.0.expected = survey.expected.unwrap_or_default();
        error.0.expected.sort();
        error.0.expected.dedup();

        let stop = machine.frame(stops[0]);
        let mut origin = self.origins();
        for frame in machine.frames(self.config()).skip_while(|frame| frame.depth > stop.depth) {
            match machine.program.op(frame.op) {
                Op::EndOfScope(name) => {
                    let span = self.stream.span(origin(frame.depth));
                    error.0.scopes.push(Label { span, text: name.clone() });
                }
                Op::Close(_)
                    if error.opener().is_none()
                        && (frame.depth == stop.depth || next.symbol == END) =>
                {
                    error.0.opener = Some(self.opener(origin(frame.depth)));
                }
                _ => {}
            }
        }
        error
    }

    /// The token at `index`, as an opener.
    pub(super) fn opener(&self, index: usize) -> Label {
        let name =
            self.machine.program.symbols.get(self.stream.symbol(index)).map(|it| it.name.clone());
        Label {
            span: self.stream.span(index),
            text: name.unwrap_or_else(|| quote(self.stream.text(index)).into()),
        }
    }
}
