//! Valid JSON from what nearly is.
//!
//! Slips are respelt, an end that was cut off is finished, and the parser's recovery mends the
//! punctuation. Each proposed edit is taken only if it leaves no doubt about the data. If that
//! fails, the document is looked for in prose. Guesses come last, so they change no other result.

mod cut;
mod guess;
mod prose;
mod punctuation;
mod spare;

use tandem_parser::{Cause, Edit, Error, MAX_SOURCE_LEN, Span, quote};

use crate::diagnose::{Pieces, Quotes, comment, in_order, mend_slips, odd_space, tuple};

/// A document that [`fix`] has made valid.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Fixed {
    /// The document. All that was not changed keeps its layout.
    pub text: String,
    /// A warning for each change, in source order, with the edit as its [`repair`](Error::repair).
    pub changes: Vec<Error>,
}

/// Mends missing and trailing commas, comments, other quotes, unquoted keys, Python's literals and
/// tuples, spare closers and an end that was cut off, and takes a document out of a Markdown fence
/// or prose. Valid JSON comes back as it is.
///
/// # Errors
/// The mistakes whose meaning is unclear, such as `NaN`, `[1,,2]` or a key with no value; or a
/// second document.
///
/// ```
/// let fixed = tandem_json::fix("{on: True, 'ids': [1 2,").unwrap();
/// assert_eq!(fixed.text, r#"{"on": true, "ids": [1, 2]}"#);
/// assert_eq!(fixed.changes[1].to_string(), "replaced `True` by `true`");
///
/// assert!(tandem_json::fix(r#"{"a": }"#).is_err());
/// ```
pub fn fix(text: &str) -> Result<Fixed, Vec<Error>> {
    find_and_mend(text, Quotes::AsWritten).map_err(|mut doubts| {
        let is_guessable = find_and_mend(text, Quotes::Guessed).is_ok();
        if let Some(first) = doubts.first_mut().filter(|_| is_guessable) {
            *first = first.clone().with_help("`--guess` takes the likeliest reading");
        }
        doubts
    })
}

/// As [`fix`], but where that refuses, quotes and stray backslashes in a string are taken as text,
/// and half a surrogate pair becomes U+FFFD. Each guess is among the changes, and may be wrong.
///
/// # Errors
/// The other mistakes whose meaning is unclear.
///
/// ```
/// let fixed = tandem_json::fix_by_guessing(r#"["a 24" monitor", "\sqrt{2}"]"#).unwrap();
/// assert_eq!(fixed.text, r#"["a 24\" monitor", "\\sqrt{2}"]"#);
/// ```
pub fn fix_by_guessing(text: &str) -> Result<Fixed, Vec<Error>> {
    find_and_mend(text, Quotes::AsWritten).or_else(|_| find_and_mend(text, Quotes::Guessed))
}

fn find_and_mend(text: &str, quotes: Quotes) -> Result<Fixed, Vec<Error>> {
    if text.len() > MAX_SOURCE_LEN {
        return Err(vec![Cause::TooLarge.into()]);
    }
    let mut changes: Vec<Error> = match mend(text, Span::new(0, text.len()), quotes) {
        Ok(changes) => changes,
        Err(doubts) => {
            let extract = prose::extract(text, quotes).map_err(|rivals| vec![rivals])?;
            let prose::Extract { document, removals } = extract.ok_or_else(|| refusal(doubts))?;
            [removals, mend(text, document, quotes).map_err(refusal)?].concat()
        }
    };
    changes.sort_by_key(|change| change.repair().first().map_or(change.span(), |edit| edit.span));
    Ok(Fixed { text: apply(text, changes.iter().flat_map(Error::repair)), changes })
}

/// The changes that make a document of `part`, or the doubts that remain.
fn mend(text: &str, part: Span, quotes: Quotes) -> Result<Vec<Error>, Vec<Error>> {
    let text = &text[..part.end()];
    let mut pieces = Pieces::new(text, part, quotes);
    let end = cut::mend_end(text, &mut pieces, quotes).map_err(|doubt| vec![doubt])?;
    let spare = [spare::remove_commas(&mut pieces.list), spare::remove_closers(&mut pieces.list)];
    let mut edits: Vec<Edit> = spare.iter().flatten().map(|&span| Edit::new(span, "")).collect();
    let guesses: Vec<Error> = match quotes {
        Quotes::AsWritten => Vec::new(),
        Quotes::Guessed => guess::mend_strings(text, &mut pieces.list),
    };
    let mut doubts: Vec<Error> = Vec::new();
    let mut judge = |slip: Error| match slip.repair() {
        [] => doubts.push(slip),
        repair => edits.extend_from_slice(repair),
    };
    pieces.comments.iter().for_each(|&span| judge(comment(text, span)));
    pieces.odd_spaces.iter().for_each(|&run| judge(odd_space(text, run)));
    pieces.tuples.iter().for_each(|&parentheses| judge(tuple(parentheses)));
    let tokens = mend_slips(text, &pieces.list, judge);
    drop(pieces);
    match punctuation::mend(&tokens) {
        Ok(more) => edits.extend(more),
        Err(more) => doubts.extend(more),
    }
    if !doubts.is_empty() {
        return Err(doubts);
    }
    // A comment goes with the spaces before it, which may lie outside.
    let inside = |Edit { span, text, .. }: Edit| {
        Edit::new(Span::new(span.start().max(part.start()), span.end()), text)
    };
    Ok(edits.into_iter().map(|edit| change(text, inside(edit))).chain(guesses).chain(end).collect())
}

fn refusal(doubts: Vec<Error>) -> Vec<Error> {
    let why = "this was not fixed, because any fix would be a guess about the data";
    let explain = |doubt: Error| match doubt.cause() {
        Cause::TooDeep(_) | Cause::TooManyErrors(_) => doubt,
        _ => doubt.with_help(why),
    };
    in_order(doubts).into_iter().map(explain).collect()
}

/// An edit in words.
fn change(source: &str, edit: Edit) -> Error {
    let old = &source[edit.span.range()];
    let words = match (old.trim_ascii(), edit.text.as_str()) {
        (_, new) if old.is_empty() => format!("inserted {}", quote(new)),
        (",", "") => "removed a trailing `,`".to_owned(),
        (closer @ ("]" | "}" | ")"), "") => format!("removed a spare `{closer}`"),
        (comment, "") => format!("removed the comment {}", quote(comment)),
        (_, " ") => format!("replaced {} by a space", quote(old)),
        (_, new) if old.starts_with('"') && old.contains(|it: char| it.is_ascii_control()) => {
            format!("escaped the raw line breaks or control characters in {}", quote(new))
        }
        (_, new) => format!("replaced {} by {}", quote(old), quote(new)),
    };
    Error::warning(words).at(edit.span).with_edit(edit)
}

/// `edits` are in order, and do not overlap.
fn apply<'e>(source: &str, edits: impl Iterator<Item = &'e Edit>) -> String {
    let (mut text, mut copied) = (String::with_capacity(source.len()), 0);
    for edit in edits {
        text.extend([&source[copied..edit.span.start()], &edit.text]);
        copied = edit.span.end();
    }
    text + &source[copied..]
}
