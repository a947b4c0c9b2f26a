//! All parses of an ambiguous grammar.
//!
//! Earley's algorithm runs on the grammar's description and leaves a shared forest. Each derivation
//! in that is a plan, which the typed parser follows to build its value.

mod ambiguity;
mod derivations;
mod earley;
mod failure;
mod graph;
mod leaves;
mod moves;

use std::fmt;

pub use ambiguity::Ambiguity;

use crate::run::too_large;
use crate::{Cause, Cursor, Elem, Error, Grammar, Input, Parsed, Parser, Runner, State};
use derivations::Derivations;
use graph::ItemId;
use leaves::Leaves;
use moves::Automata;

/// Every parse of an input and of its prefixes, from [`Runner::all_parses`].
///
/// ```
/// use tandem_parser::{prelude::*, text::integer};
///
/// #[rule]
/// fn expr<'s>() -> impl Parser<'s, char, i64> {
///     choice(((expr(), '-', expr()).map(|(a, _, b)| a - b), integer()))
/// }
///
/// let expr = expr();
/// let mut forest = expr.on("9-3-2").all_parses()?;
/// assert_eq!(forest.count(), 2);
/// assert_eq!(forest.values().collect::<std::collections::BTreeSet<_>>(), [4, 8].into());
/// # Ok::<(), Error>(())
/// ```
pub struct Forest<'r, 's, P, E: Elem, S = ()> {
    runner: Runner<'r, 's, P, E, S>,
    automata: Automata,
    derivations: Derivations,
    whole: Result<ItemId, Error>,
}

impl<'r, 's, P, E: Elem, S: State> Runner<'r, 's, P, E, S> {
    /// Finds every parse, in cubic time at worst. Choice means union, and an option or a
    /// repetition may stop early. Lookahead, `bind` and `custom` keep their one ordinary match.
    ///
    /// # Errors
    ///
    /// If a limit is passed or the grammar has a fault. An input with no parse gives a forest
    /// with an [`error`](Forest::error).
    #[doc(alias("earley", "gll", "glr", "ambiguous"))]
    pub fn all_parses<O>(mut self) -> Result<Forest<'r, 's, P, E, S>, Error>
    where
        P: Parser<'s, E, O, S>,
    {
        let (parser, input, nesting_limit) = (self.parser, self.input, self.nesting_limit);
        too_large(input).map_or(Ok(()), Err)?;
        let automata = Automata::new(Grammar::of(parser), size_of::<S>() != 0);
        let mut cx = Cursor::new(input, &mut self);
        let graph = earley::parse(&automata, &Leaves::new(parser, &automata, input, &mut cx))?;
        let is_whole =
            graph.roots.first().is_some_and(|&it| input.is_end(graph.item(it).end as usize));
        let failure = (!is_whole).then(|| failure::explain(parser, &automata, &graph, &mut cx));
        drop(cx);
        let everything = input.span(input.start, input.limit());
        let derivations =
            Derivations::new(graph, &automata).map_err(|error| error.at(everything))?;
        if derivations.depth(&automata) > nesting_limit {
            return Err(Error::from(Cause::TooDeep(nesting_limit)).at(everything));
        }
        let whole = failure.map_or_else(|| Ok(derivations.graph.roots[0]), Err);
        Ok(Forest { runner: self, automata, derivations, whole })
    }
}

impl<'r, 's, P, E: Elem, S: State> Forest<'r, 's, P, E, S> {
    /// How many [`parses`](Forest::parses) the whole input has, or `u128::MAX` if that is less.
    /// None is built, so those that an action will refuse are counted too.
    pub fn count(&self) -> u128 {
        self.whole.as_ref().map_or(0, |&root| self.derivations.count(root))
    }

    /// Why the whole input has no parse, if it has none.
    pub fn error(&self) -> Option<&Error> {
        self.whole.as_ref().err()
    }

    /// Whether a rule can hold itself over the same input. There is then no end of parses, and the
    /// forest keeps those in which none does.
    pub fn is_cyclic(&self) -> bool {
        self.derivations.had_cycles
    }

    /// Each parse of the whole input, built when it is asked for, with what its actions report.
    /// One that an action refuses has no value. Each starts from the same state and restores it.
    pub fn parses<O>(&mut self) -> impl Iterator<Item = Parsed<O>>
    where
        P: Parser<'s, E, O, S>,
    {
        let root: Option<ItemId> = self.whole.as_ref().ok().copied();
        self.replay_all(Vec::from_iter(root)).map(|parsed| parsed.map(|(value, _)| value))
    }

    /// The values of those [`parses`](Forest::parses) that have no error.
    pub fn values<O>(&mut self) -> impl Iterator<Item = O>
    where
        P: Parser<'s, E, O, S>,
    {
        self.parses().filter_map(|parsed| parsed.into_result().ok())
    }

    /// The [`values`](Forest::values) of every prefix, the longest first, each with the rest.
    pub fn prefixes<O>(&mut self) -> impl Iterator<Item = (O, Input<'s, 'r, E>)>
    where
        P: Parser<'s, E, O, S>,
    {
        let roots: Vec<ItemId> = self.derivations.graph.roots.clone();
        self.replay_all(roots).filter_map(|parsed| parsed.into_result().ok())
    }

    /// The innermost places at which the parses of the whole input differ, in order.
    pub fn ambiguities(&self) -> impl Iterator<Item = Ambiguity> {
        let (all, automata) = (&self.derivations, &self.automata);
        let places = self.whole.iter().flat_map(|&root| ambiguity::innermost(all, automata, root));
        places.map(|place| ambiguity::describe(all, automata, self.runner.input, place))
    }

    fn replay_all<O>(
        &mut self,
        roots: Vec<ItemId>,
    ) -> impl Iterator<Item = Parsed<(O, Input<'s, 'r, E>)>>
    where
        P: Parser<'s, E, O, S>,
    {
        let (all, runner) = (&self.derivations, &mut self.runner);
        let numbered = move |root: ItemId| (0..all.count(root)).map(move |number| (root, number));
        roots.into_iter().flat_map(numbered).map(move |(root, number)| {
            let end = all.graph.item(root).end as usize;
            let parsed = runner.replay(all.plan(root, number), end);
            parsed.map(|value| (value, runner.input.starting_at(end)))
        })
    }
}

impl<'s, P, E: Elem, S: State> Runner<'_, 's, P, E, S> {
    /// Builds the value of a derivation that must reach `end`.
    fn replay<O>(&mut self, plan: Vec<usize>, end: usize) -> Parsed<O>
    where
        P: Parser<'s, E, O, S>,
    {
        let (parser, input) = (self.parser, self.input);
        let mut cx = Cursor::new(input, self);
        let start = cx.mark();
        cx.plan = plan;
        let value = parser.run::<true>(&mut cx).ok().filter(|_| cx.position == end);
        let mut errors = std::mem::take(&mut cx.emitted);
        if value.is_none() {
            let refusal = cx.fatal.take().or(cx.rejection.take().map(|it| it.error));
            let mut error = refusal.unwrap_or_else(|| {
                Error::new("a filter, an operator or the state rules out this reading")
                    .at(cx.span())
            });
            error.0.is_warning = false;
            errors.push(error);
        }
        cx.restart(&start);
        Parsed { value, errors }
    }
}

impl<P, E: Elem, S: State> fmt::Debug for Forest<'_, '_, P, E, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Forest").field("count", &self.count()).finish_non_exhaustive()
    }
}
