//! The machine's alphabet, and the roles that the grammar gives its symbols.

use std::borrow::Cow;

use rustc_hash::FxHashMap;

use super::brackets;
use crate::base::input::Elem;
use crate::grammar::{Grammar, Node, NodeId, Terminal};

/// A kind, by its number, or after the kinds a contextual keyword.
pub(crate) type Symbol = u32;

pub(crate) const END: Symbol = Symbol::MAX;
pub(crate) const INVALID: Symbol = Symbol::MAX - 1;

#[derive(Clone)]
pub(crate) struct SymbolInfo {
    pub kind: usize,
    pub name: Cow<'static, str>,
    pub spelling: Option<&'static str>,
    /// The spelling, or else the placeholder.
    pub text: Option<&'static str>,
    pub cost: u32,
    /// Whether an element of it can be made up, and the grammar has a use for one.
    pub is_available: bool,
    pub is_resume_point: bool,
    pub is_opener: bool,
    pub is_closer: bool,
    pub is_separator: bool,
    /// The [`length_bit`] of each contextual keyword of its kind.
    keyword_lengths: u64,
    pub ignores_case: bool,
}

impl SymbolInfo {
    /// Whether it has no text, as the tokens of a layout have none.
    pub fn is_invisible(&self) -> bool {
        self.text.is_none_or(str::is_empty)
    }

    /// Whether it is spelt with letters.
    pub fn is_word(&self) -> bool {
        self.spelling.is_some_and(|text| text.starts_with(char::is_alphabetic))
    }
}

pub(crate) struct Symbols {
    all: Vec<SymbolInfo>,
    kinds: usize,
    /// The openers and closers of strings and comments, but for those that a line break ends.
    pub delimiters: Vec<(&'static str, &'static str)>,
    /// The symbols that two others spell together.
    joins: FxHashMap<(Symbol, Symbol), Symbol>,
}

impl Symbols {
    pub fn new<E: Elem>(grammar: &Grammar) -> Symbols {
        let is_opaque = grammar.nodes().any(|(_, node)| {
            matches!(node, Node::Opaque(_) | Node::Counted(_) | Node::Literal(_) | Node::Pattern(_))
        });
        let of_kind = |kind: usize| SymbolInfo {
            kind,
            name: E::kind_name(kind),
            spelling: E::spelling(kind),
            text: E::spelling(kind).or(E::placeholder(kind)),
            cost: E::cost(kind).min(1_000),
            is_available: is_opaque,
            is_resume_point: E::is_resume_point(kind),
            is_opener: false,
            is_closer: false,
            is_separator: false,
            keyword_lengths: 0,
            ignores_case: E::ignores_case(kind),
        };
        let mut delimiters: Vec<_> = (0..E::KINDS).flat_map(E::delimiters).copied().collect();
        delimiters.retain(|&(_, closer)| closer != "\n");
        delimiters.sort_unstable();
        delimiters.dedup();
        let all: Vec<SymbolInfo> = (0..E::KINDS).map(of_kind).collect();
        let mut symbols = Symbols { all, kinds: E::KINDS, delimiters, joins: FxHashMap::default() };
        // A word in any case comes first, since its symbol also stands for that word in one case.
        for (_, node) in grammar.nodes() {
            if let Node::Element(
                terminal @ Terminal { keyword: Some(word), ignores_case: true, .. },
            ) = node
            {
                terminal.kinds.iter().for_each(|kind| symbols.add_keyword(kind, word, true));
            }
        }
        for (id, _) in grammar.nodes() {
            symbols.learn_from(grammar, id);
        }
        symbols.all.iter_mut().for_each(|it| it.is_available &= E::example(it.kind).is_some());
        symbols.joins = symbols.find_joins();
        symbols
    }

    fn find_joins(&self) -> FxHashMap<(Symbol, Symbol), Symbol> {
        let spelt: FxHashMap<&str, Symbol> =
            self.iter().filter_map(|(symbol, it)| Some((it.spelling?, symbol))).collect();
        let mut joins: FxHashMap<(Symbol, Symbol), Symbol> = FxHashMap::default();
        for (whole, it) in self.iter() {
            let text: &str = it.spelling.unwrap_or_default();
            for (head, tail) in (1..text.len()).filter_map(|at| text.split_at_checked(at)) {
                let Some(&second) = spelt.get(tail) else { continue };
                // The first word may be shortened, as in `elif`.
                let may_be_short: bool = it.is_word() && head.len() > 1 && tail.len() > 1;
                let is_head = |first: &str| {
                    first == head || may_be_short && first.starts_with(head) && first != text
                };
                joins.extend(
                    spelt
                        .iter()
                        .filter(|it| is_head(it.0))
                        .map(|(_, &first)| ((first, second), whole)),
                );
            }
        }
        joins
    }

