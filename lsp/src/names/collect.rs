//! From the marks in a tree to names and scopes.

use tandem_parser::Span;
use tandem_parser::marks::{Mark, Symbol, Visible};
use tandem_parser::tree::{Role, Syntax};

use super::{Name, NameId, Names, Scope, ScopeId, WordId};
use crate::Language;
use crate::walk::{Visitor, touch, walk};

/// The names of a file. Given `near`, only enough of them to tell what is visible there.
pub fn collect(root: Syntax, source: &str, language: &Language, near: Option<Span>) -> Names {
    let file = Scope { span: Span::new(0, source.len()), parent: None, hides: None };
    let mut collector = Collector {
        names: Names { scopes: vec![file], ..Names::default() },
        source,
        language,
        near,
        scope: 0,
        outer: None,
        rules: Vec::new(),
        awaiting_bodies: Vec::new(),
    };
    if language.facts().has_names {
        walk(root, &mut collector);
    }
    collector.names.bind();
    collector.names
}

struct Collector<'c> {
    names: Names,
    source: &'c str,
    language: &'c Language,
    near: Option<Span>,
    scope: ScopeId,
    /// The innermost open name.
    outer: Option<NameId>,
    /// The spans of the open rules.
    rules: Vec<Span>,
    /// The definitions that are [`Visible::InBody`] and whose rule is open, each with its depth.
    awaiting_bodies: Vec<(NameId, usize)>,
}

impl Visitor for Collector<'_> {
    fn enter(&mut self, part: &Syntax) -> bool {
        let is_far = || self.near.is_some_and(|near| !touch(near, part.span()));
        match part.mark() {
            Some(Mark::Scope { hides, .. }) => {
                let scope = Scope { span: part.span(), parent: Some(self.scope), hides };
                self.names.scopes.push(scope);
                if is_far() {
                    return false;
                }
                self.scope = self.names.scopes.len() as ScopeId - 1;
            }
            // An empty name was made up by a repair.
            Some(_) if part.span().is_empty() => return false,
            Some(Mark::Defines(symbol)) => self.define(part.span(), symbol),
            Some(Mark::Refers(namespace)) => self.add(part.span(), namespace, None, 0),
            _ if part.is_leaf() => return false,
            _ if is_far() && self.awaiting_bodies.is_empty() && !self.may_define(part) => {
                return false;
            }
            _ => self.rules.extend(is_rule(part).then(|| part.span())),
        }
        true
    }

    fn leave(&mut self, node: &Syntax) {
        match node.mark() {
            Some(Mark::Scope { .. }) => {
                self.scope = self.names.scopes[self.scope as usize].parent.unwrap_or(0);
            }
            Some(Mark::Defines(_) | Mark::Refers(_)) => {
                self.outer = self.outer.and_then(|name| self.names.get(name).outer);
            }
            _ if is_rule(node) => {
                let depth: usize = self.rules.len();
                self.rules.pop();
                while let Some((name, _)) = self.awaiting_bodies.pop_if(|it| it.1 == depth) {
                    self.move_into_body(name);
                }
            }
            _ => {}
        }
    }
}

fn is_rule(node: &Syntax) -> bool {
    matches!(node.role(), Role::Root | Role::Rule)
}

impl Collector<'_> {
    fn may_define(&self, node: &Syntax) -> bool {
        node.role() != Role::Rule || self.language.facts().may_define(node.name())
    }

    fn define(&mut self, span: Span, symbol: Symbol) {
        let innermost: Span = self.rules.last().copied().unwrap_or(span);
        // The first rule is the file, which a name may well be all of.
        let depth: usize = self.rules.iter().rposition(|&it| it != span).unwrap_or(0) + 1;
        let declaration: Span = self.rules.get(depth - 1).copied().unwrap_or(span);
        let visible_from: usize = match symbol.visible {
            Visible::Throughout => 0,
            Visible::AfterRule => innermost.end(),
            Visible::InBody => {
                self.awaiting_bodies.push((self.names.all.len() as NameId, depth));
                usize::MAX
            }
            _ => span.end(),
        };
        self.add(span, symbol.namespace, Some((symbol, declaration)), visible_from);
    }

    fn add(
        &mut self,
        span: Span,
        namespace: &'static str,
        definition: Option<(Symbol, Span)>,
        visible_from: usize,
    ) {
        let word: WordId = self.word(self.source.get(span.range()).unwrap_or_default());
        let outer: Option<NameId> = self.outer.replace(self.names.all.len() as NameId);
        let (scope, binding) = (self.scope, None);
        let name = Name { span, namespace, definition, word, scope, visible_from, outer, binding };
        self.names.all.push(name);
    }

    fn word(&mut self, text: &str) -> WordId {
        let (key, words) = ((self.language.normalise)(text), &mut self.names.words);
        words.get(&*key).copied().unwrap_or_else(|| {
            let word = words.len() as WordId;
            words.insert(key.into(), word);
            word
        })
    }

    /// The body is the last scope that follows the name and lies directly in the name's scope.
    fn move_into_body(&mut self, name: NameId) {
        let (scopes, name) = (&self.names.scopes, &mut self.names.all[name as usize]);
        let outwards = std::iter::successors(Some(scopes.len() as ScopeId - 1), |&id| {
            scopes[id as usize].parent.filter(|&parent| parent > name.scope)
        });
        let follows = |&id: &ScopeId| scopes[id as usize].span.start() >= name.span.end();
        if let Some(body) = outwards.last().filter(follows) {
            (name.scope, name.visible_from) = (body, name.span.end());
        }
    }
}
