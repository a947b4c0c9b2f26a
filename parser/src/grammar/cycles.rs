//! Finding left recursion.

use std::collections::{BTreeMap, VecDeque};

use super::{Grammar, Node, NodeId, RuleId};

/// For each rule, the calls that its body may make before it has consumed anything.
pub(crate) struct LeftCalls(Vec<Vec<(NodeId, RuleId)>>);

impl LeftCalls {
    /// The calls of one rule, with their callees.
    pub(crate) fn of(&self, rule: RuleId) -> &[(NodeId, RuleId)] {
        &self.0[rule.index()]
    }

    /// Each rule that `from` reaches by such calls, with its caller on a shortest way there.
    fn reached_from(&self, from: RuleId) -> BTreeMap<RuleId, RuleId> {
        let mut callers: BTreeMap<RuleId, RuleId> = BTreeMap::new();
        let mut queue = VecDeque::from([from]);
        while let Some(caller) = queue.pop_front() {
            for &(_, callee) in &self.0[caller.index()] {
                callers.entry(callee).or_insert_with(|| {
                    queue.push_back(callee);
                    caller
                });
            }
        }
        callers
    }

    /// A shortest way from `rule` back to itself, with the rule at both ends.
    pub(crate) fn cycle(&self, rule: RuleId) -> Option<Vec<RuleId>> {
        let callers = self.reached_from(rule);
        let mut way = vec![rule, *callers.get(&rule)?];
        while let Some(&last) = way.last().filter(|&&last| last != rule) {
            way.push(callers[&last]);
        }
        way.reverse();
        Some(way)
    }

    /// The rules that `rule` reaches and that reach it.
    pub(crate) fn members(&self, rule: RuleId) -> Vec<RuleId> {
        let reached = self.reached_from(rule).into_keys();
        reached.filter(|&other| self.reached_from(other).contains_key(&rule)).collect()
    }
}

impl Grammar {
    /// Whether a rule may call itself before it has consumed anything.
    pub fn is_left_recursive(&self, rule: RuleId) -> bool {
        self.left_calls().cycle(rule).is_some()
    }

    pub(crate) fn left_calls(&self) -> LeftCalls {
        let calls_in = |body: NodeId| {
            let (mut calls, mut pending) = (Vec::new(), vec![body]);
            while let Some(id) = pending.pop() {
                match self.node(id) {
                    Node::Rule(callee) => calls.push((id, *callee)),
                    _ => pending.extend(self.left_children(id)),
                }
            }
            calls
        };
        LeftCalls(self.rules.iter().map(|rule| calls_in(rule.body)).collect())
    }
}
