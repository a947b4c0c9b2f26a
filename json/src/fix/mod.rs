//! Valid JSON from what nearly is.
//!
//! Slips are respelt, an end that was cut off is finished, and the parser's recovery mends the
//! punctuation. Each proposed edit is taken only if it leaves no doubt about the data.

mod cut;
mod punctuation;

use tandem_parser::{Cause, Edit, Error, MAX_SOURCE_LEN, quote};

use crate::diagnose::{Pieces, comment, in_order, mend_slips, odd_space};

/// A document that [`fix`] has made valid.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Fixed {
    /// The document. All that was not changed keeps its layout.
    pub text: String,
    /// A warning for each change, in source order, with the edit as its [`repair`](Error::repair).
    pub changes: Vec<Error>,
}

/// Mends missing and trailing commas, comments, other quotes, unquoted keys, Python's literals
/// and an end that was cut off. Valid JSON comes back as it is.
///
/// # Errors
/// The mistakes whose meaning is unclear, such as `NaN`, `[1,,2]` or a key with no value.
///
/// ```
/// let fixed = tandem_json::fix("{on: True, 'ids': [1 2,").unwrap();
/// assert_eq!(fixed.text, r#"{"on": true, "ids": [1, 2]}"#);
/// assert_eq!(fixed.changes[1].to_string(), "replaced `True` by `true`");
///
/// assert!(tandem_json::fix(r#"{"a": }"#).is_err());
/// ```
pub fn fix(text: &str) -> Result<Fixed, Vec<Error>> {
    if text.len() > MAX_SOURCE_LEN {
        return Err(vec![Cause::TooLarge.into()]);
    }
    let mut pieces = Pieces::new(text);
    let end: Option<Error> =
        cut::mend_end(text, &mut pieces).map_err(|doubt| refusal(vec![doubt]))?;
    let mut edits: Vec<Edit> = cut::remove_last_comma(&mut pieces).into_iter().collect();
    let mut doubts: Vec<Error> = Vec::new();
    let mut judge = |slip: Error| match slip.repair() {
        [] => doubts.push(slip),
        repair => edits.extend_from_slice(repair),
    };
    pieces.comments.iter().for_each(|&span| judge(comment(text, span)));
    pieces.odd_spaces.iter().for_each(|&run| judge(odd_space(text, run)));
    let tokens = mend_slips(text, &pieces.list, judge);
    drop(pieces);
    match punctuation::mend(&tokens) {
        Ok(more) => edits.extend(more),
        Err(more) => doubts.extend(more),
    }
    if !doubts.is_empty() {
        return Err(refusal(doubts));
    }
    let mut changes: Vec<Error> = edits.into_iter().map(|edit| change(text, edit)).collect();
    changes.extend(end);
    changes.sort_by_key(|change| change.repair().first().map_or(change.span(), |edit| edit.span));
    Ok(Fixed { text: apply(text, changes.iter().flat_map(Error::repair)), changes })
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
