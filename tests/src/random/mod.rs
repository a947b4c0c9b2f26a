//! Seeded random grammars over the letters `a`, `b` and `c`, and naive interpreters of them.
//!
//! ```
//! use tandem_parser::prelude::*;
//! use tandem_tests::random::{Mix, Recursion, Spec, inputs};
//!
//! let spec = Spec::random(7, Mix::Everything, Recursion::Guarded);
//! let texts = inputs(3);
//! let built = spec.build::<()>();
//! for input in &texts {
//!     let parsed = built.parser.parse(input);
//!     assert_eq!(parsed.value, spec.interpret::<()>(input, true).value);
//! }
//! ```

mod build;
mod enumerate;
mod generate;
mod interpret;
mod values;

pub use build::{Built, Random};
pub use generate::{Mix, Recursion};
pub use interpret::Outcome;
pub use values::Tally;

use tandem_parser::Fixity;

/// The letters of all grammars and inputs.
pub const LETTERS: [char; 3] = ['a', 'b', 'c'];

/// A grammar as plain data. It starts at its first rule, and its values spell out the derivation.
#[derive(Clone, Debug)]
pub struct Spec {
    /// The bodies of the rules `r0`, `r1` and so on.
    pub rules: Vec<Expr>,
}

/// A parser as plain data. Each variant stands for the combinator of its name.
#[derive(Clone, Debug)]
#[expect(missing_docs)]
pub enum Expr {
    Empty,
    Fail,
    End,
    Cut,
    Char(char),
    NoneOf(char),
    Literal(String),
    Rule(usize),
    Sequence(Vec<Expr>),
    Between(Box<[Expr; 3]>),
    Choice(Vec<Expr>),
    Backtrack(Vec<Expr>),
    Attempt(Box<Expr>),
    Optional(Box<Expr>),
    Peek(Box<Expr>),
    Not(Box<Expr>),
    Repeat(Box<List>),
    Operators(Box<Expr>, Vec<(Fixity, u16, Expr)>),
    Label(Box<Expr>, &'static str),
    Scope(Box<Expr>, &'static str),
    Slice(Box<Expr>),
    Filter(Box<Expr>),
    TryMap(Box<Expr>),
    Check(Box<Expr>),
    Update(Box<Expr>),
    /// The first, and then the second or the third, depending on the first one's value.
    Bind(Box<[Expr; 3]>),
    /// Both in turn, run by a hand-written function.
    Custom(Box<[Expr; 2]>),
}

/// A repetition or a separated list.
#[derive(Clone, Debug)]
#[expect(missing_docs)]
pub struct List {
    pub item: Expr,
    pub separator: Option<Expr>,
    pub min: usize,
    pub max: Option<usize>,
    pub trailing: bool,
}

/// All texts of at most `longest` letters, the shortest first.
pub fn inputs(longest: usize) -> Vec<String> {
    let mut all = vec![String::new()];
    let mut next = 0;
    while all[next].len() < longest {
        let longer = LETTERS.map(|letter| format!("{}{letter}", all[next]));
        all.extend(longer);
        next += 1;
    }
    all
}

/// The seeds of a property test: `count` of them, or as many as `TANDEM_SEEDS` says.
pub fn seeds(count: u64) -> std::ops::Range<u64> {
    0..std::env::var("TANDEM_SEEDS").map_or(count, |more| more.parse().expect("a number of seeds"))
}
