//! A text that is parsed again, in part, after each edit.

mod outline;
mod request;
mod text;

use std::fmt;

pub use request::{Answer, Request};

use crate::base::error::Error;
use crate::base::input::{Elem, Source, Tokens};
use crate::base::span::Span;
use crate::grammar::Grammar;
use crate::recovery::Trail;
use crate::tools::completion::Completions;
use crate::tools::tree::{Damage, SyntaxTree};
use request::{Outcome, Reparse, Revision, Task};
use text::{Replacement, Text};

/// A text with its tokens, its tree and its errors, which follow it through edits.
///
/// They always equal those of a fresh parse, but only the surroundings of an edit are lexed and
/// parsed again.
///
/// ```
/// use tandem_parser::tree::Document;
/// use tandem_parser::{Tokens, prelude::*};
///
/// #[derive(Elem, Clone, PartialEq)]
/// enum Token {
///     Word,
/// }
///
/// fn lex(text: &str) -> Tokens<'_, Token> {
///     let letters = text.match_indices(char::is_alphabetic);
///     Tokens::from_spanned(text, letters.map(|(at, it)| (Token::Word, at..at + it.len())))
/// }
///
/// let mut document = Document::new(&*"a\n".repeat(1000), lex, |tokens, request| {
///     request.run(Token::Word.repeated(..).on(tokens))
/// });
/// document.edit(Span::new(2, 3), "b c")?;
/// assert!(document.tree().root().text().starts_with("a\nb c\na"));
/// assert!(document.reused_tokens() > 800);
/// # Ok::<(), Error>(())
/// ```
#[doc(alias("incremental", "reparse"))]
pub struct Document<E: Elem + 'static> {
    text: Text<E::Source>,
    language: Language<E>,
    /// Their source is the text, which they are given for each use.
    tokens: Option<Tokens<'static, E>>,
    revision: Revision,
    trail: Trail,
    /// Whether a panic has left the revision behind the text.
    is_stale: bool,
}

type Lexer<E> = for<'s> fn(&'s <E as Elem>::Source) -> Tokens<'s, E>;
type OnTokens<E> = dyn Fn(&Tokens<'_, E>, Request<'_>) -> Answer + Send + Sync;
type OnText<T> = dyn Fn(&T, Request<'_>) -> Answer + Send + Sync;

enum Language<E: Elem + 'static> {
    Lexed(Lexer<E>, Box<OnTokens<E>>),
    Unlexed(Box<OnText<E::Source>>),
}

impl<E: Elem + 'static> Document<E> {
    /// Lexes and parses `text`. `grammar` hands [`Request::run`] a [`Runner`](crate::Runner) on
    /// the tokens, with any settings and with a state as it is at the start of a parse.
    pub fn new(
        text: &E::Source,
        lexer: for<'s> fn(&'s E::Source) -> Tokens<'s, E>,
        grammar: impl Fn(&Tokens<'_, E>, Request<'_>) -> Answer + Send + Sync + 'static,
    ) -> Self {
        Document::open(text, Language::Lexed(lexer, Box::new(grammar)))
    }

    /// As [`new`](Document::new), but `grammar` gets the text: for a grammar over characters, and
    /// for tokens that borrow the text, which it lexes itself. `E` is `char` or `u8`.
    pub fn from_text(
        text: &E::Source,
        grammar: impl Fn(&E::Source, Request<'_>) -> Answer + Send + Sync + 'static,
    ) -> Self {
        Document::open(text, Language::Unlexed(Box::new(grammar)))
    }

    fn open(text: &E::Source, language: Language<E>) -> Self {
        let (text, mut tokens, mut trail) = (Text::new(text), None, Trail::default());
        let revision = language.parse(text.get(), &mut tokens, None, &mut trail);
        Document { text, language, tokens, revision, trail, is_stale: false }
    }

    /// Writes `text` over `span`, and brings all up to date.
    ///
    /// # Errors
    ///
    /// If `span` goes past the end or splits a character, or the text would get
    /// [too long](crate::MAX_SOURCE_LEN). Nothing is changed then.
    pub fn edit(&mut self, span: Span, text: &E::Source) -> Result<(), Error> {
        self.edit_all([(span, text)])
    }

    /// Makes each [edit](Document::edit) on the result of the one before, and parses once.
    ///
    /// # Errors
    ///
    /// That of the first edit that cannot be made. Those before it stand.
    pub fn edit_all<'a>(
        &mut self,
        edits: impl IntoIterator<Item = (Span, &'a E::Source)>,
    ) -> Result<(), Error> {
        let was_stale = std::mem::replace(&mut self.is_stale, true);
        let mut all: Option<Replacement> = None;
        let result = edits.into_iter().try_for_each(|(span, text)| {
            let next = self.text.replace(span, text)?;
            all = Some(all.map_or(next, |earlier| earlier.then(next)));
            Ok(())
        });
        if was_stale || all.is_some() {
            let earlier = all.filter(|_| !was_stale).map(|all| (&self.revision, all));
            self.revision =
                self.language.parse(self.text.get(), &mut self.tokens, earlier, &mut self.trail);
        }
        self.is_stale = false;
        result
    }

    /// The text.
    pub fn text(&self) -> &E::Source {
        self.text.get()
    }

    /// A copy of the tokens, unless the document was made [`from_text`](Document::from_text).
    pub fn tokens(&self) -> Option<Tokens<'_, E>> {
        let kept: Option<Tokens<'static, E>> = self.tokens.clone().filter(|_| !self.is_stale);
        self.language.tokens(self.text(), kept)
    }

    /// The tree. A clone of it is cheap, and later edits leave that as it is.
    pub fn tree(&self) -> &SyntaxTree {
        &self.revision.tree
    }

    /// The errors and the warnings.
    pub fn errors(&self) -> &[Error] {
        self.revision.tree.errors()
    }

    /// How many tokens the last edit did not have to parse again.
    pub fn reused_tokens(&self) -> usize {
        self.revision.reused
    }

    /// What may be written at `offset`, as
    /// [`completions_past_errors`](crate::Runner::completions_past_errors) gives it.
    pub fn completions(&mut self, offset: usize) -> Completions {
        match self.ask(|reparse| Task::Complete(reparse, offset)) {
            Outcome::Completed(completions) => completions,
            _ => mismatch(),
        }
    }

    /// The description of the grammar.
    pub fn grammar(&mut self) -> Grammar {
        match self.ask(|_| Task::Describe) {
            Outcome::Described(grammar) => *grammar,
            _ => mismatch(),
        }
    }

    fn ask(&mut self, task: impl FnOnce(Reparse<'_>) -> Task<'_>) -> Outcome {
        let text: &E::Source = self.text.get();
        let tokens = self.language.tokens(text, self.tokens.take().filter(|_| !self.is_stale));
        let reparse = Reparse {
            text: text.bytes(),
            spans: tokens.as_ref().map(Tokens::spans),
            earlier: (!self.is_stale).then_some((&self.revision, Damage::NONE)),
            trail: &mut self.trail,
        };
        let outcome = self.language.run(text, tokens.as_ref(), task(reparse));
        self.tokens = tokens.map(detach);
        outcome
    }
}

