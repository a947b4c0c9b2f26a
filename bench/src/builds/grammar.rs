//! One grammar of any number of mutually recursive rules, written out for each library.
//!
//! ```text
//! rule  = KEY next KEY | Open (entry ("," entry)*)? Close | KEY maybe? End | Number
//! entry = item (":" (KEY next End | Number))?
//! ```
//!
//! An `entry` is written inside its rule, so that combinators nest twelve deep, as in real grammars.
//! The keywords differ from rule to rule. The rules form a tree: `next` and `item` lead down, and
//! `maybe` back up. One long chain of rules would pass rustc's recursion limit, in winnow too.

use fastrand::Rng;

use super::project::CHECKOUT;

const KEYWORDS: usize = 20;

#[derive(Clone, Copy)]
pub enum Library {
    Tandem,
    Winnow,
    Chumsky,
}

struct Rule {
    index: usize,
    keywords: [usize; 3],
    next: usize,
    item: usize,
    maybe: usize,
}

/// A program that parses a sample and prints its value. If `is_edited`, one rule near the start
/// ends with a keyword of another length, which moves all that follows.
pub fn program(library: Library, size: usize, is_edited: bool) -> String {
    let mut random = Rng::with_seed(1);
    let mut rules: Vec<Rule> = (0..size)
        .map(|index| {
            let first = random.usize(..KEYWORDS);
            let keywords = [first, random.usize(..KEYWORDS), (first + 1) % KEYWORDS];
            let above = ((index + 1) >> random.u32(1..4)).saturating_sub(1);
            let below = |child| if child < size { child } else { above };
            let (next, item) = (below(2 * index + 1), below(2 * index + 2));
            Rule { index, keywords, next, item, maybe: above }
        })
        .collect();
    rules[1].keywords[1] = if is_edited { 10 } else { 1 };

    let keywords: String = (0..KEYWORDS).map(|keyword| format!("K{keyword}, ")).collect();
    let mut text = format!(
        "{}\n#[derive({}Clone, Copy, Debug, PartialEq)]\n#[allow(dead_code)]\n\
         enum Token {{ {keywords}Open, Close, Colon, Comma, End, Number }}\nuse Token::*;\n\
         static SAMPLE: &[Token] = &[{}];\n",
        library.imports(),
        if matches!(library, Library::Tandem) { "Elem, " } else { "" },
        sample(&rules, 0, 6),
    );
    text.extend(rules.iter().map(|rule| library.rule(rule)));
    text + &library.main(size)
}

/// A sentence of a rule that takes every sort of alternative.
fn sample(rules: &[Rule], index: usize, depth: usize) -> String {
    let Rule { keywords: [a, b, c], next, item, maybe, .. } = rules[index];
    let inner = |rule| sample(rules, rule, depth - 1);
    match depth {
        0 => "Number".into(),
        1 | 4 => format!("K{c}, {}, End", inner(maybe)),
        2 | 3 => {
            format!("Open, {0}, Colon, K{a}, {1}, End, Comma, {0}, Close", inner(item), inner(next))
        }
        _ => format!("K{a}, {}, K{b}", inner(next)),
    }
}

