//! The places at which a parser picks a way by the next token.

use std::collections::{BTreeSet, HashMap};

use super::leads::{Lead, Opening, followers};
use super::samples::Sample;
use super::{Checker, Flaw, shadows};
use crate::grammar::{Fixity, Node, NodeId, Operator, Repeat, RuleId};

const REORDER: &str = "put it first if it is the longer one, or remove it";
const FACTOR: &str = "read the common start once and choose after it, or wrap the start of the \
    earlier one in `attempt`";
const GO_ON: &str = "if taking it is meant, mark the part `.greedy()`; if not, wrap its start in \
    `attempt`, or close the construct with a token";

/// A message names this many tokens at most.
const NAMED_TOKENS: usize = 4;

/// Tokens that two ways share.
struct Overlap {
    /// The terminal of the way that loses, and a token that it loses.
    lead: NodeId,
    witness: Sample,
    names: String,
}

impl Checker<'_> {
    pub(super) fn find_bad_decisions(&mut self) {
        let seeds = self.check_left_recursion();
        for (id, node) in self.grammar.nodes() {
            let seeds: &[RuleId] = seeds.get(&id).map_or(&[], Vec::as_slice);
            match node {
                Node::Choice(all) => self.check_choice(id, all, seeds),
                Node::Backtrack(all) => _ = self.check_order(all, "alternative", false, seeds),
                Node::Optional(inner) => {
                    self.check_exit(id, *inner, "the optional part", &[id], seeds)
                }
                Node::Repeat(repeat) if !self.plain.spins(node) => {
                    self.check_repeat(id, repeat, seeds)
                }
                Node::Operators(operand, operators) => {
                    self.check_table(id, *operand, operators, seeds)
                }
                _ => {}
            }
        }
    }

    fn check_choice(&mut self, id: NodeId, alternatives: &[NodeId], seeds: &[RuleId]) {
        let openings = self.check_order(alternatives, "alternative", true, seeds);
        let can_be_empty =
            |it: &Opening| it.exits.iter().any(|exit| !exit.is_guarded && !exit.is_after_seed);
        let empty = openings.iter().position(can_be_empty).unwrap_or(0);
        for (index, &alternative) in alternatives[..empty].iter().enumerate() {
            let subject = format!(
                "alternative {} can match nothing, and alternative {}",
                empty + 1,
                index + 1
            );
            self.check_exit(id, alternative, &subject, &[id], seeds);
        }
    }

    fn check_repeat(&mut self, id: NodeId, repeat: &Repeat, seeds: &[RuleId]) {
        let Repeat { item, separator, bounds, trailing } = *repeat;
        let is_fixed = bounds.is_full(bounds.min);
        if !is_fixed && (separator.is_none() || bounds.min == 0 || trailing) {
            let round = separator.filter(|_| bounds.min > 0);
            let read: Vec<NodeId> = [id].into_iter().chain(round).collect();
            self.check_exit(id, item, "the repeated part", &read, seeds);
        }
        if let Some(separator) = separator
            && !bounds.is_full(0)
            && (trailing || !is_fixed && !bounds.is_full(1))
        {
            self.check_exit(
                id,
                separator,
                "the separator",
                &[if bounds.min == 0 { item } else { id }],
                &[],
            );
        }
    }

    fn check_table(
        &mut self,
        id: NodeId,
        operand: NodeId,
        operators: &[Operator],
        seeds: &[RuleId],
    ) {
        let symbols = |is_prefix: bool| -> Vec<NodeId> {
            let chosen = operators.iter().filter(|it| (it.fixity == Fixity::Prefix) == is_prefix);
            chosen.map(|operator| operator.symbol).collect()
        };
        let (prefixes, others) = (symbols(true), symbols(false));
        let openings = self.check_order(&prefixes, "prefix operator", true, seeds);
        let operand_leads = Opening::of(self.grammar, operand, seeds).leads;
        for (index, prefix) in openings.iter().enumerate() {
            if let Some(Overlap { lead, witness, names }) =
                self.overlap(&prefix.leads, &operand_leads)
            {
                let message = format!(
                    "prefix operator {} and the operand can both start with {names}",
                    index + 1
                );
                let example = self.examples.starting(operand, lead, &witness);
                self.report(id, Flaw::Conflict, message, example, FACTOR);
            }
        }
        self.check_order(&others, "infix or postfix operator", true, &[]);
        let leads =
            others.iter().flat_map(|&it| Opening::of(self.grammar, it, &[]).leads).collect();
        self.check_followers(id, &[id], &leads, "an operator", &[operand]);
    }

    /// Checks alternatives against the earlier ones. Gives the openings of all that are tried.
    fn check_order(
        &mut self,
        all: &[NodeId],
        noun: &str,
        commits: bool,
        seeds: &[RuleId],
    ) -> Vec<Opening> {
        let grammar = self.grammar;
        let is_final = if commits { shadows::never_declines } else { shadows::never_fails };
        let mut openings: Vec<Opening> = Vec::new();
        for (index, &later) in all.iter().enumerate() {
            let unreachable =
                |why: String| format!("{noun} {} can never be reached: {why}", index + 1);
            let example = |checker: &Self| {
                checker.examples.around(later, &checker.examples.shortest(&[later]))
            };
            if index > 0 && is_final(grammar, all[index - 1]) {
                let message = unreachable(format!("{noun} {index} succeeds even on nothing"));
                let help = "put the one that can match nothing last, or make it consume a token";
                self.report(later, Flaw::Unreachable, message, example(self), help);
                break;
            }
            let opening = Opening::of(grammar, later, seeds);
            let is_prefix = |&earlier: &NodeId| shadows::is_prefix(grammar, earlier, later);
            if let Some(earlier) = all[..index].iter().position(is_prefix) {
                let message = unreachable(format!("{noun} {} matches its start", earlier + 1));
                self.report(
                    later,
                    Flaw::Unreachable,
                    message,
                    example(self),
                    if commits { FACTOR } else { REORDER },
                );
            } else if commits {
                self.check_starts(&openings, later, &opening, noun);
            }
            openings.push(opening);
        }
        openings
    }

    fn check_starts(&mut self, earlier: &[Opening], id: NodeId, later: &Opening, noun: &str) {
        let number = earlier.len() + 1;
        let takers: BTreeSet<Lead> = earlier.iter().flat_map(|it| &it.leads).copied().collect();
        let is_lost = |lead: &Lead| {
            let samples = Sample::all_of(self.grammar, lead.terminal);
            samples.iter().all(|sample| takers.iter().any(|taker| self.takes(taker, lead, sample)))
        };
        if !later.is_open && later.exits.is_empty() && later.leads.iter().all(is_lost) {
            // No mark and no lookahead excuses an alternative that is never tried.
            let bare = |lead: &Lead| {
                let mut bare = *lead;
                (bare.path.is_greedy, bare.path.is_guarded) = (false, false);
                bare
            };
            let takers = takers.iter().filter(|it| it.commits()).map(bare).collect();
            if let Some(Overlap { lead, witness, names }) =
                self.overlap(&takers, &later.leads.iter().map(bare).collect())
            {
                let message = format!(
                    "{noun} {number} can never be reached: an earlier one commits on {names}"
                );
                let is_atomic =
                    matches!(self.grammar.node(lead), Node::Literal(_) | Node::Pattern(_));
                let example = self.examples.starting(id, lead, &witness);
                self.report(
                    id,
                    Flaw::Unreachable,
                    message,
                    example,
                    if is_atomic { REORDER } else { FACTOR },
                );
            }
            return;
        }
        for (index, first) in earlier.iter().enumerate() {
            if let Some(Overlap { lead, witness, names }) = self.overlap(&first.leads, &later.leads)
            {
                let message = format!(
                    "{noun}s {} and {number} can both start with {names}, and the first commits",
                    index + 1
                );
                let example = self.examples.starting(id, lead, &witness);
                self.report(id, Flaw::Conflict, message, example, FACTOR);
            }
        }
    }

    /// Checks the decision of `id` whether to enter `part` or to end, once it has `read` these.
    fn check_exit(
        &mut self,
        id: NodeId,
        part: NodeId,
        subject: &str,
        read: &[NodeId],
        seeds: &[RuleId],
    ) {
        let leads = Opening::of(self.grammar, part, seeds).leads;
        self.check_followers(id, &[id], &leads, subject, read);
    }

    fn check_followers(
        &mut self,
        at: NodeId,
        ends: &[NodeId],
        leads: &BTreeSet<Lead>,
        subject: &str,
        read: &[NodeId],
    ) {
        let followers = followers(self.grammar, self.plain, ends);
        if let Some(Overlap { lead, witness, names }) = self.overlap(leads, &followers) {
            let message = format!("{subject} can start with {names}, which can also come after it");
            let example = self.examples.before(ends, &self.examples.shortest(read), lead, &witness);
            self.report(at, Flaw::Conflict, message, example, GO_ON);
        }
    }

    /// Checks the decision of each left-recursive rule whether to grow. Gives, for each node at
    /// the start of such a rule, the rules that are growing there.
    fn check_left_recursion(&mut self) -> HashMap<NodeId, Vec<RuleId>> {
        let grammar = self.grammar;
        let left_calls = grammar.left_calls();
        let mut seeds: HashMap<NodeId, Vec<RuleId>> = HashMap::new();
        for (id, rule) in grammar.rules().filter(|&(id, _)| left_calls.cycle(id).is_some()) {
            let members = left_calls.members(id);
            let inside: BTreeSet<NodeId> =
                members.iter().flat_map(|&it| self.left_nodes(it)).collect();
            let outer_calls = |member: RuleId| -> Vec<NodeId> {
                let calls = self.plain.uses(grammar.rule(member).body).map(|(way, _)| way.whole);
                calls.filter(|call| !inside.contains(call)).collect()
            };
            let calls = outer_calls(id);
            let is_head = |&member: &RuleId| {
                member == id || calls.is_empty() && !outer_calls(member).is_empty()
            };
            let heads: Vec<RuleId> = members.iter().copied().filter(is_head).collect();
            seeds.extend(self.left_nodes(id).into_iter().map(|node| (node, heads.clone())));
            let leads = Opening::of(grammar, rule.body, &[id]).leads.into_iter();
            let mut leads: Vec<Lead> = leads.filter(|lead| lead.path.is_after_seed).collect();
            leads.iter_mut().for_each(|lead| lead.path.is_after_seed = false);
            let subject = "what follows the left-recursive call";
            self.check_followers(
                rule.body,
                &calls,
                &leads.into_iter().collect(),
                subject,
                &[rule.body],
            );
        }
        seeds
    }

    /// The nodes of a rule's body that can be entered before anything is consumed.
    fn left_nodes(&self, rule: RuleId) -> Vec<NodeId> {
        let (mut nodes, mut pending) = (Vec::new(), vec![self.grammar.rule(rule).body]);
        while let Some(id) = pending.pop() {
            nodes.push(id);
            if !matches!(self.grammar.node(id), Node::Rule(_)) {
                pending.extend(self.grammar.left_children(id));
            }
        }
        nodes
    }

    fn takes(&self, taker: &Lead, loser: &Lead, sample: &Sample) -> bool {
        taker.commits()
            && taker.path.is_after_seed == loser.path.is_after_seed
            && (taker.terminal == loser.terminal
                || sample.is_taken_by(self.grammar, taker.terminal))
    }

    /// What `losers` could match, and `takers` take without being meant to.
    fn overlap(&self, takers: &BTreeSet<Lead>, losers: &BTreeSet<Lead>) -> Option<Overlap> {
        let mut lost: Vec<(NodeId, Sample)> = Vec::new();
        for loser in losers.iter().filter(|loser| !loser.path.is_guarded) {
            let is_lost = |sample: &Sample| {
                takers.iter().filter(|taker| !taker.path.is_greedy).any(|taker| {
                    (!sample.may_be_nothing() || taker.terminal == loser.terminal)
                        && self.takes(taker, loser, sample)
                })
            };
            let samples = Sample::all_of(self.grammar, loser.terminal).into_iter();
            lost.extend(samples.filter(is_lost).map(|sample| (loser.terminal, sample)));
        }
        lost.sort_by_key(|(_, sample)| sample.oddity());
        let mut seen: BTreeSet<&str> = BTreeSet::new();
        let mut names: Vec<&str> =
            lost.iter().map(|(_, it)| &*it.name).filter(|it| seen.insert(it)).collect();
        if names.len() > NAMED_TOKENS {
            names.splice(NAMED_TOKENS - 1.., ["others"]);
        }
        let names = match names.split_last()? {
            (only, []) => only.to_string(),
            (last, rest) => format!("{} or {last}", rest.join(", ")),
        };
        let (lead, witness) = lost.swap_remove(0);
        Some(Overlap { lead, witness, names })
    }
}
