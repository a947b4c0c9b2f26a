//! Finding what leads on, by trying it.

use std::collections::{BTreeMap, BTreeSet};

use super::Completion;
use crate::base::error::Expected;
use crate::base::input::Elem;
use crate::base::span::Span;
use crate::engine::careful::{Ask, Specimen, Trial};
use crate::engine::job::Job;
use crate::engine::shape::Child;
use crate::engine::state::State;
use crate::grammar::{Fixity, Grammar, Node, NodeId};
use crate::tools::draft::{Draft, Verdict, elements_of, judge, text_of_kind};

/// Where only a lookahead has seen the end, this many more tokens are tried to settle the matter,
const SEARCH_DEPTH: usize = 3;
/// and for one question, this many runs for each kind of token.
const SEARCH_RUNS_PER_KIND: usize = 8;

pub(super) struct Prober<'a, 'r, 's, P, E: Elem, S: State> {
    job: &'a mut Job<'r, 's, P, E, S>,
    parser: Child<'a, 's, E, S>,
    draft: Draft<'s, E>,
    /// Where the real input ends.
    frontier: usize,
    /// What stands between it and the next token, if that is known.
    space: Option<&'static str>,
    vague_from: Option<usize>,
    search_runs: usize,
    /// All that any run asked for at the frontier.
    asks: BTreeSet<Ask>,
}

impl Verdict {
    /// Whether the parser takes the input and perhaps more; none if one run cannot tell.
    pub(super) fn leads_on(&self) -> Option<bool> {
        let Trial { is_hungry, has_looked, .. } = self.trial;
        if self.is_complete || is_hungry && !self.is_chained {
            return Some(true);
        }
        (!is_hungry && !has_looked).then_some(false)
    }
}

impl<'a, 'r, 's, P, E: Elem, S: State> Prober<'a, 'r, 's, P, E, S> {
    pub fn new(
        job: &'a mut Job<'r, 's, P, E, S>,
        parser: Child<'a, 's, E, S>,
        draft: Draft<'s, E>,
        space: Option<&'static str>,
    ) -> Self {
        let (frontier, search_runs) = (draft.len(), SEARCH_RUNS_PER_KIND * E::KINDS);
        Prober {
            job,
            parser,
            draft,
            frontier,
            space,
            vague_from: None,
            search_runs,
            asks: BTreeSet::new(),
        }
    }

    /// Whether the input as it is leads on.
    pub fn can_go_on(&mut self) -> bool {
        self.leads_on(SEARCH_DEPTH)
    }

    pub fn offers(&mut self, grammar: &Grammar, offset: usize) -> Vec<Completion> {
        let base = self.run(self.frontier);
        self.asks.extend(base.trial.asks.iter().cloned());
        let must_try = grammar.nodes().any(|(id, _)| may_take_back(grammar, id));
        let mut answers: BTreeMap<Specimen, bool> = BTreeMap::new();
        // The end of the input may have hidden what the parser asks of a token.
        if base.trial.has_looked {
            answers.extend(kinds::<E>().map(|kind| (kind.clone(), self.answer(&kind))));
        }
        while let Some(ask) = self.asks.iter().find(|ask| !answers.contains_key(&ask.specimen)) {
            let specimen = ask.specimen.clone();
            answers.insert(specimen.clone(), !must_try || self.answer(&specimen));
        }

        let mut offers: BTreeSet<(usize, Expected)> = BTreeSet::new();
        offers.extend(base.is_complete.then_some((self.frontier, Expected::End)));
        for Ask { from, expected, labels, .. } in
            self.asks.iter().filter(|ask| answers[&ask.specimen])
        {
            offers.insert((*from, expected.clone()));
            offers.extend(labels.iter().map(|label| (*from, Expected::Label(label.clone()))));
        }
        if base.trial.is_opaque {
            offers.extend(self.unasked(base, &answers).into_iter().map(|it| (self.frontier, it)));
        }
        let completion = |(from, expected): (usize, Expected)| Completion {
            text: match &expected {
                Expected::Element { kind, .. } => {
                    E::spelling(*kind).map(Into::into).or_else(|| self.character(&expected))
                }
                Expected::Text(text) => Some(text.clone()),
                _ => None,
            },
            span: Span::new(
                if from < self.frontier { self.draft.span(from).start() } else { offset },
                offset,
            ),
            expected,
        };
        let mut offers: Vec<Completion> = offers.into_iter().map(completion).collect();
        offers.sort();
        offers
    }

