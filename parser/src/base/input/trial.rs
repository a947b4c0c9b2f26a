//! Asking a lexer about the tokens that its callbacks make, which no attribute describes.

use std::panic::catch_unwind;
use std::sync::OnceLock;

use super::elem::Elem;
use super::lex_error::LexFault;
use super::writing::Writing;

/// Finds out, once, whether the texts that a kind's patterns match are whole tokens or openers.
///
/// `#[token("#", hash)]` and `#[token("\"", rest_of_string)]` look alike to a macro.
#[doc(hidden)]
pub struct Trial {
    starts: &'static [&'static str],
    /// The kind's name if it turns out to have no spelling.
    words: &'static str,
    has_own_placeholder: bool,
    outcome: OnceLock<Writing>,
}

enum Role {
    Whole,
    /// It opens a token, which this closes.
    Opener(&'static str),
    /// It starts a token, or a fault, whose end was not found.
    Start,
}

impl Trial {
    pub const fn new(
        starts: &'static [&'static str],
        words: &'static str,
        has_own_placeholder: bool,
    ) -> Trial {
        Trial { starts, words, has_own_placeholder, outcome: OnceLock::new() }
    }

    pub fn writing<E: Elem>(&self, kind: usize, declared: &Writing) -> &Writing {
        self.outcome.get_or_init(|| self.run::<E>(kind, *declared))
    }

    /// The few texts that this makes live as long as the program, like the static that holds them.
    fn run<E: Elem>(&self, kind: usize, declared: Writing) -> Writing {
        let mut delimiters: Vec<(&str, &str)> = declared.delimiters.to_vec();
        let mut partial: Vec<&str> = Vec::new();
        for &start in self.starts {
            match role::<E>(kind, start) {
                Role::Whole => continue,
                Role::Opener(closer) => delimiters.push((start, closer)),
                Role::Start => {}
            }
            partial.push(start);
        }
        if partial.is_empty() {
            return declared;
        }
        let enclosed = delimiters.iter().flat_map(|&(opener, closer)| {
            ["", "x"].map(|inside| &*[opener, inside, closer.trim_end()].concat().leak())
        });
        let continued =
            partial.iter().flat_map(|&start| ["x", "1"].map(|it| &*[start, it].concat().leak()));
        let is_token = |text: &&'static str| read::<E>(text, 0) == Some((Some(kind), text.len()));
        let placeholder = match declared.placeholder {
            Some(text) if self.has_own_placeholder || !partial.contains(&text) => Some(text),
            _ => enclosed.chain(continued).find(is_token),
        };
        let whole = declared.spellings.iter().copied().filter(|it| !partial.contains(it));
        Writing {
            name: if declared.is_named { declared.name } else { self.words },
            spellings: whole.collect::<Vec<&str>>().leak(),
            is_spelled: false,
            placeholder,
            delimiters: delimiters.leak(),
            ..declared
        }
    }
}

fn role<E: Elem>(kind: usize, start: &'static str) -> Role {
    let is_quote = start.ends_with(['"', '\'', '`']);
    let mut closers: Vec<String> = vec![mirror(start)];
    closers.extend(start.chars().last().filter(|_| is_quote).map(String::from));
    closers.extend((start == "<!--").then(|| "-->".to_owned()));
    let mut role = Role::Whole;
    for (closer, inside) in closers.iter().flat_map(|closer| [(closer, " "), (closer, " x ")]) {
        // A callback may treat the first byte of a source apart, so the trial starts at the second.
        let text: &'static str = format!(" {start}{inside}{closer} x\nx").leak();
        let opened: usize = 1 + start.len();
        let closed: usize = opened + inside.len() + closer.len();
        match read::<E>(text, 1) {
            Some((Some(found), end)) if found == kind && end == closed => {
                return Role::Opener(&text[closed - closer.len()..closed]);
            }
            Some((Some(found), end))
                if found == kind && end > closed && text[end - 1..].contains('\n') =>
            {
                return Role::Opener("\n");
            }
            Some((Some(_), end)) if end == opened => {}
            Some((_, end)) if end > opened || is_quote => role = Role::Start,
            None if is_quote => role = Role::Start,
            _ => {}
        }
    }
    // What takes only the word that touches it, as `@name` does, is no spelling either.
    let touching: &'static str = format!(" {start}x1 ").leak();
    match read::<E>(touching, 1) {
        Some((Some(found), end)) if found == kind && end > 1 + start.len() => Role::Start,
        _ => role,
    }
}

/// `*/` for `/*`, `]=]` for `[=[`, `"#` for `r#"`.
pub(super) fn mirror(opener: &str) -> String {
    let signs = opener.chars().rev().filter(|letter| !letter.is_alphanumeric());
    let (left, right) = ("([{<«“‘", ")]}>»”’");
    let turned =
        |sign: char| left.chars().zip(right.chars()).find(|it| it.0 == sign).map(|it| it.1);
    signs.map(|sign| turned(sign).unwrap_or(sign)).collect()
}

/// The kind, if it is a token, and the end of what the lexer reads at `offset`.
fn read<E: Elem>(text: &'static str, offset: usize) -> Option<(Option<usize>, usize)> {
    // A callback that was never meant to meet this text must not end the program.
    let outcome = catch_unwind(|| {
        let (token, span) = E::lex_static(text, offset)?;
        (span.start() == offset).then(|| (token.map(|it| it.kind()), span.end()))
    });
    outcome.ok().flatten()
}

/// The element that a kind's own text is lexed as.
fn lexed<E: Elem>(kind: usize) -> Option<E> {
    let text: &'static str = E::spelling(kind).or(E::placeholder(kind))?;
    let (token, span) = E::lex_static(text, 0)?;
    token.filter(|token| token.kind() == kind && span.end() == text.len())
}

/// The example of a kind with a payload. Where the payload says which spelling it was, or may
/// hold delimiters that an action strips, no default will do.
pub fn example_of<E: Elem>(kind: usize, by_default: impl Fn() -> Option<E>) -> Option<E> {
    let needs_text =
        E::writing(kind).is_some_and(|it| !it.spellings.is_empty() || !it.delimiters.is_empty());
    match needs_text {
        true => lexed(kind).or_else(by_default),
        false => by_default().or_else(|| lexed(kind)),
    }
}

/// What takes the place of a token that borrows text which is about to be freed.
pub fn stand_in<E: Elem>(kind: usize) -> Result<E, LexFault> {
    lexed(kind).or_else(|| E::example(kind)).ok_or_else(LexFault::default)
}
