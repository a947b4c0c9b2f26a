//! The parts of a description.

use std::borrow::Cow;
use std::panic::Location;
use std::sync::Arc;

use super::{KindSet, Matcher};
use crate::base::error::Expected;
use crate::base::input::Gap;

/// A [`Node`] of a [`Grammar`](super::Grammar).
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct NodeId(pub(crate) u32);

/// A [`Rule`] of a [`Grammar`](super::Grammar).
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct RuleId(pub(crate) u32);

impl NodeId {
    /// A dense number, for tables of your own.
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

impl RuleId {
    /// A dense number, for tables of your own.
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// One combinator. Those that only shape a result, such as `map`, leave no node.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Node {
    /// Matches nothing, and succeeds.
    Empty,
    /// Fails with a message.
    Fail(Cow<'static, str>),
    /// The end of the input.
    End,
    /// Commits the enclosing [`Backtrack`](Node::Backtrack) to this alternative.
    Cut,
    /// A demand on the space before the next token.
    Gap(Gap),
    /// One element.
    Element(Terminal),
    /// A literal over characters or bytes.
    Literal(Vec<u8>),
    /// A regular expression.
    Pattern(Pattern),
    /// Each in turn.
    Sequence(Vec<NodeId>),
    /// An opener, what it holds, and its closer.
    Between([NodeId; 3]),
    /// The first alternative that succeeds or consumes input.
    Choice(Vec<NodeId>),
    /// The first alternative that succeeds or passes a cut.
    Backtrack(Vec<NodeId>),
    /// A parser that consumes nothing when it fails.
    Attempt(NodeId),
    /// A parser or nothing.
    Optional(NodeId),
    /// Lookahead.
    Peek(NodeId),
    /// Negative lookahead.
    Not(NodeId),
    /// A repetition or a separated list.
    Repeat(Repeat),
    /// Parts in any order, each once. The node is a repetition of their choice, which allows twice.
    AnyOrder(NodeId),
    /// A length, and a parser that must match just that many elements and sees no others.
    Counted([NodeId; 2]),
    /// Operands with operators before, between and after them.
    Operators(NodeId, Vec<Operator>),
    /// A parser and what messages call it.
    Label(NodeId, Cow<'static, str>),
    /// A parser and the name of the scope that it opens.
    Scope(NodeId, Cow<'static, str>),
    /// A call to a rule.
    Rule(RuleId),
    /// A parser whose value an action may refuse, after it has consumed its match.
    Guard(NodeId),
    /// A parser and the description of the values that it lets through; it fails at its start.
    Filter(NodeId, Cow<'static, str>),
    /// A parser that depends on a value, such as `bind`. It starts with the node, if one is given.
    Opaque(Option<NodeId>),
}

impl Node {
    /// The nodes directly inside this one. A rule's body is not inside the calls to it.
    pub fn children(&self) -> Vec<NodeId> {
        match self {
            Node::Sequence(nodes) | Node::Choice(nodes) | Node::Backtrack(nodes) => nodes.clone(),
            Node::Between(nodes) => nodes.to_vec(),
            Node::Counted(nodes) => nodes.to_vec(),
            Node::Attempt(node)
            | Node::AnyOrder(node)
            | Node::Optional(node)
            | Node::Peek(node)
            | Node::Not(node)
            | Node::Label(node, _)
            | Node::Scope(node, _)
            | Node::Guard(node)
            | Node::Filter(node, _)
            | Node::Opaque(Some(node)) => vec![*node],
            Node::Repeat(repeat) => [repeat.item].into_iter().chain(repeat.separator).collect(),
            Node::Operators(operand, operators) => {
                [*operand].into_iter().chain(operators.iter().map(|it| it.symbol)).collect()
            }
            Node::Empty
            | Node::Fail(_)
            | Node::End
            | Node::Cut
            | Node::Gap(_)
            | Node::Element(_)
            | Node::Literal(_)
            | Node::Pattern(_)
            | Node::Rule(_)
            | Node::Opaque(None) => Vec::new(),
        }
    }
}

/// A test of one element.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Terminal {
    /// The kinds of the elements that may pass.
    pub kinds: KindSet,
    /// Those of the kinds whose elements pass or not by their payload.
    pub uncertain: KindSet,
    /// The text that the element must have, for a contextual keyword.
    pub keyword: Option<&'static str>,
    /// Whether that text may be in any ASCII case.
    pub ignores_case: bool,
    /// What an error says of it.
    pub expected: Vec<Expected>,
}

impl Terminal {
    /// Whether this is a contextual keyword that may be written `text`.
    pub(crate) fn is_spelled(&self, text: &[u8]) -> bool {
        self.keyword.map(str::as_bytes).is_some_and(|word| {
            if self.ignores_case { word.eq_ignore_ascii_case(text) } else { word == text }
        })
    }
}

/// A regular expression.
#[derive(Clone, Debug)]
pub struct Pattern(pub(crate) Arc<dyn Matcher>);

impl Pattern {
    /// What messages call it.
    pub fn name(&self) -> Cow<'static, str> {
        self.0.name()
    }

    /// A short text that it matches.
    pub fn example(&self) -> Option<&str> {
        self.0.example()
    }
}

/// A repetition.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Repeat {
    /// What is repeated.
    pub item: NodeId,
    /// What stands between two items.
    pub separator: Option<NodeId>,
    /// How many items there may be.
    pub bounds: Bounds,
    /// Whether a separator may follow the last item.
    pub trailing: bool,
}

/// How often something may be repeated. It is made from a count or a range.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Bounds {
    /// At least.
    pub min: usize,
    /// At most.
    pub max: Option<usize>,
}

impl Bounds {
    pub(crate) const ANY: Bounds = Bounds { min: 0, max: None };

