//! What a user tells the server about a language.

use std::borrow::Cow;
use std::cell::OnceCell;
use std::rc::Rc;
use std::sync::Arc;

use tandem_parser::tree::{Answer, Document, Request, Syntax, SyntaxTree};
use tandem_parser::{Elem, Error, Grammar, Source, Tokens};

use crate::facts::Facts;
use crate::parse::Parse;
use crate::{File, Highlight, Name, Target};

/// The most bytes of a file that are parsed, unless [`Language::size_limit`] says.
const DEFAULT_SIZE_LIMIT: usize = 16 << 20;

type Open = dyn Fn(&str) -> Box<dyn Parse>;
type Explain = dyn Fn(&File<'_>, Vec<Error>) -> Vec<Error>;
type Check = dyn Fn(&File<'_>) -> Vec<Error>;
type Resolve = dyn Fn(&File<'_>, &Name) -> Option<Target>;
type Suggest = dyn Fn(&File<'_>, &str, usize) -> Vec<String>;
type Classify = dyn Fn(&Syntax) -> Option<Highlight>;
type Format = dyn Fn(&File<'_>, Indentation) -> Result<String, Error>;
type Applies = dyn Fn(Clues<'_>) -> bool;

/// A lexer, a start rule and any hooks: all that a [`Server`](crate::Server) needs.
///
/// Each hook is optional. A panic in one, or in the grammar's actions, is reported to the editor.
#[must_use = "a language does nothing until it is served"]
pub struct Language {
    name: &'static str,
    open: Box<Open>,
    facts: OnceCell<Facts>,
    dialects: Vec<(Box<Applies>, Rc<Language>)>,
    pub(crate) size_limit: usize,
    pub(crate) explain: Box<Explain>,
    pub(crate) check: Option<Box<Check>>,
    pub(crate) resolve: Box<Resolve>,
    pub(crate) suggest: Box<Suggest>,
    pub(crate) normalise: fn(&str) -> Cow<'_, str>,
    pub(crate) classify: Box<Classify>,
    pub(crate) format: Option<Box<Format>>,
}

/// How the editor wants formatted text indented.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Indentation {
    /// The columns of one level.
    pub width: usize,
    /// Whether a level is a tab rather than spaces.
    pub uses_tabs: bool,
}

/// What may show the [dialect](Language::dialect) of a file.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Clues<'c> {
    /// The editor's name for its language, such as `jsonc`.
    pub language_id: &'c str,
    /// Its URI.
    pub uri: &'c str,
    /// Its text.
    pub text: &'c str,
}

impl Language {
    /// The language of a lexer and a start rule. `name` is shown as the source of diagnostics.
    ///
    /// `grammar` is `|tokens, request| request.run(start().on(tokens))`, with a state or other
    /// settings on the runner if need be. Both are as for [`Document::new`].
    pub fn new<E: Elem + 'static>(
        name: &'static str,
        lexer: for<'s> fn(&'s E::Source) -> Tokens<'s, E>,
        grammar: impl for<'s> Fn(&Tokens<'s, E>, Request<'_>) -> Answer + Send + Sync + 'static,
    ) -> Language {
        let grammar = Arc::new(grammar);
        let open = move |text: &str| -> Box<dyn Parse> {
            let (text, grammar) = (E::Source::from_text(text), grammar.clone());
            Box::new(Document::new(text, lexer, move |tokens, request| grammar(tokens, request)))
        };
        Language::opened_by(name, Box::new(open))
    }

    /// The language of a grammar over characters, or over tokens that borrow from the text.
    ///
    /// `grammar` is `|text, request| request.run(start().on(text))`, as for
    /// [`Document::from_text`].
    pub fn from_text(
        name: &'static str,
        grammar: impl Fn(&str, Request<'_>) -> Answer + Send + Sync + 'static,
    ) -> Language {
        let grammar = Arc::new(grammar);
        let open = move |text: &str| -> Box<dyn Parse> {
            let grammar = grammar.clone();
            Box::new(Document::<char>::from_text(text, move |text, request| grammar(text, request)))
        };
        Language::opened_by(name, Box::new(open))
    }

    fn opened_by(name: &'static str, open: Box<Open>) -> Language {
        Language {
            name,
            open,
            facts: OnceCell::new(),
            dialects: Vec::new(),
            size_limit: DEFAULT_SIZE_LIMIT,
            explain: Box::new(|_, errors| errors),
            check: None,
            resolve: Box::new(|_, _| None),
            suggest: Box::new(|_, _, _| Vec::new()),
            normalise: |name| Cow::Borrowed(name),
            classify: Box::new(|_| None),
            format: None,
        }
    }

    /// Rewords the errors of the parse. It runs at each change, so it should be quick.
    pub fn explain(self, hook: impl Fn(&File<'_>, Vec<Error>) -> Vec<Error> + 'static) -> Language {
        Language { explain: Box::new(hook), ..self }
    }

    /// Adds the errors and warnings of your own checks, with their edits as quick fixes. Those
    /// that the parse has already given are dropped, so this may run a whole front end.
    ///
    /// On a file of over 64 KiB it waits for a pause in typing.
    pub fn check(self, hook: impl Fn(&File<'_>) -> Vec<Error> + 'static) -> Language {
        Language { check: Some(Box::new(hook)), ..self }
    }

    /// Resolves the references that marks cannot, such as members and imports. Where the hook
    /// gives nothing, the marks decide. It is asked only about the names that a request concerns.
    pub fn resolve(self, hook: impl Fn(&File<'_>, &Name) -> Option<Target> + 'static) -> Language {
        Language { resolve: Box::new(hook), ..self }
    }

    /// Adds names for completion, such as the built-in ones. The hook gets a namespace that fits,
    /// and the offset at which the name would start.
    pub fn suggest(
        self,
        hook: impl Fn(&File<'_>, &str, usize) -> Vec<String> + 'static,
    ) -> Language {
        Language { suggest: Box::new(hook), ..self }
    }

    /// Takes two names for the same if this makes one text of them, as where case does not matter.
    pub fn normalise(self, normalise: fn(&str) -> Cow<'_, str>) -> Language {
        Language { normalise, ..self }
    }

    /// Says how to highlight a leaf of the tree. Where the hook gives nothing, the server decides.
    pub fn highlight(self, hook: impl Fn(&Syntax) -> Option<Highlight> + 'static) -> Language {
        Language { classify: Box::new(hook), ..self }
    }

    /// Gives the formatted text of a file, or the reason why there is none. Its line feeds become
    /// the file's line ends.
    pub fn format(
        self,
        hook: impl Fn(&File<'_>, Indentation) -> Result<String, Error> + 'static,
    ) -> Language {
        Language { format: Some(Box::new(hook)), ..self }
    }

    /// Serves some files as another language. The first dialect that applies is taken; that is
    /// asked again at each change.
    pub fn dialect(
        mut self,
        dialect: Language,
        applies: impl Fn(Clues<'_>) -> bool + 'static,
    ) -> Language {
        self.dialects.push((Box::new(applies), Rc::new(dialect)));
        self
    }

    /// Sets the most bytes that are parsed; by default 16 MiB. A larger file gets one error.
    pub fn size_limit(self, size_limit: usize) -> Language {
        Language { size_limit, ..self }
    }

    /// Its name.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// The description of its grammar.
    pub fn grammar(&self) -> &Grammar {
        &self.facts().grammar
    }

    /// Parses a text afresh.
    pub(crate) fn tree(&self, text: &str) -> SyntaxTree {
        self.open(text).tree().clone()
    }

    pub(crate) fn open(&self, text: &str) -> Box<dyn Parse> {
        (self.open)(text)
    }

    pub(crate) fn facts(&self) -> &Facts {
        self.facts.get_or_init(|| Facts::new(self.open("").grammar()))
    }

    pub(crate) fn for_file(self: &Rc<Self>, clues: Clues<'_>) -> Rc<Language> {
        let dialect = self.dialects.iter().find(|(applies, _)| applies(clues));
        dialect.map_or_else(|| self.clone(), |(_, dialect)| dialect.for_file(clues))
    }

    /// Whether it, or one of its dialects, passes a test.
    pub(crate) fn any(&self, test: fn(&Language) -> bool) -> bool {
        test(self) || self.dialects.iter().any(|(_, dialect)| dialect.any(test))
    }
}
