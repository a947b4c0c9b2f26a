//! From a live parser to its description.

use std::collections::HashMap;

use crate::base::input::Elem;
use crate::engine::cursor::Step;
use crate::engine::rule_info::{Cycle, RuleKey, RuleRef};
use crate::engine::shape::{Child, RuleShape, Shape, Test, Visitor};
use crate::engine::stack::with_stack;
use crate::engine::state::State;
use crate::engine::traits::Parser;
use crate::grammar::marks::Mark;
use crate::grammar::{
    Bounds, Grammar, Kind, KindSet, Node, NodeId, Operator, Pattern, Repeat, Rule, RuleId, Terminal,
};

/// How many sets of arguments of one rule may be open at once. A rule that counts its depth has
/// no end of them; from here on it is opaque.
const OPEN_INSTANCES: usize = 32;
/// How many sets of arguments of one rule are described in all.
const INSTANCES: usize = 1024;

/// Sees each node beside the live parser that it describes, and so can try that on an input.
pub(crate) type Observer<'a, 's, E, S> = &'a mut dyn FnMut(NodeId, &Node, Child<'_, 's, E, S>);

struct Describer<'a, 's, E: Elem, S: State> {
    nodes: Vec<Node>,
    rules: Vec<Rule>,
    infos: Vec<RuleRef>,
    known: HashMap<(usize, Option<RuleKey>), RuleId>,
    /// By family: how many instances of a rule are open, and how many there are.
    instances: HashMap<usize, (usize, usize)>,
    seeded_calls: Vec<NodeId>,
    greedy: Vec<NodeId>,
    marks: Vec<(NodeId, Mark)>,
    observer: Observer<'a, 's, E, S>,
}

impl Grammar {
    /// Describes a parser. [`grammar`](crate::Combinator::grammar) is shorter for one without state.
    pub fn of<'s, E: Elem, O, S: State>(parser: &impl Parser<'s, E, O, S>) -> Grammar {
        Grammar::describe(parser, &mut |_, _, _| {})
    }

    pub(crate) fn describe<'s, E: Elem, S: State>(
        parser: Child<'_, 's, E, S>,
        observer: Observer<'_, 's, E, S>,
    ) -> Grammar {
        let mut describer = Describer::new(observer);
        describer.describe(parser);
        describer.finish()
    }
}

impl<E: Elem, S: State> RuleShape<'_, '_, E, S> {
    /// Analyses this rule and all that it reaches, unless that has been done.
    #[inline]
    pub(crate) fn analyse_once(&self) {
        if !self.info.is_analysed() {
            self.analyse();
        }
    }

    /// Takes no lock: threads that meet here each do the work, and publish the same.
    #[cold]
    #[inline(never)]
    fn analyse(&self) {
        let mut ignore = |_: NodeId, _: &Node, _: Child<'_, '_, E, S>| {};
        let mut describer = Describer::new(&mut ignore);
        let _ = describer.visit(Shape::Rule(self));
        let infos = std::mem::take(&mut describer.infos);
        let seeded_calls = std::mem::take(&mut describer.seeded_calls);
        publish(&describer.finish(), &infos, &seeded_calls);
    }
}

/// Tells each rule what the analysis found.
fn publish(grammar: &Grammar, infos: &[RuleRef], seeded_calls: &[NodeId]) {
    let left_calls = grammar.left_calls();
    let is_cached = |rule: &RuleId| infos[rule.index()].is_cached;
    for (id, rule) in grammar.rules().filter(|(id, _)| !infos[id.index()].is_analysed()) {
        let cycle = left_calls.cycle(id).map(|way| {
            let members = left_calls.members(id);
            let heads = || members.iter().copied().filter(is_cached);
            let mut calls = members.iter().flat_map(|&member| left_calls.of(member));
            Cycle::new(
                heads().map(|head| infos[head.index()].address()).min().unwrap_or_default(),
                heads().count() == 1
                    && calls.all(|(call, callee)| *callee != id || seeded_calls.contains(call)),
                way.iter().map(|&rule| grammar.rule(rule).name.clone()).collect(),
            )
        });
        infos[id.index()].publish(grammar.required_first(rule.body), cycle);
    }
}

