//! Regular expressions, matched by stepping a lazy DFA.

use std::borrow::Cow;
use std::collections::VecDeque;
use std::fmt;
use std::marker::PhantomData;
use std::sync::Arc;

use regex_automata::Anchored;
use regex_automata::hybrid::dfa::{Cache, DFA};
use regex_automata::nfa::thompson::{self, NFA, WhichCaptures};
use regex_automata::util::pool::Pool;
use regex_automata::util::primitives::StateID;
use regex_automata::util::{start, syntax};

use crate::base::error::Error;
use crate::base::input::{Elem, Source};
use crate::engine::cursor::{Cursor, Failed, Step};
use crate::engine::shape::{Shape, Visitor};
use crate::engine::state::State;
use crate::engine::traits::Run;
use crate::front::Combinator;
use crate::grammar::Matcher;

/// The most bytes that a compiled expression may take.
const SIZE_LIMIT: usize = 10 << 20;

/// A [`Regex`](crate::text::Regex) that is compiled once, at its first use, for use in a rule.
///
/// ```
/// use tandem_parser::{prelude::*, regex};
///
/// #[rule]
/// fn colour<'s>() -> impl Parser<'s, char, &'s str> {
///     regex!("#[0-9a-f]{6}").label("a colour")
/// }
///
/// assert_eq!(colour().parse("#00ff7f").value, Some("#00ff7f"));
/// assert_eq!(colour().parse("#00f").errors[0].to_string(), "expected a colour, found `#`");
/// ```
///
/// # Panics
///
/// At its first use, if the expression is not valid.
#[macro_export]
macro_rules! regex {
    ($expression:expr) => {{
        static REGEX: ::std::sync::LazyLock<$crate::text::Regex> =
            ::std::sync::LazyLock::new(|| {
                $crate::text::Regex::new($expression).unwrap_or_else(|why| ::core::panic!("{why}"))
            });
        &*REGEX
    }};
}

/// A regular expression, in the syntax of the `regex` crate, as a parser that gives its match.
///
/// It matches where the parser stands, as if the text started there, in time linear in what it
/// reads. Compiling is costly, so do it once, as [`regex!`](crate::regex) does. Cloning is cheap.
///
/// ```
/// use tandem_parser::{prelude::*, text::Regex};
///
/// let date = Regex::new(r"\d\d/\d\d")?;
/// assert_eq!(date.parse("16/03").value, Some("16/03"));
/// assert_eq!(Regex::of_bytes(r"\xFF+")?.parse(b"\xFF\xFF").value.unwrap(), b"\xFF\xFF");
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Regex<E = char> {
    automaton: Arc<Automaton>,
    element: PhantomData<fn(&E)>,
}

impl Regex<char> {
    /// Compiles an expression over characters.
    ///
    /// # Errors
    ///
    /// If it is not valid, is too large, or has a Unicode `\b`; `(?-u:\b)` works.
    pub fn new(expression: &str) -> Result<Regex<char>, Error> {
        Regex::compile(expression, true)
    }
}

impl Regex<u8> {
    /// Compiles an expression over bytes, in which `.` and `\xFF` each match one byte.
    ///
    /// # Errors
    ///
    /// If it is not valid or is too large.
    pub fn of_bytes(expression: &str) -> Result<Regex<u8>, Error> {
        Regex::compile(expression, false)
    }
}

impl<E> Regex<E> {
    fn compile(expression: &str, is_text: bool) -> Result<Regex<E>, Error> {
        Ok(Regex {
            automaton: Arc::new(Automaton::new(expression, is_text)?),
            element: PhantomData,
        })
    }
}

impl<'s, E: Elem> Combinator<'s> for Regex<E> {
    type Elem = E;
    type Output = &'s E::Source;
}

impl<'s, E: Elem, S: State> Run<'s, S> for Regex<E> {
    #[inline]
    fn run<const PLANNED: bool, const TREE: bool>(
        &self,
        cx: &mut Cursor<'s, '_, E, S>,
    ) -> Step<&'s E::Source> {
        let start = cx.position;
        let end = match cx.input.source.bytes().get(start..).filter(|_| cx.input.is_direct()) {
            Some(rest) => self.automaton.length(rest.iter().copied()).map(|length| start + length),
            None => cx.after_pattern(&*self.automaton),
        };
        cx.position = end.ok_or(Failed)?;
        Ok(cx.input.source.part(cx.input.span(start, cx.position)))
    }

    fn shape(&self, visitor: &mut dyn Visitor<'s, E, S>) -> Step<()> {
        visitor.visit(Shape::Pattern(&(self.automaton.clone() as Arc<dyn Matcher>)))
    }
}

struct Automaton {
    name: String,
    dfa: DFA,
    caches: Pool<Cache, Box<dyn Fn() -> Cache + Send + Sync>>,
    first_bytes: [bool; 256],
    example: Option<String>,
}

