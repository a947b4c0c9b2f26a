//! The inside of a regular expression: the Pattern grammar of section 22.2.1, with its Annex B.
//!
//! `u` is the specification's `[UnicodeMode]`. The names of groups and of properties, and the order
//! of the ends of a range, are not checked.

use tandem_parser::only_if;
use tandem_parser::prelude::*;

use super::Walk;
use crate::tree::Text;

impl Walk<'_> {
    pub(super) fn regular_expression(&mut self, Text { text, span }: Text<'_>) {
        let (pattern, flags) = text[1..].rsplit_once('/').unwrap_or_default();
        if "dgimsuy".chars().filter(|&flag| flags.contains(flag)).count() < flags.len() {
            let message = "the flags are `d`, `g`, `i`, `m`, `s`, `u` and `y`, each once";
            return self.refuse(Span::new(span.end() - flags.len(), span.end()), message);
        }
        let u: bool = flags.contains('u');
        match disjunction(u).parse(pattern).into_result() {
            Ok(groups) => self.refuse_if(
                u && groups.highest_reference > groups.count,
                span,
                "this refers to a group that it does not have",
            ),
            Err(errors) => {
                let (error, start) = (&errors[0], span.start() + 1);
                let at = Span::new(start + error.span().start(), start + error.span().end());
                self.refuse(at, format!("in this regular expression: {error}"));
            }
        }
    }
}

/// The capturing groups of a part of a pattern.
#[derive(Clone, Copy, Default)]
struct Groups {
    count: usize,
    highest_reference: usize,
}

const NONE: Groups = Groups { count: 0, highest_reference: 0 };

impl Groups {
    fn and(self, other: Groups) -> Groups {
        let highest_reference = self.highest_reference.max(other.highest_reference);
        Groups { count: self.count + other.count, highest_reference }
    }
}

#[rule]
fn disjunction<'s>(u: bool) -> impl Parser<'s, char, Groups> {
    term(u)
        .label("something to match")
        .repeated(..)
        .fold(NONE, Groups::and)
        .sep_by('|')
        .fold(NONE, Groups::and)
}

#[rule]
fn term<'s>(u: bool) -> impl Parser<'s, char, Groups> {
    let lookahead = disjunction(u).between(choice(("(?=", "(?!")), ')');
    choice((
        choice(("^", "$", "\\b", "\\B")).to(NONE),
        disjunction(u).between(choice(("(?<=", "(?<!")), ')'),
        lookahead.then_ignore(only_if(!u, quantifier()).optional()),
        atom(u).then_ignore(quantifier().optional()),
    ))
}

#[rule]
fn quantifier<'s>() -> impl Parser<'s, char, ()> {
    let bounds = attempt(('{', number(), (',', number().optional()).optional(), '}'));
    (choice((one_of("*+?").to(()), bounds.to(()))), '?'.optional()).to(()).label("a quantifier")
}

#[rule]
fn number<'s>() -> impl Parser<'s, char, usize> {
    one_of('0'..='9').repeated(1..).text().map(|digits| digits.parse().unwrap_or(usize::MAX))
}

#[rule]
fn atom<'s>(u: bool) -> impl Parser<'s, char, Groups> {
    let is_plain = move |it: &char| !("^$\\*+?()[|".contains(*it) || u && "]{}".contains(*it));
    let capture = (('?', group_name()).optional(), disjunction(u)).between('(', ')');
    let reference = peek(one_of('1'..='9'))
        .ignore_then(number())
        .map(|highest_reference| Groups { highest_reference, ..NONE });
    let escape =
        choice((reference, only_if(u, ('k', group_name())).to(NONE), character_escape(u).to(NONE)));
    let class_atom = choice((
        none_of("\\]").to(()),
        '\\'.ignore_then(choice((one_of("b-").to(()), character_escape(u)))),
    ));
    choice((
        (not(quantifier()), satisfy("a character", is_plain)).to(NONE),
        '\\'.ignore_then(escape.label("an escape")),
        class_atom.repeated(..).between('[', ']').to(NONE),
        disjunction(u).between("(?:", ')'),
        capture.map(|(_, inside)| inside.and(Groups { count: 1, ..NONE })),
    ))
}

#[rule]
fn group_name<'s>() -> impl Parser<'s, char, ()> {
    none_of(">").repeated(1..).between('<', '>').to(())
}

#[rule]
fn character_escape<'s>(u: bool) -> impl Parser<'s, char, ()> {
    let hex = satisfy("a hexadecimal digit", char::is_ascii_hexdigit);
    choice((
        only_if(!u, any()).to(()),
        one_of("dDsSwWfnrtv^$\\.*+?()[]{}|/").to(()),
        ('0', not(one_of('0'..='9'))).to(()),
        ('c', satisfy("a letter", char::is_ascii_alphabetic)).to(()),
        ('x', hex, hex).to(()),
        ('u', choice((hex.repeated(4), hex.repeated(1..).between('{', '}')))).to(()),
        (one_of("pP"), none_of("}").repeated(1..).between('{', '}')).to(()),
    ))
    .label("an escape")
}