impl<'a, 's, E: Elem, S: State> Describer<'a, 's, E, S> {
    fn new(observer: Observer<'a, 's, E, S>) -> Self {
        Describer {
            nodes: Vec::new(),
            rules: Vec::new(),
            infos: Vec::new(),
            known: HashMap::new(),
            instances: HashMap::new(),
            seeded_calls: Vec::new(),
            greedy: Vec::new(),
            marks: Vec::new(),
            observer,
        }
    }

    fn finish(self) -> Grammar {
        let kind = |kind: usize| Kind {
            name: E::kind_name(kind),
            spelling: E::spelling(kind),
            ignores_case: E::ignores_case(kind),
            placeholder: E::placeholder(kind),
        };
        let kinds: Vec<Kind> = (0..E::KINDS).map(kind).collect();
        Grammar::new(self.nodes, self.rules, kinds, self.greedy, self.marks)
    }

    fn last(&self) -> NodeId {
        NodeId(self.nodes.len() as u32 - 1)
    }

    fn describe(&mut self, parser: Child<'_, 's, E, S>) -> NodeId {
        let _ = with_stack(|| parser.inspect(self));
        let id = self.last();
        (self.observer)(id, &self.nodes[id.index()], parser);
        id
    }

    fn describe_all(&mut self, parsers: &[Child<'_, 's, E, S>]) -> Vec<NodeId> {
        parsers.iter().map(|&parser| self.describe(parser)).collect()
    }

    fn any_order(&mut self, parts: &[Child<'_, 's, E, S>]) -> Node {
        let mut bounds = Bounds::from(parts.len());
        let mut alternatives: Vec<NodeId> = Vec::new();
        for &part in parts {
            // An alternative that matched nothing would hide those after it.
            let mut required = Required { describer: self, inner: None };
            let _ = part.inspect(&mut required);
            let inner = required.inner;
            bounds.min -= usize::from(inner.is_some());
            alternatives.push(inner.unwrap_or_else(|| self.describe(part)));
        }
        self.nodes.push(Node::Choice(alternatives));
        let item = self.last();
        self.nodes.push(Node::Repeat(Repeat { item, separator: None, bounds, trailing: false }));
        Node::AnyOrder(self.last())
    }

    fn call(&mut self, rule: &RuleShape<'_, 's, E, S>) -> Node {
        let (address, key) = (rule.info.address(), rule.key());
        let has_identity = rule.info.is_cached || key.is_some();
        if let Some(&id) = self.known.get(&(address, key.clone())) {
            return Node::Rule(id);
        }
        let (open, all) = self.instances.entry(rule.info.family()).or_default();
        // Arguments that cannot be compared may differ, so a call within the rule is unknown.
        if *open >= if has_identity { OPEN_INSTANCES } else { 1 } || *all >= INSTANCES {
            return Node::Opaque(None);
        }
        (*open, *all) = (*open + 1, *all + 1);
        let id = RuleId(self.rules.len() as u32);
        self.rules.push(Rule {
            name: rule.info.name.clone(),
            arguments: key.as_ref().map(|key| key.arguments.clone()).filter(|it| !it.is_empty()),
            location: rule.info.location,
            body: NodeId(0),
        });
        self.infos.push(rule.info.clone());
        if has_identity {
            self.known.insert((address, key), id);
        }
        self.rules[id.index()].body = self.describe(rule.body);
        self.instances.entry(rule.info.family()).or_default().0 -= 1;
        Node::Rule(id)
    }
}

