//! The names of a file, and which definition each one means by the grammar's marks.

mod collect;
mod free;

use rustc_hash::FxHashMap;
use tandem_parser::Span;
use tandem_parser::marks::{Kind, Symbol, Visible};

pub(crate) use collect::collect;
pub(crate) use free::{FreeName, free_names};

/// One place where a name is defined or referred to.
#[derive(Clone, Debug)]
pub struct Name {
    span: Span,
    namespace: &'static str,
    /// For a definition, its mark and the match of the rule that makes it.
    definition: Option<(Symbol, Span)>,
    word: WordId,
    /// Where it stands; for a definition, where it is visible.
    scope: ScopeId,
    /// The offset from which a definition is visible.
    visible_from: usize,
    /// The name whose mark lies around this one's.
    outer: Option<NameId>,
    binding: Option<(NameId, Span)>,
}

impl Name {
    /// Where it is.
    pub fn span(&self) -> Span {
        self.span
    }

    /// The namespace of its mark.
    pub fn namespace(&self) -> &'static str {
        self.namespace
    }

    /// For a definition, what it defines.
    pub fn kind(&self) -> Option<Kind> {
        self.definition.map(|(symbol, _)| symbol.kind)
    }

    /// For a definition, the match of the innermost rule that holds more than the name.
    pub fn declaration(&self) -> Option<Span> {
        self.definition.map(|(_, declaration)| declaration)
    }

    /// The definition that it means by the marks alone. [`File::definition`](crate::File::definition)
    /// asks the language's hook first.
    pub fn binding(&self) -> Option<Span> {
        self.binding.map(|(_, span)| span)
    }

    pub(crate) fn scope(&self) -> ScopeId {
        self.scope
    }

    pub(crate) fn visibility(&self) -> Option<Visible> {
        self.definition.map(|(symbol, _)| symbol.visible)
    }
}

type NameId = u32;
/// Equal for the names that the language takes for equal, in any namespace.
type WordId = u32;
pub(crate) type ScopeId = u32;

/// Scope 0 is the file.
pub(crate) struct Scope {
    pub span: Span,
    parent: Option<ScopeId>,
    hides: Option<&'static str>,
}

/// Names and scopes, each in source order with the outer before the inner.
#[derive(Default)]
pub(crate) struct Names {
    pub all: Vec<Name>,
    pub scopes: Vec<Scope>,
    words: FxHashMap<Box<str>, WordId>,
    /// By word, its definitions, sorted by [`Names::order`].
    definitions: Vec<Vec<NameId>>,
}

impl Names {
    /// The innermost name that holds `offset`, or else ends there.
    pub fn at(&self, offset: usize) -> Option<&Name> {
        self.around(offset).next().or_else(|| self.around(offset.checked_sub(1)?).next())
    }

    /// The names that hold the byte at `offset`, innermost first.
    pub fn around(&self, offset: usize) -> impl Iterator<Item = &Name> {
        let started: usize = self.all.partition_point(|name| name.span.start() <= offset);
        let outwards = std::iter::successors(self.all[..started].last(), |name| {
            name.outer.map(|outer| self.get(outer))
        });
        outwards.filter(move |name| offset < name.span.end())
    }

    /// The definition that `name` means by the marks.
    pub fn bound(&self, name: &Name) -> Option<&Name> {
        name.binding.map(|(definition, _)| self.get(definition))
    }

    /// All names that are written as `name` is.
    pub fn namesakes<'n>(&'n self, name: &'n Name) -> impl Iterator<Item = &'n Name> {
        self.all.iter().filter(|other| other.word == name.word)
    }

    /// The definitions of a normalised text, in any scope and namespace.
    pub fn definitions_of(&self, key: &str) -> impl Iterator<Item = &Name> + use<'_> {
        let ids = self.words.get(key).into_iter().flat_map(|&it| &self.definitions[it as usize]);
        ids.map(|&id| self.get(id))
    }

    /// The definitions that a reference at `offset` in `scope` could mean. With `ends_rules`, as if
    /// the rules of all earlier definitions had ended.
    pub fn visible(
        &self,
        scope: ScopeId,
        offset: usize,
        ends_rules: bool,
    ) -> impl Iterator<Item = &Name> {
        self.all.iter().enumerate().filter_map(move |(id, name)| {
            let has_ended: bool = name.visibility()? == Visible::AfterRule
                && ends_rules
                && name.span.start() < offset;
            let offset: usize = if has_ended { offset.max(name.visible_from) } else { offset };
            (self.look_up(name, scope, offset)? == id as NameId).then_some(name)
        })
    }

    fn get(&self, id: NameId) -> &Name {
        &self.all[id as usize]
    }

    /// Of the definitions that are visible in a scope, the last in this order wins. Those that are
    /// visible throughout all define one thing, for which the first in the source stands.
    fn order(&self, id: NameId) -> (ScopeId, &'static str, usize, i64) {
        let name: &Name = self.get(id);
        let is_shared: bool = name.visibility() == Some(Visible::Throughout);
        let rank: i64 = if is_shared { -i64::from(id) } else { i64::from(id) };
        (name.scope, name.namespace, name.visible_from, rank)
    }

    /// The definition of `name`'s word that is visible at `offset` in `scope`.
    fn look_up(&self, name: &Name, mut scope: ScopeId, offset: usize) -> Option<NameId> {
        let candidates: &[NameId] = &self.definitions[name.word as usize];
        while !candidates.is_empty() {
            let place = (scope, name.namespace, offset, i64::MAX);
            let before: usize = candidates.partition_point(|&id| self.order(id) <= place);
            if let Some(&id) = candidates[..before].last()
                && (self.get(id).scope, self.get(id).namespace) == (scope, name.namespace)
            {
                return Some(id);
            }
            let Scope { parent, hides, .. } = self.scopes[scope as usize];
            scope = parent.filter(|_| hides != Some(name.namespace))?;
        }
        None
    }

    fn bind(&mut self) {
        let mut definitions: Vec<Vec<NameId>> = vec![Vec::new(); self.words.len()];
        for (id, name) in self.all.iter().enumerate().filter(|(_, it)| it.definition.is_some()) {
            definitions[name.word as usize].push(id as NameId);
        }
        definitions.iter_mut().for_each(|ids| ids.sort_by_key(|&id| self.order(id)));
        self.definitions = definitions;

        for id in 0..self.all.len() {
            let name: &Name = &self.all[id];
            let definition: Option<NameId> = match name.visibility() {
                None => self.look_up(name, name.scope, name.span.start()),
                Some(Visible::Throughout) => self.look_up(name, name.scope, 0),
                Some(_) => Some(id as NameId),
            };
            self.all[id].binding = definition.map(|it| (it, self.get(it).span));
        }
    }
}
