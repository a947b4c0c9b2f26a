//! A failure, and the repairs that have been proposed for it.

use std::ops::Range;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::base::error::Edit;
use crate::base::span::Span;
use crate::machine::recogniser::{BOTTOM, Config, Next, Transition};
use crate::machine::symbols::{INVALID, Symbol, Symbols};
use crate::recovery::leaps::Leaps;
use crate::recovery::ranking::Cost;
use crate::recovery::ranking::habits::Habits;
use crate::recovery::ranking::prices::{DROPPED_CONTENT, LOST_OTHER, Prices};
use crate::recovery::reading::reader::{ALL_THE_WAY, Failure, Reader};
use crate::recovery::reading::stream::{Item, Origin, Splice, blanks, line_around};
use crate::recovery::reading::subject::Phrase;

/// How many tokens before a failure its mistake usually lies, at most: about a line.
pub(crate) const NEAR: usize = 12;
/// A token is forced if what takes it can start in no more ways than this.
const FEW_WAYS: usize = 2;
/// Dropping a long stretch costs no more than this for its tokens, so that skipping stays possible.
const DEAREST_STRETCH: Cost = 15.0;

#[derive(Clone)]
pub(crate) struct Candidate {
    pub splice: Splice,
    pub sort: Sort,
    /// The price of its slip, and that with all else that is known.
    pub price: Cost,
    pub cost: Cost,
    /// Whether it keeps what the user meant, so that it could be advice.
    pub keeps_meaning: bool,
    /// The machine's state before the item at `at`.
    pub config: Config,
    pub at: usize,
    /// The index at which parsing fails again.
    pub reach: usize,
    /// Whether the parser itself has gone that way.
    pub is_confirmed: bool,
}

#[derive(Clone, PartialEq)]
pub(crate) enum Sort {
    /// Stray tokens are dropped, and lost ones made up.
    Tokens,
    /// What is dropped is another way to write what is made up.
    Respelling,
    /// Two keywords become one.
    Joining,
    /// A line is made up whose text is anybody's guess.
    LostLine,
    /// What was not yet typed is made up. Its price is all that is known of it.
    Unwritten,
    /// An edit to the text, and whether the stream's items hold again after the splice.
    Text(Edit, bool),
}

/// Something that may be inserted at a place.
pub(crate) struct Insertion {
    pub phrase: Phrase,
    pub price: Cost,
    pub is_forced: bool,
    /// Whether it closes a bracket here. The same token may be an operator or a name elsewhere.
    pub closes: bool,
}

pub(crate) struct Scene<'r, 'a> {
    pub reader: &'r mut Reader<'a>,
    pub prices: &'r Prices<'a>,
    pub failure: &'r Failure,
    pub symbols: &'a Symbols,
    /// Whether the machine takes the tokens at which the parser fails.
    pub is_unforeseen: bool,
    pub proposed: Vec<Candidate>,
    /// What the races so far have been through.
    pub leaps: Leaps<()>,
    habits: &'r mut Option<Habits<'a>>,
    insertions: FxHashMap<Config, Rc<[Insertion]>>,
}

impl<'r, 'a> Scene<'r, 'a> {
    pub fn new(
        reader: &'r mut Reader<'a>,
        prices: &'r Prices<'a>,
        failure: &'r Failure,
        habits: &'r mut Option<Habits<'a>>,
    ) -> Scene<'r, 'a> {
        let before: Config = reader.track.config_before(failure.index);
        let is_unforeseen =
            reader.track.machine.feed(before, reader.stream.next(failure.index)).is_some();
        let (symbols, insertions) = (&reader.stream.program.symbols, FxHashMap::default());
        Scene {
            reader,
            prices,
            failure,
            symbols,
            is_unforeseen,
            proposed: Vec::new(),
            leaps: Leaps::new(),
            habits,
            insertions,
        }
    }

    /// The indices at which the mistake usually lies.
    pub fn near(&self) -> Range<usize> {
        self.failure.index.saturating_sub(NEAR)..self.failure.index + 1
    }

    pub fn symbol(&self, index: usize) -> Symbol {
        self.reader.stream.symbol(index)
    }

    /// Whether nothing is written from the failure on.
    pub fn is_at_end(&self) -> bool {
        self.is_past_text(self.failure.index)
    }

    pub fn is_past_text(&self, index: usize) -> bool {
        (index..self.reader.stream.len())
            .all(|it| self.reader.stream.span(it).is_empty() && self.symbol(it) != INVALID)
    }

