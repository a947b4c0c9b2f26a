//! Holding a document to a fresh parse. The JavaScript front end's tests use this file too.

use std::ops::Range;

use fastrand::Rng;
use tandem_parser::Source;
use tandem_parser::prelude::*;
use tandem_parser::tree::{Document, Role, Syntax, SyntaxTree};

const EDITS: usize = 40;

#[rustfmt::skip]
const KEYS: &[&str] = &[
    "a", "é", "7", " ", "  ", "\n", "\r\n", "(", ")", "{", "}", ",", ";", ":", "=", ">", "+", "!", "/*",
    "*/", "\"", "${", "?", "type ", "end ", "--", "[[", "/", "`",
];

/// A change to a text: a key, a deletion, or a whole phrase put in or taken out.
fn random_edit(rng: &mut Rng, text: &str, phrases: &[&str]) -> (Range<usize>, String) {
    let at = text.floor_char_boundary(rng.usize(..=text.len()));
    let phrase = phrases[rng.usize(..phrases.len())];
    match (rng.u8(..6), text[at..].find(phrase).map(|found| at + found)) {
        (0, Some(found)) => (found..found + phrase.len(), String::new()),
        (1 | 2, Some(found)) => (found..found, phrases[rng.usize(..phrases.len())].into()),
        (3, _) => (at..text.floor_char_boundary(at + rng.usize(1..4).pow(3)), String::new()),
        _ => (at..at, KEYS[rng.usize(..KEYS.len())].into()),
    }
}

/// Edits texts of `phrases`, and checks each step against a fresh parse. Most of the tokens must
/// have been reused, in broken text as well.
pub fn follow<E: Elem + 'static>(
    seeds: Range<u64>,
    phrases: &[&str],
    open: impl Fn(&E::Source) -> Document<E>,
    fresh: impl Fn(&E::Source) -> (SyntaxTree, Vec<Span>),
) {
    let source = E::Source::from_text;
    // By whether the text is broken: the tokens that were reused, and all.
    let mut work = [(0, 0); 2];
    for seed in seeds {
        let mut rng = Rng::with_seed(seed);
        let mut text: String = (0..60).map(|_| phrases[rng.usize(..phrases.len())]).collect();
        let mut document = open(source(&text));
        assert_eq!(document.errors(), [], "{text}");
        let mut undo = Vec::new();
        for _ in 0..EDITS {
            let must_mend = !document.errors().is_empty() && rng.u8(..4) > 0;
            let mut edits = Vec::new();
            for _ in 0..if rng.u8(..8) == 0 { 2 } else { 1 } {
                let (range, new) = undo.pop_if(|_| must_mend).unwrap_or_else(|| {
                    let (range, new) = random_edit(&mut rng, &text, phrases);
                    undo.push((range.start..range.start + new.len(), text[range.clone()].into()));
                    (range, new)
                });
                text.replace_range(range.clone(), &new);
                edits.push((Span::from(range), new));
            }
            document.edit_all(edits.iter().map(|(span, new)| (*span, source(new)))).unwrap();

            assert_eq!(document.text(), source(&text));
            let (tree, spans) = fresh(source(&text));
            assert_fresh(&document, &tree);
            assert!(document.tokens().is_none_or(|tokens| tokens.spans() == spans), "{text}");
            let is_read = |it: &_| matches!(it, Role::Token | Role::Missing);
            let all = tree.root().descendants().map(|it| it.role()).filter(is_read).count();
            assert!(document.reused_tokens() <= all);
            let work = &mut work[usize::from(!tree.errors().is_empty())];
            *work = (work.0 + document.reused_tokens(), work.1 + all);
        }
    }
    assert!(work.iter().all(|&(reused, all)| reused > all / 2), "{work:?}");
}

/// With each part's number of children, the order of the parts fixes the shape.
fn parts(tree: &SyntaxTree) -> impl Iterator<Item = impl PartialEq> {
    let entry =
        |it: Syntax| (it.role(), it.name().to_owned(), it.span(), it.mark(), it.children().count());
    tree.root().descendants().map(entry)
}

#[track_caller]
pub fn assert_fresh<E: Elem + 'static>(document: &Document<E>, fresh: &SyntaxTree) {
    let text = || String::from_utf8_lossy(document.text().bytes());
    assert_eq!(document.errors(), fresh.errors(), "{}", text());
    if !parts(document.tree()).eq(parts(fresh)) {
        let [ours, fresh] = [document.tree(), fresh].map(|it| it.to_string());
        let lines = ours.lines().zip(fresh.lines()).find(|(ours, fresh)| ours != fresh);
        panic!("the trees part at {lines:?} for\n{}", text());
    }
    assert!(document.tree().root().bytes() == document.text().bytes(), "{}", text());
}
