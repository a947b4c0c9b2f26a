//! What is known about a rule, computed once and shared by all threads.

use std::any::Any;
use std::borrow::Cow;
use std::ops::Deref;
use std::panic::Location;
use std::sync::atomic::{AtomicBool, AtomicU8, Ordering};
use std::sync::{Arc, OnceLock};

use crate::base::input::Elem;
use crate::engine::cursor::Cursor;
use crate::engine::state::State;
use crate::grammar::KindSet;

/// Kinds from this one on share a class.
const LAST_KIND_CLASS: usize = 254;
/// The class of the end of the input, of invalid text and of a parked position.
const NO_ELEMENT: u8 = 255;

/// A rule's name and place, and its analysis.
pub struct RuleInfo {
    /// An [`Entry`] for each class of next element. All are slow until the analysis has run,
    /// so the fast path needs one load to predict a rule and none to see whether it may.
    entries: [AtomicU8; 256],
    is_analysed: AtomicBool,
    cycle: OnceLock<Cycle>,
    /// What a tool compiles from the rule's description, kept for its next run.
    pub(crate) tool_cache: OnceLock<Arc<dyn Any + Send + Sync>>,
    pub(crate) name: Cow<'static, str>,
    pub(crate) location: &'static Location<'static>,
    pub(crate) memo: bool,
    /// Whether the rule is the same at every use. One with arguments is not, and is not analysed,
    /// but if they are flags, each set of them gets an [instance](RuleInfo::instance) that is.
    pub(crate) is_cached: bool,
    /// The record that this one is an instance of.
    origin: Option<&'static RuleInfo>,
}

/// What to do on meeting a rule.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Entry(u8);

// Not an enum, because decoding one from the atomic byte would double the cost of the test.
impl Entry {
    /// Analyse it first, or see to its memoisation or left recursion.
    pub const SLOW: Entry = Entry(0);
    /// Fail: it cannot start here.
    pub const REFUSE: Entry = Entry(1);
    pub const ENTER: Entry = Entry(2);
    /// Enter, and let it grow by direct left recursion.
    pub const GROW: Entry = Entry(3);
}

/// Rules that call each other before consuming anything.
pub(crate) struct Cycle {
    /// The same for all of its rules.
    pub id: usize,
    /// Whether the rule only calls itself, by calls that are bound to its seed.
    pub is_direct: bool,
    /// A shortest way from the rule back to itself.
    pub names: Vec<Cow<'static, str>>,
    /// For each class of next element, the [`Round`] that the careful run has found it to decide.
    rounds: Box<[AtomicU8; 256]>,
}

/// What follows a match of a directly left-recursive rule.
#[derive(Clone, Copy)]
pub(crate) enum Round {
    /// Nothing: it is the longest.
    None,
    /// A longer one, in which so many calls of the rule to itself fail before one gets the match.
    AfterCalls(usize),
}

impl Cycle {
    pub fn new(id: usize, is_direct: bool, names: Vec<Cow<'static, str>>) -> Cycle {
        Cycle { id, is_direct, names, rounds: Box::new([const { AtomicU8::new(0) }; 256]) }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn round(&self, class: u8) -> Option<Round> {
        match self.rounds[usize::from(class)].load(Ordering::Relaxed) {
            0 => None,
            1 => Some(Round::None),
            code => Some(Round::AfterCalls(usize::from(code) - 2)),
        }
    }

    pub fn remember(&self, class: u8, round: Round) {
        let code: usize = if let Round::AfterCalls(calls) = round { calls + 2 } else { 1 };
        if let (Ok(code), true) = (u8::try_from(code), usize::from(class) != LAST_KIND_CLASS) {
            self.rounds[usize::from(class)].store(code, Ordering::Relaxed);
        }
    }
}

impl RuleInfo {
    #[track_caller]
    #[doc(hidden)]
    pub const fn new(name: Cow<'static, str>, memo: bool, is_cached: bool) -> RuleInfo {
        let entries = if is_cached {
            [const { AtomicU8::new(Entry::SLOW.0) }; 256]
        } else {
            [const { AtomicU8::new(Entry::ENTER.0) }; 256]
        };
        let is_analysed = AtomicBool::new(!is_cached);
        let cycle: OnceLock<Cycle> = OnceLock::new();
        RuleInfo {
            entries,
            is_analysed,
            cycle,
            tool_cache: OnceLock::new(),
            name,
            location: Location::caller(),
            memo,
            is_cached,
            origin: None,
        }
    }

