//! From a seed to a grammar.

use fastrand::Rng;
use tandem_parser::Fixity;

use super::{Expr, LETTERS, List, Spec};

/// Which combinators a grammar may use. Each mix holds those before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Mix {
    /// Single letters, sequence, choice, option, repetition, brackets and labels.
    ContextFree,
    /// Also literals and operator tables.
    Operators,
    /// Also backtracking, cuts, lookahead, `end` and `fail`.
    Backtracking,
    /// Also actions that refuse values, warn or use the state; `bind` and `custom`.
    Everything,
}

/// How the rules of a grammar may call each other.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Recursion {
    /// Only later rules, so that [`Spec::build_inline`] can do without them.
    None,
    /// Earlier ones too, after a letter.
    Guarded,
    /// As `Guarded`, and a rule's own alternatives may start with a call to it.
    Direct,
    /// Anyhow, so left-recursive, empty and cyclic rules are common.
    Any,
}

struct Generator {
    rng: Rng,
    mix: Mix,
    recursion: Recursion,
    rules: usize,
    current: usize,
}

impl Spec {
    /// The grammar that `seed` stands for.
    pub fn random(seed: u64, mix: Mix, recursion: Recursion) -> Spec {
        let mut rng = Rng::with_seed(seed);
        let rules = rng.usize(1..=4);
        let mut generator = Generator { rng, mix, recursion, rules, current: 0 };
        Spec { rules: (0..rules).map(|rule| generator.body(rule)).collect() }
    }
}

impl Generator {
    fn body(&mut self, rule: usize) -> Expr {
        self.current = rule;
        if self.recursion != Recursion::Direct {
            return self.expr(3);
        }
        let mut alternatives: Vec<Expr> = Vec::new();
        for _ in 0..self.rng.usize(1..=2) {
            let tail = Expr::Sequence(vec![self.letter(), self.expr(1)]);
            alternatives.push(Expr::Sequence(vec![Expr::Rule(rule), tail]));
        }
        alternatives.push(self.expr(2));
        if self.mix >= Mix::Backtracking && self.rng.bool() {
            Expr::Backtrack(alternatives)
        } else {
            Expr::Choice(alternatives)
        }
    }

    fn expr(&mut self, depth: usize) -> Expr {
        if depth == 0 || self.rng.u8(..8) == 0 {
            return self.leaf();
        }
        let depth = depth - 1;
        let forms = match self.mix {
            Mix::ContextFree => 14,
            Mix::Operators => 16,
            Mix::Backtracking => 23,
            Mix::Everything => 30,
        };
        match self.rng.u8(..forms) {
            0..4 => Expr::Sequence(self.several(depth)),
            4..7 => Expr::Choice(self.several(depth)),
            7 => Expr::Optional(self.boxed(depth)),
            8..10 => Expr::Repeat(Box::new(self.list(depth))),
            10 => Expr::Between(Box::new([self.leaf(), self.expr(depth), self.leaf()])),
            11 => Expr::Label(self.boxed(depth), ["one", "two"][self.rng.usize(..2)]),
            12 => Expr::Scope(self.boxed(depth), ["inner", "outer"][self.rng.usize(..2)]),
            13 => Expr::Slice(self.boxed(depth)),
            14..16 => self.operators(depth),
            16..19 => Expr::Backtrack(self.several(depth)),
            19..21 => Expr::Attempt(self.boxed(depth)),
            21 => Expr::Peek(self.boxed(depth)),
            22 => Expr::Not(self.boxed(depth)),
            23 => Expr::Filter(self.boxed(depth)),
            24 => Expr::TryMap(self.boxed(depth)),
            25 => Expr::Check(self.boxed(depth)),
            26..28 => Expr::Update(self.boxed(depth)),
            28 => Expr::Bind(Box::new([(); 3].map(|()| self.expr(depth)))),
            _ => Expr::Custom(Box::new([(); 2].map(|()| self.expr(depth)))),
        }
    }

    fn boxed(&mut self, depth: usize) -> Box<Expr> {
        Box::new(self.expr(depth))
    }

    fn several(&mut self, depth: usize) -> Vec<Expr> {
        (0..self.rng.usize(2..=3)).map(|_| self.expr(depth)).collect()
    }

    fn list(&mut self, depth: usize) -> List {
        let min = self.rng.usize(..5).saturating_sub(2);
        let max = (self.rng.u8(..3) == 0).then(|| min + self.rng.usize(..3));
        let separator = self.rng.bool().then(|| self.expr(depth.min(1)));
        let trailing = separator.is_some() && self.rng.bool();
        List { item: self.expr(depth), separator, min, max, trailing }
    }

    fn operators(&mut self, depth: usize) -> Expr {
        use Fixity::{Left, NonAssoc, Postfix, Prefix, Right};
        let table = (0..self.rng.usize(1..=3)).map(|_| {
            let fixity = [Prefix, Postfix, Left, Right, NonAssoc][self.rng.usize(..5)];
            let symbol = if self.rng.u8(..4) == 0 { self.expr(depth) } else { self.letter() };
            (fixity, self.rng.u16(..3), symbol)
        });
        let table = table.collect();
        Expr::Operators(self.boxed(depth), table)
    }

    fn char(&mut self) -> char {
        LETTERS[self.rng.usize(..LETTERS.len())]
    }

    fn letter(&mut self) -> Expr {
        Expr::Char(self.char())
    }

    fn leaf(&mut self) -> Expr {
        match self.rng.u8(..24) {
            0..7 => self.call(),
            7 => Expr::Empty,
            8..10 => Expr::NoneOf(self.char()),
            10..12 if self.mix >= Mix::Operators => {
                Expr::Literal([self.char(), self.char()].into_iter().collect())
            }
            12 if self.mix >= Mix::Backtracking => Expr::End,
            13 if self.mix >= Mix::Backtracking => Expr::Fail,
            14..16 if self.mix >= Mix::Backtracking => Expr::Cut,
            _ => self.letter(),
        }
    }

    fn call(&mut self) -> Expr {
        let rule = self.rng.usize(..self.rules);
        match self.recursion {
            _ if rule > self.current => Expr::Rule(rule),
            Recursion::Any => Expr::Rule(rule),
            Recursion::None => self.letter(),
            _ => Expr::Sequence(vec![self.letter(), Expr::Rule(rule)]),
        }
    }
}