    /// Whether a line ends before the item at `index`. A layout's tokens stand after that end.
    pub fn is_after_line(&self, index: usize) -> bool {
        let stream = &self.reader.stream;
        index >= stream.len()
            || index > 0
                && !stream.span(index - 1).is_empty()
                && (stream.span(index).is_empty() || stream.starts_line(index))
    }

    /// The indentation of the line on which the item at `index` stands, or the next with text.
    pub fn indentation_of_line(&self, index: usize) -> usize {
        let stream = &self.reader.stream;
        let first = (index..stream.len())
            .map(|it| stream.span(it))
            .find(|&it| !stream.part(it).trim_ascii().is_empty());
        first.map_or(0, |span| {
            blanks(&stream.source[line_around(stream.source, span.start())]).len()
        })
    }

    pub fn habits(&mut self) -> (&mut Habits<'a>, &Reader<'a>) {
        let suspect: Range<usize> = self.near().start..self.failure.index + NEAR / 2;
        (
            self.habits.get_or_insert_with(|| Habits::around(&self.reader.stream, suspect)),
            self.reader,
        )
    }

    pub fn is_lost_before(&self, index: usize) -> bool {
        self.reader.track.config_before(index) == Config::LOST
    }

    /// What may be inserted before the item at `index`.
    pub fn insertions_at(&mut self, index: usize) -> Rc<[Insertion]> {
        if !self.reader.stream.program.is_lexerless && !self.is_lost_before(index) {
            return self.insertions(self.reader.track.config_before(index));
        }
        let phrases: Vec<Phrase> =
            self.reader.survey(&Splice { index, ..Splice::default() }).phrases;
        self.priced(phrases).into()
    }

    /// Those of the phrases that the parser asks for which may be inserted.
    pub fn priced(&self, phrases: Vec<Phrase>) -> Vec<Insertion> {
        let is_forced: bool = phrases.len() <= FEW_WAYS;
        let insertion = |phrase: Phrase| {
            let mut prices = phrase.iter().map(|&it| self.prices.insert(it, is_forced));
            let price: Cost = prices.next()??;
            prices.all(|it| it.is_some()).then_some(Insertion {
                closes: self.symbols[phrase[0]].is_closer,
                phrase,
                price,
                is_forced,
            })
        };
        phrases.into_iter().filter_map(insertion).collect()
    }

    /// Each symbol that the machine takes in this state.
    pub fn insertions(&mut self, config: Config) -> Rc<[Insertion]> {
        let (machine, prices, symbols) =
            (&mut self.reader.track.machine, self.prices, self.symbols);
        let insertions = self.insertions.entry(config).or_insert_with(|| {
            let kinds = machine.acceptable(config);
            let hopeful = prices.insertable.iter().filter(|&&it| kinds.contains(symbols[it].kind));
            let insertion = |&symbol: &Symbol| {
                let taken: Transition = machine.feed(config, Next::made_up(symbol))?;
                // A contextual keyword that would be read as a name is no better than any name.
                let kind: Symbol = symbols[symbol].kind as Symbol;
                let as_name = (symbol != kind).then(|| machine.feed(config, Next::made_up(kind)));
                if as_name.flatten().is_some_and(|it| it.config == taken.config) {
                    return None;
                }
                let start = machine.program.start(taken.taker);
                // Where a name may stand in its place, it is not the only way on.
                let has_rival: bool = as_name.flatten().is_some_and(|it| it.taker == taken.taker);
                let is_forced: bool =
                    !has_rival && !start.is_nullable && start.kinds.iter().nth(FEW_WAYS).is_none();
                let (it, open) = (&symbols[symbol], machine.top(config).open_brackets);
                let closes: bool = it.is_closer && (is_forced || taken.open_brackets < open);
                let is_out_of_role: bool =
                    (it.is_opener || it.is_closer) && !is_forced && taken.open_brackets == open;
                let least: Cost = if is_out_of_role { LOST_OTHER } else { 0.0 };
                let price: Cost = prices.insert(symbol, is_forced)?.max(least);
                Some(Insertion { phrase: Phrase::from_slice(&[symbol]), price, is_forced, closes })
            };
            hopeful.filter_map(insertion).collect()
        });
        insertions.clone()
    }

