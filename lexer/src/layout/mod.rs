//! Newline, indent and dedent tokens, for languages whose blocks are indented.

mod brackets;
mod levels;

use std::iter::{Copied, Peekable};
use std::slice;

use memchr::{memchr2, memrchr2};
use tandem_parser::__private::Course;
use tandem_parser::{Elem, Invalid, Source, Span, Tokens, Trivia};

use brackets::Role;
use levels::{Levels, Step};

/// Adds newline, indent and dedent tokens to those of a lexer that skips whitespace.
///
/// Each line that has a token ends with a newline, and each indent gets its dedent. Blank lines
/// and comment lines count for nothing. A dedent to no open block, and tabs mixed with spaces,
/// become [invalid](Tokens::invalid) entries, which the parser reports. The new tokens have empty
/// spans.
///
/// ```
/// use logos::Logos;
/// use tandem_lexer::{Layout, lex};
/// use tandem_parser::Elem;
///
/// #[derive(Logos, Elem, Clone, Debug, PartialEq)]
/// #[logos(skip r"\s+")]
/// enum Token {
///     #[regex("[a-z]+")]
///     Name,
///     Newline,
///     Indent,
///     Dedent,
/// }
/// use Token::*;
///
/// let tokens = Layout::new(Newline, Indent, Dedent).apply(&lex("fruit\n  fig"));
/// assert_eq!(tokens.elements(), [Name, Newline, Indent, Name, Newline, Dedent]);
/// ```
#[derive(Clone, Debug)]
pub struct Layout<T> {
    newline: T,
    indent: T,
    dedent: T,
    brackets: Vec<(T, T)>,
    continuation: Option<T>,
}

impl<T: Elem> Layout<T> {
    /// A layout that adds these three tokens, and knows no brackets.
    pub fn new(newline: T, indent: T, dedent: T) -> Self {
        Layout { newline, indent, dedent, brackets: Vec::new(), continuation: None }
    }

    /// Adds a pair of different tokens between which line breaks and indentation mean nothing.
    ///
    /// A bracket that is never closed holds only the lines that are indented under it, so that one
    /// mistake does not spoil the rest of the source.
    #[must_use]
    pub fn brackets(mut self, open: T, close: T) -> Self {
        self.brackets.push((open, close));
        self
    }

    /// Sets a token, such as `\`, that joins the next line to the one it ends. There it is trivia.
    #[must_use]
    pub fn continuation(self, token: T) -> Self {
        Layout { continuation: Some(token), ..self }
    }

    /// The same tokens, comments and invalid text, with the layout's tokens among them.
    pub fn apply<'s>(&self, tokens: &Tokens<'s, T>) -> Tokens<'s, T> {
        let count = tokens.elements().len();
        let mut pass = Pass {
            layout: self,
            source: tokens.source().bytes(),
            output: Tokens::with_capacity(tokens.source(), count + count / 4 + 1),
            comments: tokens.trivia().iter().copied().peekable(),
            levels: Levels::new(),
            last_end: None,
            depth: 0,
            has_unclosed: false,
            is_joined: false,
            outer_line: 0,
            course: Course::default(),
        };
        let roles: Vec<Role> = brackets::roles(tokens.elements(), &self.brackets);
        let mut invalid = tokens.invalid().iter().peekable();
        for (index, ((token, span), role)) in tokens.iter().zip(roles).enumerate() {
            while let Some(entry) = invalid.next_if(|entry| entry.before == index) {
                pass.invalid(entry);
            }
            pass.token(token, span, role);
        }
        invalid.for_each(|entry| pass.invalid(entry));
        let mut output: Tokens<'s, T> = pass.finish(tokens.course());
        output.carry_layout(tokens, Layout::apply_again, self.to_elements());
        output
    }

    /// The layout as a buffer can hold it: its three tokens, its brackets, and any continuation.
    fn to_elements(&self) -> Vec<T> {
        let brackets = self.brackets.iter().flat_map(|(open, close)| [open, close]);
        let own = [&self.newline, &self.indent, &self.dedent].into_iter();
        own.chain(brackets).chain(&self.continuation).cloned().collect()
    }

    fn apply_again<'s>(elements: &[T], tokens: &Tokens<'s, T>) -> Tokens<'s, T> {
        let [newline, indent, dedent] = [0, 1, 2].map(|index| elements[index].clone());
        let (pairs, rest) = elements[3..].as_chunks::<2>();
        let brackets: Vec<(T, T)> = pairs.iter().cloned().map(Into::into).collect();
        Layout { newline, indent, dedent, brackets, continuation: rest.first().cloned() }
            .apply(tokens)
    }
}

/// One walk over a buffer.
struct Pass<'a, 's, T: Elem> {
    layout: &'a Layout<T>,
    source: &'s [u8],
    output: Tokens<'s, T>,
    comments: Peekable<Copied<slice::Iter<'a, Trivia>>>,
    levels: Levels<'s>,
    /// Where the last token or invalid text ended.
    last_end: Option<usize>,
    /// How many brackets are open that will be closed.
    depth: usize,
    /// Whether this line has opened a bracket that will not.
    has_unclosed: bool,
    /// Whether the last token was a continuation.
    is_joined: bool,
    /// Where the latest line with no indentation starts. Only there is the layout as it was at first.
    outer_line: usize,
    course: Course,
}

