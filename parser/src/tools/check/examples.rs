//! Shortest inputs that lead through a given place in a grammar.

use super::plain::Plain;
use super::samples::Sample;
use crate::grammar::{Grammar, Node, NodeId};

/// An example is cut off after this many pieces.
const LONGEST: usize = 512;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Piece {
    /// Anything that this terminal matches.
    Terminal(NodeId),
    /// The token that the example is about.
    Witness,
    Unknown,
}

type Phrase = Vec<Piece>;

/// What stands before and after a node in a whole input.
type Context = [Phrase; 2];

pub(super) struct Examples<'g> {
    grammar: &'g Grammar,
    plain: &'g Plain,
    /// By node; none if it has no match.
    shortest: Vec<Option<Phrase>>,
    contexts: Vec<Option<Context>>,
}

impl<'g> Examples<'g> {
    pub fn of(grammar: &'g Grammar, plain: &'g Plain) -> Self {
        let leaf = |(id, node): (NodeId, &Node)| match node {
            Node::Pattern(_) if grammar.is_nullable(id) => Some(Vec::new()),
            Node::Element(_) | Node::Literal(_) | Node::Pattern(_) => {
                Some(vec![Piece::Terminal(id)])
            }
            Node::Opaque(_) => Some(vec![Piece::Unknown]),
            _ => None,
        };
        let shortest = grammar.nodes().map(leaf).collect();
        let mut examples = Examples { grammar, plain, shortest, contexts: Vec::new() };
        let mut changed = true;
        while std::mem::take(&mut changed) {
            for way in plain.ways.iter().filter(|way| !way.is_aside) {
                if way.parts.iter().all(|part| examples.shortest[part.index()].is_some()) {
                    let phrase = examples.shortest(&way.parts);
                    changed |= shorten(&mut examples.shortest[way.whole.index()], phrase);
                }
            }
        }
        examples.contexts = examples.shortest_contexts();
        examples
    }

    /// A shortest match of `parts` in a row.
    pub fn shortest(&self, parts: &[NodeId]) -> Phrase {
        let phrase =
            |part: &NodeId| self.shortest[part.index()].as_deref().unwrap_or(&[Piece::Unknown]);
        parts.iter().flat_map(phrase).copied().take(LONGEST).collect()
    }

    /// An input in which `node` matches `phrase`.
    pub fn around(&self, node: NodeId, phrase: &[Piece]) -> String {
        self.spell(self.contexts[node.index()].as_ref(), phrase, None)
    }

    /// An input up to `node`, and then `phrase`.
    pub fn up_to(&self, node: NodeId, phrase: &[Piece]) -> String {
        let context = self.contexts[node.index()].clone().map(|[before, _]| [before, Vec::new()]);
        self.spell(context.as_ref(), phrase, None)
    }

    /// An input in which `node` starts with `witness`, matched by the terminal `lead`.
    pub fn starting(&self, node: NodeId, lead: NodeId, witness: &Sample) -> String {
        let phrase = self.phrases_from(lead).swap_remove(node.index());
        let phrase = phrase.unwrap_or_else(|| self.shortest(&[node]));
        self.spell(self.contexts[node.index()].as_ref(), &phrase, Some(witness))
    }

    /// An input in which one of `nodes` matches `phrase`, and `witness` comes next.
    pub fn before(
        &self,
        nodes: &[NodeId],
        phrase: &[Piece],
        lead: NodeId,
        witness: &Sample,
    ) -> String {
        let contexts = self.contexts_before(lead);
        let candidates = nodes.iter().filter_map(|node| contexts[node.index()].as_ref());
        self.spell(candidates.min_by_key(|context| length(context)), phrase, Some(witness))
    }

    fn shortest_contexts(&self) -> Vec<Option<Context>> {
        let mut contexts: Vec<Option<Context>> = vec![None; self.shortest.len()];
        contexts[self.grammar.root().index()] = Some(Context::default());
        self.spread(contexts, |contexts, whole, before, after| {
            Some(enclose(
                contexts[whole.index()].as_ref()?,
                self.shortest(before),
                self.shortest(after),
            ))
        })
    }

