//! What a repair can insert and delete, and at what price.

use std::borrow::Cow;

use crate::base::input::Elem;
use crate::engine::job::Change;
use crate::grammar::{Grammar, Node, NodeId};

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
    cost: u32,
    /// Whether an element of it can be made up, and the grammar has a use for one.
    is_available: bool,
    pub is_resume_point: bool,
    pub is_opener: bool,
    pub is_closer: bool,
    pub is_separator: bool,
    /// Whether an item of some list may start with it.
    pub is_starter: bool,
}

impl SymbolInfo {
    /// Whether it has no text, as the tokens of a layout have none.
    pub fn is_invisible(&self) -> bool {
        self.text.is_none_or(str::is_empty)
    }

    /// Whether it is a name, a number, or a word such as `true` that can stand for one.
    fn is_content(&self) -> bool {
        let is_word = |text: &str| text.starts_with(char::is_alphabetic);
        self.spelling.is_none_or(|text| is_word(text) && self.is_starter && !self.is_opener)
    }
}

pub(crate) struct Symbols {
    all: Vec<SymbolInfo>,
    kinds: usize,
}

impl Symbols {
    pub fn new<E: Elem>(grammar: &Grammar, is_opaque: bool) -> Symbols {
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
            is_starter: false,
        };
        let mut symbols = Symbols { all: (0..E::KINDS).map(of_kind).collect(), kinds: E::KINDS };
        for (_, node) in grammar.nodes() {
            symbols.learn_from(grammar, node);
        }
        symbols.all.iter_mut().for_each(|it| it.is_available &= E::example(it.kind).is_some());
        symbols
    }

    fn learn_from(&mut self, grammar: &Grammar, node: &Node) {
        let mut mark = |node: NodeId, role: fn(&mut SymbolInfo) -> &mut bool| {
            grammar.first(node).iter().for_each(|kind| *role(&mut self.all[kind]) = true);
        };
        match node {
            Node::Between([open, _, close]) => {
                mark(*open, |it| &mut it.is_opener);
                mark(*close, |it| &mut it.is_closer);
            }
            Node::Repeat(repeat) => {
                mark(repeat.item, |it| &mut it.is_starter);
                repeat.separator.into_iter().for_each(|node| mark(node, |it| &mut it.is_separator));
            }
            Node::Element(terminal) => {
                for kind in terminal.kinds.iter() {
                    match terminal.keyword {
                        None => self.all[kind].is_available = true,
                        Some(word) if self.keyword(kind, word.as_bytes()).is_none() => {
                            self.all.push(SymbolInfo {
                                name: crate::base::error::quote(word).into(),
                                spelling: Some(word),
                                text: Some(word),
                                is_available: true,
                                ..self.all[kind].clone()
                            });
                        }
                        Some(_) => {}
                    }
                }
            }
            _ => {}
        }
    }

    pub fn get(&self, symbol: Symbol) -> Option<&SymbolInfo> {
        self.all.get(symbol as usize)
    }

    pub fn has_keywords(&self) -> bool {
        self.all.len() > self.kinds
    }

    pub fn keyword(&self, kind: usize, text: &[u8]) -> Option<Symbol> {
        let is_it = |it: &SymbolInfo| it.kind == kind && it.text.map(str::as_bytes) == Some(text);
        self.all[self.kinds..].iter().position(is_it).map(|index| (self.kinds + index) as Symbol)
    }

    /// The contextual keyword, of any kind, that is spelt `text`.
    pub fn keyword_spelt(&self, text: &str) -> Option<Symbol> {
        let index = self.all[self.kinds..].iter().position(|it| it.text == Some(text))?;
        Some((self.kinds + index) as Symbol)
    }
}

impl std::ops::Index<Symbol> for Symbols {
    type Output = SymbolInfo;

    fn index(&self, symbol: Symbol) -> &SymbolInfo {
        &self.all[symbol as usize]
    }
}