    /// The text of a character that has no kind of its own.
    fn character(&self, expected: &Expected) -> Option<std::borrow::Cow<'static, str>> {
        match &self.asks.iter().find(|ask| ask.expected == *expected)?.specimen {
            Specimen::Text(bytes) => String::from_utf8(bytes.clone()).ok().map(Into::into),
            _ => None,
        }
    }

    /// What a hand-written parser takes without asking, and the labels that it gives.
    fn unasked(&self, base: Verdict, answers: &BTreeMap<Specimen, bool>) -> Vec<Expected> {
        let is_asked = |expected: &Expected| {
            let is_label = |label| matches!(expected, Expected::Label(ours) if ours == label);
            self.asks.iter().any(|ask| ask.expected == *expected || ask.labels.iter().any(is_label))
        };
        let taken = answers.iter().filter_map(|answer| match answer {
            (&Specimen::Kind(kind), true) => {
                Some(Expected::Element { name: E::kind_name(kind), kind })
            }
            _ => None,
        });
        let labels = base
            .expected
            .into_iter()
            .filter(|it| matches!(it, Expected::Label(_)) && !is_asked(it));
        taken.chain(labels).collect()
    }

    fn run(&mut self, frontier: usize) -> Verdict {
        let mut trial = Trial::default();
        (trial.frontier, trial.vague_from) = (Some(frontier), self.vague_from);
        if E::IS_TEXT {
            trial.spaces.extend((self.frontier..self.draft.len()).map(|position| (position, "")));
        } else {
            trial.spaces.extend(self.space.map(|space| (self.frontier, space)));
        }
        judge(self.job, self.parser, self.draft.input(), trial)
    }

    /// Whether `specimen` leads on from the frontier. What cannot be tried is taken to.
    fn answer(&mut self, specimen: &Specimen) -> bool {
        self.search_runs = SEARCH_RUNS_PER_KIND * E::KINDS;
        self.with(specimen, |prober| {
            let mut verdict = prober.run(prober.frontier);
            prober.asks.extend(verdict.trial.asks.drain(..));
            verdict.leads_on().unwrap_or_else(|| prober.leads_on(SEARCH_DEPTH))
        })
    }

    fn leads_on(&mut self, depth: usize) -> bool {
        let verdict = self.run(self.draft.len());
        self.search_runs = self.search_runs.saturating_sub(1);
        if let Some(answer) = verdict.leads_on() {
            return answer;
        }
        let Trial { is_opaque, asks, .. } = verdict.trial;
        if depth == 0 || self.search_runs == 0 || is_opaque {
            return !verdict.is_chained;
        }
        let mut specimens: BTreeSet<Specimen> = kinds::<E>().collect();
        specimens.extend(asks.into_iter().map(|ask| ask.specimen));
        let position = self.draft.len();
        // A keyword may be asked for only once a token is there.
        if let Some(any) = kinds::<E>().next().filter(|_| !E::IS_TEXT) {
            self.with(&any, |prober| {
                specimens
                    .extend(prober.run(position).trial.asks.into_iter().map(|ask| ask.specimen));
                true
            });
        }
        specimens.is_empty()
            || specimens.iter().any(|it| self.with(it, |prober| prober.leads_on(depth - 1)))
    }

    /// Asks `question` with `specimen` after the input. Yes, if it cannot be made.
    fn with(&mut self, specimen: &Specimen, question: impl FnOnce(&mut Self) -> bool) -> bool {
        let (length, vague_from) = (self.draft.len(), self.vague_from);
        let (elements, keyword): (Option<Vec<E>>, _) = match specimen {
            Specimen::Kind(kind) => (E::example(*kind).map(|it| vec![it]), None),
            Specimen::Keyword(kind, text) => (E::example(*kind).map(|it| vec![it]), Some(*text)),
            Specimen::Text(bytes) => (elements_of(bytes), None),
            Specimen::Unknown => (None, None),
        };
        let Some(elements) = elements else { return true };
        for element in elements {
            let kind = element.kind();
            if E::IS_TEXT || keyword.or(E::spelling(kind)).is_none() {
                self.vague_from.get_or_insert(length);
            }
            self.draft.invent(element, keyword.unwrap_or(text_of_kind::<E>(kind)));
        }
        let answer = question(self);
        self.draft.truncate(length);
        self.vague_from = vague_from;
        answer
    }
}

/// The kinds of which a token can be made and put before a parser.
fn kinds<E: Elem>() -> impl Iterator<Item = Specimen> {
    (0..E::KINDS)
        .filter(|&kind| E::example(kind).is_some_and(|it| !it.is_trivia()))
        .map(Specimen::Kind)
}

/// Whether `id` can make a token that was asked for lead nowhere. Without such a node, one run
/// gives all the answers.
fn may_take_back(grammar: &Grammar, id: NodeId) -> bool {
    match grammar.node(id) {
        Node::Operators(_, operators) => operators.iter().any(|it| it.fixity == Fixity::NonAssoc),
        Node::Guard(inner) | Node::Filter(inner, _) => match grammar.node(*inner) {
            Node::Element(terminal) if terminal.keyword.is_none() => {
                terminal.kinds.iter().any(|kind| grammar.kinds()[kind].spelling.is_some())
            }
            _ => true,
        },
        Node::Repeat(repeat) => repeat.bounds.max.is_some_and(|max| max < repeat.bounds.min),
        Node::Choice(all) | Node::Backtrack(all) => all.is_empty(),
        Node::Fail(_) | Node::End | Node::Gap(_) | Node::Peek(_) | Node::Not(_) => true,
        Node::Literal(_) | Node::Pattern(_) | Node::Opaque(_) | Node::Counted(_) => true,
        _ => false,
    }
}
