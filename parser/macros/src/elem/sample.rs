//! A text that a regular expression matches, as the default placeholder of a token.

use regex_syntax::ParserBuilder;
use regex_syntax::hir::{Class, Hir, HirKind};

/// Characters that read well in a message. `1` comes before `0`, by which an action might divide.
const PREFERRED: &str = "x1aX0 ";

/// A shortest match of `pattern`, unless that is empty or the pattern uses logos's subpatterns.
pub fn sample(pattern: &str) -> Option<String> {
    let hir = ParserBuilder::new().utf8(false).build().parse(pattern).ok()?;
    shortest(&hir).filter(|text| !text.is_empty())
}

fn shortest(hir: &Hir) -> Option<String> {
    match hir.kind() {
        HirKind::Empty | HirKind::Look(_) => Some(String::new()),
        HirKind::Literal(literal) => String::from_utf8(literal.0.to_vec()).ok(),
        HirKind::Class(class) => member(class).map(String::from),
        HirKind::Repetition(repetition) if repetition.min == 0 => Some(String::new()),
        HirKind::Repetition(it) => Some(shortest(&it.sub)?.repeat(it.min as usize)),
        HirKind::Capture(capture) => shortest(&capture.sub),
        HirKind::Concat(parts) => parts.iter().map(shortest).collect(),
        HirKind::Alternation(ways) => ways.iter().filter_map(shortest).min_by_key(String::len),
    }
}

fn member(class: &Class) -> Option<char> {
    let ranges = match class {
        Class::Unicode(class) => class.clone(),
        Class::Bytes(class) => class.to_unicode_class()?,
    };
    let has = |letter: &char| ranges.iter().any(|it| (it.start()..=it.end()).contains(letter));
    PREFERRED.chars().find(has).or(ranges.iter().next().map(|range| range.start()))
}