impl<E: Elem + 'static> Language<E> {
    /// The tokens of `text`, if there is a lexer: those that were `kept`, or else new ones.
    fn tokens<'s>(
        &self,
        text: &'s E::Source,
        kept: Option<Tokens<'static, E>>,
    ) -> Option<Tokens<'s, E>> {
        let Language::Lexed(lexer, _) = self else { return None };
        Some(kept.map_or_else(|| Tokens::from_lexer(text, *lexer), |kept| kept.with_source(text)))
    }

    fn run(&self, text: &E::Source, tokens: Option<&Tokens<'_, E>>, task: Task<'_>) -> Outcome {
        match (self, tokens) {
            (Language::Lexed(_, grammar), Some(tokens)) => grammar(tokens, Request(task)).0,
            (Language::Lexed(lexer, grammar), None) => grammar(&lexer(text), Request(task)).0,
            (Language::Unlexed(grammar), _) => grammar(text, Request(task)).0,
        }
    }

    /// Brings `kept` up to date, and parses.
    fn parse(
        &self,
        text: &E::Source,
        kept: &mut Option<Tokens<'static, E>>,
        earlier: Option<(&Revision, Replacement)>,
        trail: &mut Trail,
    ) -> Revision {
        let mut tokens: Option<Tokens<'_, E>> = kept.take().map(|kept| kept.with_source(text));
        let earlier = earlier.and_then(|(revision, edit)| {
            let span: Span = match self {
                Language::Lexed(..) => tokens.as_mut()?.edit(edit.replaced, edit.inserted)?.text,
                Language::Unlexed(_) => edit.span(),
            };
            Some((revision, Damage { span: span.join(edit.span()), shift: edit.shift() }))
        });
        if earlier.is_none() {
            tokens = self.tokens(text, None);
        }
        let spans: Option<&[Span]> = tokens.as_ref().map(Tokens::spans);
        let task = Task::Parse(Reparse { text: text.bytes(), spans, earlier, trail });
        let Outcome::Parsed(revision) = self.run(text, tokens.as_ref(), task) else { mismatch() };
        *kept = tokens.map(detach);
        *revision
    }
}

fn detach<E: Elem + 'static>(tokens: Tokens<'_, E>) -> Tokens<'static, E> {
    tokens.with_source(E::Source::from_text(""))
}

fn mismatch() -> ! {
    panic!("a document's grammar must give the answer to the request that it was handed")
}

impl<E: Elem + 'static> fmt::Debug for Document<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let length: usize = self.text().bytes().len();
        let mut fields = f.debug_struct("Document");
        fields.field("length", &length).field("errors", &self.errors()).finish_non_exhaustive()
    }
}
