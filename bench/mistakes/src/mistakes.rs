//! The mistakes, each made at a seeded place in a valid file.

use std::ops::Range;

use fastrand::Rng;

use crate::languages::Token;

/// The bytes that give way, and what stands there instead.
pub type Change = (Range<usize>, String);

/// A valid file, and those of its tokens that have text.
pub struct File<'t> {
    pub text: &'t str,
    tokens: Vec<Range<usize>>,
    /// The kinds that are always spelt alike are its keywords.
    keywords: Vec<Range<usize>>,
}

/// A kind of mistake. It gives none if the file has no place for it.
pub type Make = fn(&File<'_>, &mut Rng) -> Option<Change>;

pub const TOKEN_MUTANT: &str = "token mutant";

pub const MISTAKES: [(&str, Make); 12] = [
    (TOKEN_MUTANT, token_mutant),
    ("half-typed line", half_typed_line),
    ("lost quote", lost_quote),
    ("lost comma", |file, random| Some((file.any_of(&[","], random)?, String::new()))),
    ("lost closer", lost_closer),
    ("lost opening line", lost_opening_line),
    ("`=` for `==`", |file, random| Some((file.any_of(&["=="], random)?, "=".to_owned()))),
    ("`else if`", |file, random| {
        Some((file.any_of(&["elseif", "elif"], random)?, "else if".to_owned()))
    }),
    ("misspelt keyword", misspelt_keyword),
    ("trailing separator", trailing_separator),
    ("wrong indentation", wrong_indentation),
    ("cut-off file", cut_off_file),
];

const CLOSERS: [&str; 5] = [")", "]", "}", "end", "END"];

impl<'t> File<'t> {
    pub fn new(text: &'t str, mut tokens: Vec<Token>) -> File<'t> {
        tokens.retain(|(_, place)| !place.is_empty());
        let is_word =
            |place: &Range<usize>| text[place.clone()].bytes().all(|it| it.is_ascii_alphabetic());
        let is_keyword = |(kind, place): &&Token| {
            let mut alike = tokens.iter().filter(|other| other.0 == *kind);
            is_word(place)
                && alike
                    .all(|other| text[other.1.clone()].eq_ignore_ascii_case(&text[place.clone()]))
        };
        let keywords = tokens.iter().filter(is_keyword).map(|it| it.1.clone()).collect();
        File { text, keywords, tokens: tokens.into_iter().map(|it| it.1).collect() }
    }

    fn any(&self, random: &mut Rng, suits: impl Fn(&str) -> bool) -> Option<Range<usize>> {
        let suitable = self.tokens.iter().filter(|&it| suits(&self.text[it.clone()]));
        random.choice(suitable.collect::<Vec<_>>()).cloned()
    }

    fn any_of(&self, texts: &[&str], random: &mut Rng) -> Option<Range<usize>> {
        self.any(random, |text| texts.contains(&text))
    }

    /// The line around an offset, without its line break.
    fn line(&self, offset: usize) -> Range<usize> {
        let start: usize = self.text[..offset].rfind('\n').map_or(0, |at| at + 1);
        start..self.text[offset..].find('\n').map_or(self.text.len(), |at| offset + at)
    }

    /// The blanks before each token that starts a line.
    fn margins(&self) -> Vec<Range<usize>> {
        let margins = self.tokens.iter().map(|token| self.line(token.start).start..token.start);
        margins.filter(|it| self.text[it.clone()].trim().is_empty()).collect()
    }

    fn without_line(&self, line: Range<usize>) -> Change {
        (line.start..(line.end + 1).min(self.text.len()), String::new())
    }
}

/// One token deleted, inserted or replaced. A new one is drawn from the same file.
fn token_mutant(file: &File<'_>, random: &mut Rng) -> Option<Change> {
    let (place, new) = (file.any(random, |_| true)?, &file.text[file.any(random, |_| true)?]);
    let (place, new) = match random.u8(..3) {
        0 => (place, String::new()),
        1 => (place.start..place.start, format!("{new} ")),
        _ => (place, format!("{new} ")),
    };
    // Spaces keep tokens from merging, and are left out where they would change indentation.
    let touches: bool = !file.text[..place.start].ends_with(char::is_whitespace);
    let end: usize = place.end
        + usize::from(!touches && new.is_empty() && file.text[place.end..].starts_with(' '));
    Some((place.start..end, if touches { format!(" {new}") } else { new }))
}

fn half_typed_line(file: &File<'_>, random: &mut Rng) -> Option<Change> {
    let last: Range<usize> = file.any(random, |_| true)?;
    let end: usize = file.line(last.end).end;
    let is_whole = file.tokens.iter().all(|token| !(token.start < end && end < token.end));
    is_whole.then(|| (last.end..end, String::new()))
}

fn lost_quote(file: &File<'_>, random: &mut Rng) -> Option<Change> {
    let string = file.any(random, |it| it.starts_with(['"', '\'']) && !it.starts_with("\"\"\""))?;
    let at: usize = if random.bool() { string.start } else { string.end - 1 };
    Some((at..at + 1, String::new()))
}

fn lost_closer(file: &File<'_>, random: &mut Rng) -> Option<Change> {
    let closer: Range<usize> = file.any_of(&CLOSERS, random)?;
    let line: Range<usize> = file.line(closer.start);
    let is_alone: bool = file.text[line.clone()].trim().len() == closer.len();
    Some(if is_alone { file.without_line(line) } else { (closer, String::new()) })
}

/// A line that has more indented ones under it.
fn lost_opening_line(file: &File<'_>, random: &mut Rng) -> Option<Change> {
    let margins: Vec<Range<usize>> = file.margins();
    let opening: Vec<_> = margins.windows(2).filter(|pair| pair[1].len() > pair[0].len()).collect();
    Some(file.without_line(file.line(random.choice(opening)?[0].start)))
}

/// Two letters swapped, one dropped or one doubled.
fn misspelt_keyword(file: &File<'_>, random: &mut Rng) -> Option<Change> {
    let place: Range<usize> = random.choice(&file.keywords).filter(|it| it.len() > 1)?.clone();
    let mut letters: Vec<char> = file.text[place.clone()].chars().collect();
    let at: usize = random.usize(1..letters.len());
    match random.u8(..3) {
        0 => letters.swap(at - 1, at),
        1 => _ = letters.remove(at),
        _ => letters.insert(at, letters[at]),
    }
    Some((place, letters.into_iter().collect()))
}

/// A comma after the last item of a list that has one.
fn trailing_separator(file: &File<'_>, random: &mut Rng) -> Option<Change> {
    let comma: Range<usize> = file.any_of(&[","], random)?;
    let (mut depth, mut end): (usize, usize) = (0, comma.end);
    for token in file.tokens.iter().filter(|it| it.start >= comma.end) {
        match &*file.text[token.clone()].to_ascii_lowercase() {
            "(" | "[" | "{" => depth += 1,
            ")" | "]" | "}" if depth > 0 => depth -= 1,
            ")" | "]" | "}" | "from" | "where" | "limit" | ";" if depth == 0 => {
                return Some((end..end, ",".to_owned()));
            }
            _ => {}
        }
        end = token.end;
    }
    None
}

/// One line moved by a space, by half a step or by a step.
fn wrong_indentation(file: &File<'_>, random: &mut Rng) -> Option<Change> {
    let margin: Range<usize> = random.choice(file.margins())?;
    let width: usize = margin.len().checked_add_signed(random.choice([-4, -2, -1, 1, 2, 4])?)?;
    Some((margin, " ".repeat(width)))
}

fn cut_off_file(file: &File<'_>, random: &mut Rng) -> Option<Change> {
    Some((
        file.text.floor_char_boundary(random.usize(1..file.text.len()))..file.text.len(),
        String::new(),
    ))
}
