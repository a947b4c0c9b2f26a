//! The cheapest tokens that finish what is open.

use super::op::{Op, OpId};
use super::program::Program;
use super::recogniser::{Config, Machine};
use super::symbols::Symbol;

/// A part of the grammar whose cheapest text costs this much is not made up.
const TOO_COSTLY: u32 = 20_000;

/// What a test adds that may refuse the made-up tokens, so that of two like ways the sure one wins.
const DOUBT: u32 = 1;

/// By op: the cost of its cheapest text, and the way of an `Either` or the symbol of a `Token`.
pub(crate) struct Shortest(Vec<(u32, u32)>);

impl Shortest {
    /// `priced` has the symbols that may be made up, cheapest first.
    pub fn new(program: &Program, priced: &[(Symbol, u32)]) -> Shortest {
        let mut cheapest = vec![(TOO_COSTLY, 0); program.ops.len()];
        let mut changed = true;
        while std::mem::take(&mut changed) {
            for (id, op) in program.ops.iter().enumerate() {
                let cost = |op: OpId| cheapest[op as usize].0;
                let way = match op {
                    Op::Fail | Op::Opaque(..) => None,
                    Op::Token(..) if cost(id as OpId) < TOO_COSTLY => None,
                    Op::Token(terminal, keyword) => {
                        let fits = |&&(symbol, _): &&(Symbol, u32)| {
                            keyword
                                .map_or(terminal.kinds.contains(symbol as usize), |it| it == symbol)
                        };
                        priced.iter().find(fits).map(|&(symbol, price)| {
                            let is_uncertain: bool = terminal.uncertain.contains(symbol as usize);
                            (price.max(1) + DOUBT * u32::from(is_uncertain), symbol)
                        })
                    }
                    Op::Then(first, second) => Some((cost(*first) + cost(*second), 0)),
                    Op::Either(ways) => ways.iter().map(|&way| (cost(way), way)).min(),
                    &Op::Tentative(inner)
                    | &Op::Call(inner)
                    | &Op::More(inner)
                    | &Op::Close(inner) => Some((cost(inner), inner)),
                    Op::Gap(_) | Op::Lookahead(..) | Op::Unsure | Op::Verdict => Some((DOUBT, 0)),
                    Op::End | Op::Empty => Some((0, 0)),
                };
                if let Some(way) = way.filter(|way| way.0 < cheapest[id].0) {
                    (cheapest[id], changed) = (way, true);
                }
            }
        }
        Shortest(cheapest)
    }

    /// The cheapest way from `config` to the end of the grammar, as far as there is one.
    pub fn way_out(&self, machine: &Machine<'_>, config: Config) -> Vec<Symbol> {
        let mut symbols: Vec<Symbol> = Vec::new();
        for frame in machine.frames(config) {
            let mut pending: Vec<OpId> = vec![frame.op];
            while let Some(op) = pending.pop() {
                let (cost, way) = self.0[op as usize];
                match machine.program.op(op) {
                    _ if cost == 0 => {}
                    _ if cost == TOO_COSTLY => return symbols,
                    Op::Token(..) => symbols.push(way),
                    Op::Then(first, second) => pending.extend([second, first]),
                    _ => pending.push(way),
                }
            }
        }
        symbols
    }
}