    /// A record for one set of this rule's flags.
    pub(super) fn instance(&'static self) -> RuleInfo {
        let fresh = RuleInfo::new(self.name.clone(), self.memo, true);
        RuleInfo { location: self.location, origin: Some(self), ..fresh }
    }

    /// An address that all instances of one rule share.
    pub(crate) fn family(&self) -> usize {
        self.origin.unwrap_or(self).address()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn entry(&self, class: u8) -> Entry {
        Entry(self.entries[usize::from(class)].load(Ordering::Relaxed))
    }

    #[inline]
    pub(crate) fn is_analysed(&self) -> bool {
        self.is_analysed.load(Ordering::Acquire)
    }

    #[inline]
    pub(crate) fn cycle(&self) -> Option<&Cycle> {
        self.cycle.get()
    }

    /// The cycle of a rule that is known to have one. Another thread's entries may be seen a
    /// moment before the cycle that it wrote first.
    #[inline]
    pub(crate) fn published_cycle(&self) -> &Cycle {
        self.cycle.wait()
    }

    #[inline]
    pub(crate) fn address(&self) -> usize {
        std::ptr::from_ref(self).addr()
    }

    /// Records the analysis: the kinds that the rule must start with, if there are such, and its
    /// cycle. Threads that race here all write the same.
    pub(crate) fn publish(&self, first: Option<&KindSet>, cycle: Option<Cycle>) {
        let is_left_recursive = cycle.is_some();
        let way_in: Entry = match &cycle {
            _ if self.memo => Entry::SLOW,
            Some(cycle) if cycle.is_direct => Entry::GROW,
            Some(_) => Entry::SLOW,
            None => Entry::ENTER,
        };
        if let Some(cycle) = cycle {
            let _ = self.cycle.set(cycle);
        }
        let mut admitted = [first.is_none(); 256];
        for kind in first.into_iter().flat_map(KindSet::iter) {
            admitted[kind.min(LAST_KIND_CLASS)] = true;
        }
        admitted[usize::from(NO_ELEMENT)] |= is_left_recursive;
        for (entry, is_admitted) in self.entries.iter().zip(admitted) {
            entry.store(if is_admitted { way_in } else { Entry::REFUSE }.0, Ordering::Relaxed);
        }
        self.is_analysed.store(true, Ordering::Release);
    }
}

impl<E: Elem, S: State> Cursor<'_, '_, E, S> {
    /// The class of the next element, as [`RuleInfo::entry`] takes it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn class(&self) -> u8 {
        match self.input.kind_at(self.position) {
            Some(kind) => (if kind < LAST_KIND_CLASS { kind } else { LAST_KIND_CLASS }) as u8,
            None => NO_ELEMENT,
        }
    }
}

#[derive(Clone)]
pub enum RuleRef {
    Static(&'static RuleInfo),
    Shared(Arc<RuleInfo>),
}

impl Deref for RuleRef {
    type Target = RuleInfo;

    #[inline]
    fn deref(&self) -> &RuleInfo {
        match self {
            RuleRef::Static(info) => info,
            RuleRef::Shared(info) => info,
        }
    }
}

/// The type and the arguments of one use of a rule that is not cached.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct RuleKey {
    pub(crate) type_name: &'static str,
    pub(crate) arguments: String,
    pub(crate) hash: u64,
}