    /// The symbol that two others spell together, as `else` and `if` may.
    pub fn joined(&self, first: Symbol, second: Symbol) -> Option<Symbol> {
        self.joins.get(&(first, second)).copied()
    }

    /// Whether blocks are opened by a token with no text, as they are by indentation.
    pub fn has_layout(&self) -> bool {
        self.all.iter().any(|it| it.is_opener && it.is_invisible())
    }

    fn learn_from(&mut self, grammar: &Grammar, id: NodeId) {
        let mut mark = |node: NodeId, role: fn(&mut SymbolInfo) -> &mut bool| {
            grammar.first(node).iter().for_each(|kind| *role(&mut self.all[kind]) = true);
        };
        match grammar.node(id) {
            Node::Sequence(_) => {
                let mut parts: &[NodeId] = &brackets::flatten(grammar, id);
                while let Some((open, close)) = brackets::first_pair(grammar, parts) {
                    mark(parts[open], |it| &mut it.is_opener);
                    mark(parts[close], |it| &mut it.is_closer);
                    parts = &parts[open + 1..];
                }
            }
            Node::Between([open, _, close]) => {
                mark(*open, |it| &mut it.is_opener);
                mark(*close, |it| &mut it.is_closer);
            }
            Node::Repeat(repeat) => {
                // The dots of a path join its parts, and nobody leaves one out as they do a comma.
                let joins =
                    |kind: usize| matches!(grammar.kinds()[kind].spelling, Some("." | "::"));
                let separator = repeat.separator.filter(|&it| !grammar.first(it).iter().all(joins));
                separator.into_iter().for_each(|node| mark(node, |it| &mut it.is_separator));
            }
            Node::Element(terminal) => {
                for kind in terminal.kinds.iter() {
                    match terminal.keyword {
                        None => self.all[kind].is_available = true,
                        Some(word) => self.add_keyword(kind, word, false),
                    }
                }
            }
            _ => {}
        }
    }

    fn add_keyword(&mut self, kind: usize, word: &'static str, ignores_case: bool) {
        if self.keyword(kind, word.as_bytes()).is_none() {
            self.all[kind].keyword_lengths |= length_bit(word.len());
            self.all.push(SymbolInfo {
                name: crate::base::error::quote(word).into(),
                spelling: Some(word),
                text: Some(word),
                is_available: true,
                ignores_case,
                ..self.all[kind].clone()
            });
        }
    }

    pub fn get(&self, symbol: Symbol) -> Option<&SymbolInfo> {
        self.all.get(symbol as usize)
    }

    pub fn iter(&self) -> impl Iterator<Item = (Symbol, &SymbolInfo)> {
        (0..).zip(&self.all)
    }

    /// The symbol of a token.
    #[inline]
    pub fn of<'t>(&self, kind: usize, length: usize, text: impl FnOnce() -> &'t [u8]) -> Symbol {
        let lengths: u64 = self.all.get(kind).map_or(0, |it| it.keyword_lengths);
        let may_be_keyword: bool = lengths & length_bit(length) != 0;
        may_be_keyword.then(|| self.keyword(kind, text())).flatten().unwrap_or(kind as Symbol)
    }

    pub fn keyword(&self, kind: usize, text: &[u8]) -> Option<Symbol> {
        let is_it = |it: &SymbolInfo| {
            let word: &[u8] = it.text.unwrap_or_default().as_bytes();
            let is_same = || word.first() == text.first() && word == text;
            it.kind == kind
                && if it.ignores_case { word.eq_ignore_ascii_case(text) } else { is_same() }
        };
        self.all[self.kinds..].iter().position(is_it).map(|index| (self.kinds + index) as Symbol)
    }
}

impl std::ops::Index<Symbol> for Symbols {
    type Output = SymbolInfo;

    fn index(&self, symbol: Symbol) -> &SymbolInfo {
        &self.all[symbol as usize]
    }
}

#[inline]
fn length_bit(length: usize) -> u64 {
    1 << (length % 64)
}
