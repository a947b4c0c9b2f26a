//! The places that can be read in two ways.

use super::derivations::{Derivations, Event};
use super::graph::{ItemId, Link};
use super::moves::Automata;
use crate::base::error::{Error, Found};
use crate::base::input::{Elem, Input, Source};
use crate::base::span::Span;
use crate::grammar::Node;
use crate::grammar::automaton::DONE;

/// A part of the input that the grammar reads in more than one way, from
/// [`Forest::ambiguities`](super::Forest::ambiguities). It converts to a warning.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Ambiguity {
    /// The place.
    pub span: Span,
    /// A rule in whose body the readings part.
    pub rule: Option<String>,
    /// Two of the readings: the input, with each rule's match as `name(…)`. Where that shows no
    /// difference, each combinator's match is in `[…]` too, with the number of each alternative or
    /// operator that it took, and `#1` before each item.
    pub readings: [String; 2],
}

impl From<Ambiguity> for Error {
    fn from(Ambiguity { span, rule, readings: [one, other] }: Ambiguity) -> Error {
        let subject = rule.map_or("the grammar".into(), |rule| format!("the rule `{rule}`"));
        Error::warning(format!("{subject} reads this in more than one way"))
            .at(span)
            .with_help(format!("one reading is {one}"))
            .with_help(format!("another is {other}"))
    }
}

/// The ambiguous matches under `root` that hold no other, in order, each with a rule around it.
pub(super) fn innermost<'a>(
    all: &Derivations,
    automata: &'a Automata,
    root: ItemId,
) -> Vec<(ItemId, Option<&'a str>)> {
    let parts = |id: ItemId| all.live_links(id).flat_map(Link::parts);
    let is_ambiguous = |id: ItemId| all.graph.item(id).stage == DONE && all.count(id) > 1;
    let mut holds_ambiguity = vec![false; all.graph.items.len()];
    for &id in &all.order {
        holds_ambiguity[id as usize] =
            parts(id).any(|it| is_ambiguous(it) || holds_ambiguity[it as usize]);
    }
    let mut is_seen = vec![false; all.graph.items.len()];
    let (mut found, mut pending) = (Vec::new(), vec![(root, None)]);
    while let Some((id, rule)) = pending.pop() {
        if all.count(id) < 2 || std::mem::replace(&mut is_seen[id as usize], true) {
            continue;
        }
        let rule = automata.rule_name(all.graph.item(id).node).or(rule);
        if is_ambiguous(id) && !holds_ambiguity[id as usize] {
            found.push((id, rule));
        } else {
            pending.extend(parts(id).map(|part| (part, rule)));
        }
    }
    let place = |it: &mut (ItemId, _)| (all.graph.item(it.0).start, all.graph.item(it.0).end);
    found.sort_by_key(|it| place(&mut { *it }));
    found.dedup_by_key(place);
    found
}

pub(super) fn describe<E: Elem>(
    all: &Derivations,
    automata: &Automata,
    input: Input<'_, '_, E>,
    (id, rule): (ItemId, Option<&str>),
) -> Ambiguity {
    let both =
        |in_detail| [0, 1].map(|number| reading(all, automata, input, id, number, in_detail));
    let readings =
        Some(both(false)).filter(|[one, other]| one != other).unwrap_or_else(|| both(true));
    let item = all.graph.item(id);
    let span = input.span(item.start as usize, item.end as usize);
    Ambiguity { span, rule: rule.map(String::from), readings }
}

fn reading<E: Elem>(
    all: &Derivations,
    automata: &Automata,
    input: Input<'_, '_, E>,
    id: ItemId,
    number: u128,
    in_detail: bool,
) -> String {
    let mut text = String::new();
    let (mut is_at_opener, mut is_choosing) = (true, false);
    all.walk(id, number, |event| {
        let piece: String = match event {
            Event::Enter(item) => {
                is_choosing = matches!(
                    automata.grammar.node(item.node),
                    Node::Choice(_) | Node::Backtrack(_)
                );
                match automata.rule_name(item.node) {
                    Some(name) => format!("{name}("),
                    None if in_detail => "[".into(),
                    None => return,
                }
            }
            Event::Leave(item) => {
                let is_rule = automata.rule_name(item.node).is_some();
                text.push_str(if is_rule {
                    ")"
                } else if in_detail {
                    "]"
                } else {
                    ""
                });
                is_at_opener &= !is_rule && !in_detail;
                return;
            }
            Event::Decide(decision) => {
                match decision + usize::from(std::mem::take(&mut is_choosing)) {
                    way @ 1.. if in_detail => format!("#{way}"),
                    _ => return,
                }
            }
            Event::Read { start, end } if start < end => {
                match (input.text_of(start, end).bytes(), input.found_at(start)) {
                    ([], Found::Element { name, .. }) => name.into_owned(),
                    (source, _) => String::from_utf8_lossy(source).into_owned(),
                }
            }
            Event::Read { .. } => return,
        };
        text.push_str(if is_at_opener { "" } else { " " });
        text.push_str(&piece);
        is_at_opener = matches!(event, Event::Enter(_));
    });
    text
}
