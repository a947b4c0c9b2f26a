//! The methods of all parsers.

use std::borrow::Cow;
use std::marker::PhantomData;

use crate::base::error::Error;
use crate::base::input::{Elem, Input};
use crate::engine::job::Job;
use crate::engine::parsed::Parsed;
use crate::engine::state::State;
use crate::engine::traits::Run;
use crate::front::Runner;
use crate::grammar::{Bounds, Grammar};
use crate::parsers::combinator::{
    Between, Bind, Boxed, Check, Filter, FoldLeft, FoldRight, Greedy, IgnoreThen, Labelled, Map,
    MapWith, Match, NoSeparator, Optional, Repeat, Spanned, Text, ThenIgnore, To, TryMap, Update,
    WithText,
};

/// The methods of every [`Parser`](crate::Parser).
///
/// They stand apart from `Parser` so that they can be called before the type of the state is
/// known. An action given to one may run more than once for one match, or not at all where its
/// result is dropped: keep side effects in [`update`](Combinator::update).
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a parser",
    label = "not a parser",
    note = "a rule is a parser once it is called: write `name()`, not `name`",
    note = "a token is a parser if its enum has `#[derive(Elem)]`; for a variant with a payload, such as `Token::Number(_)`, write `Token::number()`"
)]
pub trait Combinator<'s>: Sized {
    /// What it reads.
    type Elem: Elem;
    /// What it gives.
    type Output;

    /// Parses the whole input, and stops at the first syntax error.
    ///
    /// ```
    /// # use tandem_parser::prelude::*;
    /// assert_eq!(('a', 'b').parse("ab").value, Some(('a', 'b')));
    /// assert!('a'.parse("ab").has_errors());
    /// ```
    #[doc(alias("phrase", "parseAll", "all_consuming"))]
    #[inline]
    fn parse<'t>(&self, input: impl Into<Input<'s, 't, Self::Elem>>) -> Parsed<Self::Output>
    where
        Self: Run<'s, ()>,
        Self::Elem: 't,
    {
        self.on(input).parse()
    }

    /// Parses the whole input, and gives a value and all the errors. See [`Runner::recover`].
    #[inline]
    fn recover<'t>(&self, input: impl Into<Input<'s, 't, Self::Elem>>) -> Parsed<Self::Output>
    where
        Self: Run<'s, ()>,
        Self::Elem: 't,
    {
        self.on(input).recover()
    }

    /// Parses the start of the input, and gives the rest with the value.
    ///
    /// ```
    /// # use tandem_parser::prelude::*;
    /// let (value, rest) = 'a'.parse_prefix("abc").value.unwrap();
    /// assert_eq!((value, rest.text()), ('a', "bc"));
    /// ```
    #[inline]
    fn parse_prefix<'t>(
        &self,
        input: impl Into<Input<'s, 't, Self::Elem>>,
    ) -> Parsed<(Self::Output, Input<'s, 't, Self::Elem>)>
    where
        Self: Run<'s, ()>,
    {
        let input: Input<'s, 't, Self::Elem> = input.into();
        let (parsed, end) = Job::new(self, input).run(input, false);
        parsed.map(|value| (value, input.starting_at(end)))
    }

    /// Prepares a parse that has settings or a state, or that gives more than a value.
    ///
    /// ```
    /// # use tandem_parser::prelude::*;
    /// assert_eq!('a'.on("a").nesting_limit(10).parse().value, Some('a'));
    /// ```
    #[inline]
    fn on<'r, 't: 'r>(
        &'r self,
        input: impl Into<Input<'s, 't, Self::Elem>>,
    ) -> Runner<'r, 's, Self, Self::Elem>
    where
        Self::Elem: 't,
    {
        Runner::new(self, input.into())
    }

    /// Describes this parser as data. For one with a state, see [`Grammar::of`].
    ///
    /// ```
    /// # use tandem_parser::prelude::*;
    /// let grammar = 'a'.optional().grammar();
    /// assert!(grammar.is_nullable(grammar.root()));
    /// ```
    fn grammar(&self) -> Grammar
    where
        Self: Run<'s, ()>,
    {
        Grammar::of::<_, _, ()>(self)
    }

    /// This and then `next`, keeping this one's value.
    ///
    /// ```
    /// # use tandem_parser::prelude::*;
    /// assert_eq!('a'.then_ignore(';').parse("a;").value, Some('a'));
    /// ```
    #[doc(alias("terminated", "<*", "<~", ".>>"))]
    #[inline]
    fn then_ignore<Q: Combinator<'s, Elem = Self::Elem>>(self, next: Q) -> ThenIgnore<Self, Q> {
        ThenIgnore(self, next)
    }

    /// This and then `next`, keeping the value of `next`.
    ///
    /// ```
    /// # use tandem_parser::prelude::*;
    /// assert_eq!('$'.ignore_then('a').parse("$a").value, Some('a'));
    /// ```
    #[doc(alias("preceded", "*>", "~>", ">>."))]
    #[inline]
    fn ignore_then<Q: Combinator<'s, Elem = Self::Elem>>(self, next: Q) -> IgnoreThen<Self, Q> {
        IgnoreThen(self, next)
    }

    /// This between an opener and its closer. If the closer is missing, the error points at both.
    ///
    /// ```
    /// # use tandem_parser::prelude::*;
    /// let bracketed = 'a'.between('(', ')');
    /// assert_eq!(bracketed.parse("(a)").value, Some('a'));
    /// assert_eq!(bracketed.parse("(a").errors[0].opener().unwrap().span.range(), 0..1);
    /// ```
    #[doc(alias("delimited", "delimited_by"))]
    #[inline]
    fn between<L, R>(self, open: L, close: R) -> Between<L, Self, R>
    where
        L: Combinator<'s, Elem = Self::Elem>,
        R: Combinator<'s, Elem = Self::Elem>,
    {
        Between(open, self, close)
    }

    /// This, or `None` if it fails without consuming anything.
    ///
    /// ```
    /// # use tandem_parser::prelude::*;
    /// assert_eq!(('-'.optional(), '1').parse("1").value, Some((None, '1')));
    /// ```
    #[doc(alias("opt", "or_not", "optionMaybe"))]
    #[inline]
    fn optional(self) -> Optional<Self> {
        Optional(self)
    }

    /// This, as often as `times` says: `..`, `1..`, `2..=4` or `3`. It gives a `Vec`.
    ///
    /// ```
    /// # use tandem_parser::prelude::*;
    /// assert_eq!('a'.repeated(2..).parse("aa").value, Some(vec!['a', 'a']));
    /// assert!('a'.repeated(2..).parse("a").has_errors());
    /// ```
    #[doc(alias("many", "many0", "many1", "some", "rep"))]
    #[inline]
    fn repeated(self, times: impl Into<Bounds>) -> Repeat<Self, NoSeparator<Self::Elem>> {
        Repeat::new(self, NoSeparator(PhantomData), times.into())
    }

    /// Any number of this, with `separator` between them. It gives a `Vec`.
    ///
    /// ```
    /// # use tandem_parser::prelude::*;
    /// assert_eq!(one_of("ab").sep_by(',').parse("a,b").value, Some(vec!['a', 'b']));
    /// ```
    #[doc(alias("separated", "separated_by", "separated_list0", "sepBy", "repsep"))]
    #[inline]
    fn sep_by<Q: Combinator<'s, Elem = Self::Elem>>(self, separator: Q) -> Repeat<Self, Q> {
        Repeat::new(self, separator, Bounds::ANY)
    }

    /// This, then any number of `item`, each folded into the value from the left.
    ///
    /// ```
    /// # use tandem_parser::prelude::*;
    /// let halved = '8'.to(8).fold_left("/2", |value, _| value / 2);
    /// assert_eq!(halved.parse("8/2/2").value, Some(2));
    /// ```
    #[doc(alias = "foldl")]
    #[inline]
    fn fold_left<Q, F>(self, item: Q, fold: F) -> FoldLeft<Self, Q, F>
    where
        Q: Combinator<'s, Elem = Self::Elem>,
        F: Fn(Self::Output, Q::Output) -> Self::Output,
    {
        FoldLeft { first: self, item, fold }
    }

    /// Any number of this, then `last`, into whose value they are folded from the right.
    ///
    /// ```
    /// # use tandem_parser::prelude::*;
    /// let signed = '-'.fold_right('1'.to(1), |_, value| -value);
    /// assert_eq!(signed.parse("---1").value, Some(-1));
    /// ```
    #[doc(alias = "foldr")]
    #[inline]
    fn fold_right<Q, F>(self, last: Q, fold: F) -> FoldRight<Self, Q, F>
    where
        Q: Combinator<'s, Elem = Self::Elem>,
        F: Fn(Self::Output, Q::Output) -> Q::Output,
    {
        FoldRight { item: self, last, fold }
    }

    /// Changes the value.
    ///
    /// ```
    /// # use tandem_parser::prelude::*;
    /// assert_eq!("abc".map(str::len).parse("abc").value, Some(3));
    /// ```
    #[doc(alias("fmap", "^^", "|>>"))]
    #[inline]
    fn map<T, F: Fn(Self::Output) -> T>(self, action: F) -> Map<Self, F> {
        Map { inner: self, action }
    }

    /// Changes the value, knowing the [`Match`]: its span, its text, the comments before it.
    ///
    /// ```
    /// # use tandem_parser::prelude::*;
    /// let offset = 'b'.map_with(|_, matched| matched.span().start());
    /// assert_eq!('a'.ignore_then(offset).parse("ab").value, Some(1));
    /// ```
    #[inline]
    fn map_with<T, F>(self, action: F) -> MapWith<Self, F>
    where
        F: Fn(Self::Output, &Match<'_, 's, Self::Elem>) -> T,
    {
        MapWith { inner: self, action }
    }

    /// Gives `value` in place of this one's, which is not built.
    ///
    /// ```
    /// # use tandem_parser::prelude::*;
    /// assert_eq!("yes".to(true).parse("yes").value, Some(true));
    /// ```
    #[doc(alias("value", "void", "ignored", "skipMany", "^^^", ">>%"))]
    #[inline]
    fn to<T: Clone>(self, value: T) -> To<Self, T> {
        To { inner: self, value }
    }

    /// Gives the value and its span.
    ///
    /// ```
    /// # use tandem_parser::prelude::*;
    /// assert_eq!("ab".spanned().parse("ab").value, Some(("ab", Span::new(0, 2))));
    /// ```
    #[doc(alias = "with_span")]
    #[inline]
    fn spanned(self) -> Spanned<Self> {
        Spanned { inner: self }
    }

    /// Gives the matched text in place of the value. A token that a repair made up gives its
    /// placeholder; for exactly the source, see [`slice`](Combinator::slice).
    ///
    /// ```
    /// # use tandem_parser::prelude::*;
    /// assert_eq!(('a', 'b').text().parse("ab").value, Some("ab"));
    /// ```
    #[inline]
    fn text(self) -> Text<Self, true> {
        Text { inner: self }
    }

    /// Gives exactly the source that was consumed in place of the value, which is not built.
    ///
    /// ```
    /// # use tandem_parser::prelude::*;
    /// assert_eq!('a'.sep_by(',').slice().parse("a,a").value, Some("a,a"));
    /// ```
    #[doc(alias("recognize", "to_slice", "take", "skipped"))]
    #[inline]
    fn slice(self) -> Text<Self, false> {
        Text { inner: self }
    }

    /// Gives the value and its [`text`](Combinator::text).
    ///
    /// ```
    /// # use tandem_parser::prelude::*;
    /// assert_eq!("one".to(1).with_text().parse("one").value, Some((1, "one")));
    /// ```
    #[doc(alias("consumed", "with_taken"))]
    #[inline]
    fn with_text(self) -> WithText<Self> {
        WithText { inner: self }
    }

    /// Changes the value, or fails with an error on the match, which stays consumed.
    ///
    /// ```
    /// # use tandem_parser::prelude::*;
    /// let byte = one_of('0'..='9').repeated(1..).text().try_map(str::parse::<u8>);
    /// assert_eq!(byte.parse("255").value, Some(255));
    /// assert_eq!(byte.parse("256").errors[0].span().range(), 0..3);
    /// ```
    #[doc(alias = "map_res")]
    #[inline]
    fn try_map<T, X, F>(self, action: F) -> TryMap<Self, F>
    where
        X: Into<Error>,
        F: Fn(Self::Output) -> Result<T, X>,
    {
        TryMap { inner: self, action }
    }

    /// Lets through the values that pass `test`. For others it fails at its start, consuming
    /// nothing and expecting `description`.
    ///
    /// ```
    /// # use tandem_parser::prelude::*;
    /// let pair = (any(), any()).filter("twins", |(a, b): &(char, char)| a == b);
    /// assert_eq!(pair.parse("ab").errors[0].to_string(), "expected twins, found `a`");
    /// ```
    #[doc(alias = "verify")]
    #[inline]
    fn filter<L, F>(self, description: L, test: F) -> Filter<Self, L, F>
    where
        L: Into<Cow<'static, str>> + Clone,
        F: Fn(&Self::Output) -> bool,
    {
        Filter { inner: self, description, test }
    }

    /// Lets `action` [emit](Match::emit) errors and warnings about the value, and goes on.
    ///
    /// ```
    /// # use tandem_parser::prelude::*;
    /// let old = "var".check(|_, matched| matched.emit(Error::warning("write `let`")));
    /// let parsed = old.parse("var");
    /// assert_eq!((parsed.value, parsed.errors.len()), (Some("var"), 1));
    /// ```
    #[doc(alias = "validate")]
    #[inline]
    fn check<F>(self, action: F) -> Check<Self, F>
    where
        F: Fn(&Self::Output, &mut Match<'_, 's, Self::Elem>),
    {
        Check { inner: self, action }
    }

    /// Changes the value and the [`State`], or fails as [`try_map`](Combinator::try_map) does.
    ///
    /// ```
    /// # use tandem_parser::prelude::*;
    /// let counted = 'a'.update(|_, count: &mut u32, _| Ok(*count += 1));
    /// let mut count: u32 = 0;
    /// assert!(!counted.repeated(..).on("aaa").state(&mut count).parse().has_errors());
    /// assert_eq!(count, 3);
    /// ```
    #[doc(alias("modifyState", "updateUserState"))]
    #[inline]
    fn update<T, S: State, F>(self, action: F) -> Update<Self, F, S, T>
    where
        F: Fn(Self::Output, &mut S, &mut Match<'_, 's, Self::Elem>) -> Result<T, Error>,
    {
        Update { inner: self, action, types: PhantomData }
    }

    /// This, and then the parser that `next` makes of its value.
    ///
    /// ```
    /// # use tandem_parser::prelude::*;
    /// let quoted = one_of("'|").bind(|mark| none_of([mark]).repeated(..).text().then_ignore(mark));
    /// assert_eq!(quoted.parse("|it's|").value, Some("it's"));
    /// ```
    #[doc(alias("flat_map", "ignore_with_ctx", ">>="))]
    #[inline]
    fn bind<Q, F>(self, next: F) -> Bind<Self, F>
    where
        Q: Combinator<'s, Elem = Self::Elem>,
        F: Fn(Self::Output) -> Q,
    {
        Bind { first: self, next }
    }

    /// Makes errors at this parser's start expect `label`, not its parts. An empty label hides them.
    ///
    /// ```
    /// # use tandem_parser::prelude::*;
    /// let bit = one_of("01").label("a bit");
    /// assert_eq!(bit.parse("2").errors[0].to_string(), "expected a bit, found `2`");
    /// ```
    #[doc(alias("labelled", "<?>", "hidden"))]
    #[inline]
    fn label<L: Into<Cow<'static, str>> + Clone>(self, label: L) -> Labelled<Self, L> {
        Labelled { inner: self, name: label, is_scope: false }
    }

    /// Adds `name` to the [scopes](Error::scopes) of the errors inside: "in this array".
    ///
    /// ```
    /// # use tandem_parser::prelude::*;
    /// let pair = ('a', 'b').scope("pair");
    /// assert_eq!(pair.parse("ax").errors[0].scopes()[0].text, "pair");
    /// ```
    #[doc(alias("context", "as_context", "<??>"))]
    #[inline]
    fn scope<L: Into<Cow<'static, str>> + Clone>(self, name: L) -> Labelled<Self, L> {
        Labelled { inner: self, name, is_scope: true }
    }

    /// Tells the [grammar check](Grammar::check) that this is meant to take tokens which a later
    /// alternative, or what follows it, could take too: a dangling `else`. It parses as before.
    ///
    /// ```
    /// # use tandem_parser::prelude::*;
    /// assert!(!('a'.optional(), 'a'.optional()).grammar().check().is_empty());
    /// assert!(('a'.optional().greedy(), 'a'.optional()).grammar().check().is_empty());
    /// ```
    #[inline]
    fn greedy(self) -> Greedy<Self> {
        Greedy(self)
    }

    /// Hides this parser's type, for grammars built at run time. It allocates, so build it once.
    ///
    /// ```
    /// # use tandem_parser::prelude::*;
    /// let answers = vec!["yes".to(true).boxed(), ('n', 'o').to(false).boxed()];
    /// assert_eq!(choice(answers).parse("no").value, Some(false));
    /// ```
    fn boxed<S: State>(self) -> Boxed<'s, Self::Elem, Self::Output, S>
    where
        Self: Run<'s, S> + Send + Sync + 's,
    {
        Boxed::new(self)
    }
}
