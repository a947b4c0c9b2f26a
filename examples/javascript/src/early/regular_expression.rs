//! The inside of a regular expression: the Pattern grammar of section 22.2.1, with its Annex B.
//!
//! `u` is the specification's `[UnicodeMode]`. The names of groups and of properties are not
//! checked.

use std::ops::RangeInclusive;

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
    let bounds = bounds().try_map(|(least, most)| match most {
        Some(most) if most < least => Err("these bounds are out of order"),
        _ => Ok(()),
    });
    (choice((one_of("*+?").to(()), bounds)), '?'.optional()).to(()).label("a quantifier")
}

#[rule]
fn bounds<'s>() -> impl Parser<'s, char, (usize, Option<usize>)> {
    attempt(('{', number(), ','.ignore_then(number().optional()).optional(), '}'))
        .map(|(_, least, most, _)| (least, most.flatten()))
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
    let range = (class_atom(u), attempt(('-', not(']'))).ignore_then(class_atom(u)).optional());
    let range = range.try_map(move |ends| match ends {
        (Some(low), Some(Some(high))) if units(low, u).end() > units(high, u).start() => {
            Err("this range is out of order")
        }
        (None, Some(_)) | (_, Some(None)) if u => Err("a set cannot be the end of a range"),
        _ => Ok(()),
    });
    choice((
        (not(bounds()), satisfy("a character", is_plain)).to(NONE),
        '\\'.ignore_then(escape.label("an escape")),
        ('^'.optional(), range.repeated(..)).between('[', ']').to(NONE),
        disjunction(u).between("(?:", ')'),
        capture.map(|(_, inside)| inside.and(Groups { count: 1, ..NONE })),
    ))
}

#[rule]
fn group_name<'s>() -> impl Parser<'s, char, ()> {
    none_of(">").repeated(1..).between('<', '>').to(())
}

/// The code of a character, or `None` for a set such as `\d`.
type Code = Option<u32>;

/// The first and the last unit of a character. Without `u`, one beyond U+FFFF is two.
fn units(code: u32, u: bool) -> RangeInclusive<u32> {
    match code.checked_sub(0x1_0000) {
        Some(offset) if !u => 0xD800 + (offset >> 10)..=0xDC00 + (offset & 0x3FF),
        _ => code..=code,
    }
}

#[rule]
fn class_atom<'s>(u: bool) -> impl Parser<'s, char, Code> {
    let control = satisfy("a digit", |it: &char| it.is_ascii_digit() || *it == '_');
    let escape = choice((
        'b'.to(Some(8)),
        '-'.map(code),
        only_if(!u, attempt('c'.ignore_then(control))).map(|it| Some(u32::from(it) % 32)),
        character_escape(u),
    ));
    choice((none_of("\\]").map(code), '\\'.ignore_then(escape)))
}

fn code(character: char) -> Code {
    Some(character.into())
}

#[rule]
fn character_escape<'s>(u: bool) -> impl Parser<'s, char, Code> {
    let octal = one_of("01234567");
    let octal =
        choice(((one_of('0'..='3'), octal.repeated(..=2)).text(), octal.repeated(1..=2).text()));
    let legacy = choice((
        attempt(numbered_escape(false)).map(Some),
        octal.map(|digits| u32::from_str_radix(digits, 8).ok()),
        peek('c').to(code('\\')),
        any().map(code),
    ));
    let unicode = choice((
        numbered_escape(true).map(Some),
        one_of("^$\\.*+?()[]{}|/").map(code),
        ('0', not(one_of('0'..='9'))).to(Some(0)),
        (one_of("pP"), none_of("}").repeated(1..).between('{', '}')).to(None),
    ));
    choice((
        one_of("dDsSwW").to(None),
        one_of("tnvfr").map(|it| "tnvfr".find(it).map(|nth| u32::from('\t') + nth as u32)),
        only_if(u, unicode),
        only_if(!u, legacy),
    ))
    .label("an escape")
}

#[rule]
fn numbered_escape<'s>(u: bool) -> impl Parser<'s, char, u32> {
    let lead = hexadecimal(4, 4).filter("a lead surrogate", |it| (0xD800..0xDC00).contains(it));
    let trail = hexadecimal(4, 4).filter("a trail surrogate", |it| (0xDC00..0xE000).contains(it));
    let pair = attempt((lead, "\\u", trail))
        .map(|(lead, _, trail)| 0x1_0000 + ((lead & 0x3FF) << 10) + (trail & 0x3FF));
    let braced = hexadecimal(1, usize::MAX)
        .try_map(|it| if it > 0x10_FFFF { Err("no character has this code") } else { Ok(it) });
    choice((
        'c'.ignore_then(satisfy("a letter", char::is_ascii_alphabetic))
            .map(|it| u32::from(it) % 32),
        'x'.ignore_then(hexadecimal(2, 2)),
        'u'.ignore_then(choice((
            only_if(u, choice((pair, braced.between('{', '}')))),
            hexadecimal(4, 4),
        ))),
    ))
}

fn hexadecimal<'s>(least: usize, most: usize) -> impl Parser<'s, char, u32> {
    (satisfy("a hexadecimal digit", char::is_ascii_hexdigit).repeated(least..=most).text())
        .map(|digits| u32::from_str_radix(digits, 16).unwrap_or(u32::MAX))
}