impl<'s, T: Elem> Pass<'_, 's, T> {
    fn token(&mut self, token: &T, span: Span, role: Role) {
        self.reach(span);
        match role {
            Role::Plain => {}
            Role::Opens => self.depth += 1,
            Role::Closes => self.depth -= 1,
            Role::Unclosed => {
                self.has_unclosed |= self.depth == 0;
                // A closer on any later line would make it a bracket like the others.
                self.course.far.push(span.start());
            }
        }
        self.is_joined = self.layout.continuation.as_ref() == Some(token) && {
            let after = span.end() + indentation(&self.source[span.end()..]).len();
            matches!(self.source.get(after), Some(b'\n' | b'\r'))
        };
        if self.is_joined {
            self.output.push_trivia(token.kind(), span);
        } else {
            self.output.push(token.clone(), span);
        }
    }

    fn invalid(&mut self, entry: &Invalid) {
        self.reach(entry.span);
        match &entry.diagnostic {
            Some(_) => self.output.push_lex_error(entry.span, entry.diagnostic.clone()),
            None => self.output.push_invalid(entry.span, entry.message.clone()),
        }
    }

    /// Adds all that belongs before the token or the invalid text at `next`.
    fn reach(&mut self, next: Span) {
        let is_joined = std::mem::take(&mut self.is_joined);
        if self.depth == 0 && !is_joined {
            let gap_start = self.last_end.unwrap_or(0);
            match memrchr2(b'\n', b'\r', &self.source[gap_start..next.start()]) {
                Some(at) => self.start_line(gap_start + at + 1, next.start()),
                None if self.last_end.is_none() => self.start_line(0, next.start()),
                None => {}
            }
        }
        self.copy_comments(next.start());
        self.last_end = Some(next.end());
    }

    /// Handles a line whose first token is at `first`.
    fn start_line(&mut self, line_start: usize, first: usize) {
        let blanks: &[u8] = indentation(&self.source[line_start..first]);
        if self.has_unclosed && self.levels.is_deeper(blanks) {
            return;
        }
        self.has_unclosed = false;
        if line_start == first {
            let start: usize = std::mem::replace(&mut self.outer_line, first);
            self.course.nested.push(Span::new(start, first));
        }
        let (step, problem) = self.levels.enter(blanks);
        self.end_line(if let Step::Out(blocks) = step { blocks } else { 0 });

        // An indent stands before the comments that lead its block, so they stay with its token.
        let mut indent_at: usize = first;
        if step == Step::In && problem.is_none() {
            let gap_start = self.last_end.unwrap_or(0);
            let line_end = memchr2(b'\n', b'\r', &self.source[gap_start..first]);
            self.copy_comments(gap_start + line_end.unwrap_or(0));
            indent_at = self.comments.peek().map_or(first, |next| next.span.start().min(first));
        }
        if let Some(message) = problem {
            let mut span = Span::new(line_start, line_start + blanks.len());
            self.copy_comments(line_start);
            // The line may start inside a comment, and entries must not overlap.
            if self.output.trivia().last().is_some_and(|last| last.span.end() > line_start) {
                span = Span::empty(first);
            }
            self.output.push_invalid(span, Some(message.into()));
        }
        if step == Step::In {
            self.output.push(self.layout.indent.clone(), Span::empty(indent_at));
        }
    }

    /// Ends the last line and some blocks at their last token, where their nodes' spans should end.
    fn end_line(&mut self, blocks: usize) {
        let Some(end) = self.last_end else { return };
        self.output.push(self.layout.newline.clone(), Span::empty(end));
        for _ in 0..blocks {
            self.output.push(self.layout.dedent.clone(), Span::empty(end));
        }
    }

    fn copy_comments(&mut self, before: usize) {
        while let Some(comment) = self.comments.next_if(|next| next.span.start() < before) {
            self.output.push_trivia(comment.kind as usize, comment.span);
        }
    }

    fn finish(mut self, plain: &Course) -> Tokens<'s, T> {
        // A line that is still open gets no end, so the parser finds the input incomplete.
        if !self.has_unclosed && !self.is_joined {
            self.end_line(self.levels.open_blocks());
        }
        self.copy_comments(usize::MAX);
        let Course { mut nested, mut far, .. } = self.course;
        nested.push(Span::new(self.outer_line, self.source.len()));
        nested.extend(&plain.nested);
        nested.sort_by_key(|span| span.start());
        far.extend(&plain.far);
        far.sort();
        let Layout { newline, indent, dedent, .. } = self.layout;
        let layout = Some([newline, indent, dedent].map(T::kind));
        let course: &mut Course = self.output.course_mut();
        *course = Course { is_known: plain.is_known, nested: Vec::new(), far, layout };
        nested.into_iter().filter(|span| !span.is_empty()).for_each(|span| course.nest(span));
        self.output
    }
}

/// The spaces and tabs that start `text`.
fn indentation(text: &[u8]) -> &[u8] {
    &text[..text.iter().take_while(|byte| matches!(byte, b' ' | b'\t')).count()]
}