    /// By node: a shortest context that goes on with the terminal `lead`.
    fn contexts_before(&self, lead: NodeId) -> Vec<Option<Context>> {
        let phrases = self.phrases_from(lead);
        self.spread(vec![None; self.shortest.len()], |contexts, whole, before, after| {
            let within =
                self.phrase_from(&phrases, after).zip(self.contexts[whole.index()].as_ref());
            let within = within.map(|(after, outer)| enclose(outer, self.shortest(before), after));
            let beyond =
                contexts[whole.index()].as_ref().filter(|_| self.shortest(after).is_empty());
            let beyond = beyond.map(|outer| enclose(outer, self.shortest(before), Vec::new()));
            within.into_iter().chain(beyond).min_by_key(length)
        })
    }

    /// Gives each part the shortest context that `inner` makes from its whole and its neighbours.
    fn spread(
        &self,
        mut contexts: Vec<Option<Context>>,
        inner: impl Fn(&[Option<Context>], NodeId, &[NodeId], &[NodeId]) -> Option<Context>,
    ) -> Vec<Option<Context>> {
        let mut changed = true;
        while std::mem::take(&mut changed) {
            for way in self.plain.ways.iter().rev() {
                for (index, part) in way.parts.iter().enumerate() {
                    let (before, after) = (&way.parts[..index], &way.parts[index + 1..]);
                    if let Some(new) = inner(&contexts, way.whole, before, after)
                        && contexts[part.index()]
                            .as_ref()
                            .is_none_or(|old| length(&new) < length(old))
                    {
                        (contexts[part.index()], changed) = (Some(new), true);
                    }
                }
            }
        }
        contexts
    }

    /// By node: a shortest match that starts with the terminal `lead`.
    fn phrases_from(&self, lead: NodeId) -> Vec<Option<Phrase>> {
        let mut phrases: Vec<Option<Phrase>> = vec![None; self.shortest.len()];
        phrases[lead.index()] = Some(vec![Piece::Witness]);
        let mut changed = true;
        while std::mem::take(&mut changed) {
            for way in self.plain.ways.iter().filter(|way| !way.is_aside) {
                if let Some(phrase) = self.phrase_from(&phrases, &way.parts) {
                    changed |= shorten(&mut phrases[way.whole.index()], phrase);
                }
            }
        }
        phrases
    }

    fn phrase_from(&self, phrases: &[Option<Phrase>], parts: &[NodeId]) -> Option<Phrase> {
        let is_empty =
            |part: &&NodeId| self.shortest[part.index()].as_ref().is_some_and(Vec::is_empty);
        let leading = parts.iter().take_while(is_empty).count() + 1;
        let candidates = parts.iter().enumerate().take(leading).filter_map(|(index, part)| {
            Some(joined(phrases[part.index()].as_ref()?, &self.shortest(&parts[index + 1..])))
        });
        candidates.min_by_key(Vec::len)
    }

    fn spell(
        &self,
        context: Option<&Context>,
        phrase: &[Piece],
        witness: Option<&Sample>,
    ) -> String {
        let [before, after] = context.cloned().unwrap_or_default();
        let mut pieces = joined(&joined(&before, phrase), &after);
        if pieces.len() == LONGEST {
            pieces.push(Piece::Unknown);
        }
        let word = |piece: &Piece| match (*piece, witness) {
            (Piece::Terminal(id), _) => Sample::plainest(self.grammar, id).map(|it| it.spelling),
            (Piece::Witness, Some(witness)) => Some(witness.spelling.clone()),
            _ => None,
        };
        let words: Vec<String> = pieces.iter().map(|it| word(it).unwrap_or("…".into())).collect();
        words.join(if self.grammar.reads_text() { "" } else { " " })
    }
}

fn joined(first: &[Piece], second: &[Piece]) -> Phrase {
    first.iter().chain(second).copied().take(LONGEST).collect()
}

fn enclose([outer_before, outer_after]: &Context, before: Phrase, after: Phrase) -> Context {
    [joined(outer_before, &before), joined(&after, outer_after)]
}

fn length([before, after]: &Context) -> usize {
    before.len() + after.len()
}

fn shorten(known: &mut Option<Phrase>, phrase: Phrase) -> bool {
    let is_shorter = known.as_ref().is_none_or(|known| phrase.len() < known.len());
    if is_shorter {
        *known = Some(phrase);
    }
    is_shorter
}
