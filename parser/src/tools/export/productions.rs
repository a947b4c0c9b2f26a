//! From nodes to productions.

use std::collections::{BTreeMap, HashMap, HashSet};

use super::{Callee, Production, Term};
use crate::base::report::printable;
use crate::engine::stack::with_stack;
use crate::grammar::{Bounds, Fixity, Grammar, Node, NodeId, Operator, Repeat, RuleId};

/// A grammar's productions, the first one first, and the name of each.
pub(super) struct Productions {
    pub list: Vec<Production>,
    names: HashMap<Callee, String>,
}

impl Productions {
    pub fn of(grammar: &Grammar) -> Productions {
        let mut writer =
            Writer { grammar, made: BTreeMap::new(), twins: HashMap::new(), tables: 0 };
        // Each use of a rule with arguments is described anew, after its caller.
        let mut seen: HashMap<(String, Term), RuleId> = HashMap::new();
        for (id, rule) in grammar.rules().rev() {
            let name = match &rule.arguments {
                Some(arguments) => format!("{}({arguments})", rule.name),
                None => rule.name.to_string(),
            };
            let body = writer.body(rule.body, Callee::Rule(id), &name);
            writer.twins.insert(id, *seen.entry((name.clone(), body.clone())).or_insert(id));
            writer.made.insert(Callee::Rule(id), Production { name, body });
        }
        let first = match writer.body(grammar.root(), Callee::Start, "start") {
            Term::Call(rule) => rule,
            body => {
                writer.made.insert(Callee::Start, Production { name: "start".into(), body });
                Callee::Start
            }
        };
        Productions::reached_from(first, writer.made)
    }

    pub fn name(&self, callee: Callee) -> &str {
        &self.names[&callee]
    }

    /// Breadth first, so that a grammar reads from the whole to its details.
    fn reached_from(first: Callee, mut made: BTreeMap<Callee, Production>) -> Productions {
        let mut productions = Productions { list: Vec::new(), names: HashMap::new() };
        let mut taken: HashSet<String> = HashSet::new();
        let (mut queue, mut next) = (vec![first], 0);
        while let Some(&callee) = queue.get(next) {
            next += 1;
            let Some(Production { name, body }) = made.remove(&callee) else { continue };
            let plain = printable(&name).into_owned();
            let (mut name, mut number) = (plain.clone(), 1);
            while !taken.insert(name.clone()) {
                number += 1;
                name = format!("{plain}_{number}");
            }
            body.add_callees(&mut queue);
            productions.names.insert(callee, name.clone());
            productions.list.push(Production { name, body });
        }
        productions
    }
}

impl Term {
    fn add_callees(&self, callees: &mut Vec<Callee>) {
        match self {
            Term::Text(_) | Term::Class(_) | Term::Named(_) => {}
            Term::Call(callee) => callees.push(*callee),
            Term::Sequence(terms) | Term::Choice(terms) => {
                terms.iter().for_each(|term| term.add_callees(callees));
            }
            Term::Optional(inner) | Term::Lookahead { inner, .. } | Term::Noted(inner, _) => {
                inner.add_callees(callees);
            }
            Term::List { item, separator, .. } => {
                item.add_callees(callees);
                separator.add_callees(callees);
            }
        }
    }
}

struct Writer<'g> {
    grammar: &'g Grammar,
    made: BTreeMap<Callee, Production>,
    /// For each rule, the one that stands for all with its name and its body.
    twins: HashMap<RuleId, RuleId>,
    tables: usize,
}

