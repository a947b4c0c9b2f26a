//! The settings of a parse, and all that can be asked of it.

use crate::base::error::Error;
use crate::base::input::{Elem, Input, Tokens};
use crate::engine::job::{Change, Job};
use crate::engine::parsed::Parsed;
use crate::engine::state::State;
use crate::engine::traits::Parser;
#[cfg(feature = "tree")]
use crate::recovery::Trail;
use crate::recovery::{self, Shortcuts};
use crate::tools::completion::{Completions, Status};
use crate::tools::forest::Forest;
use crate::tools::trace::Trace;
#[cfg(feature = "tree")]
use crate::tools::tree::{self, Lineage, SyntaxTree};
use crate::tools::{completion, forest, reach, reading, trace};

/// A parser, its input and the settings of one parse, from [`on`](crate::Combinator::on).
///
/// ```
/// use tandem_parser::prelude::*;
///
/// #[rule]
/// fn depth<'s>() -> impl Parser<'s, char, u32> {
///     choice((depth().between('(', ')').map(|inner| inner + 1), succeed(0)))
/// }
///
/// assert_eq!(depth().on("((()))").parse().value, Some(3));
/// assert!(depth().on("((()))").nesting_limit(2).parse().has_errors());
/// ```
#[must_use = "nothing runs until a method such as `parse` is called"]
pub struct Runner<'r, 's, P, E: Elem, S = ()> {
    job: Job<'r, 's, P, E, S>,
}

impl<'r, 's, P, E: Elem> Runner<'r, 's, P, E> {
    #[inline(always)]
    pub(super) fn new(parser: &'r P, input: Input<'s, 'r, E>) -> Self {
        Runner { job: Job::new(parser, input) }
    }

    /// Gives the parse a [`State`].
    pub fn state<S: State>(self, state: &'r mut S) -> Runner<'r, 's, P, E, S> {
        Runner { job: self.job.with_state(state) }
    }
}

impl<'r, 's, P, E: Elem, S: State> Runner<'r, 's, P, E, S> {
    #[cfg(feature = "tree")]
    pub(super) fn into_job(self) -> Job<'r, 's, P, E, S> {
        self.job
    }

    /// Sets how many rules and operators may be open at once. With the feature `grow-stack` the
    /// stack grows to fit any limit; what the limit protects is memory, and your code that walks or
    /// drops the value.
    pub fn nesting_limit(self, nesting_limit: usize) -> Self {
        Runner { job: Job { nesting_limit, ..self.job } }
    }

    /// Sets how many bytes of stack the parse may take where the stack cannot grow, which is
    /// without the feature `grow-stack`. Input that needs more is refused as nested too deeply.
    /// The default is 1 MiB, and half of that on Windows and WebAssembly.
    pub fn stack_budget(self, stack_budget: usize) -> Self {
        Runner { job: Job { stack_budget, ..self.job } }
    }

    /// Remembers how each rule fared at each place, so that backtracking does linear work.
    /// `#[rule(memo)]` does so for one rule.
    #[doc(alias("memoize", "packrat"))]
    pub fn memoise(self) -> Self {
        Runner { job: Job { memoises: true, ..self.job } }
    }

    /// Parses the whole input, and stops at the first syntax error.
    #[inline]
    pub fn parse<O>(mut self) -> Parsed<O>
    where
        P: Parser<'s, E, O, S>,
    {
        self.job
            .with_room_to_drop(|job| reading::typed(job, false, |job| job.run(job.input, true).0))
    }

    /// Parses the start of the input, and gives the rest with the value.
    #[inline]
    pub fn parse_prefix<O>(mut self) -> Parsed<(O, Input<'s, 'r, E>)>
    where
        P: Parser<'s, E, O, S>,
    {
        let (parsed, end) = self.job.run(self.job.input, false);
        parsed.map(|value| (value, self.job.input.starting_at(end)))
    }

    /// Sets after how many errors recovery skips the rest of the input, and says so.
    pub fn error_limit(self, limit: usize) -> Self {
        Runner { job: Job { error_limit: Some(limit.max(1)), ..self.job } }
    }

    /// Lets recovery make only the changes that `permits` agrees to. To replace a token is to
    /// delete one and insert another. Where no permitted repair helps, there is no value.
    pub fn repairs(self, permits: fn(Change) -> bool) -> Self {
        Runner { job: Job { permits: Some(permits), ..self.job } }
    }

    /// Parses the whole input, repairing each mistake, and gives a value and all the errors.
    ///
    /// Each error carries its [repair](Error::repair). Valid input is parsed just as by
    /// [`parse`](Runner::parse). There is no value only past the nesting limit, for a faulty
    /// grammar, or where no repair is found within the budget.
    ///
    /// ```
    /// use tandem_parser::prelude::*;
    ///
    /// let list = one_of("abc").sep_by(',').between('[', ']');
    /// let parsed = list.recover("[a,b,,c,a,b");
    /// assert_eq!(parsed.value, Some(vec!['a', 'b', 'c', 'a', 'b']));
    /// assert_eq!(parsed.errors.len(), 2);
    /// assert_eq!(parsed.errors[1].repair()[0].text, "]");
    /// ```
    #[inline]
    pub fn recover<O>(mut self) -> Parsed<O>
    where
        P: Parser<'s, E, O, S>,
    {
        self.job.with_room_to_drop(|job| reading::typed(job, true, |job| recovery::recover(job)))
    }

