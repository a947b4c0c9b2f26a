//! From a keystroke in a long Lua file to the new tree.

use std::time::Duration;

use anyhow::{Context, Result, ensure};
use tandem_lua::{Token, chunk};
use tandem_parser::prelude::*;
use tandem_parser::tree::{Document, SyntaxTree};
use tree_sitter::{InputEdit, Parser, Point, Tree};

use crate::measure::{at_most, growth, percentile, timed};
use crate::typist::{Edit, retyped_lines, scattered_keys};

const LINES: usize = 50_000;
const TIMED_EDITS: usize = 2_000;
const WEIGHED_EDITS: usize = 10_000;
/// One edit in so many is checked against a fresh parse.
const CHECKED: usize = 101;

/// The files in turn, each in a `do` block, until there are enough lines.
pub fn long_text(sources: &[String]) -> Result<String> {
    ensure!(!sources.is_empty(), "name some Lua files");
    let (mut text, mut lines): (String, usize) = (String::new(), 0);
    for block in sources.iter().map(|source| format!("do\n{source}\nend\n")).cycle() {
        if lines >= LINES {
            break;
        }
        text += &block;
        lines += block.lines().count();
    }
    Ok(text)
}

pub fn times(text: &str) -> Result<()> {
    compare("retyping lines", text, &retyped_lines(text, TIMED_EDITS))?;
    compare("scattered keys", text, &scattered_keys(text, TIMED_EDITS))
}

pub fn memory(text: &str) -> Result<()> {
    let edits = [retyped_lines, scattered_keys].map(|series| series(text, WEIGHED_EDITS / 2));
    let (mut opened, mut outcome): (Option<Document<Token>>, Result<()>) = (None, Ok(()));
    let first: f64 = growth(|| opened = Some(open(text)));
    let document: &mut Document<Token> = opened.as_mut().context("no document")?;
    let more: f64 =
        growth(|| outcome = edits.iter().flatten().try_for_each(|it| make(document, it)));
    eprintln!("a document of {} bytes takes {first}, and then {}", text.len(), first + more);
    at_most("Memory after 10,000 edits, over that after opening", (first + more) / first, 1.5);
    outcome
}

fn open(text: &str) -> Document<Token> {
    Document::new(
        text.as_bytes(),
        |text| tandem_lexer::lex(text),
        |tokens, request| request.run(chunk().on(tokens)),
    )
}

fn make(document: &mut Document<Token>, edit: &Edit<'_>) -> Result<()> {
    Ok(document.edit(edit.range.clone().into(), edit.text.as_bytes())?)
}

/// Each time includes changing the text and dropping the old tree. Each parser makes all the edits
/// in a row, so that neither meets the heap and the cache as the other has left them.
fn compare(name: &str, text: &str, edits: &[Edit<'_>]) -> Result<()> {
    let ours: Vec<(Duration, bool)> = follow(text, edits)?;
    let mut peer = Peer::open(text)?;
    // Ours and theirs, by whether the text is broken.
    let mut times: [[Vec<Duration>; 2]; 2] = Default::default();
    for (edit, (ours, is_broken)) in edits.iter().zip(ours) {
        let theirs: Duration = peer.make(edit)?;
        if edit.is_keystroke() {
            let [all_ours, all_theirs] = &mut times[usize::from(is_broken)];
            all_ours.push(ours);
            all_theirs.push(theirs);
        }
    }
    for (state, times) in ["valid", "broken"].into_iter().zip(&mut times) {
        let count: usize = times[0].len();
        for (rank, percent) in [("median", 50), ("99th percentile", 99)] {
            let [ours, theirs] = times.each_mut().map(|times| percentile(times, percent));
            eprintln!("{name}, {count} {state}, {rank}: {ours:.2?}, tree-sitter {theirs:.2?}");
            let work = format!("One keystroke, time over tree-sitter's: {name}, {state}, {rank}");
            at_most(&work, ours.div_duration_f64(theirs), 1.0);
        }
    }
    Ok(())
}

/// The time of each edit, and whether the text is broken after it.
fn follow(text: &str, edits: &[Edit<'_>]) -> Result<Vec<(Duration, bool)>> {
    let mut document: Document<Token> = open(text);
    ensure!(document.errors().is_empty(), "the text is not valid");
    let step = |(index, edit): (usize, &Edit<'_>)| {
        let (outcome, time) = timed(|| make(&mut document, edit));
        outcome?;
        if index % CHECKED == 0 {
            let fresh: SyntaxTree = chunk().on(&tandem_lexer::lex(document.text())).tree();
            ensure!(is_same(document.tree(), &fresh), "edit {index} gave another tree");
        }
        Ok((time, !document.errors().is_empty()))
    };
    edits.iter().enumerate().map(step).collect()
}

fn is_same(one: &SyntaxTree, other: &SyntaxTree) -> bool {
    let parts = |tree: &SyntaxTree| tree.root().descendants().map(|it| (it.role(), it.span()));
    one.errors() == other.errors() && parts(one).eq(parts(other))
}

struct Peer {
    parser: Parser,
    text: String,
    tree: Tree,
}

impl Peer {
    fn open(text: &str) -> Result<Peer> {
        let mut parser = Parser::new();
        parser.set_language(&tree_sitter_lua::LANGUAGE.into())?;
        let tree: Tree = parser.parse(text, None).context("no tree")?;
        ensure!(!tree.root_node().has_error(), "tree-sitter refuses the text");
        Ok(Peer { parser, text: text.to_owned(), tree })
    }

    /// Finding the rows and the columns is not timed: an editor has them.
    fn make(&mut self, Edit { range, text }: &Edit<'_>) -> Result<Duration> {
        let start: Point = after(Point::default(), &self.text[..range.start]);
        let edit = InputEdit {
            start_byte: range.start,
            old_end_byte: range.end,
            new_end_byte: range.start + text.len(),
            start_position: start,
            old_end_position: after(start, &self.text[range.clone()]),
            new_end_position: after(start, text),
        };
        let (outcome, time) = timed(|| {
            self.text.replace_range(range.clone(), text);
            self.tree.edit(&edit);
            self.parser.parse(&self.text, Some(&self.tree)).map(|tree| self.tree = tree)
        });
        outcome.map(|()| time).context("no tree")
    }
}

fn after(start: Point, text: &str) -> Point {
    let rows: usize = text.bytes().filter(|&byte| byte == b'\n').count();
    let column: usize =
        text.rfind('\n').map_or(start.column + text.len(), |at| text.len() - at - 1);
    Point::new(start.row + rows, column)
}