impl Writer<'_> {
    /// A table that is a whole production calls that production for its operands.
    fn body(&mut self, id: NodeId, own: Callee, name: &str) -> Term {
        match self.grammar.node(id) {
            Node::Operators(operand, operators) => self.table(*operand, operators, own, name),
            node => match node.children()[..] {
                [inner] if self.is_transparent(id) => self.body(inner, own, name),
                _ => self.term(id, name),
            },
        }
    }

    fn is_transparent(&self, id: NodeId) -> bool {
        match self.grammar.node(id) {
            // A label is a better name for some tokens than a list of their kinds.
            Node::Label(inner, label) => match self.grammar.node(*inner) {
                Node::Element(terminal) if !label.is_empty() => {
                    let is_spelled = |kind: usize| self.grammar.kinds()[kind].spelling.is_some();
                    terminal.keyword.is_some() || terminal.kinds.iter().any(is_spelled)
                }
                _ => true,
            },
            Node::Attempt(_) | Node::Scope(..) | Node::Guard(_) => true,
            _ => false,
        }
    }

    fn terms(&mut self, ids: &[NodeId], rule: &str) -> Vec<Term> {
        ids.iter().map(|&id| with_stack(|| self.term(id, rule))).collect()
    }

    fn term(&mut self, id: NodeId, rule: &str) -> Term {
        let node = self.grammar.node(id);
        match node {
            Node::Empty | Node::Cut => Term::EMPTY,
            Node::Fail(_) => Term::NEVER,
            Node::End => Term::named("the end of the input"),
            Node::Gap(gap) => Term::named(gap.description()),
            Node::Element(terminal) => Term::terminal(self.grammar, terminal),
            Node::Literal(text) => Term::literal(text),
            Node::Pattern(pattern) => Term::named(&pattern.name()),
            Node::Choice(all) | Node::Backtrack(all) => Term::choice(self.terms(all, rule)),
            Node::Optional(inner) => self.term(*inner, rule).optional(),
            Node::Peek(inner) | Node::Not(inner) => Term::Lookahead {
                inner: Box::new(self.term(*inner, rule)),
                is_wanted: matches!(node, Node::Peek(_)),
            },
            Node::Repeat(repeat) => self.repeat(repeat, rule),
            Node::Operators(operand, operators) => {
                let own = Callee::Table(self.tables);
                self.tables += 1;
                let body = self.table(*operand, operators, own, rule);
                self.made.insert(own, Production { name: format!("{rule}_operation"), body });
                Term::Call(own)
            }
            Node::Label(_, label) if !self.is_transparent(id) => Term::named(label),
            Node::Rule(callee) => {
                Term::Call(Callee::Rule(*self.twins.get(callee).unwrap_or(callee)))
            }
            Node::Filter(inner, description) => {
                self.term(*inner, rule).noted(printable(description).into_owned())
            }
            Node::AnyOrder(inner) => self.term(*inner, rule).noted("each once at most".into()),
            Node::Counted([length, field]) => {
                let length = self.term(*length, rule);
                Term::sequence([length, self.term(*field, rule).noted("of that length".into())])
            }
            Node::Opaque(first) => {
                let first = first.map(|first| self.term(first, rule));
                Term::sequence(first.into_iter().chain([Term::named("decided while parsing")]))
            }
            _ => Term::sequence(self.terms(&node.children(), rule)),
        }
    }

    fn repeat(&mut self, repeat: &Repeat, rule: &str) -> Term {
        let Bounds { min, max } = repeat.bounds;
        let item = self.term(repeat.item, rule);
        let separator = repeat.separator.map_or(Term::EMPTY, |it| self.term(it, rule));
        let trailing = if repeat.trailing { separator.clone().optional() } else { Term::EMPTY };
        let bounds = Bounds { min: min.max(1), max };
        let list = match max {
            Some(max) if max < bounds.min => Term::NEVER,
            Some(1) => item,
            _ if item == Term::NEVER => item,
            _ => Term::List { item: Box::new(item), separator: Box::new(separator), bounds },
        };
        let list = Term::sequence([list, trailing]);
        if min == 0 { list.optional() } else { list }
    }

    /// One alternative for each level, the tightest first.
    fn table(&mut self, operand: NodeId, operators: &[Operator], own: Callee, rule: &str) -> Term {
        let mut alternatives = vec![self.term(operand, rule)];
        let mut levels: Vec<(u16, Fixity, Vec<Term>)> = Vec::new();
        for &Operator { fixity, power, symbol } in operators {
            let symbol = self.term(symbol, rule);
            match levels.iter_mut().find(|level| (level.0, level.1) == (power, fixity)) {
                Some((.., symbols)) => symbols.push(symbol),
                None => levels.push((power, fixity, vec![symbol])),
            }
        }
        levels.sort_by_key(|&(power, ..)| std::cmp::Reverse(power));
        alternatives.extend(levels.into_iter().map(|(power, fixity, symbols)| {
            let (own, symbol) = (Term::Call(own), Term::choice(symbols));
            let (parts, grouping) = match fixity {
                Fixity::Prefix => (vec![symbol, own], ""),
                Fixity::Postfix => (vec![own, symbol], ""),
                Fixity::Left => (vec![own.clone(), symbol, own], ", left"),
                Fixity::Right => (vec![own.clone(), symbol, own], ", right"),
                Fixity::NonAssoc => (vec![own.clone(), symbol, own], ", no chains"),
            };
            Term::sequence(parts).noted(format!("power {power}{grouping}"))
        }));
        Term::choice(alternatives)
    }
}
