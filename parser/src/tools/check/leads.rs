//! FIRST and FOLLOW as terminals, each with what its position says about committing to it.

use std::collections::{BTreeSet, HashMap, HashSet};

use super::plain::Plain;
use crate::engine::stack::with_stack;
use crate::grammar::automaton::{DONE, Move, START, Stage};
use crate::grammar::{Grammar, Node, NodeId, RuleId};

/// What lies on the way to a terminal.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Path {
    /// The call that takes the seed of a left recursion.
    pub is_after_seed: bool,
    /// A lookahead or a demand on a gap, so the token alone does not decide.
    pub is_guarded: bool,
    /// An `attempt` or its like, so the token may be given back.
    pub is_tentative: bool,
    pub is_greedy: bool,
}

/// A terminal that can be the first to match.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Lead {
    pub terminal: NodeId,
    pub path: Path,
}

impl Lead {
    /// Whether the parser stays with this way once the terminal can match.
    pub fn commits(&self) -> bool {
        !self.path.is_guarded && !self.path.is_tentative
    }
}

/// The ways in which a node can start.
pub(super) struct Opening {
    pub leads: BTreeSet<Lead>,
    /// The paths on which it matches nothing.
    pub exits: Exits,
    /// Whether it can also do something that the leads do not tell.
    pub is_open: bool,
}

type Exits = BTreeSet<Path>;

impl Opening {
    /// `seeds` are the rules whose calls stand for the seed of a left recursion.
    pub fn of(grammar: &Grammar, node: NodeId, seeds: &[RuleId]) -> Opening {
        let mut walker = Walker::new(grammar, seeds);
        let exits = walker.walk(node, Path::default());
        Opening { leads: walker.leads, exits, is_open: walker.is_open }
    }
}

/// The terminals that can come next after any of `nodes`. A greedy node hides what follows it.
pub(super) fn followers(grammar: &Grammar, plain: &Plain, nodes: &[NodeId]) -> BTreeSet<Lead> {
    let mut walker = Walker::new(grammar, &[]);
    let mut pending: Vec<(NodeId, Path)> = nodes.iter().map(|&it| (it, Path::default())).collect();
    let mut seen: HashSet<(NodeId, Path)> = HashSet::new();
    while let Some((node, path)) = pending.pop() {
        if grammar.is_greedy(node) || !seen.insert((node, path)) {
            continue;
        }
        for (way, index) in plain.uses(node).filter(|(way, _)| !way.is_aside) {
            // A repetition that spins has a finding of its own.
            let is_spinning = plain.spins(grammar.node(way.whole));
            let rest = if is_spinning { &[] } else { &way.parts[index + 1..] };
            pending.extend(walker.row(rest, path).into_iter().map(|exit| (way.whole, exit)));
        }
    }
    walker.leads
}

struct Walker<'g> {
    grammar: &'g Grammar,
    seeds: &'g [RuleId],
    leads: BTreeSet<Lead>,
    is_open: bool,
    /// A rule that is still being walked has no exits yet.
    known: HashMap<(RuleId, Path), Option<Exits>>,
}

impl<'g> Walker<'g> {
    fn new(grammar: &'g Grammar, seeds: &'g [RuleId]) -> Self {
        Walker { grammar, seeds, leads: BTreeSet::new(), is_open: false, known: HashMap::new() }
    }

    fn walk(&mut self, id: NodeId, outer: Path) -> Exits {
        let node = self.grammar.node(id);
        let gives_back = matches!(node, Node::Attempt(_) | Node::Backtrack(_) | Node::Filter(..));
        let path = Path {
            is_tentative: outer.is_tentative || gives_back,
            is_greedy: outer.is_greedy || self.grammar.is_greedy(id),
            ..outer
        };
        let exits = with_stack(|| self.enter(id, path)).into_iter();
        exits
            .map(|exit| Path {
                is_tentative: outer.is_tentative,
                is_greedy: outer.is_greedy,
                ..exit
            })
            .collect()
    }

    fn enter(&mut self, id: NodeId, path: Path) -> Exits {
        let node = self.grammar.node(id);
        let if_nullable = Exits::from_iter(self.grammar.is_nullable(id).then_some(path));
        match node {
            Node::Element(_) | Node::Literal(_) | Node::Pattern(_) => {
                self.leads.insert(Lead { terminal: id, path });
                if_nullable
            }
            Node::Gap(_) | Node::Peek(_) | Node::Not(_) => {
                [Path { is_guarded: true, ..path }].into()
            }
            Node::End | Node::Fail(_) | Node::Opaque(_) | Node::Counted(_) => {
                self.is_open |= !self.row(&node.children(), path).is_empty();
                Exits::new()
            }
            // An action may refuse an empty match, and then what comes after is not reached.
            Node::Guard(inner) | Node::Filter(inner, _) => {
                let exits = self.walk(*inner, path).into_iter();
                let guarded =
                    |exit: Path| Path { is_guarded: exit.is_guarded || exit == path, ..exit };
                exits.map(guarded).collect()
            }
            Node::Rule(rule) => self.call(*rule, path).unwrap_or(if_nullable),
            _ => self.cross(node, path),
        }
    }

    /// Follows the moves of `node` for as long as they can match nothing.
    fn cross(&mut self, node: &Node, path: Path) -> Exits {
        let moves: Vec<(Stage, Move)> = node.outline(2);
        let mut seen: BTreeSet<(Stage, Path)> = BTreeSet::from([(START, path)]);
        let mut pending: Vec<(Stage, Path)> = vec![(START, path)];
        while let Some((stage, path)) = pending.pop() {
            for (_, step) in moves.iter().filter(|(from, _)| *from == stage) {
                let reached =
                    self.row(step.over.as_slice(), path).into_iter().map(|it| (step.to, it));
                pending.extend(reached.filter(|&it| seen.insert(it)));
            }
        }
        seen.into_iter().filter(|&(stage, _)| stage == DONE).map(|(_, exit)| exit).collect()
    }

    /// None for a rule that is calling itself.
    fn call(&mut self, rule: RuleId, path: Path) -> Option<Exits> {
        if self.seeds.contains(&rule) && !path.is_after_seed {
            let empty_seed = self.grammar.is_nullable(self.grammar.rule(rule).body);
            self.is_open |= empty_seed;
            return Some([Path { is_after_seed: true, ..path }].into());
        }
        if let Some(known) = self.known.get(&(rule, path)) {
            self.is_open |= known.is_none() && !self.seeds.is_empty();
            return known.clone();
        }
        self.known.insert((rule, path), None);
        let exits = self.walk(self.grammar.rule(rule).body, path);
        self.known.insert((rule, path), Some(exits.clone()));
        Some(exits)
    }

    fn row(&mut self, parts: &[NodeId], path: Path) -> Exits {
        parts.iter().fold([path].into(), |paths, &part| self.after(paths, part))
    }

    fn after(&mut self, paths: Exits, node: NodeId) -> Exits {
        paths.into_iter().flat_map(|path| self.walk(node, path)).collect()
    }
}