impl<'s, E: Elem, S: State> Visitor<'s, E, S> for Describer<'_, 's, E, S> {
    fn visit(&mut self, shape: Shape<'_, 's, E, S>) -> Step<()> {
        let is_seeded = matches!(shape, Shape::Rule(rule) if rule.is_seeded);
        let node = match shape {
            Shape::Empty => Node::Empty,
            Shape::Fail(message) => Node::Fail(message.clone()),
            Shape::End => Node::End,
            Shape::Cut => Node::Cut,
            Shape::Gap(gap) => Node::Gap(gap),
            Shape::Element(test) => Node::Element(terminal(&test)),
            Shape::Literal([]) => Node::Empty,
            Shape::Literal(text) => Node::Literal(text.to_vec()),
            Shape::Pattern(pattern) => Node::Pattern(Pattern(pattern.clone())),
            Shape::Sequence(parts) => Node::Sequence(self.describe_all(parts)),
            Shape::Between(parts) => Node::Between(parts.map(|part| self.describe(part))),
            Shape::Choice(alternatives) => Node::Choice(self.describe_all(alternatives)),
            Shape::Backtrack(alternatives) => Node::Backtrack(self.describe_all(alternatives)),
            Shape::Attempt(inner) => Node::Attempt(self.describe(inner)),
            Shape::Optional(inner) => Node::Optional(self.describe(inner)),
            Shape::Peek(inner) => Node::Peek(self.describe(inner)),
            Shape::Not(inner) => Node::Not(self.describe(inner)),
            Shape::Repeat(repeat) => Node::Repeat(Repeat {
                item: self.describe(repeat.item),
                separator: repeat.separator.map(|separator| self.describe(separator)),
                bounds: repeat.bounds,
                trailing: repeat.trailing,
            }),
            Shape::AnyOrder(parts) => self.any_order(parts),
            Shape::Counted(parts, _) => Node::Counted(parts.map(|part| self.describe(part))),
            Shape::Operators(operand, operators) => {
                let operand = self.describe(operand);
                let operators = operators.iter().map(|operator| Operator {
                    fixity: operator.fixity,
                    power: operator.power,
                    symbol: self.describe(operator.symbol),
                });
                Node::Operators(operand, operators.collect())
            }
            Shape::Label(inner, label) => Node::Label(self.describe(inner), label.clone()),
            Shape::Scope(inner, name) => Node::Scope(self.describe(inner), name.clone()),
            Shape::Rule(rule) => self.call(rule),
            Shape::Guard(inner, _, None) => Node::Guard(self.describe(inner)),
            Shape::Guard(inner, _, Some(name)) => Node::Filter(self.describe(inner), name.clone()),
            Shape::Opaque(first, _) => Node::Opaque(first.map(|first| self.describe(first))),
        };
        self.nodes.push(node);
        if is_seeded {
            self.seeded_calls.push(self.last());
        }
        Ok(())
    }

    fn mark_greedy(&mut self) {
        self.greedy.push(self.last());
    }

    fn mark_names(&mut self, mark: Mark) {
        self.marks.push((self.last(), mark));
    }
}

/// Describes what is inside an optional parser, and passes any other by.
struct Required<'d, 'a, 's, E: Elem, S: State> {
    describer: &'d mut Describer<'a, 's, E, S>,
    inner: Option<NodeId>,
}

impl<'s, E: Elem, S: State> Visitor<'s, E, S> for Required<'_, '_, 's, E, S> {
    fn visit(&mut self, shape: Shape<'_, 's, E, S>) -> Step<()> {
        if let Shape::Optional(inner) = shape {
            self.inner = Some(self.describer.describe(inner));
        }
        Ok(())
    }

    fn mark_greedy(&mut self) {
        if self.inner.is_some() {
            self.describer.mark_greedy();
        }
    }
}

fn terminal<E: Elem>(test: &Test<'_, E>) -> Terminal {
    let kinds: KindSet = match *test {
        Test::OneOf(members) => members.iter().map(E::kind).collect(),
        Test::Kind(kind) => [kind].into_iter().collect(),
        Test::Keyword(word, ..) => [word.kind()].into_iter().collect(),
        // One element stands for all of an exact kind, so the predicate can be asked now.
        Test::Predicate(predicate, _) | Test::Exact(predicate, _) => {
            let may_pass = |&kind: &usize| {
                if E::is_exact(kind) {
                    E::example(kind).is_none_or(|it| predicate(&it))
                } else {
                    matches!(test, Test::Predicate(..))
                }
            };
            (0..E::KINDS).filter(may_pass).collect()
        }
    };
    let is_by_kind = matches!(test, Test::Kind(_));
    Terminal {
        uncertain: kinds.iter().filter(|&kind| !is_by_kind && !E::is_exact(kind)).collect(),
        kinds,
        keyword: if let Test::Keyword(_, text, _) = *test { Some(text) } else { None },
        ignores_case: matches!(test, Test::Keyword(_, _, true)),
        expected: test.expected(),
    }
}
