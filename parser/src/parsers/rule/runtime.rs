//! Rules made at run time.

use std::borrow::Cow;
use std::collections::HashMap;
use std::sync::{Arc, OnceLock, Weak};

use crate::base::error::{Cause, Error};
use crate::base::input::Elem;
use crate::engine::cursor::{Cursor, Failed, Step};
use crate::engine::record::Open;
use crate::engine::rule_info::{RuleInfo, RuleRef};
use crate::engine::shape::{Child, RuleShape, Shape, Typed, Visitor};
use crate::engine::state::State;
use crate::engine::traits::{Parser, Run};
use crate::front::Combinator;
use crate::parsers::combinator::Boxed;

type Definition<'s, E, O, S> = OnceLock<Boxed<'s, E, O, S>>;

/// The rules of a grammar that is built at run time. They may recurse, on the left too.
///
/// The set owns the rules: keep it while you parse, and define them all before the first parse.
///
/// ```
/// use tandem_parser::{RuleSet, prelude::*};
///
/// let mut rules: RuleSet<char, u32> = RuleSet::new();
/// let tally = rules.rule("tally");
/// rules.define("tally", choice(((tally.clone(), '|').map(|(n, _)| n + 1), succeed(0))))?;
/// assert_eq!(tally.parse("|||").value, Some(3));
/// # Ok::<(), Error>(())
/// ```
pub struct RuleSet<'s, E: Elem, O, S: State = ()> {
    rules: HashMap<String, Owned<'s, E, O, S>>,
}

struct Owned<'s, E: Elem, O, S: State> {
    info: Arc<RuleInfo>,
    definition: Arc<Definition<'s, E, O, S>>,
}

/// A rule of a [`RuleSet`], as a parser.
pub struct RuntimeRule<'s, E: Elem, O, S: State = ()> {
    info: Arc<RuleInfo>,
    /// Weak, so that rules that call each other are freed with their set.
    definition: Weak<Definition<'s, E, O, S>>,
}

impl<'s, E: Elem, O, S: State> RuleSet<'s, E, O, S> {
    /// A set with no rules.
    pub fn new() -> Self {
        RuleSet { rules: HashMap::new() }
    }

    /// The rule called `name`, which may be defined later.
    #[track_caller]
    pub fn rule(&mut self, name: &str) -> RuntimeRule<'s, E, O, S> {
        let Owned { info, definition } = self.declare(name);
        RuntimeRule { info: info.clone(), definition: Arc::downgrade(definition) }
    }

    /// Gives the rule called `name` its body.
    ///
    /// # Errors
    ///
    /// If it has one.
    #[track_caller]
    pub fn define(
        &mut self,
        name: &str,
        body: impl Parser<'s, E, O, S> + Send + Sync + 's,
    ) -> Result<(), Error> {
        let defined = self.declare(name).definition.set(body.boxed());
        defined.map_err(|_| {
            Error::new(format!("the rule {} is defined twice", crate::base::error::quote(name)))
        })
    }

    #[track_caller]
    fn declare(&mut self, name: &str) -> &Owned<'s, E, O, S> {
        if !self.rules.contains_key(name) {
            let info = Arc::new(RuleInfo::new(Cow::Owned(name.to_owned()), false, true));
            self.rules.insert(name.to_owned(), Owned { info, definition: Arc::default() });
        }
        &self.rules[name]
    }
}

impl<E: Elem, O, S: State> Default for RuleSet<'_, E, O, S> {
    fn default() -> Self {
        RuleSet::new()
    }
}

impl<E: Elem, O, S: State> Clone for RuntimeRule<'_, E, O, S> {
    fn clone(&self) -> Self {
        RuntimeRule { info: self.info.clone(), definition: self.definition.clone() }
    }
}

impl<'s, E: Elem, O, S: State> RuntimeRule<'s, E, O, S> {
    fn shape_of<'a>(&self, body: Child<'a, 's, E, S>) -> RuleShape<'a, 's, E, S> {
        RuleShape {
            info: RuleRef::Shared(self.info.clone()),
            body,
            arguments: None,
            is_seeded: false,
        }
    }

    fn close_node<const TREE: bool>(&self, cx: &mut Cursor<'s, '_, E, S>, open: Open) {
        if TREE {
            cx.close_any_rule(open, self.info.address(), || RuleRef::Shared(self.info.clone()));
        }
    }

    fn undefined(&self, cx: &mut Cursor<'s, '_, E, S>) -> Failed {
        cx.halt(Cause::UndefinedRule(self.info.name.clone()))
    }
}

impl<'s, E: Elem, O, S: State> Combinator<'s> for RuntimeRule<'s, E, O, S> {
    type Elem = E;
    type Output = O;
}

impl<'s, E: Elem, O, S: State> Run<'s, S> for RuntimeRule<'s, E, O, S> {
    fn run<const PLANNED: bool, const TREE: bool>(&self, cx: &mut Cursor<'s, '_, E, S>) -> Step<O> {
        let definition = self.definition.upgrade();
        let body =
            definition.as_deref().and_then(OnceLock::get).ok_or_else(|| self.undefined(cx))?;
        if PLANNED && cx.decide() == super::call::PLANNED {
            return cx.nest(|cx| body.run::<true, false>(cx));
        }
        let mut value: Option<O> = None;
        cx.enter_slowly(&self.shape_of(body), &mut |cx| {
            let open = cx.open_node();
            value = Some(body.run::<false, TREE>(cx)?);
            self.close_node::<TREE>(cx, open);
            Ok(())
        })?;
        value.ok_or(Failed)
    }

    fn skip<const TREE: bool>(&self, cx: &mut Cursor<'s, '_, E, S>) -> Step<()> {
        let definition = self.definition.upgrade();
        let Some(body) = definition.as_deref().and_then(OnceLock::get).filter(|_| TREE) else {
            return self.run::<false, TREE>(cx).map(drop);
        };
        cx.enter_slowly(&self.shape_of(body), &mut |cx| {
            let open = cx.open_node();
            body.skip::<TREE>(cx).map(|()| self.close_node::<TREE>(cx, open))
        })
    }

    fn shape(&self, visitor: &mut dyn Visitor<'s, E, S>) -> Step<()> {
        let undefined: Typed<'_, 's, E, S> = &|cx| Err(self.undefined(cx));
        match self.definition.upgrade().as_deref().and_then(OnceLock::get) {
            Some(body) => visitor.visit(Shape::Rule(&self.shape_of(body))),
            None => visitor.visit(Shape::Opaque(None, undefined)),
        }
    }
}
