//! Whether one terminal takes the input that another would match.

use std::borrow::Cow;

use crate::base::error::{Expected, quote};
use crate::grammar::{Grammar, Node, NodeId, Pattern, Terminal};
use crate::tools::alphabet::ASCII;

/// A part of what a terminal matches. A terminal's samples together are all that it matches.
#[derive(Clone, PartialEq)]
pub(super) struct Sample {
    /// The kind of its first element.
    kind: usize,
    scope: Scope,
    /// What it starts with, in a grammar over text.
    bytes: Vec<u8>,
    /// For a message.
    pub name: String,
    /// For an example.
    pub spelling: String,
}

/// Which elements of its kind a sample holds.
#[derive(Clone, PartialEq)]
enum Scope {
    All,
    Keyword(&'static str),
    /// The one with this name, which is not the kind's.
    Member(Cow<'static, str>),
    /// Those that pass a test with this description: perhaps none.
    Tested(Cow<'static, str>),
    /// Some that the description does not tell apart.
    Unnamed,
    Literal,
    Pattern(Cow<'static, str>),
}

impl Sample {
    pub fn all_of(grammar: &Grammar, terminal: NodeId) -> Vec<Sample> {
        match grammar.node(terminal) {
            Node::Element(terminal) => Sample::of_element(grammar, terminal),
            Node::Literal(text) => vec![Sample::of_text(grammar, text, Scope::Literal)],
            Node::Pattern(pattern) => Sample::of_pattern(grammar, pattern),
            _ => Vec::new(),
        }
    }

    /// The sample that reads best in an example.
    pub fn plainest(grammar: &Grammar, terminal: NodeId) -> Option<Sample> {
        let is_pattern = matches!(grammar.node(terminal), Node::Pattern(_));
        let mut samples = Sample::all_of(grammar, terminal).into_iter();
        if is_pattern { samples.next() } else { samples.min_by_key(Sample::oddity) }
    }

    /// Lower for a sample that is easier to read.
    pub fn oddity(&self) -> u8 {
        match self.bytes[..] {
            _ if self.may_be_nothing() => 4,
            [byte] if byte.is_ascii_alphanumeric() => 1,
            [byte] if byte.is_ascii_graphic() => 2,
            [_] => 3,
            _ => 0,
        }
    }

    pub fn may_be_nothing(&self) -> bool {
        matches!(self.scope, Scope::Tested(_))
    }

    /// Whether the terminal `taker` is sure to consume something of each input in this sample.
    /// One that takes a part only, as a keyword does of the names, is meant to go first.
    pub fn is_taken_by(&self, grammar: &Grammar, taker: NodeId) -> bool {
        match grammar.node(taker) {
            Node::Element(terminal) if !terminal.kinds.contains(self.kind) => false,
            Node::Element(terminal @ Terminal { keyword: Some(_), .. }) => {
                matches!(self.scope, Scope::Keyword(word) if terminal.is_spelled(word.as_bytes()))
            }
            Node::Element(terminal) if !terminal.uncertain.contains(self.kind) => true,
            Node::Element(terminal) => terminal.expected.iter().any(|it| match (it, &self.scope) {
                (Expected::Element { name, .. }, Scope::Member(ours)) => name == ours,
                (Expected::Label(description), Scope::Tested(ours)) => description == ours,
                _ => false,
            }),
            Node::Literal(text) => self.bytes.starts_with(text),
            Node::Pattern(pattern) => {
                self.scope == Scope::Pattern(pattern.name())
                    || pattern.0.match_len(&mut self.bytes.iter().copied()) > Some(0)
            }
            _ => false,
        }
    }

    fn of_element(grammar: &Grammar, terminal: &Terminal) -> Vec<Sample> {
        let reads_text = grammar.reads_text();
        let sample = |kind: usize, scope: Scope| {
            let about = &grammar.kinds()[kind];
            let (name, spelling): (String, Option<&str>) = match &scope {
                Scope::Keyword(word) => (quote(word), Some(word)),
                Scope::Member(name) => (name.to_string(), Some(name.trim_matches('`'))),
                Scope::Tested(description) => (description.to_string(), None),
                _ => (about.name.to_string(), about.spelling.or(about.placeholder)),
            };
            let spelling =
                spelling.filter(|it| !it.is_empty()).map_or(format!("<{name}>"), String::from);
            let is_byte = reads_text
                && scope == Scope::All
                && (kind < ASCII || grammar.kinds().len() > ASCII + 1);
            Sample {
                kind,
                scope,
                bytes: Vec::from_iter(is_byte.then_some(kind as u8)),
                name,
                spelling,
            }
        };
        let scopes = |kind: usize| -> Vec<Scope> {
            let scope = |expected: &Expected| match expected {
                Expected::Element { kind: other, .. } if *other != kind => None,
                Expected::Element { name, .. } if *name != grammar.kinds()[kind].name => {
                    Some(Scope::Member(name.clone()))
                }
                Expected::Label(description) => Some(Scope::Tested(description.clone())),
                _ => Some(Scope::Unnamed),
            };
            match terminal.keyword {
                Some(word) => vec![Scope::Keyword(word)],
                None if !terminal.uncertain.contains(kind) => vec![Scope::All],
                None => terminal.expected.iter().filter_map(scope).collect(),
            }
        };
        let of_kind = |kind: usize| scopes(kind).into_iter().map(move |scope| (kind, scope));
        terminal.kinds.iter().flat_map(of_kind).map(|(kind, scope)| sample(kind, scope)).collect()
    }

    /// Its example, and then each byte that it may start with.
    fn of_pattern(grammar: &Grammar, pattern: &Pattern) -> Vec<Sample> {
        let example =
            pattern.example().filter(|it| !it.is_empty()).map(|it| it.as_bytes().to_vec());
        let starts =
            (0..=u8::MAX).filter(|&byte| pattern.0.may_start_with(byte)).map(|it| vec![it]);
        let sample =
            |text: Vec<u8>| Sample::of_text(grammar, &text, Scope::Pattern(pattern.name()));
        example.into_iter().chain(starts).map(sample).collect()
    }

    fn of_text(grammar: &Grammar, text: &[u8], scope: Scope) -> Sample {
        Sample {
            kind: text.first().map_or(0, |&byte| usize::from(byte).min(grammar.kinds().len() - 1)),
            scope,
            bytes: text.to_vec(),
            name: quote(text),
            spelling: String::from_utf8_lossy(text).into_owned(),
        }
    }
}