impl Automaton {
    fn new(expression: &str, is_text: bool) -> Result<Automaton, Error> {
        let name = format!("/{}/", expression.replace(char::is_control, " "));
        let refuse = |why: &dyn std::error::Error| {
            let cause = std::iter::successors(Some(why), |why| why.source()).last().unwrap_or(why);
            // A syntax error draws the expression above its last line.
            let cause = cause.to_string();
            let cause = cause.lines().last().unwrap_or_default().trim_start_matches("error: ");
            Error::new(format!("cannot compile the regular expression {name}: {cause}"))
        };
        let compiler = thompson::Config::new().utf8(is_text).nfa_size_limit(Some(SIZE_LIMIT));
        let nfa = NFA::compiler()
            .syntax(syntax::Config::new().unicode(is_text).utf8(is_text))
            .configure(compiler.which_captures(WhichCaptures::None))
            .build(expression)
            .map_err(|why| refuse(&why))?;
        let dfa = DFA::builder()
            .configure(DFA::config().skip_cache_capacity_check(true))
            .build_from_nfa(nfa.clone())
            .map_err(|why| refuse(&why))?;
        let owner = dfa.clone();
        let caches = Pool::new(Box::new(move || owner.create_cache()) as Box<_>);
        let (first_bytes, shortest) = explore(&nfa);
        let mut automaton = Automaton { name, dfa, caches, first_bytes, example: None };
        let matches = |text: &String| automaton.length(text.bytes()) == Some(text.len());
        automaton.example = shortest.and_then(|it| String::from_utf8(it).ok()).filter(matches);
        Ok(automaton)
    }

    fn length(&self, bytes: impl Iterator<Item = u8>) -> Option<usize> {
        // As configured, the DFA neither quits nor gives up, so none of its steps fails.
        let (dfa, cache) = (&self.dfa, &mut *self.caches.get());
        let mut state =
            dfa.start_state(cache, &start::Config::new().anchored(Anchored::Yes)).ok()?;
        let (mut matched, mut read) = (None, 0);
        for byte in bytes {
            state = dfa.next_state(cache, state, byte).ok()?;
            // A match shows one byte late.
            if state.is_match() {
                matched = Some(read);
            } else if state.is_dead() {
                return matched;
            }
            read += 1;
        }
        if dfa.next_eoi_state(cache, state).ok()?.is_match() { Some(read) } else { matched }
    }
}

/// The bytes that a match may start with, and a shortest match, both heedless of assertions.
fn explore(nfa: &NFA) -> ([bool; 256], Option<Vec<u8>>) {
    use thompson::State;
    let mut first_bytes = [false; 256];
    let mut shortest: Option<Vec<u8>> = None;
    let mut is_seen = vec![false; nfa.states().len()];
    let mut queue = VecDeque::from([(nfa.start_anchored(), Vec::<u8>::new())]);
    while let Some((id, text)) = queue.pop_front() {
        if std::mem::replace(&mut is_seen[id], true) || shortest.is_some() && !text.is_empty() {
            continue;
        }
        let mut skip_to = |next: &StateID| queue.push_front((*next, text.clone()));
        let state = nfa.state(id);
        match state {
            State::Look { next, .. } | State::Capture { next, .. } => skip_to(next),
            State::Union { alternates } => alternates.iter().for_each(skip_to),
            State::BinaryUnion { alt1, alt2 } => [alt1, alt2].into_iter().for_each(skip_to),
            State::Match { .. } => shortest = Some(text.clone()),
            State::Fail => {}
            State::ByteRange { .. } | State::Sparse(_) | State::Dense(_) => {
                let mut last: Option<StateID> = None;
                // Letters and digits first, for an example that can be read.
                for byte in (b'a'..=b'z').chain(b'0'..=u8::MAX).chain((0..b'0').rev()) {
                    let next = match state {
                        State::ByteRange { trans } => {
                            trans.matches_byte(byte).then_some(trans.next)
                        }
                        State::Sparse(sparse) => sparse.matches_byte(byte),
                        State::Dense(dense) => dense.matches_byte(byte),
                        _ => None,
                    };
                    let Some(next) = next else { continue };
                    first_bytes[usize::from(byte)] |= text.is_empty();
                    if last.replace(next) != Some(next) {
                        queue.push_back((next, [&text[..], &[byte]].concat()));
                    }
                }
            }
        }
    }
    (first_bytes, shortest)
}

impl Matcher for Automaton {
    fn name(&self) -> Cow<'static, str> {
        self.name.clone().into()
    }

    fn match_len(&self, bytes: &mut dyn Iterator<Item = u8>) -> Option<usize> {
        self.length(bytes)
    }

    fn may_start_with(&self, byte: u8) -> bool {
        self.first_bytes[usize::from(byte)]
    }

    fn is_nullable(&self) -> bool {
        self.dfa.get_nfa().has_empty()
    }

    fn example(&self) -> Option<&str> {
        self.example.as_deref()
    }
}

impl fmt::Debug for Automaton {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.name)
    }
}