impl Library {
    pub fn name(self) -> &'static str {
        match self {
            Library::Tandem => "tandem",
            Library::Winnow => "winnow",
            Library::Chumsky => "boxed-chumsky",
        }
    }

    pub fn dependency(self) -> String {
        match self {
            Library::Tandem => format!("tandem-parser.path = '{CHECKOUT}/parser'"),
            Library::Winnow => "winnow = '1'".into(),
            Library::Chumsky => {
                "chumsky = { version = '0.14', default-features = false, features = ['std'] }"
                    .into()
            }
        }
    }

    fn imports(self) -> &'static str {
        match self {
            Library::Tandem => "use tandem_parser::prelude::*;",
            Library::Winnow => {
                "use winnow::{Result, combinator::*, prelude::*, token::one_of};
                 impl winnow::stream::ContainsToken<Token> for Token {
                     fn contains_token(&self, token: Token) -> bool { *self == token }
                 }"
            }
            Library::Chumsky => {
                "use chumsky::{prelude::*, recursive::Indirect};
                 type Input = &'static [Token];
                 type Extra = extra::Err<Rich<'static, Token>>;
                 type Rule = Recursive<Indirect<'static, 'static, Input, usize, Extra>>;
                 type Body = Boxed<'static, 'static, Input, usize, Extra>;"
            }
        }
    }

    fn rule(self, rule: &Rule) -> String {
        let Rule { index, keywords: [a, b, c], next, item, maybe } = rule;
        let on_next = format!("map(|inner| inner + {index})");
        let on_items = "map(|items: Vec<usize>| items.iter().sum::<usize>())";
        let on_maybe = format!("map(|inner| inner.unwrap_or({index}))");
        let on_entry = "map(|(key, value): (usize, Option<usize>)| key + value.unwrap_or(0))";
        match self {
            Library::Tandem => format!(
                "#[rule] fn rule{index}<'s>() -> impl Parser<'s, Token, usize> {{ choice((
                    rule{next}().between(K{a}, K{b}).{on_next},
                    (rule{item}(), Colon.ignore_then(choice((
                        rule{next}().between(K{a}, End).{on_next},
                        Number.to(1),
                    ))).optional()).{on_entry}.sep_by(Comma).between(Open, Close).{on_items},
                    rule{maybe}().optional().between(K{c}, End).{on_maybe},
                    Number.to({index}),
                )) }}\n"
            ),
            Library::Winnow => format!(
                "fn rule{index}(input: &mut &[Token]) -> Result<usize> {{ alt((
                    delimited(one_of(K{a}), rule{next}, one_of(K{b})).{on_next},
                    delimited(one_of(Open), separated(0.., (rule{item}, opt(preceded(one_of(Colon), alt((
                        delimited(one_of(K{a}), rule{next}, one_of(End)).{on_next},
                        one_of(Number).value(1),
                    ))))).{on_entry}, one_of(Comma)), one_of(Close)).{on_items},
                    delimited(one_of(K{c}), opt(rule{maybe}), one_of(End)).{on_maybe},
                    one_of(Number).value({index}),
                )).parse_next(input) }}\n"
            ),
            Library::Chumsky => format!(
                "fn rule{index}(rules: &[Rule]) -> Body {{ choice((
                    rules[{next}].clone().delimited_by(just(K{a}), just(K{b})).{on_next},
                    rules[{item}].clone().then(just(Colon).ignore_then(choice((
                        rules[{next}].clone().delimited_by(just(K{a}), just(End)).{on_next},
                        just(Number).to(1),
                    ))).or_not()).{on_entry}.separated_by(just(Comma)).collect()
                        .delimited_by(just(Open), just(Close)).{on_items},
                    rules[{maybe}].clone().or_not().delimited_by(just(K{c}), just(End)).{on_maybe},
                    just(Number).to({index}),
                )).boxed() }}\n"
            ),
        }
    }

    fn main(self, size: usize) -> String {
        let value = match self {
            Library::Tandem => "rule0().parse(SAMPLE).value".into(),
            Library::Winnow => "rule0.parse(SAMPLE).ok()".into(),
            Library::Chumsky => format!(
                "let bodies: [fn(&[Rule]) -> Body; {size}] = [{}];
                 let rules: Vec<Rule> = bodies.iter().map(|_| Recursive::declare()).collect();
                 rules.iter().zip(bodies).for_each(|(rule, body)| rule.clone().define(body(&rules)));
                 rules[0].parse(SAMPLE).into_output()",
                (0..size).map(|index| format!("rule{index}, ")).collect::<String>()
            ),
        };
        format!("fn main() {{ let value = {{ {value} }}; println!(\"{{}}\", value.unwrap()); }}\n")
    }
}