/// The price of inserting or deleting a piece of punctuation. The prices only break ties: among
/// repairs that get equally far, the likeliest mistake wins.
const PUNCTUATION: u32 = 20;
/// A name or a value is the user's content, so a repair would rather not invent or drop one.
const CONTENT: u32 = 30;
/// What replacing saves on deleting and inserting.
const REPLACEMENT_DISCOUNT: u32 = 8;
/// The price of mending a keyword's spelling.
pub(crate) const RESPELLING: u32 = 6;
/// The price of changing the space between two tokens.
pub(crate) const RESPACING: u32 = 12;
/// What replacing a sign saves if the new one starts with it, as `==` does with `=`.
pub(crate) const LIKENESS_DISCOUNT: u32 = 6;

pub(crate) struct Prices {
    insert: Vec<Option<u32>>,
    delete: Vec<Option<u32>>,
    /// The symbols that may be inserted, cheapest first.
    pub insertable: Vec<Symbol>,
}

impl Prices {
    pub fn new(symbols: &Symbols, permits: Option<fn(Change) -> bool>) -> Prices {
        let permits = permits.unwrap_or(|_| true);
        let base = |it: &SymbolInfo| it.cost * if it.is_content() { CONTENT } else { PUNCTUATION };
        let insert = |it: &SymbolInfo| {
            let price = match it {
                // A contextual keyword also passes for a plain name, which should win there.
                _ if it.spelling.is_some() && it.spelling != symbols.all[it.kind].spelling => {
                    it.cost * CONTENT + 1
                }
                // With no text to give it, it is the last resort.
                SymbolInfo { text: None, .. } => base(it) + CONTENT,
                SymbolInfo { is_closer: true, .. } => base(it).saturating_sub(4),
                SymbolInfo { is_separator: true, .. } => base(it).saturating_sub(3),
                SymbolInfo { is_opener: true, .. } => base(it) + 2,
                _ => base(it),
            };
            (it.is_available && permits(Change::Insert(it.kind))).then_some(price)
        };
        let delete = |it: &SymbolInfo| permits(Change::Delete(it.kind)).then(|| base(it));
        let insert: Vec<Option<u32>> = symbols.all.iter().map(insert).collect();
        let mut insertable: Vec<Symbol> = (0..insert.len() as Symbol).collect();
        insertable.retain(|&symbol| insert[symbol as usize].is_some());
        insertable.sort_by_key(|&symbol| insert[symbol as usize]);
        Prices { insert, delete: symbols.all.iter().map(delete).collect(), insertable }
    }

    pub fn insert(&self, symbol: Symbol) -> Option<u32> {
        *self.insert.get(symbol as usize)?
    }

    pub fn delete(&self, symbol: Symbol) -> Option<u32> {
        if symbol == INVALID { Some(PUNCTUATION) } else { *self.delete.get(symbol as usize)? }
    }

    pub fn replace(&self, old: Symbol, new: Symbol) -> Option<u32> {
        Some((self.delete(old)? + self.insert(new)?).saturating_sub(REPLACEMENT_DISCOUNT))
    }
}

/// Whether `written` is likely a slip for the keyword `meant`: another case, or one letter
/// added, dropped, changed or swapped with its neighbour.
pub(crate) fn is_misspelling(written: &[u8], meant: &str) -> bool {
    let meant = meant.as_bytes();
    let is_word = |text: &[u8]| text.len() >= 2 && text.iter().all(u8::is_ascii_alphanumeric);
    if written.len().abs_diff(meant.len()) > 1 || !is_word(written) || !is_word(meant) {
        return false;
    }
    let same = written.iter().zip(meant).take_while(|(a, b)| a.eq_ignore_ascii_case(b)).count();
    let (ours, theirs) = (&written[same..], &meant[same..]);
    let agree = |skip_ours: usize, skip_theirs: usize| {
        let rests = ours.get(skip_ours..).zip(theirs.get(skip_theirs..));
        rests.is_some_and(|(a, b)| a.eq_ignore_ascii_case(b))
    };
    let is_swap = agree(2, 2) && ours[0] == theirs[1] && ours[1] == theirs[0];
    // Half of a two-letter word is too little to go by.
    let is_changed = meant.len() > 2 && agree(1, 1);
    agree(0, 0) || agree(1, 0) || agree(0, 1) || is_changed || is_swap
}
