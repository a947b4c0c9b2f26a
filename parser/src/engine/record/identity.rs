//! Telling one repetition from another, between two parses.
//!
//! A parser is a value that its rule builds anew at each run, so it has no address. Its type and
//! its shape, down to the rules that it calls, say all about it but what its closures hold.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::mem::discriminant;

use crate::base::input::Elem;
use crate::engine::cursor::{Failed, Step};
use crate::engine::rule_info::RuleRef;
use crate::engine::shape::{Child, RuleShape, Shape, Test, Visitor};
use crate::engine::state::State;
use crate::grammar::marks::Mark;

/// How many rules with arguments that cannot be compared may be looked into. They may recurse.
const OPENED_RULES: usize = 8;

/// A number that only parsers which do the same have, unless `parser` holds code of the user's
/// that has a say in the result.
pub(super) fn identify<'s, E: Elem, S: State>(
    parser: Child<'_, 's, E, S>,
    type_name: &'static str,
) -> Option<u64> {
    let mut identity =
        Identity { hasher: DefaultHasher::new(), opened_rules: 0, has_action: false };
    // The name can be long, and one piece of code gives the same address each time.
    identity.add(type_name.as_ptr().addr());
    parser.inspect(&mut identity).ok()?;
    (!identity.has_action).then(|| identity.hasher.finish())
}

struct Identity {
    hasher: DefaultHasher,
    opened_rules: usize,
    has_action: bool,
}

impl Identity {
    fn add(&mut self, value: impl Hash) {
        value.hash(&mut self.hasher);
    }

    fn add_all<'s, E: Elem, S: State>(&mut self, parsers: &[Child<'_, 's, E, S>]) -> Step<()> {
        self.add(parsers.len());
        parsers.iter().try_for_each(|parser| parser.inspect(self))
    }

    fn add_element<E: Elem>(&mut self, element: &E) -> Step<()> {
        self.add(element.kind());
        if E::is_exact(element.kind()) { Ok(()) } else { Err(Failed) }
    }

    fn add_test<E: Elem>(&mut self, test: &Test<'_, E>) -> Step<()> {
        self.add(discriminant(test));
        match *test {
            Test::OneOf(members) => {
                self.add(members.len());
                members.iter().try_for_each(|member| self.add_element(member))
            }
            Test::Kind(kind) => {
                self.add(kind);
                Ok(())
            }
            Test::Keyword(word, text, true) => {
                self.add((word.kind(), text, true));
                Ok(())
            }
            Test::Keyword(word, text, false) => {
                self.add(text);
                self.add_element(word)
            }
            _ => Err(Failed),
        }
    }

    fn add_rule<E: Elem, S: State>(&mut self, rule: &RuleShape<'_, '_, E, S>) -> Step<()> {
        match &rule.info {
            RuleRef::Static(info) => self.add(info.address()),
            // Rules made at run time may be made again for each parse.
            RuleRef::Shared(info) => self.add((&info.name, info.location)),
        }
        match rule.key() {
            Some(key) => self.add(key),
            None if rule.info.is_cached => {}
            None if self.opened_rules == OPENED_RULES => return Err(Failed),
            None => {
                self.opened_rules += 1;
                rule.body.inspect(self)?;
            }
        }
        Ok(())
    }
}

impl<'s, E: Elem, S: State> Visitor<'s, E, S> for Identity {
    fn visit(&mut self, shape: Shape<'_, 's, E, S>) -> Step<()> {
        self.add(discriminant(&shape));
        match shape {
            Shape::Empty | Shape::Fail(_) | Shape::End | Shape::Cut => Ok(()),
            Shape::Gap(gap) => {
                self.add(discriminant(&gap));
                Ok(())
            }
            Shape::Element(test) => self.add_test(&test),
            Shape::Sequence(parts)
            | Shape::AnyOrder(parts)
            | Shape::Choice(parts)
            | Shape::Backtrack(parts) => self.add_all(parts),
            Shape::Between(parts) => self.add_all(&parts),
            Shape::Attempt(inner)
            | Shape::Optional(inner)
            | Shape::Peek(inner)
            | Shape::Not(inner)
            | Shape::Label(inner, _)
            | Shape::Scope(inner, _) => inner.inspect(self),
            Shape::Repeat(repeat) => {
                self.add((repeat.bounds.min, repeat.bounds.max, repeat.trailing));
                self.add_all(repeat.separator.as_slice())?;
                repeat.item.inspect(self)
            }
            Shape::Operators(operand, operators) => {
                self.add(operators.len());
                operand.inspect(self)?;
                operators.iter().try_for_each(|operator| {
                    self.add((discriminant(&operator.fixity), operator.power));
                    operator.symbol.inspect(self)
                })
            }
            Shape::Rule(rule) => self.add_rule(rule),
            _ => Err(Failed),
        }
    }

    fn mark_names(&mut self, mark: Mark) {
        self.add(mark);
    }

    fn mark_action(&mut self) {
        self.has_action = true;
    }
}