    #[inline(always)]
    pub(crate) fn is_full(&self, count: usize) -> bool {
        matches!(self.max, Some(max) if count >= max)
    }

    /// Whether any one item may stand alone, and any number together.
    pub(crate) fn is_any_length(&self) -> bool {
        self.min <= 1 && self.max.is_none()
    }

    #[inline(always)]
    pub(crate) fn is_endless(&self) -> bool {
        self.max.is_none()
    }
}

macro_rules! bounds_from {
    ($($range:ident: $type:ty => $min:expr, $max:expr;)*) => {$(
        impl From<$type> for Bounds {
            #[inline(always)]
            fn from($range: $type) -> Bounds {
                Bounds { min: $min, max: $max }
            }
        }
    )*};
}

bounds_from! {
    count: usize => count, Some(count);
    _all: std::ops::RangeFull => 0, None;
    range: std::ops::RangeFrom<usize> => range.start, None;
    range: std::ops::RangeToInclusive<usize> => 0, Some(range.end);
    range: std::ops::RangeInclusive<usize> => *range.start(), Some(*range.end());
    // An empty range allows no count, which a minimum above the maximum says too.
    range: std::ops::Range<usize> => range.start.max(usize::from(range.end == 0)), Some(range.end.saturating_sub(1));
}

/// An operator of a precedence table.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Operator {
    /// Where it stands, and how it groups.
    pub fixity: Fixity,
    /// How tightly it binds: the higher, the tighter.
    pub power: u16,
    /// What it looks like.
    pub symbol: NodeId,
}

/// Where an operator stands, and how a chain of it groups.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Fixity {
    /// `-a`
    Prefix,
    /// `a!`
    Postfix,
    /// `a - b - c` is `(a - b) - c`.
    Left,
    /// `a ^ b ^ c` is `a ^ (b ^ c)`.
    Right,
    /// `a < b < c` is an error.
    NonAssoc,
}

impl Fixity {
    /// The least power that an operator needs to be part of this one's right operand.
    #[inline(always)]
    pub(crate) fn reach(self, power: u16) -> u32 {
        u32::from(power) + u32::from(self != Fixity::Right)
    }

    /// Whether `next` must not follow this operator's right operand.
    #[inline(always)]
    pub(crate) fn clashes(self, power: u16, next: Fixity, next_power: u16) -> bool {
        self == Fixity::NonAssoc && next != Fixity::Postfix && power == next_power
    }
}

/// A named part of a grammar. A rule with arguments has one for each set of them.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Rule {
    /// The name of its function.
    pub name: Cow<'static, str>,
    /// Its arguments, as `Debug` shows them, if it has some and they are `Debug` and `Hash`.
    pub arguments: Option<String>,
    /// Where it is written.
    pub location: &'static Location<'static>,
    /// What it matches.
    pub body: NodeId,
}

/// What [`Elem`](crate::Elem) says about a kind.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Kind {
    /// What messages call it.
    pub name: Cow<'static, str>,
    /// The one way to write it.
    pub spelling: Option<&'static str>,
    /// Whether the spelling may be written in any case.
    pub ignores_case: bool,
    /// The text of a made-up token, for a kind without a spelling.
    pub placeholder: Option<&'static str>,
}
