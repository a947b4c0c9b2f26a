//! What each sort of slip costs, before anything is known of the file.
//!
//! People leave things out far more often than they add them, and most of all what carries no
//! meaning for them: separators, closers, and words that only the grammar wants.

use std::cell::OnceCell;

use super::Cost;
use crate::engine::job::Change;
use crate::machine::program::Program;
use crate::machine::shortest::Shortest;
use crate::machine::symbols::{INVALID, Symbol, SymbolInfo, Symbols};

/// Leaving out a separator, a closer, or a token that is the only way on.
pub(crate) const LOST_GLUE: Cost = 2.5;
/// Leaving out an opener, a name or a value. An operator or a keyword is lost less often still.
const LOST_OPENER: Cost = 6.0;
const LOST_CONTENT: Cost = 6.0;
pub(crate) const LOST_OTHER: Cost = 7.5;
/// A token with no text is the last resort, since no edit can write it.
const LOST_INVISIBLE: Cost = 9.0;

/// One separator too many, or any token twice.
pub(crate) const STRAY_SEPARATOR: Cost = 2.0;
const STRAY_CLOSER: Cost = 4.5;
const STRAY_OTHER: Cost = 7.5;
/// Whoever wrote an opener meant to close it.
const STRAY_OPENER: Cost = 9.0;
/// A name or a value is the user's content, which a repair would rather not drop.
const STRAY_CONTENT: Cost = 11.5;

/// One token for another of its role, such as `]` for `)`.
const MIXED_UP: Cost = 4.0;
/// What any other replacement costs above a deletion.
const REPLACED: Cost = 2.0;
/// A keyword with a slip of the keyboard in it, or a sign such as `=` for `==`.
pub(crate) const MISSPELT: Cost = 1.5;
/// A slip is less likely if the same word stands elsewhere, or if half of the keyword is gone.
pub(crate) const DOUBTFUL_SPELLING: Cost = 4.0;
/// One keyword written as two, such as `else if`. The file's habits are not asked: whoever writes
/// it so has no habit of the right one.
pub(crate) const SPLIT_WORD: Cost = -4.0;
/// The wrong space between two tokens.
pub(crate) const MISSPACED: Cost = 3.0;
/// A whole line that opened a block.
pub(crate) const LOST_LINE: Cost = 4.0;
/// A line that is right in itself, where it may not stand.
pub(crate) const MISPLACED_LINE: Cost = 8.0;
/// A quote, a comment's end or a line's indentation. Habits cannot weigh the tokens before such an
/// edit against those after it, so this includes what a true repair usually gains from them.
pub(crate) const SLIP_IN_TEXT: Cost = -4.0;
/// A quote too many is rarer than one too few, by this much.
pub(crate) const STRAY_DELIMITER: Cost = 5.0;
/// Not having typed the rest yet. What finishes the input then counts for half its price.
pub(crate) const UNFINISHED: Cost = 4.0;
/// All the slips that no repair here undoes. A repair that is less likely than they are is a guess.
pub(crate) const UNKNOWN_SLIP: Cost = 10.0;
/// Putting another value in place of a refused one, which is known to be the mistake.
pub(crate) const OTHER_VALUE: Cost = -6.0;
/// A refused name that is nearly a keyword was that keyword, whichever the file uses most.
pub(crate) const MISSPELT_VALUE: Cost = -20.0;
/// Dropping several tokens with content among them costs as much as a further mistake.
pub(crate) const DROPPED_CONTENT: Cost = FURTHER_MISTAKE;
/// What a repair is charged if parsing fails again where another repair gets through.
pub(crate) const FURTHER_MISTAKE: Cost = 20.0;
/// And if the other fails soon too.
pub(crate) const NEIGHBOURING_MISTAKE: Cost = 8.0;

pub(crate) struct Prices<'p> {
    symbols: &'p Symbols,
    permits: Option<fn(Change) -> bool>,
    /// The symbols that may be inserted, cheapest first.
    pub insertable: Vec<Symbol>,
    shortest: OnceCell<Shortest>,
}

