//! Texts that a pattern matches.

use regex_syntax::hir::{Class, Hir, HirKind};

/// Characters that read well in a message. `1` comes before `0`, by which an action might divide.
const PREFERRED: &str = "x1aX0 ";

/// How many members of each class are tried, and how many turns beyond a repetition's least.
const PICKS: usize = 8;
const EXTRA_TURNS: u32 = 3;

/// A pattern with more matches than this is not taken for a list of spellings.
const MOST_SPELLINGS: usize = 8;

/// Some matches of a pattern, a shortest one first.
pub fn samples(hir: &Hir) -> impl Iterator<Item = String> {
    let ways = (0..=EXTRA_TURNS).flat_map(|extra| (0..PICKS).map(move |pick| (pick, extra)));
    ways.filter_map(|(pick, extra)| sample(hir, pick, extra)).filter(|text| !text.is_empty())
}

/// Every match of a pattern that has few.
pub fn all_matches(hir: &Hir) -> Option<Vec<String>> {
    let matches: Vec<String> = match hir.kind() {
        HirKind::Empty | HirKind::Look(_) => vec![String::new()],
        HirKind::Literal(literal) => vec![String::from_utf8(literal.0.to_vec()).ok()?],
        HirKind::Class(class) => {
            members(&ranges(class, false)?).take(MOST_SPELLINGS + 1).map(String::from).collect()
        }
        HirKind::Repetition(it) if (it.min, it.max) == (0, Some(1)) => {
            [vec![String::new()], all_matches(&it.sub)?].concat()
        }
        HirKind::Repetition(_) => return None,
        HirKind::Capture(capture) => all_matches(&capture.sub)?,
        HirKind::Alternation(ways) => {
            ways.iter().map(all_matches).collect::<Option<Vec<_>>>()?.concat()
        }
        HirKind::Concat(parts) => parts.iter().try_fold(vec![String::new()], |heads, part| {
            let tails = all_matches(part).filter(|it| it.len() * heads.len() <= MOST_SPELLINGS)?;
            Some(
                heads
                    .iter()
                    .flat_map(|head| tails.iter().map(move |it| head.clone() + it))
                    .collect(),
            )
        })?,
    };
    (matches.len() <= MOST_SPELLINGS).then_some(matches)
}

/// What stands before and after the free text of a string or a comment. A line feed closes one
/// that runs to the end of its line.
pub fn delimiters(hir: &Hir) -> Vec<(String, String)> {
    let mut pairs: Vec<(String, String)> = Vec::new();
    find_delimiters(String::new(), &[hir], &mut pairs);
    // An escape that a pattern spells out after its opener makes no other opener.
    let extends = |long: &(String, String), short: &(String, String)| {
        long.0 != short.0 && long.0.starts_with(&short.0) && long.1 == short.1
    };
    pairs.iter().filter(|long| !pairs.iter().any(|short| extends(long, short))).cloned().collect()
}

fn find_delimiters(opener: String, parts: &[&Hir], pairs: &mut Vec<(String, String)>) {
    let Some((&part, rest)) = parts.split_first() else { return };
    let mut go_on = |inner: &[Hir]| {
        let parts: Vec<&Hir> = inner.iter().chain(rest.iter().copied()).collect();
        find_delimiters(opener.clone(), &parts, pairs);
    };
    match part.kind() {
        _ if !admits(part, "x ") => {
            if let Some(text) = sample(part, 0, 0) {
                find_delimiters(opener + &text, rest, pairs);
            }
        }
        HirKind::Concat(inner) => go_on(inner),
        HirKind::Capture(capture) => go_on(std::slice::from_ref(&capture.sub)),
        HirKind::Alternation(ways) => ways.chunks(1).for_each(go_on),
        _ => {
            let closer: String = rest.iter().filter_map(|part| sample(part, 0, 0)).collect();
            let ends_with_line = closer.is_empty() && !admits(part, "x\n");
            let pair = (opener, if ends_with_line { "\n".into() } else { closer });
            let is_opener =
                pair.0.contains(|it: char| !it.is_alphanumeric() && !it.is_whitespace());
            if is_opener && !pair.1.is_empty() && !pairs.contains(&pair) {
                pairs.push(pair);
            }
        }
    }
}

/// Whether some class of the pattern holds all of these characters.
fn admits(hir: &Hir, letters: &str) -> bool {
    match hir.kind() {
        HirKind::Class(class) => ranges(class, true)
            .is_some_and(|ranges| letters.chars().all(|letter| holds(&ranges, letter))),
        kind => kind.subs().iter().any(|part| admits(part, letters)),
    }
}

fn sample(hir: &Hir, pick: usize, extra: u32) -> Option<String> {
    match hir.kind() {
        HirKind::Empty | HirKind::Look(_) => Some(String::new()),
        HirKind::Literal(literal) => String::from_utf8(literal.0.to_vec()).ok(),
        HirKind::Class(class) => {
            let ranges = ranges(class, true)?;
            let preferred = PREFERRED.chars().filter(|&letter| holds(&ranges, letter));
            preferred.chain(members(&ranges)).take(pick + 1).last().map(String::from)
        }
        HirKind::Repetition(it) => match (it.min + extra).min(it.max.unwrap_or(u32::MAX)) {
            0 => Some(String::new()),
            turns => Some(sample(&it.sub, pick, extra)?.repeat(turns as usize)),
        },
        HirKind::Capture(capture) => sample(&capture.sub, pick, extra),
        HirKind::Concat(parts) => parts.iter().map(|part| sample(part, pick, extra)).collect(),
        HirKind::Alternation(ways) => {
            let mut texts: Vec<String> =
                ways.iter().filter_map(|it| sample(it, pick, extra)).collect();
            texts.sort_by_key(String::len);
            texts.get(pick.checked_rem(texts.len())?).cloned()
        }
    }
}

/// The characters of a class. Bytes beyond ASCII are no text: they are dropped, or give `None`.
fn ranges(class: &Class, drops_bytes: bool) -> Option<Vec<(char, char)>> {
    match class {
        Class::Unicode(class) => Some(class.iter().map(|it| (it.start(), it.end())).collect()),
        Class::Bytes(class) => (drops_bytes || class.is_ascii()).then(|| {
            let ascii = class.iter().filter(|it| it.start().is_ascii());
            ascii.map(|it| (it.start().into(), it.end().min(0x7F).into())).collect()
        }),
    }
}

fn members(ranges: &[(char, char)]) -> impl Iterator<Item = char> {
    ranges.iter().flat_map(|&(low, high)| low..=high)
}

fn holds(ranges: &[(char, char)], letter: char) -> bool {
    ranges.iter().any(|&(low, high)| (low..=high).contains(&letter))
}
