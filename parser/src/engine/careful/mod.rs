//! The careful run: an interpreter of [`Shape`]s that builds no values and keeps the books.
//!
//! It explains a failure of the fast run, and it is what traces, memoisation and
//! left recursion are made of. It must accept and consume exactly what the fast run does.

mod books;
mod by_kind;
mod control;
mod explain;
mod field;
mod furthest;
mod growth;
mod memo;
mod operators;
mod reserved;
mod rules;
mod trial;

use std::borrow::Cow;
use std::ops::Range;

pub(crate) use books::{Books, TraceEvent};
pub(crate) use furthest::Furthest;
pub(crate) use growth::{Link, Replay};
pub(crate) use trial::{Ask, Specimen, Trial};

use crate::base::error::{Error, Expected, Label};
use crate::base::input::{Elem, Gap, is_parked, unpark};
use crate::engine::cursor::{Cursor, Failed, Step};
use crate::engine::shape::{Child, Shape, Test, Typed, Visitor};
use crate::engine::state::State;
use crate::grammar::Matcher;

impl<'s, E: Elem, S: State> Visitor<'s, E, S> for Cursor<'s, '_, E, S> {
    /// It only jumps on, and each shape has a function of its own: a frame that served them all
    /// would cost a small shape more than its work.
    fn visit(&mut self, shape: Shape<'_, 's, E, S>) -> Step<()> {
        match &mut self.books {
            Some(books) if !books.is_watched() => {
                books.reach = books.reach.max(unpark(self.position));
                self.interpret(shape)
            }
            _ => self.visit_watched(shape),
        }
    }
}

