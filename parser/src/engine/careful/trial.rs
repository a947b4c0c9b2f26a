//! The careful run on input that was cut short or made up, and what it asks for where that ends.

use std::borrow::Cow;

use crate::base::error::Expected;
use crate::base::input::{Elem, is_parked};
use crate::engine::cursor::{Cursor, Failed, Step};
use crate::engine::shape::{Shape, Test};
use crate::engine::state::State;
use crate::grammar::Matcher;

#[derive(Default)]
pub(crate) struct Trial {
    /// The position whose [`Ask`]s are recorded.
    pub frontier: Option<usize>,
    /// From this position on, the text of elements is not the real one, so actions cannot judge it.
    pub vague_from: Option<usize>,
    /// What stands before made-up elements, by rising position. Any gap suits the others.
    pub spaces: Vec<(usize, &'static str)>,
    pub asks: Vec<Ask>,
    /// Whether a parser could have consumed more than there is.
    pub is_hungry: bool,
    /// Whether the end of the input decided something else: a lookahead, a gap or unknown code.
    pub has_looked: bool,
    /// Whether unknown code ran at the frontier.
    pub is_opaque: bool,
    lookaheads: usize,
    /// The open labels that start at the frontier.
    labels: Vec<Cow<'static, str>>,
}

/// Something that a parser tried to match at the frontier.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Ask {
    /// Where it starts: before the frontier, if a part of it is there.
    pub from: usize,
    pub expected: Expected,
    pub specimen: Specimen,
    pub labels: Vec<Cow<'static, str>>,
}

