//! Rules and repetitions that never come to an end.

use std::collections::BTreeSet;

use super::examples::Piece;
use super::{Checker, Flaw};
use crate::grammar::{Fixity, Node, NodeId, RuleId};

impl Checker<'_> {
    pub(super) fn find_empty_repetitions(&mut self) {
        for (id, node) in self.grammar.nodes() {
            let is_empty = |node: NodeId| self.plain.can_be_empty(node);
            let (message, help) = match node {
                Node::Repeat(_) if self.plain.spins(node) => (
                    "what is repeated can match nothing, so the repetition never ends",
                    "make it consume a token: drop its `optional`, or repeat what is in it `1..` times",
                ),
                Node::Operators(operand, operators)
                    if operators.iter().any(|operator| {
                        let is_affix = matches!(operator.fixity, Fixity::Prefix | Fixity::Postfix);
                        is_empty(operator.symbol) && (is_affix || is_empty(*operand))
                    }) =>
                {
                    (
                        "an operator can match nothing, so it is applied without end",
                        "make the operator consume a token",
                    )
                }
                _ => continue,
            };
            let example = self.examples.around(id, &self.examples.shortest(&[id]));
            self.report(id, Flaw::EmptyRepetition, message.into(), example, help);
        }
    }

    /// Reports the rules that are the cause, and not those that only call them.
    pub(super) fn find_endless_rules(&mut self) {
        let finishes = self.plain.closure(self.grammar, |id, node| match node {
            Node::Element(_) | Node::Literal(_) | Node::Pattern(_) | Node::Opaque(_) => Some(true),
            // What fails on purpose, or has no way at all, does come to an end.
            _ => {
                self.plain.ways.binary_search_by_key(&id, |way| way.whole).is_err().then_some(true)
            }
        });
        for (id, rule) in self.grammar.rules().filter(|(_, rule)| !finishes[rule.body.index()]) {
            let needed = self.endless_callees(id, &finishes);
            if needed.iter().all(|&other| self.endless_callees(other, &finishes).contains(&id)) {
                let others = needed.iter().filter(|&&other| other != id);
                let names: Vec<String> =
                    others.map(|&it| format!("`{}`", self.grammar.rule(it).name)).collect();
                let through = if names.is_empty() {
                    String::new()
                } else {
                    format!(", through {}", names.join(", "))
                };
                let message = format!("it can never finish: every way leads back to it{through}");
                let example = self.examples.up_to(rule.body, &self.first_round(id, &finishes));
                let help = "add an alternative that does not recurse, or make the call `optional`";
                self.report(rule.body, Flaw::EndlessRule, message, example, help);
            }
        }
    }

    /// The rules that cannot finish and so keep `rule` from it.
    fn endless_callees(&self, rule: RuleId, finishes: &[bool]) -> BTreeSet<RuleId> {
        let (mut callees, mut pending) = (BTreeSet::new(), vec![self.grammar.rule(rule).body]);
        while let Some(id) = pending.pop() {
            match self.grammar.node(id) {
                _ if finishes[id.index()] => {}
                Node::Rule(callee) if callees.insert(*callee) => {
                    pending.push(self.grammar.rule(*callee).body)
                }
                node => pending.extend(node.children()),
            }
        }
        callees
    }

    /// What `rule` matches until it meets a rule for the second time.
    fn first_round(&self, rule: RuleId, finishes: &[bool]) -> Vec<Piece> {
        let (mut phrase, mut seen) = (Vec::new(), BTreeSet::new());
        let mut node = self.grammar.rule(rule).body;
        while seen.insert(node)
            && let Some(way) = self.plain.ways.iter().find(|way| way.whole == node)
            && let Some(stuck) = way.parts.iter().position(|part| !finishes[part.index()])
        {
            phrase.extend(self.examples.shortest(&way.parts[..stuck]));
            node = way.parts[stuck];
        }
        phrase.push(Piece::Unknown);
        phrase
    }
}
