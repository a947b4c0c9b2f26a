//! Closing what is open, and skipping to where something open can go on.

use rustc_hash::FxHashMap;

use super::scan::Scan;
use super::search::Candidate;
use super::splice::Splice;
use crate::machine::program::{Op, OpId, Program};
use crate::machine::recogniser::{Config, Next};
use crate::machine::symbols::{END, INVALID, Prices, Symbol};

/// How many steps of the way out are tried as places to go on from.
const MOST_STOPS: usize = 64;
/// After skipping, this many tokens must parse.
const CONFIRMING_TOKENS: usize = 3;
/// Once skipping could stop, so many more tokens are tried as places to stop.
const EXTRA_SKIPS: usize = 8;
/// A part of the grammar whose cheapest text costs this much is not made up.
const TOO_COSTLY: u32 = 20_000;

/// The cheapest way to make up each op.
pub(super) struct Closer {
    /// By op: the cost, and the way of an `Either` or the symbol of a `Token`.
    cheapest: Vec<(u32, u32)>,
}

impl Closer {
    fn new(program: &Program, prices: &Prices) -> Closer {
        let mut cheapest = vec![(TOO_COSTLY, 0); program.ops.len()];
        let mut changed = true;
        while std::mem::take(&mut changed) {
            for (id, op) in program.ops.iter().enumerate() {
                let cost = |op: OpId| cheapest[op as usize].0;
                let way = match op {
                    Op::Fail(_) => None,
                    Op::Token(_, _) if cost(id as OpId) < TOO_COSTLY => None,
                    Op::Token(terminal, keyword) => {
                        let fits = |&symbol: &Symbol| {
                            keyword
                                .map_or(terminal.kinds.contains(symbol as usize), |it| it == symbol)
                        };
                        let symbol = prices.insertable.iter().copied().find(fits);
                        symbol.and_then(|symbol| Some((prices.insert(symbol)?.max(1), symbol)))
                    }
                    Op::Then(first, second) => Some((cost(*first) + cost(*second), 0)),
                    Op::Either(ways) => ways.iter().map(|&way| (cost(way), way)).min(),
                    Op::Tentative(inner)
                    | Op::Call(inner, _)
                    | Op::Label(inner, _)
                    | Op::Close(inner) => Some((cost(*inner), 0)),
                    _ => Some((0, 0)),
                };
                if let Some(way) = way.filter(|way| way.0 < cheapest[id].0) {
                    (cheapest[id], changed) = (way, true);
                }
            }
        }
        Closer { cheapest }
    }

    /// Adds the cheapest text of `op` to `symbols`, and says whether it has one.
    fn spell(&self, program: &Program, op: OpId, symbols: &mut Vec<Symbol>) -> bool {
        let mut pending = vec![op];
        while let Some(op) = pending.pop() {
            let (cost, way) = self.cheapest[op as usize];
            match program.op(op) {
                _ if cost == 0 => {}
                _ if cost == TOO_COSTLY => return false,
                Op::Token(..) => symbols.push(way),
                Op::Then(first, second) => pending.extend([second, first]),
                Op::Tentative(inner)
                | Op::Call(inner, _)
                | Op::Label(inner, _)
                | Op::Close(inner) => {
                    pending.push(*inner);
                }
                _ => pending.push(way),
            }
        }
        true
    }
}

impl Scan<'_> {
    /// The first steps and the last on the cheapest way to the end of the grammar, each also
    /// with a separator after it, inserted before the token at `index`.
    pub(super) fn closings(&mut self, index: usize) -> Vec<Candidate> {
        let program = self.machine.program;
        let mut config = self.config_before(index);
        let mut way_out: Vec<Symbol> = Vec::new();
        let closer = self.closer.get_or_insert_with(|| Closer::new(program, self.prices));
        self.machine.frames(config).all(|frame| closer.spell(program, frame.op, &mut way_out));

        let mut stops: Vec<Candidate> = Vec::new();
        let mut cost: u32 = 0;
        for count in 0..=way_out.len() {
            if count < MOST_STOPS || count == way_out.len() {
                let stop =
                    Candidate { splice: Splice::new(index, 0, &way_out[..count]), cost, config };
                for &symbol in
                    self.prices.insertable.iter().filter(|&&it| program.symbols[it].is_separator)
                {
                    stops.extend(
                        self.machine
                            .insert(config, symbol)
                            .map(|it| self.extended(&stop, symbol, it)),
                    );
                }
                stops.push(stop);
            }
            let Some(&symbol) = way_out.get(count) else { break };
            let Some(after) = self.machine.insert(config, symbol) else { break };
            // Whoever leaves one thing open has often left the others open by the same slip.
            let is_further_closer = count > 0
                && way_out[count - 1..=count].iter().all(|&it| program.symbols[it].is_closer);
            cost +=
                if is_further_closer { 1 } else { self.prices.insert(symbol).unwrap_or_default() };
            config = after;
        }
        stops
    }

    /// The nearest places from which parsing can go on, after skipping and closing.
    pub(super) fn skips(&mut self) -> Vec<Candidate> {
        let stops = self.closings(self.index);
        let mut stops_before: FxHashMap<Symbol, Vec<usize>> = FxHashMap::default();
        let mut found: Vec<Candidate> = Vec::new();
        let mut last = self.stream.len();
        let mut index = self.index;
        while index <= last {
            let symbol = self.stream.symbol(index);
            let hopeful = stops_before.entry(symbol).or_insert_with(|| {
                let takes = |&stop: &usize| {
                    self.machine.feed(stops[stop].config, Next::made_up(symbol)).is_some()
                };
                (0..stops.len()).filter(takes).collect()
            });
            for stop in hopeful.iter().map(|&stop| &stops[stop]) {
                if self.goes_on(stop.config, index) {
                    found.extend(self.also_removing(stop, index - self.index));
                    last = last.min(index + EXTRA_SKIPS);
                }
            }
            if self.prices.delete(symbol).is_none() {
                break;
            }
            index += 1;
        }
        found
    }

    fn goes_on(&mut self, mut config: Config, from: usize) -> bool {
        let first = self.stream.symbol(from);
        let is_hinted =
            self.machine.program.symbols.get(first).is_some_and(|it| it.is_resume_point);
        for index in from..from + if is_hinted { 1 } else { CONFIRMING_TOKENS } {
            let next = if index == from { Next::made_up(first) } else { self.next(index) };
            match self.machine.feed(config, next) {
                Some(_) if next.symbol == END => return true,
                Some(transition) => config = transition.config,
                None => return next.symbol == INVALID && index > from,
            }
        }
        true
    }
}