/// Input that would answer an [`Ask`].
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Specimen {
    /// The example of a kind.
    Kind(usize),
    Keyword(usize, &'static str),
    /// These characters or bytes.
    Text(Vec<u8>),
    Unknown,
}

impl<'s, E: Elem, S: State> Cursor<'s, '_, E, S> {
    fn trial(&mut self) -> &mut Trial {
        self.books().trial.get_or_insert_default()
    }

    /// Whether an action would see the wrong text for the match from `start` to here.
    pub(super) fn is_vague_since(&mut self, start: usize) -> bool {
        let end = self.position;
        let vague_from = self.books().trial.as_ref().and_then(|trial| trial.vague_from);
        vague_from.is_some_and(|from| end > from && !(E::IS_TEXT && end <= start + 1))
    }

    #[inline(never)]
    pub(super) fn interpret_on_trial(&mut self, shape: Shape<'_, 's, E, S>) -> Step<()> {
        let position = self.position;
        let is_at_end = self.input.is_end(position);
        let is_at_frontier = self.trial().frontier == Some(position);
        match shape {
            Shape::Peek(_) | Shape::Not(_) => {
                self.trial().lookaheads += 1;
                let result = self.interpret(shape);
                self.trial().lookaheads -= 1;
                return result;
            }
            Shape::Label(_, label) if is_at_frontier && !label.is_empty() => {
                self.trial().labels.push(label.clone());
                let result = self.interpret(shape);
                self.trial().labels.pop();
                return result;
            }
            Shape::Opaque(..) => {
                let result = self.interpret(shape);
                let reaches_end = is_at_end || self.input.is_end(self.position);
                self.trial().has_looked |= reaches_end;
                self.trial().is_opaque |= reaches_end;
                return result;
            }
            Shape::Gap(gap) if !is_at_end => {
                let spaces = &self.trial().spaces;
                if let Ok(index) = spaces.binary_search_by_key(&position, |&(before, _)| before) {
                    return gap.admits(spaces[index].1.as_bytes()).then_some(()).ok_or(Failed);
                }
            }
            Shape::End | Shape::Gap(_) => self.trial().has_looked |= is_at_end,
            Shape::Element(ref test) => {
                self.want_more_if(is_at_end);
                if is_at_frontier {
                    self.ask_for_element(test);
                }
            }
            Shape::Literal(text) if !is_parked(position) => self.ask_for_literal(text),
            Shape::Pattern(pattern) if !is_parked(position) => self.ask_for_pattern(&**pattern),
            _ => {}
        }
        self.interpret(shape)
    }

    fn want_more_if(&mut self, is_cut_off: bool) {
        let trial = self.trial();
        *(if trial.lookaheads == 0 { &mut trial.is_hungry } else { &mut trial.has_looked }) |=
            is_cut_off;
    }

    fn ask(
        &mut self,
        expected: Expected,
        specimen: Specimen,
        description: Option<Cow<'static, str>>,
    ) {
        let from = self.position;
        let trial = self.trial();
        if trial.lookaheads == 0 {
            let labels = trial.labels.iter().cloned().chain(description).collect();
            trial.asks.push(Ask { from, expected, specimen, labels });
        }
    }

    fn ask_for_element(&mut self, test: &Test<'_, E>) {
        let of_kind = |kind: usize| Expected::Element { name: E::kind_name(kind), kind };
        match *test {
            Test::OneOf(members) => {
                for (member, expected) in members.iter().zip(test.expected()) {
                    let specimen = match E::example(member.kind()) {
                        Some(example) if example == *member => Specimen::Kind(member.kind()),
                        _ if E::IS_TEXT => Specimen::Text(member.encode(&mut [0; 4]).to_vec()),
                        _ => Specimen::Unknown,
                    };
                    self.ask(expected, specimen, None);
                }
            }
            Test::Kind(kind) => self.ask(of_kind(kind), Specimen::Kind(kind), None),
            Test::Keyword(word, text, _) => {
                self.ask(Expected::Text(text.into()), Specimen::Keyword(word.kind(), text), None);
            }
            Test::Predicate(predicate, description) | Test::Exact(predicate, description) => {
                let passes = |it: E| !it.is_trivia() && predicate(&it);
                let kinds: Vec<usize> =
                    (0..E::KINDS).filter(|&it| E::example(it).is_some_and(passes)).collect();
                if kinds.is_empty() {
                    self.ask(Expected::Label(description()), Specimen::Unknown, None);
                }
                let description = description();
                for kind in kinds {
                    self.ask(of_kind(kind), Specimen::Kind(kind), Some(description.clone()));
                }
            }
        }
    }

    fn ask_for_literal(&mut self, text: &[u8]) {
        let (position, input) = (self.position, self.input);
        let matching = input
            .bytes_from(position)
            .zip(text)
            .take_while(|(ours, theirs)| ours == *theirs)
            .count();
        let is_cut_off =
            matching < text.len() && input.is_end(input.after_bytes(position, matching));
        self.want_more_if(is_cut_off);
        let frontier = self.trial().frontier;
        if frontier == Some(position) && !text.is_empty() {
            self.ask(Expected::text(text), Specimen::Text(text.to_vec()), None);
        } else if is_cut_off && frontier == Some(input.limit()) {
            self.ask(Expected::text(text), Specimen::Text(text[matching..].to_vec()), None);
        }
    }

    fn ask_for_pattern(&mut self, pattern: &dyn Matcher) {
        let (position, input) = (self.position, self.input);
        // What the pattern matches with `more` after the input, and whether it reads past that.
        let run = |more: &[u8]| {
            let mut is_drained = false;
            let last = std::iter::from_fn(|| {
                is_drained = true;
                None
            });
            let mut bytes = input.bytes_from(position).chain(more.iter().copied()).chain(last);
            let length = pattern.match_len(&mut bytes);
            drop(bytes);
            (length, is_drained)
        };
        // A pattern may read one byte past what it can match, so reading to the end proves nothing.
        let next_byte = run(&[]).1.then(|| {
            let there = input.bytes_from(position).count();
            (0..0x80).find(|&byte| matches!(run(&[byte]), (length, is_drained) if is_drained && length < Some(there) || length > Some(there)))
        });
        let next_byte: Option<u8> = next_byte.flatten();
        self.want_more_if(
            input.is_end(position) || next_byte.is_some() && input.is_end(input.limit()),
        );
        let frontier = self.trial().frontier;
        let specimen = match (pattern.example(), next_byte) {
            (Some(example), _) if frontier == Some(position) && !example.is_empty() => {
                Specimen::Text(example.into())
            }
            (_, Some(byte)) if frontier == Some(input.limit()) => Specimen::Text(vec![byte]),
            _ if frontier == Some(position) => Specimen::Unknown,
            _ => return,
        };
        self.ask(Expected::Label(pattern.name()), specimen, None);
    }
}
