//! Slips of the keyboard.

/// Whether `written` is likely a slip for the keyword `meant`: another case, or one letter
/// added, dropped, changed or swapped with its neighbour.
pub(crate) fn is_misspelling(written: &[u8], meant: &[u8]) -> bool {
    let is_word = |text: &[u8]| {
        text.first().is_some_and(u8::is_ascii_alphabetic)
            && text.iter().all(|&it| it.is_ascii_alphanumeric() || it == b'_')
    };
    if written.len().abs_diff(meant.len()) > 1
        || meant.len() < 2
        || written == meant
        || !is_word(written)
        || !is_word(meant)
    {
        return false;
    }
    let same = written.iter().zip(meant).take_while(|(a, b)| a.eq_ignore_ascii_case(b)).count();
    let (ours, theirs) = (&written[same..], &meant[same..]);
    let agree = |skip_ours: usize, skip_theirs: usize| {
        let rests = ours.get(skip_ours..).zip(theirs.get(skip_theirs..));
        rests.is_some_and(|(a, b)| a.eq_ignore_ascii_case(b))
    };
    let is_swap =
        || ours[0].eq_ignore_ascii_case(&theirs[1]) && ours[1].eq_ignore_ascii_case(&theirs[0]);
    agree(0, 0) || agree(1, 0) || agree(0, 1) || agree(1, 1) || agree(2, 2) && is_swap()
}

/// Whether a sign is another with one character dropped or doubled, as `=` is `==`.
pub(crate) fn is_alike(written: &[u8], meant: &[u8]) -> bool {
    let is_sign = |text: &[u8]| !text.is_empty() && text.iter().all(u8::is_ascii_punctuation);
    let is_doubled = |long: &[u8], short: &[u8]| {
        long.strip_prefix(short).is_some_and(|more| more.len() == 1 && short.ends_with(more))
    };
    is_sign(written) && is_sign(meant) && (is_doubled(meant, written) || is_doubled(written, meant))
}
