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
mod tails;

use std::borrow::Borrow;
use std::fmt;

pub use ambiguity::Ambiguity;

use crate::base::error::{Cause, Error};
use crate::base::input::{Elem, Input};
use crate::engine::cursor::Cursor;
use crate::engine::job::{Job, too_large};
use crate::engine::parsed::Parsed;
use crate::engine::state::State;
use crate::engine::traits::Parser;
use crate::grammar::Grammar;
use derivations::Derivations;
use graph::{Graph, ItemId};
use leaves::Leaves;
use moves::Automata;
use tails::Tails;

/// Every parse of an input and of its prefixes, from
/// [`Runner::all_parses`](crate::Runner::all_parses).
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
    job: Job<'r, 's, P, E, S>,
    automata: Automata,
    /// The matches of all prefixes, with shortcuts.
    chart: Graph,
    tails: Tails,
    /// Those of the longest match. Together, those of all prefixes can be quadratic.
    derivations: Derivations,
    whole: Result<ItemId, Error>,
}

pub(crate) fn all_parses<'r, 's, P, E: Elem, O, S: State>(
    mut job: Job<'r, 's, P, E, S>,
) -> Result<Forest<'r, 's, P, E, S>, Error>
where
    P: Parser<'s, E, O, S>,
{
    let (parser, input, nesting_limit) = (job.parser, job.input, job.nesting_limit);
    too_large(input).map_or(Ok(()), Err)?;
    let automata = Automata::new(Grammar::of(parser), size_of::<S>() != 0);
    let mut cx = Cursor::new(input, &mut job);
    let (chart, tails) = earley::parse(&automata, &Leaves::new(parser, &automata, input, &mut cx))?;
    let is_whole = chart.roots.first().is_some_and(|&it| input.is_end(chart.item(it).end as usize));
    let failure = (!is_whole).then(|| failure::explain(parser, &automata, &chart, &mut cx));
    drop(cx);
    let everything = input.span(input.start, input.limit());
    let longest =
        chart.roots.first().map_or_else(|| Ok(Graph::default()), |&it| tails.unfold(&chart, it));
    let derivations = longest
        .and_then(|graph| Derivations::new(graph, &automata))
        .map_err(|error| error.at(everything))?;
    if derivations.depth(&automata) > nesting_limit {
        return Err(Error::from(Cause::TooDeep(nesting_limit)).at(everything));
    }
    let whole = failure.map_or_else(|| Ok(derivations.graph.roots[0]), Err);
    Ok(Forest { job, automata, chart, tails, derivations, whole })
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
        let (all, job) = (&self.derivations, &mut self.job);
        let plans = self.whole.iter().flat_map(move |_| plans(all));
        plans.map(move |(plan, end)| replay(job, plan, end))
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
        let Forest { job, automata, chart, tails, derivations, .. } = self;
        let (automata, chart, tails, longest) = (&*automata, &*chart, &*tails, &*derivations);
        let shorter = chart.roots.iter().skip(1).flat_map(move |&root| {
            tails.unfold(chart, root).and_then(|graph| Derivations::new(graph, automata))
        });
        plans(longest).chain(shorter.flat_map(plans)).filter_map(move |(plan, end)| {
            Some((replay(job, plan, end).into_result().ok()?, job.input.starting_at(end)))
        })
    }

    /// The innermost places at which the parses of the whole input differ, in order.
    pub fn ambiguities(&self) -> impl Iterator<Item = Ambiguity> {
        let (all, automata) = (&self.derivations, &self.automata);
        let places = self.whole.iter().flat_map(|&root| ambiguity::innermost(all, automata, root));
        places.map(|place| ambiguity::describe(all, automata, self.job.input, place))
    }
}

/// The plan of each derivation of a forest's root, and where it ends.
fn plans(all: impl Borrow<Derivations>) -> impl Iterator<Item = (Vec<usize>, usize)> {
    (0..).map_while(move |number: u128| {
        let all: &Derivations = all.borrow();
        let root: ItemId = *all.graph.roots.first().filter(|&&root| number < all.count(root))?;
        Some((all.plan(root, number), all.graph.item(root).end as usize))
    })
}

/// Builds the value of a derivation that must reach `end`.
fn replay<'s, P, E: Elem, O, S: State>(
    job: &mut Job<'_, 's, P, E, S>,
    plan: Vec<usize>,
    end: usize,
) -> Parsed<O>
where
    P: Parser<'s, E, O, S>,
{
    let (parser, input) = (job.parser, job.input);
    let mut cx = Cursor::new(input, job);
    let start = cx.mark();
    cx.plan = plan;
    let value = parser.run::<true, false>(&mut cx).ok().filter(|_| cx.position == end);
    let mut errors = std::mem::take(&mut cx.emitted);
    if value.is_none() {
        let refusal = cx.fatal.take().or(cx.rejection.take().map(|it| it.error));
        let mut error = refusal.unwrap_or_else(|| {
            Error::new("a filter, an operator or the state rules out this reading").at(cx.span())
        });
        error.0.is_warning = false;
        errors.push(error);
    }
    cx.restart(&start);
    Parsed { value, errors }
}

impl<P, E: Elem, S: State> fmt::Debug for Forest<'_, '_, P, E, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Forest").field("count", &self.count()).finish_non_exhaustive()
    }
}
