//! Finding an enum's names and keywords: the tokens that are one run of word bytes.

use super::bytes::{holds, members};
use super::{Automaton, Outcome};

/// A keyword is known by this many bytes. Logos decides about a longer word that starts like one.
pub const KEY_BYTES: usize = 8;

/// A first byte that leads to more keywords than this starts no word, and nor do those that would
/// take the enum beyond it: the hash table grows with the square of their number.
const MOST_KEYWORDS: usize = 640;

#[derive(Default)]
pub struct Words {
    /// The bytes that words are made of.
    pub bytes: u128,
    /// Each byte that starts words, and what such a word is unless it is a keyword.
    pub names: Vec<(u8, Outcome)>,
    /// The other ASCII bytes with which a token can go on after a word, as `'` does in `x'00'`.
    pub continuations: u128,
    pub keywords: Vec<Keyword>,
}

#[derive(Clone)]
pub struct Keyword {
    pub text: Vec<u8>,
    /// Whether it stands for the words that start with `text` and are longer.
    pub is_prefix: bool,
    /// Whether some letter may be in either case, and whether some may not.
    pub has_caseless: bool,
    pub has_cased: bool,
    pub outcome: Outcome,
}

/// The search through all words that have one first byte.
struct Walk<'a> {
    automaton: &'a Automaton<'a>,
    bytes: u128,
    /// For each state that has been asked about, whether every longer word has its outcome.
    is_settled: &'a mut Vec<Option<bool>>,
    name: Option<Outcome>,
    continuations: u128,
    /// Every word that ends before it is settled, keyword or not.
    found: Vec<Keyword>,
}

impl Words {
    pub fn find(automaton: &Automaton<'_>) -> Option<Words> {
        let bytes: u128 = word_bytes(automaton)?;
        let mut words = Words { bytes, names: Vec::new(), continuations: 0, keywords: Vec::new() };
        let mut is_settled: Vec<Option<bool>> = vec![None; automaton.outcomes.len()];
        for &(edge, target) in &automaton.dfa.states[0].edges {
            for (byte, is_caseless) in letters(edge & bytes) {
                let is_settled = &mut is_settled;
                let mut walk = Walk {
                    automaton,
                    bytes,
                    is_settled,
                    name: None,
                    continuations: 0,
                    found: Vec::new(),
                };
                let walked: Option<()> = walk.visit(target, Keyword::EMPTY.then(byte, is_caseless));
                let Some(name) = walked.and(walk.name) else { continue };
                walk.found.retain(|word| word.outcome != name);
                if words.keywords.len() + walk.found.len() <= MOST_KEYWORDS {
                    words.keywords.append(&mut walk.found);
                    words.continuations |= walk.continuations;
                    words.names.push((byte, name));
                    words.names.extend(is_caseless.then_some((byte.to_ascii_uppercase(), name)));
                }
            }
        }
        (!words.names.is_empty()).then_some(words)
    }

    pub fn starts(&self) -> u128 {
        self.names.iter().fold(0, |set, &(byte, _)| set | 1 << byte)
    }
}

/// The bytes on which the commonest sort of name goes on.
fn word_bytes(automaton: &Automaton<'_>) -> Option<u128> {
    let is_wordlike = |&set: &u128| {
        members(set).any(|byte| byte.is_ascii_alphabetic())
            && members(set).all(|it| it.is_ascii_graphic())
    };
    let mut votes: Vec<(u128, u32)> = Vec::new();
    for &(first, target) in &automaton.dfa.states[0].edges {
        let edges = automaton.dfa.states[target].edges.iter();
        let loop_of =
            |state: usize| automaton.dfa.states[state].edges.iter().find(|it| it.1 == state);
        let loops = edges
            .filter(|it| automaton.dfa.states[it.1].winner.is_some())
            .filter_map(|it| loop_of(it.1));
        if let Some(set) = loops.map(|it| it.0).filter(is_wordlike).max_by_key(|it| it.count_ones())
        {
            match votes.iter_mut().find(|vote| vote.0 == set) {
                Some(vote) => vote.1 += (first & set).count_ones(),
                None => votes.push((set, (first & set).count_ones())),
            }
        }
    }
    votes.into_iter().max_by_key(|vote| vote.1).map(|vote| vote.0)
}

/// The bytes of a set, with a letter that it holds in both cases once, in lower case.
fn letters(set: u128) -> impl Iterator<Item = (u8, bool)> {
    let has_both = move |byte: u8| byte.is_ascii_alphabetic() && holds(set, byte ^ 0x20);
    let bytes = members(set).filter(move |&byte| !(byte.is_ascii_uppercase() && has_both(byte)));
    bytes.map(move |byte| (byte, has_both(byte)))
}

impl Keyword {
    const EMPTY: Keyword = Keyword {
        text: Vec::new(),
        is_prefix: false,
        has_caseless: false,
        has_cased: false,
        outcome: Outcome::Logos,
    };

    fn then(&self, byte: u8, is_caseless: bool) -> Keyword {
        Keyword {
            text: [&self.text[..], &[byte]].concat(),
            has_caseless: self.has_caseless || is_caseless,
            has_cased: self.has_cased || !is_caseless && byte.is_ascii_alphabetic(),
            ..Keyword::EMPTY
        }
    }
}

impl Walk<'_> {
    /// Gives `None` if the words from here on are not a few keywords among one sort of name.
    fn visit(&mut self, state: usize, word: Keyword) -> Option<()> {
        let Walk { automaton, bytes, .. } = *self;
        let outcome: Outcome = automaton.outcomes[state];
        if self.settles(state) {
            return (*self.name.get_or_insert(outcome) == outcome).then_some(());
        }
        if !self.takes_whole_run(state) || self.found.len() > KEY_BYTES * MOST_KEYWORDS {
            return None;
        }
        self.continuations |= automaton.live(state) & !bytes;
        self.found.push(Keyword { outcome, ..word.clone() });
        if word.text.len() == KEY_BYTES {
            self.found.push(Keyword { is_prefix: true, ..word });
            return Some(());
        }
        for &(edge, target) in &automaton.dfa.states[state].edges {
            // Most bytes lead to the plain name, for which one visit says all.
            let count: usize = if self.is_settled[target] == Some(true) { 1 } else { usize::MAX };
            for (byte, is_caseless) in letters(edge & bytes).take(count) {
                self.visit(target, word.then(byte, is_caseless))?;
            }
        }
        Some(())
    }

    fn takes_whole_run(&self, state: usize) -> bool {
        self.automaton.live(state) & self.bytes == self.bytes
            && !self.automaton.dfa.states[state].is_unsure
    }

    fn settles(&mut self, state: usize) -> bool {
        let Walk { automaton, bytes, .. } = *self;
        let later: Vec<usize> = match self.is_settled[state] {
            Some(false) => return false,
            _ => automaton.reachable(state, bytes),
        };
        let is_like = |&other: &usize| {
            automaton.outcomes[other] == automaton.outcomes[state] && self.takes_whole_run(other)
        };
        let is_settled: bool = later.iter().all(is_like);
        if is_settled {
            self.continuations |=
                later.iter().fold(0, |set, &it| set | automaton.live(it)) & !bytes;
        }
        self.is_settled[state] = Some(is_settled);
        is_settled
    }
}
