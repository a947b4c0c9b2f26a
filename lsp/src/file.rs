//! An open file, as a language's hooks see it.

use std::cell::{Cell, OnceCell};
use std::sync::Arc;

use tandem_parser::Span;
use tandem_parser::tree::Syntax;

use crate::Language;
use crate::names::{Name, Names, collect};

/// How many calls of the hook may be open at once, as for the members of `a.b.c`.
const DEEPEST_RESOLUTION: usize = 32;

/// The text of an open file, its tree and its names. The tree is repaired where the text is wrong.
pub struct File<'f> {
    uri: &'f str,
    text: &'f str,
    root: Syntax,
    pub(crate) language: &'f Language,
    names: &'f OnceCell<Names>,
    open_resolutions: Cell<usize>,
}

impl<'f> File<'f> {
    pub(crate) fn new(
        uri: &'f str,
        text: &'f str,
        root: Syntax,
        language: &'f Language,
        names: &'f OnceCell<Names>,
    ) -> File<'f> {
        File { uri, text, root, language, names, open_resolutions: Cell::new(0) }
    }

    /// What the editor calls the file, such as `file:///home/notes.txt`.
    pub fn uri(&self) -> &'f str {
        self.uri
    }

    /// Its text, without a byte-order mark. All spans lie in this.
    pub fn text(&self) -> &'f str {
        self.text
    }

    /// The text under a span; empty if the span lies outside or splits a character.
    pub fn text_at(&self, span: Span) -> &'f str {
        self.text.get(span.range()).unwrap_or_default()
    }

    /// The root of its syntax tree.
    pub fn root(&self) -> Syntax {
        self.root.clone()
    }

    /// All that the grammar marks as a definition or a reference, in source order.
    pub fn names(&self) -> &'f [Name] {
        &self.index().all
    }

    /// The innermost name that holds `offset`, or else ends there.
    pub fn name_at(&self, offset: usize) -> Option<&'f Name> {
        self.index().at(offset)
    }

    /// The definitions that are written as `text`, in any scope and namespace.
    pub fn definitions_of(&self, text: &str) -> impl Iterator<Item = &'f Name> + use<'f> {
        self.index().definitions_of(&(self.language.normalise)(text))
    }

    /// What a name means: for a reference what the [hook](Language::resolve) says, and otherwise
    /// what the marks do. The hook may call this too; from 32 calls deep only the marks answer.
    pub fn definition(&self, name: &Name) -> Option<Target> {
        let depth: usize = self.open_resolutions.replace(self.open_resolutions.get() + 1);
        let asks_hook: bool = name.kind().is_none() && depth < DEEPEST_RESOLUTION;
        let target = asks_hook.then(|| (self.language.resolve)(self, name)).flatten();
        self.open_resolutions.set(depth);
        target.or_else(|| name.binding().map(Target::here))
    }

    pub(crate) fn index(&self) -> &'f Names {
        self.names.get_or_init(|| collect(self.root(), self.text, self.language, None))
    }

    /// The names that mean what `name` does, each place once. Names that mean nothing known are
    /// taken to mean the same if they are in one namespace.
    pub(crate) fn occurrences(&self, name: &'f Name) -> Vec<&'f Name> {
        let target: Option<Target> = self.definition(name);
        let means_it = |other: &&Name| {
            self.definition(other) == target
                && (target.is_some() || other.namespace() == name.namespace())
        };
        let mut same: Vec<&Name> = self.index().namesakes(name).filter(means_it).collect();
        same.dedup_by_key(|it| it.span());
        same
    }
}

/// The place that a name leads to. Two are equal if their files and spans are.
#[derive(Clone, Debug)]
pub struct Target {
    span: Span,
    /// The URI and the text of another file.
    pub(crate) other: Option<(String, Arc<str>)>,
}

impl Target {
    /// A place in this file. The name can be renamed only if that is the span of a definition.
    pub fn here(span: Span) -> Target {
        Target { span, other: None }
    }

    /// A place in another file. The server reads no file, so it needs the text to find the line.
    pub fn elsewhere(uri: impl Into<String>, text: impl Into<Arc<str>>, span: Span) -> Target {
        Target { span, other: Some((uri.into(), text.into())) }
    }

    /// The place in its file.
    pub fn span(&self) -> Span {
        self.span
    }

    /// The file, unless it is this one.
    pub fn uri(&self) -> Option<&str> {
        self.other.as_ref().map(|(uri, _)| uri.as_str())
    }
}

impl PartialEq for Target {
    fn eq(&self, other: &Target) -> bool {
        (self.span, self.uri()) == (other.span, other.uri())
    }
}

impl Eq for Target {}
