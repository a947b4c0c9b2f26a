//! Names that are declared twice, and exports and private names that are not declared at all.
//!
//! The walk only notes them, since a declaration may come after its use.

use std::borrow::Cow;
use std::collections::hash_map::{Entry, HashMap};
use std::iter::successors;

use tandem_parser::Span;

use super::context::{Context, EXPORTED, MODULE};
use super::{Fault, Walk};
use crate::token::unescape_name;
use crate::tree::{MethodKind, Text};

/// What declares a name.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Binding {
    /// `var`, and a function at the top of a script or of a function.
    Var,
    /// `let` or `const`.
    LetOrConst,
    /// A class, an import, a pattern after `catch`, or any other function.
    Lexical,
    /// A plain function in a block of code that is not strict.
    LegacyFunction,
    /// Also a plain name after `catch`.
    Parameter {
        may_repeat: bool,
    },
    Private {
        kind: MethodKind,
        is_static: bool,
    },
    Export,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum ScopeKind {
    /// Where a `var` belongs: also a program and a static block.
    Function,
    Block,
    Class,
}

/// The index of a scope.
pub type Scope = u32;

/// Where the names of exports are kept, apart from all variables.
const EXPORTS: Scope = Scope::MAX;
const PROGRAM: Scope = 0;

type Place<'s> = (Scope, Cow<'s, str>);

#[derive(Default)]
pub struct Scopes<'s> {
    /// Each scope, and the one around it.
    all: Vec<(ScopeKind, Scope)>,
    declarations: Vec<(Place<'s>, Binding, Span)>,
    /// The private names that are used, and the variables that are exported by name.
    uses: Vec<(Place<'s>, Span)>,
}

impl<'s> Walk<'s> {
    /// The context inside a new scope.
    pub(super) fn open(&mut self, kind: ScopeKind, mut context: Context) -> Context {
        let outer: Scope = std::mem::replace(&mut context.scope, self.scopes.all.len() as Scope);
        self.scopes.all.push((kind, outer));
        context
    }

    /// Whether a function that is declared here counts as a `var`.
    pub(super) fn hoists_functions(&self, context: Context) -> bool {
        self.scopes.all[context.scope as usize].0 == ScopeKind::Function
            && !(context.scope == PROGRAM && context.has(MODULE))
    }

    pub(super) fn declare(&mut self, name: Text<'s>, binding: Binding, context: Context) {
        let word: Cow<'s, str> = unescape_name(name.text);
        let is_let: bool = binding == Binding::LetOrConst && word == "let";
        self.refuse_if(is_let, name.span, "`let` and `const` cannot declare the name `let`");
        self.scopes.declarations.push(((context.scope, word), binding, name.span));
        if context.has(EXPORTED) {
            self.export_as(name);
        }
    }

    /// `name` is a word or a string.
    pub(super) fn export_as(&mut self, name: Text<'s>) {
        let word: Cow<'s, str> = unescape_name(super::unquoted(name.text));
        self.scopes.declarations.push(((EXPORTS, word), Binding::Export, name.span));
    }

    pub(super) fn require_declared(&mut self, name: Text<'s>, context: Context) {
        self.scopes.uses.push(((context.scope, unescape_name(name.text)), name.span));
    }
}

impl<'s> Scopes<'s> {
    pub fn resolve(mut self, faults: &mut Vec<Fault>) {
        let mut declarations = std::mem::take(&mut self.declarations);
        // A `var` is held against all else that its scopes declare, so it comes last.
        declarations.sort_unstable_by_key(|&(_, binding, span)| (binding == Binding::Var, span));
        let mut declared: HashMap<Place<'s>, (Binding, Span)> =
            HashMap::with_capacity(declarations.len());
        for ((mut scope, name), binding, span) in declarations {
            let mut clash: Option<Span> = None;
            while binding == Binding::Var
                && let (ScopeKind::Block, outer) = self.all[scope as usize]
            {
                let inner = declared.get(&(std::mem::replace(&mut scope, outer), name.clone()));
                clash = clash.or(inner.filter(|it| merge(it.0, binding).is_none()).map(|it| it.1));
            }
            match declared.entry((scope, name.clone())) {
                Entry::Vacant(place) => _ = place.insert((binding, span)),
                Entry::Occupied(mut place) => match merge(place.get().0, binding) {
                    Some(both) => place.get_mut().0 = both,
                    None => clash = clash.or(Some(place.get().1)),
                },
            }
            faults.extend(clash.map(|other| Fault {
                span: span.max(other),
                first: Some(span.min(other)),
                message: match binding {
                    Binding::Export => {
                        format!("`{}` is exported twice", name.escape_debug()).into()
                    }
                    _ => format!("`{name}` is declared twice").into(),
                },
            }));
        }
        for ((scope, name), span) in &self.uses {
            let outer = |&it: &Scope| (it != PROGRAM).then(|| self.all[it as usize].1);
            let declares = |scope: Scope| declared.contains_key(&(scope, name.clone()));
            if !successors(Some(*scope), outer).any(declares) {
                let place = if name.starts_with('#') { "no class around it" } else { "nothing" };
                let message = format!("`{name}` is declared by {place}").into();
                faults.push(Fault { span: *span, first: None, message });
            }
        }
    }
}

/// What two declarations of one name in one scope amount to, if they are allowed.
fn merge(first: Binding, second: Binding) -> Option<Binding> {
    use Binding::{LegacyFunction, Parameter, Private, Var};
    use MethodKind::{Getter, Plain, Setter};
    match (first, second) {
        (Var | Parameter { .. }, Var)
        | (LegacyFunction, LegacyFunction)
        | (Parameter { may_repeat: true }, Parameter { .. }) => Some(first),
        (Private { kind, is_static }, Private { kind: other, is_static: is_other_static })
            if matches!((kind, other), (Getter, Setter) | (Setter, Getter))
                && is_static == is_other_static =>
        {
            Some(Private { kind: Plain, is_static })
        }
        _ => None,
    }
}