    /// The tokens as this grammar reads them, if that is not as the lexer did.
    ///
    /// Where the grammar refuses a token but would take a variant that says `#[elem(contextual)]`,
    /// and the text there matches that variant, it is read so, and lexing goes on after it. All
    /// methods do this by themselves but [`parse_prefix`](Runner::parse_prefix),
    /// [`trace`](Runner::trace), [`all_parses`](Runner::all_parses) and
    /// [`looks_at_end`](Runner::looks_at_end), which take the tokens as they are.
    ///
    /// It takes one pass, which follows the description, and so ends at a `bind` or a `custom`.
    #[doc(alias("relex", "rescan"))]
    pub fn reread<O>(&self) -> Option<Tokens<'s, E>>
    where
        P: Parser<'s, E, O, S>,
    {
        reading::reread(&self.job, true)
    }

    /// What may be written at `offset`, given the input before it. It builds no value and leaves
    /// the state as it was.
    ///
    /// ```
    /// use tandem_parser::prelude::*;
    ///
    /// let setting = ("debug=", choice(("true", "false")));
    /// let completions = setting.on("debug=").completions(6);
    /// let texts: Vec<_> = completions.next.iter().filter_map(|it| it.text.as_deref()).collect();
    /// assert_eq!(texts, ["false", "true"]);
    ///
    /// let word = &setting.on("debug=tr").completions(8).unfinished[0];
    /// assert_eq!((word.text.as_deref(), word.span), (Some("true"), Span::new(6, 8)));
    /// ```
    pub fn completions<O>(mut self, offset: usize) -> Completions
    where
        P: Parser<'s, E, O, S>,
    {
        reading::untyped(&mut self.job, |job| completion::completions(job, offset))
    }

    /// As [`completions`](Runner::completions), for an editor: where a mistake before `offset`
    /// leaves nothing to offer, it is [repaired](Runner::recover) first.
    pub fn completions_past_errors<O>(mut self, offset: usize) -> Completions
    where
        P: Parser<'s, E, O, S>,
    {
        reading::untyped(&mut self.job, |job| {
            completion::completions_past_errors(job, offset, &mut Shortcuts::none())
        })
    }

    /// Tells input that is incomplete from input that is wrong. It builds no value and leaves the
    /// state as it was.
    ///
    /// ```
    /// use tandem_parser::{Status, prelude::*};
    ///
    /// let flag = choice(("true", "false")).between('(', ')');
    /// assert_eq!(flag.on("(true)").status(), Status::Complete);
    /// assert_eq!(flag.on("(tr").status(), Status::Incomplete);
    /// assert_eq!(flag.on("(tx").status(), Status::Wrong);
    /// ```
    pub fn status<O>(mut self) -> Status
    where
        P: Parser<'s, E, O, S>,
    {
        reading::untyped(&mut self.job, |job| completion::status(job))
    }

    /// Parses the whole input into a [`SyntaxTree`], repairing mistakes as
    /// [`recover`](Runner::recover) does. It leaves the state as it was.
    #[doc(alias("cst", "lossless"))]
    #[cfg(feature = "tree")]
    pub fn tree<O>(mut self) -> SyntaxTree
    where
        P: Parser<'s, E, O, S>,
    {
        tree::grow(&mut self.job, Lineage::Alone, &mut Trail::default()).0
    }

    /// Finds every parse, in cubic time at worst. Choice means union, and an option or a
    /// repetition may stop early. Lookahead, `bind` and `custom` keep their one ordinary match.
    ///
    /// # Errors
    ///
    /// If a limit is passed or the grammar has a fault. An input with no parse gives a forest
    /// with an [`error`](Forest::error).
    #[doc(alias("earley", "gll", "glr", "ambiguous"))]
    pub fn all_parses<O>(self) -> Result<Forest<'r, 's, P, E, S>, Error>
    where
        P: Parser<'s, E, O, S>,
    {
        forest::all_parses(self.job)
    }

    /// Parses the input for a [`Trace`]. It builds no value and leaves the state as it was.
    pub fn trace<O>(&mut self) -> Trace<'s, 'r, E>
    where
        P: Parser<'s, E, O, S>,
    {
        trace::trace(&mut self.job)
    }

    /// Whether parsing a prefix gets as far as the end of the tokens, if only to look there and
    /// go back, so that more tokens could change the result. It builds no value.
    pub fn looks_at_end<O>(mut self) -> bool
    where
        P: Parser<'s, E, O, S>,
    {
        reach::looks_at_end(&mut self.job)
    }
}