    /// The splice that makes up `symbols` in place of the items at `indices`.
    pub fn splice(&mut self, indices: Range<usize>, symbols: &[Symbol]) -> Splice {
        let (stream, track, index) = (&self.reader.stream, &mut self.reader.track, indices.start);
        // A token that starts something reads better beside what follows it.
        let mut leads = |&first: &Symbol| {
            let (it, before) = (&self.symbols[first], track.config_before(index));
            let mut starts_item = || {
                track.machine.feed(before, Next::made_up(first)).is_some_and(|it| it.list != BOTTOM)
            };
            let is_after_layout =
                || stream.span(index - 1).is_empty() && !stream.item(index - 1).is_made_up();
            it.is_opener && it.is_word()
                || !it.is_closer
                    && !it.is_separator
                    && it.spelling.is_some()
                    && starts_item()
                    && !it.is_opener
                || is_after_layout()
        };
        let is_before_next: bool =
            index == 0 || !indices.is_empty() || symbols.first().is_some_and(&mut leads);
        let span = Span::empty(if is_before_next {
            stream.span(index).start()
        } else {
            stream.end_before(index)
        });
        let inserted = symbols.iter().map(|&it| Item::new(it, span, Origin::MadeUp)).collect();
        Splice { index, removed: indices.len(), inserted }
    }

    /// The price of dropping the items at `indices`, if that is allowed.
    pub fn deletion(&self, indices: Range<usize>) -> Option<Cost> {
        let mut symbols = indices.clone().map(|index| self.symbol(index));
        let sum: Cost =
            symbols.clone().try_fold(0.0, |sum, it| Some(sum + self.prices.delete(it)?))?;
        let drops_content: bool = indices.len() > 1 && symbols.any(|it| self.prices.is_content(it));
        Some(if drops_content {
            DROPPED_CONTENT + sum.min(DEAREST_STRETCH)
        } else {
            sum.min(2.0 * DEAREST_STRETCH)
        })
    }

    /// Proposes to make up `symbols` in place of the items at `indices`.
    pub fn propose(
        &mut self,
        indices: Range<usize>,
        symbols: &[Symbol],
        price: Cost,
    ) -> Option<&mut Candidate> {
        // Most proposals fail at once, and this finds out before anything is built.
        let mut config: Config = self.reader.track.config_before(indices.start);
        for symbol in symbols.iter().copied().chain([self.symbol(indices.end)]) {
            match self.reader.track.machine.feed(config, Next::made_up(symbol)) {
                Some(taken) => config = taken.config,
                None if indices.end > self.failure.index && self.must_go() => break,
                None => return None,
            }
        }
        let splice: Splice = self.splice(indices, symbols);
        self.propose_splice(splice, Sort::Tokens, price)
    }

    /// Proposes `splice`, unless the machine refuses it there and then.
    pub fn propose_splice(
        &mut self,
        splice: Splice,
        sort: Sort,
        price: Cost,
    ) -> Option<&mut Candidate> {
        let (stream, track) = (&self.reader.stream, &mut self.reader.track);
        let mut config: Config = track.config_before(splice.index);
        let mut last: Option<Item> = splice.index.checked_sub(1).map(|it| stream.item(it));
        let is_open_ended: bool = matches!(sort, Sort::Text(_, false));
        let after: Option<Item> = (!is_open_ended).then(|| stream.item(splice.end()));
        let mut reach: usize = ALL_THE_WAY;
        for (at, item) in splice.inserted.iter().copied().chain(after).enumerate() {
            match track.machine.feed(config, stream.next_after(last.replace(item), item)) {
                Some(taken) => config = taken.config,
                None if at == splice.inserted.len() => reach = splice.end(),
                None if item.is_made_up() => return None,
                None => reach = stream.index_at(item.span.start()).min(splice.end()),
            }
            if reach != ALL_THE_WAY {
                break;
            }
        }
        let at: usize = if is_open_ended { ALL_THE_WAY } else { splice.end() + 1 };
        let candidate = Candidate {
            splice,
            sort,
            price,
            cost: price,
            keeps_meaning: false,
            config,
            at,
            reach,
            is_confirmed: false,
        };
        self.gets_on(&candidate).then(|| self.proposed.push_mut(candidate))
    }

    /// Whether the failure's own items are at fault, so that removing them is progress.
    fn must_go(&self) -> bool {
        self.failure.is_refusal || self.symbol(self.failure.index) == INVALID
    }

    /// Whether a candidate gets past the failure, and lets a token pass or removes what must go.
    pub fn gets_on(&self, Candidate { splice, reach, sort, .. }: &Candidate) -> bool {
        let is_past_splice = match sort {
            Sort::Text(edit, _) => {
                *reach == ALL_THE_WAY || self.reader.stream.span(*reach).start() > edit.span.end()
            }
            _ => {
                *reach > splice.end()
                    || *reach == splice.end() && splice.removed > 0 && self.must_go()
            }
        };
        *reach >= self.failure.end && is_past_splice
    }
}
