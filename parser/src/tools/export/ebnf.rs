//! Productions as text.

use super::productions::Productions;
use super::{Production, Term};
use crate::base::report::printable;
use crate::grammar::{Bounds, Grammar};

/// A production longer than this has a line for each alternative.
const WIDTH: usize = 80;

impl Grammar {
    /// The grammar in EBNF, a production for each rule.
    ///
    /// ```
    /// use tandem_parser::prelude::*;
    ///
    /// #[rule]
    /// fn list<'s>() -> impl Parser<'s, char, Vec<char>> {
    ///     one_of('0'..='9').sep_by(',').between('[', ']')
    /// }
    ///
    /// assert_eq!(list().grammar().to_ebnf().trim(), r#"list ::= "[" ([0-9] ("," [0-9])*)? "]""#);
    /// ```
    pub fn to_ebnf(&self) -> String {
        let productions = Productions::of(self);
        productions.list.iter().map(|production| productions.line(production)).collect()
    }
}

/// How firmly a written term holds together.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Hold {
    Choice,
    Sequence,
    Affixed,
    Atom,
}

impl Productions {
    fn line(&self, Production { name, body }: &Production) -> String {
        let line = format!("{name} ::= {}\n", self.write(body, Hold::Choice));
        let is_noted = |term: &Term| matches!(term, Term::Noted(..));
        match body {
            Term::Choice(all) if line.chars().count() > WIDTH || all.iter().any(is_noted) => {
                let next = format!("\n{}| ", " ".repeat(name.chars().count() + 3));
                format!("{name} ::= {}\n", self.join(all, &next))
            }
            _ => line,
        }
    }

    fn join(&self, terms: &[Term], joint: &str) -> String {
        let written: Vec<String> = terms.iter().map(|it| self.write(it, Hold::Sequence)).collect();
        written.join(joint)
    }

    /// `term`, in brackets if it holds together less firmly than is `needed`.
    fn write(&self, term: &Term, needed: Hold) -> String {
        let (text, hold) = match term {
            Term::Text(text) => (quoted(text), Hold::Atom),
            Term::Class(class) => (class.clone(), Hold::Atom),
            Term::Named(name) => (format!("<{name}>"), Hold::Atom),
            Term::Call(callee) => (self.name(*callee).to_owned(), Hold::Atom),
            Term::Sequence(parts) if parts.is_empty() => ("\"\"".to_owned(), Hold::Atom),
            Term::Choice(all) if all.is_empty() => ("<an error>".to_owned(), Hold::Atom),
            Term::Sequence(parts) => (self.join(parts, " "), Hold::Sequence),
            Term::Choice(all) => (self.join(all, " | "), Hold::Choice),
            Term::Optional(inner) => match &**inner {
                Term::List { item, separator, bounds: Bounds { min: 1, max } }
                    if **separator == Term::EMPTY =>
                {
                    (self.repeated(item, 0, *max), Hold::Affixed)
                }
                _ => (self.repeated(inner, 0, Some(1)), Hold::Affixed),
            },
            Term::List { item, separator, bounds } if **separator == Term::EMPTY => {
                (self.repeated(item, bounds.min, bounds.max), Hold::Affixed)
            }
            Term::List { item, separator, bounds } => {
                let next = Term::sequence([(**separator).clone(), (**item).clone()]);
                let rest = self.repeated(&next, bounds.min - 1, bounds.max.map(|max| max - 1));
                (format!("{} {rest}", self.write(item, Hold::Sequence)), Hold::Sequence)
            }
            Term::Lookahead { inner, is_wanted } => {
                let sign = if *is_wanted { '&' } else { '!' };
                (format!("{sign}{}", self.write(inner, Hold::Atom)), Hold::Affixed)
            }
            Term::Noted(inner, note) => {
                let (inner, note) = (self.write(inner, Hold::Sequence), note.replace("*/", "* /"));
                (format!("{inner} /* {note} */"), Hold::Sequence)
            }
        };
        if hold < needed { format!("({text})") } else { text }
    }

    fn repeated(&self, item: &Term, min: usize, max: Option<usize>) -> String {
        let item = self.write(item, Hold::Atom);
        match (min, max) {
            (0, None) => format!("{item}*"),
            (1, None) => format!("{item}+"),
            (0, Some(1)) => format!("{item}?"),
            (_, None) => format!("{item}{{{min},}}"),
            (_, Some(max)) if max == min => format!("{item}{{{min}}}"),
            (_, Some(max)) => format!("{item}{{{min},{max}}}"),
        }
    }
}

fn quoted(text: &str) -> String {
    let text = text.replace('\\', r"\\");
    let text = printable(&text);
    if text.contains('"') && !text.contains('\'') {
        format!("'{text}'")
    } else {
        format!("\"{}\"", text.replace('"', "\\\""))
    }
}