impl<'p> Prices<'p> {
    pub fn new(symbols: &'p Symbols, permits: Option<fn(Change) -> bool>) -> Prices<'p> {
        let mut prices =
            Prices { symbols, permits, insertable: Vec::new(), shortest: OnceCell::new() };
        let mut priced: Vec<(Cost, Symbol)> =
            symbols.iter().filter_map(|(it, _)| Some((prices.insert(it, false)?, it))).collect();
        priced.sort_by(|a, b| a.0.total_cmp(&b.0));
        prices.insertable = priced.into_iter().map(|(_, symbol)| symbol).collect();
        prices
    }

    /// The cheapest text of each part of the grammar.
    pub fn shortest(&self, program: &Program) -> &Shortest {
        self.shortest.get_or_init(|| {
            let priced = |&it: &Symbol| Some((it, (self.insert(it, false)? * 2.0) as u32));
            Shortest::new(program, &Vec::from_iter(self.insertable.iter().filter_map(priced)))
        })
    }

    /// Whether the program has limited the changes, so that the text must be left alone.
    pub fn is_restricted(&self) -> bool {
        self.permits.is_some()
    }

    fn permitted(&self, symbol: Symbol, change: fn(usize) -> Change) -> Option<&SymbolInfo> {
        self.symbols
            .get(symbol)
            .filter(|it| self.permits.is_none_or(|permits| permits(change(it.kind))))
    }

    /// `is_forced` says that the grammar offers next to no other way on.
    pub fn insert(&self, symbol: Symbol, is_forced: bool) -> Option<Cost> {
        let it: &SymbolInfo =
            self.permitted(symbol, Change::Insert).filter(|it| it.is_available)?;
        let price: Cost = match it {
            _ if it.is_invisible() && !is_forced => LOST_INVISIBLE,
            SymbolInfo { spelling: None, .. } => LOST_CONTENT,
            _ if is_forced || it.is_closer || it.is_separator && !it.is_word() => LOST_GLUE,
            _ if it.is_opener && !it.is_word() => LOST_OPENER,
            _ => LOST_OTHER,
        };
        Some(price * it.cost as Cost)
    }

    pub fn delete(&self, symbol: Symbol) -> Option<Cost> {
        if symbol == INVALID {
            return Some(0.0);
        }
        let it: &SymbolInfo = self.permitted(symbol, Change::Delete)?;
        let price: Cost = match it {
            _ if it.is_invisible() => STRAY_OTHER,
            SymbolInfo { spelling: None, .. } => STRAY_CONTENT,
            _ if it.is_separator && !it.is_word() => STRAY_SEPARATOR,
            _ if it.is_closer => STRAY_CLOSER,
            _ if it.is_opener => STRAY_OPENER,
            _ => STRAY_OTHER,
        };
        Some(price * it.cost as Cost)
    }

    pub fn replace(&self, old: Symbol, new: Symbol, is_forced: bool) -> Option<Cost> {
        let (deletion, insertion) = (self.delete(old)?, self.insert(new, is_forced)?);
        let share_role = |old: &SymbolInfo| {
            let new: &SymbolInfo = &self.symbols[new];
            let is_letter =
                |it: &SymbolInfo| it.is_word() && it.spelling.is_some_and(|it| it.len() == 1);
            is_letter(old) && is_letter(new)
                || !old.is_word()
                    && !new.is_word()
                    && (old.is_closer && new.is_closer || old.is_separator && new.is_separator)
        };
        Some(match self.symbols.get(old) {
            Some(old) if share_role(old) => MIXED_UP * old.cost as Cost,
            // Invalid text has to go in any case.
            None => insertion.min(LOST_OPENER),
            Some(_) if is_forced && insertion <= LOST_GLUE => deletion.max(STRAY_OTHER),
            Some(_) => deletion.max(STRAY_OTHER) + REPLACED + (insertion - LOST_GLUE) / 2.0,
        })
    }

    /// Whether a token says something of its own, as a name or a value does.
    pub fn is_content(&self, symbol: Symbol) -> bool {
        self.symbols.get(symbol).is_some_and(|it| it.spelling.is_none() && !it.is_invisible())
    }
}