impl<'s, E: Elem, S: State> Cursor<'s, '_, E, S> {
    #[inline(never)]
    fn visit_watched(&mut self, shape: Shape<'_, 's, E, S>) -> Step<()> {
        let position = self.position;
        let books = self.books();
        books.reach = books.reach.max(unpark(position));
        books.stop_if_committed(position)?;
        if let Some(next) = books.probe.stop_after
            && !self.is_decided_by_kind(&shape, next)
        {
            self.books().probe.has_seen_more = true;
        }
        if self.books().trial.is_some() {
            self.interpret_on_trial(shape)
        } else {
            self.interpret(shape)
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn interpret(&mut self, shape: Shape<'_, 's, E, S>) -> Step<()> {
        match shape {
            Shape::Empty => Ok(()),
            Shape::Fail(message) => self.check_fail(message),
            Shape::End => self.check_end(),
            Shape::Cut => {
                self.cut = true;
                Ok(())
            }
            Shape::Gap(gap) => self.check_gap(gap),
            Shape::Element(ref test) => self.check_element(test),
            Shape::Literal(text) => self.check_literal(text),
            Shape::Pattern(pattern) => self.check_pattern(&**pattern),
            Shape::Sequence(parts) => self.check_sequence(parts),
            Shape::Between(ref parts) => self.check_between(parts),
            Shape::Choice(alternatives) => self.check_choice(alternatives),
            Shape::Backtrack(alternatives) => self.check_backtrack(alternatives),
            Shape::Attempt(inner) => self.check_attempt(inner),
            Shape::Optional(inner) => self.check_optional(inner).map(drop),
            Shape::Peek(inner) => self.check_lookahead(inner, true),
            Shape::Not(inner) => self.check_lookahead(inner, false),
            Shape::Repeat(repeat) => self.check_repeat(repeat),
            Shape::AnyOrder(parts) => self.check_any_order(parts),
            Shape::Operators(operand, operators) => self.check_operators(operand, operators),
            Shape::Label(inner, label) => self.check_label(inner, label),
            Shape::Scope(inner, name) => self.check_scope(inner, name),
            Shape::Rule(rule) => self.check_rule(rule),
            Shape::Guard(inner, typed, filter) => self.check_guard(inner, typed, filter),
            Shape::Opaque(_, typed) | Shape::Counted(_, typed) => self.check_opaque(typed),
        }
    }
}

#[expect(clippy::ptr_arg, reason = "a borrowed `Cow` is cloned for free")]
impl<'s, E: Elem, S: State> Cursor<'s, '_, E, S> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn books(&mut self) -> &mut Books {
        #[cold]
        #[inline(never)]
        fn open() -> Box<Books> {
            Box::default()
        }
        self.books.get_or_insert_with(open)
    }

    /// Notes what would have done here.
    #[inline(never)]
    pub(crate) fn note<I: IntoIterator<Item = Expected>>(&mut self, expected: impl FnOnce() -> I) {
        let (position, depth) = (self.position, self.depth());
        let books = self.books();
        if books.cares_about(position) {
            books.last_noted_depth = depth;
            books.furthest.merge(Furthest::at(position, expected().into_iter().collect()));
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn go_to<I: IntoIterator<Item = Expected>>(
        &mut self,
        next: Option<usize>,
        expected: impl FnOnce() -> I,
    ) -> Step<()> {
        match next {
            Some(next) => self.position = next,
            None if self.books().probe.is_silent => {}
            None => self.note(expected),
        }
        next.map(drop).ok_or(Failed)
    }

    #[inline(never)]
    pub(crate) fn check_end(&mut self) -> Step<()> {
        self.go_to(self.input.is_end(self.position).then_some(self.position), || [Expected::End])
    }

    #[inline(never)]
    fn check_gap(&mut self, gap: Gap) -> Step<()> {
        let next = self.input.has_gap(self.position, gap).then_some(self.position);
        self.go_to(next, || [Expected::Label(gap.description().into())])
    }

    #[inline(never)]
    fn check_literal(&mut self, text: &[u8]) -> Step<()> {
        self.go_to(self.input.after_text(self.position, text), || [Expected::text(text)])
    }

    #[inline(never)]
    fn check_pattern(&mut self, pattern: &dyn Matcher) -> Step<()> {
        self.go_to(self.after_pattern(pattern), || [Expected::Label(pattern.name())])
    }

    #[inline(never)]
    fn check_sequence(&mut self, parts: &[Child<'_, 's, E, S>]) -> Step<()> {
        for part in parts {
            part.inspect(self)?;
        }
        Ok(())
    }

    #[inline(never)]
    fn check_fail(&mut self, message: &Cow<'static, str>) -> Step<()> {
        let position = self.position;
        let books = self.books();
        if books.cares_about(position) {
            books.note_message(position, Error::new(message.clone()));
        }
        Err(Failed)
    }

    #[inline(never)]
    fn check_element(&mut self, test: &Test<'_, E>) -> Step<()> {
        // The usual test needs no frame, unless its failure is to be noted.
        if let Test::OneOf(members) = *test {
            let find = |next: &E| members.contains(next).then_some(());
            if self.take(find).is_ok() {
                return Ok(());
            }
            if self.books.as_ref().is_some_and(|books| !books.cares_about(self.position)) {
                return Err(Failed);
            }
        }
        self.check_any_test(test)
    }

    #[inline(never)]
    fn check_any_test(&mut self, test: &Test<'_, E>) -> Step<()> {
        let position = self.position;
        let passes = |element: &E| match *test {
            Test::OneOf(members) => members.contains(element),
            Test::Kind(kind) => element.kind() == kind,
            Test::Keyword(word, text, ignores_case) => {
                self.input.keyword_at(position, word, text, ignores_case).is_some()
            }
            Test::Predicate(predicate, _) | Test::Exact(predicate, _) => predicate(element),
        };
        let next = self.input.select(position, |element| passes(element).then_some(()));
        self.go_to(next.map(|((), next)| next), || test.expected())
    }

    /// Runs `body` and gives its failures apart from the earlier ones. The caller merges them.
    fn apart(&mut self, body: impl FnOnce(&mut Self) -> Step<()>) -> (Step<()>, Furthest) {
        let earlier = std::mem::take(&mut self.books().furthest);
        let result = body(self);
        (result, std::mem::replace(&mut self.books().furthest, earlier))
    }

    #[inline(never)]
    fn check_label(&mut self, inner: Child<'_, 's, E, S>, label: &Cow<'static, str>) -> Step<()> {
        let start = self.position;
        if !self.books().cares_about(start) {
            return inner.inspect(self);
        }
        let (result, mut failures) = self.apart(|cx| inner.inspect(cx));
        let books = self.books();
        failures.relabel(start, label, books.keeps_labelled);
        books.furthest.merge(failures);
        result
    }

    #[inline(never)]
    fn check_scope(&mut self, inner: Child<'_, 's, E, S>, name: &Cow<'static, str>) -> Step<()> {
        let start = self.position;
        let (result, mut failures) = self.apart(|cx| inner.inspect(cx));
        let input = self.input;
        let scope = || Label { span: input.span_at(start), text: name.clone() };
        if failures.position.is_some() {
            failures.scopes.push(scope());
        }
        if let (Err(Failed), Some(rejection)) = (result, &mut self.rejection) {
            rejection.error.0.scopes.push(scope());
        }
        self.books().furthest.merge(failures);
        result
    }

    #[inline(never)]
    fn check_between(&mut self, parts: &[Child<'_, 's, E, S>; 3]) -> Step<()> {
        if self.books().probe.is_silent {
            return self.check_sequence(parts);
        }
        let [open, inner, close] = parts;
        let start = self.position;
        open.inspect(self)?;
        let opened = self.position;
        let mut reached_close = false;
        let (result, mut failures) = self.apart(|cx| {
            inner.inspect(cx)?;
            reached_close = true;
            close.inspect(cx)
        });
        if let (Err(Failed), Some(position), None) = (result, failures.position, &failures.opener)
            && (self.input.is_end(position) || reached_close && position == self.position)
            && opened != start
        {
            failures.opener = Some(self.input.opener(start, opened));
        }
        self.books().furthest.merge(failures);
        result
    }

    #[inline(never)]
    fn check_guard(
        &mut self,
        inner: Child<'_, 's, E, S>,
        typed: Typed<'_, 's, E, S>,
        filter: Option<&Cow<'static, str>>,
    ) -> Step<()> {
        let start = self.checkpoint();
        let calls = self.books().left_calls();
        let books = self.books();
        let finished_items = books.finished_items.take_if(|_| books.spares_judged_items);
        let (result, failures) = self.apart(|cx| match filter {
            Some(_) => cx.tentatively(inner),
            None => inner.inspect(cx),
        });
        if finished_items.is_some() {
            self.books().finished_items = finished_items;
        }
        // A value that holds the seed of a left recursion cannot be built here, so it passes.
        if result.is_err()
            || self.books().left_calls() != calls
            || self.is_vague_since(start.mark.position)
        {
            self.books().furthest.merge(failures);
            return result;
        }
        let end = self.position;
        self.rewind(&start.mark)?;
        if self.quickly(&mut |cx| typed(cx)).is_ok() {
            self.books().furthest.merge(failures);
            return Ok(());
        }
        self.note_refusal(start.mark.position..end, filter);
        match filter {
            Some(description) => {
                self.restore(&start)?;
                self.note(|| [Expected::Label(description.clone())]);
            }
            None if end == start.mark.position => self.demote_rejection(),
            None => {}
        }
        Err(Failed)
    }

    fn note_refusal(&mut self, place: Range<usize>, filter: Option<&Cow<'static, str>>) {
        /// A refusal further than this before the failure needs no words.
        const NEAR: usize = 8;
        let Some(floor) = self.books().floor.filter(|_| !is_parked(place.start)) else { return };
        let reason: String = match (filter, &self.rejection) {
            _ if place.end + NEAR < floor => String::new(),
            (Some(description), _) => format!("this is not {description}"),
            (None, rejection) => rejection.iter().map(|it| it.error.to_string()).collect(),
        };
        self.books().refusals.push((place, reason.into()));
    }

    #[inline(never)]
    fn check_opaque(&mut self, typed: Typed<'_, 's, E, S>) -> Step<()> {
        let start = self.position;
        let result = typed(self);
        if result.is_ok() || self.position == start || is_parked(self.position) {
            self.demote_rejection();
        }
        result
    }

    /// Runs typed code on the fast path, from within the careful run.
    fn quickly(&mut self, typed: &mut dyn FnMut(&mut Self) -> Step<()>) -> Step<()> {
        self.books().probe.has_seen_more = true;
        self.is_careful = false;
        let result = typed(self);
        self.is_careful = true;
        if result.is_ok() {
            self.rejection = None;
        }
        result
    }

    /// Runs `parser` once for the books, and again by `typed` for a value that code depends on.
    pub(crate) fn check_then_build(
        &mut self,
        parser: Child<'_, 's, E, S>,
        typed: &mut dyn FnMut(&mut Self) -> Step<()>,
    ) -> Step<()> {
        let start = self.mark();
        let calls = self.books().left_calls();
        // Code sees the value, so none of its items may be left out.
        let finished_items = self.books().finished_items.take();
        let result = parser.inspect(self);
        self.books().finished_items = finished_items;
        result?;
        if self.books().left_calls() != calls {
            let cycle = self.books().growing_cycle();
            return Err(self.halt(crate::base::error::Cause::LeftRecursion(cycle)));
        }
        self.rewind(&start)?;
        self.quickly(typed)
    }
}

impl<E: Elem> Test<'_, E> {
    pub(crate) fn expected(&self) -> Vec<Expected> {
        match *self {
            Test::OneOf(members) => members
                .iter()
                .map(|member| Expected::Element { name: member.name(), kind: member.kind() })
                .collect(),
            Test::Kind(kind) => vec![Expected::Element { name: E::kind_name(kind), kind }],
            Test::Keyword(_, text, _) => vec![Expected::Text(text.into())],
            Test::Predicate(_, description) | Test::Exact(_, description) => {
                vec![Expected::Label(description())]
            }
        }
    }
}

impl Expected {
    pub(crate) fn text(text: &[u8]) -> Expected {
        match str::from_utf8(text) {
            Ok(text) => Expected::Text(text.to_owned().into()),
            Err(_) => Expected::Label(crate::base::error::quote(text).into()),
        }
    }
}
