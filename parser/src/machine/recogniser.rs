//! A recogniser that is fed one token at a time.
//!
//! Its stack of waiting ops is a shared, interned list. So a state is one number, any earlier
//! state can be resumed, and two repairs that lead to the same state are seen to be one.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::op::{Op, OpId};
use super::program::Program;
use super::symbols::{END, INVALID, Symbol};
use crate::base::input::Gap;
use crate::grammar::KindSet;

/// How many ways the machine follows at once through backtracking.
const MOST_STACKS: usize = 32;
/// Ops nested this deep, or this many for one token, are a loop that consumes nothing.
const MOST_DEPTH: u32 = 600;
const MOST_WORK: u32 = 100_000;

pub(crate) type FrameId = u32;

/// The empty stack.
pub(crate) const BOTTOM: FrameId = 0;

#[derive(Clone, Copy)]
pub(crate) struct Frame {
    pub op: OpId,
    pub below: FrameId,
    pub depth: u32,
    /// How many of the frames up to this one are closers.
    pub open_brackets: u32,
    /// Whether an action may refuse the value that it is part of.
    pub is_judged: bool,
}

/// A stack, or with the high bit a list of stacks, the likeliest first.
///
/// It has no order: its number depends on what the tables have met, in earlier edits too.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Config(u32);

const SEVERAL: u32 = 1 << 31;

impl Config {
    /// The machine has met what the description cannot show, and takes everything from now on.
    pub const LOST: Config = Config(SEVERAL);

    pub fn of(stack: FrameId) -> Config {
        Config(stack)
    }

    pub fn is_one_stack(self) -> bool {
        self.0 & SEVERAL == 0
    }
}

/// The space before a token.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Space {
    /// Next to a made-up token, or where the grammar does not care.
    Any,
    None,
    Blank,
    LineBreak,
}

impl Space {
    pub fn between(text: &[u8]) -> Space {
        match text {
            [] => Space::None,
            _ if Gap::LineBreak.admits(text) => Space::LineBreak,
            _ => Space::Blank,
        }
    }

    pub fn text(self) -> &'static str {
        match self {
            Space::None => "",
            Space::Any | Space::Blank => " ",
            Space::LineBreak => "\n",
        }
    }

    pub fn meets(self, gap: Gap) -> bool {
        match gap {
            _ if self == Space::Any => true,
            Gap::Touching => self == Space::None,
            Gap::SameLine => self != Space::LineBreak,
            Gap::LineBreak => self == Space::LineBreak,
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Next {
    pub symbol: Symbol,
    pub space: Space,
}

impl Next {
    pub fn made_up(symbol: Symbol) -> Next {
        Next { symbol, space: if symbol == END { Space::LineBreak } else { Space::Any } }
    }
}

/// What a token did to the machine.
#[derive(Clone, Copy)]
pub(crate) struct Transition {
    pub config: Config,
    /// How many frames at the bottom of the stack the token left alone.
    pub kept: u32,
    /// The waiting op that took it.
    pub taker: OpId,
    /// The frame of the outermost list of which it starts an item, or else [`BOTTOM`].
    pub list: FrameId,
    /// How many brackets are open after it.
    pub open_brackets: u32,
}

/// The number of a [`Transition`], which is a fifth of its size.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct TransitionId(u32);

impl TransitionId {
    pub const LOST: TransitionId = TransitionId(0);
    const REFUSED: TransitionId = TransitionId(u32::MAX);
}

pub(crate) struct Machine<'p> {
    pub program: &'p Program,
    pub tables: Tables,
}

/// The states and the transitions that a machine has met. `default` is only a placeholder.
#[derive(Default)]
pub(crate) struct Tables {
    frames: Vec<Frame>,
    frame_ids: FxHashMap<(OpId, FrameId), FrameId>,
    lists: Vec<Box<[FrameId]>>,
    list_ids: FxHashMap<Box<[FrameId]>, u32>,
    transitions: Vec<Transition>,
    /// By state, symbol and space, packed.
    transition_ids: FxHashMap<u64, TransitionId>,
}

impl Tables {
    pub fn initial() -> Tables {
        let lost =
            Transition { config: Config::LOST, kept: 0, taker: 0, list: BOTTOM, open_brackets: 0 };
        Tables {
            frames: vec![Frame {
                op: 0,
                below: BOTTOM,
                depth: 0,
                open_brackets: 0,
                is_judged: false,
            }],
            frame_ids: FxHashMap::with_capacity_and_hasher(512, Default::default()),
            lists: vec![Box::new([BOTTOM])],
            list_ids: FxHashMap::default(),
            transitions: vec![lost],
            transition_ids: FxHashMap::with_capacity_and_hasher(1024, Default::default()),
        }
    }

    pub fn shrink_to_fit(&mut self) {
        self.frames.shrink_to_fit();
        self.transitions.shrink_to_fit();
    }

    pub fn transition_count(&self) -> usize {
        self.transitions.len()
    }
}

impl<'p> Machine<'p> {
    pub fn new(program: &'p Program) -> Machine<'p> {
        Machine { program, tables: Tables::initial() }
    }

    pub fn start(&mut self) -> Config {
        Config(self.push(self.program.root, BOTTOM))
    }

    #[inline]
    pub fn frame(&self, id: FrameId) -> Frame {
        self.tables.frames[id as usize]
    }

    pub fn stacks(&self, Config(config): Config) -> SmallVec<[FrameId; 4]> {
        match config & SEVERAL {
            0 => SmallVec::from_slice(&[config]),
            _ => SmallVec::from_slice(&self.tables.lists[(config & !SEVERAL) as usize]),
        }
    }

    /// The top of the likeliest stack.
    #[inline]
    pub fn top(&self, Config(config): Config) -> Frame {
        self.frame(if config & SEVERAL == 0 {
            config
        } else {
            self.tables.lists[(config & !SEVERAL) as usize][0]
        })
    }

    /// The frames of the likeliest stack, from the top.
    pub fn frames(&self, config: Config) -> impl Iterator<Item = Frame> {
        let down = |frame: &Frame| Some(self.frame(frame.below));
        std::iter::successors(Some(self.top(config)), down).take_while(|frame| frame.depth > 0)
    }

    fn push(&mut self, op: OpId, below: FrameId) -> FrameId {
        *self.tables.frame_ids.entry((op, below)).or_insert_with(|| {
            let under = self.tables.frames[below as usize];
            let open_brackets =
                under.open_brackets + u32::from(matches!(self.program.op(op), Op::Close(_)));
            let is_judged: bool = under.is_judged || matches!(self.program.op(op), Op::Verdict);
            self.tables.frames.push(Frame {
                op,
                below,
                depth: under.depth + 1,
                open_brackets,
                is_judged,
            });
            self.tables.frames.len() as FrameId - 1
        })
    }

    fn config(&mut self, stacks: &[FrameId]) -> Config {
        if let [only] = stacks {
            return Config(*only);
        }
        let id = *self.tables.list_ids.entry(stacks.into()).or_insert_with(|| {
            self.tables.lists.push(stacks.into());
            self.tables.lists.len() as u32 - 1
        });
        Config(id | SEVERAL)
    }

    /// The state after `next`, if it may come. After `END`, the empty stack.
    #[inline]
    pub fn feed(&mut self, config: Config, next: Next) -> Option<Transition> {
        self.step(config, next).map(|id| self.transition(id))
    }

    /// As [`feed`](Machine::feed), for those who keep one result for each token.
    #[inline]
    pub fn step(&mut self, config: Config, next: Next) -> Option<TransitionId> {
        let key = u64::from(config.0) << 32 | u64::from(next.symbol << 2 | next.space as u32);
        let id = match self.tables.transition_ids.get(&key) {
            Some(&known) => known,
            None => self.learn(key, config, next),
        };
        (id != TransitionId::REFUSED).then_some(id)
    }

    #[inline]
    pub fn transition(&self, id: TransitionId) -> Transition {
        self.tables.transitions[id.0 as usize]
    }

    /// A transition that ends in `config`, and does nothing else.
    pub fn arrival(&mut self, config: Config) -> TransitionId {
        self.tables.transitions.push(Transition { config, ..self.transition(TransitionId::LOST) });
        TransitionId(self.tables.transitions.len() as u32 - 1)
    }

    /// The kinds that may come in this state, and perhaps a few more.
    pub fn acceptable(&self, config: Config) -> KindSet {
        let mut kinds = KindSet::default();
        for mut stack in self.stacks(config) {
            while stack != BOTTOM {
                let frame = self.frame(stack);
                let start = self.program.start(frame.op);
                kinds.absorb(&start.kinds);
                stack = if start.is_nullable { frame.below } else { BOTTOM };
            }
        }
        kinds
    }

    #[inline(never)]
    fn learn(&mut self, key: u64, config: Config, next: Next) -> TransitionId {
        let id = match next.symbol {
            INVALID => TransitionId::REFUSED,
            _ if config == Config::LOST => TransitionId::LOST,
            _ => self.run_ops(config, next),
        };
        self.tables.transition_ids.insert(key, id);
        id
    }

    fn run_ops(&mut self, config: Config, next: Next) -> TransitionId {
        let kind = self.program.symbols.get(next.symbol).map_or(usize::MAX, |it| it.kind);
        let stacks = self.stacks(config);
        let mut feed = Feed {
            machine: self,
            next,
            kind,
            base: BOTTOM,
            resumed: 0,
            waiting: SmallVec::new(),
            taken: SmallVec::new(),
            kept: u32::MAX,
            taker: 0,
            is_unsure: false,
            work: 0,
        };
        stacks.into_iter().for_each(|stack| feed.resume(stack));
        let Feed { taken, kept, taker, work, .. } = feed;
        if work > MOST_WORK || taken.len() > MOST_STACKS {
            return TransitionId::LOST;
        }
        let Some(&top) = taken.first() else { return TransitionId::REFUSED };
        let down = |&stack: &FrameId| Some(self.frame(stack).below);
        let list = std::iter::successors(Some(top), down)
            .take_while(|&stack| self.frame(stack).depth > kept)
            .filter(|&stack| matches!(self.program.op(self.frame(stack).op), Op::More(_)))
            .last()
            .unwrap_or(BOTTOM);
        let (config, open_brackets) = (self.config(&taken), self.frame(top).open_brackets);
        self.tables.transitions.push(Transition { config, kept, taker, list, open_brackets });
        TransitionId(self.tables.transitions.len() as u32 - 1)
    }
}

/// One token on its way through the ops.
struct Feed<'m, 'p> {
    machine: &'m mut Machine<'p>,
    next: Next,
    kind: usize,
    /// The stack under the op being run, and the ops since put on it but not yet interned.
    base: FrameId,
    waiting: SmallVec<[OpId; 16]>,
    /// The op that lay on `base`.
    resumed: OpId,
    /// The stacks after each way to take the token.
    taken: SmallVec<[FrameId; 4]>,
    /// Of the likeliest way.
    kept: u32,
    taker: OpId,
    /// Whether the parser might not do as the machine did, so that no choice is final.
    is_unsure: bool,
    /// Above [`MOST_WORK`], the machine is lost.
    work: u32,
}

/// How an op fared.
#[derive(Clone, Copy, Default)]
struct Outcome {
    took: bool,
    passed: bool,
}

impl Outcome {
    fn passed(passed: bool) -> Outcome {
        Outcome { took: false, passed }
    }
}

impl Feed<'_, '_> {
    fn resume(&mut self, mut stack: FrameId) {
        self.is_unsure = false;
        while stack != BOTTOM {
            let frame = self.machine.frame(stack);
            (self.base, self.resumed, stack) = (frame.below, frame.op, frame.below);
            if !self.enter(frame.op, 0).passed {
                return;
            }
        }
        if self.next.symbol == END {
            self.take();
        }
    }

    fn take(&mut self) {
        let stack = self.waiting.iter().fold(self.base, |below, &op| self.machine.push(op, below));
        if self.taken.is_empty() {
            (self.kept, self.taker) = (self.machine.frame(self.base).depth, self.resumed);
        }
        if !self.taken.contains(&stack) {
            self.taken.push(stack);
        }
    }

    fn enter(&mut self, op: OpId, depth: u32) -> Outcome {
        let start = self.machine.program.start(op);
        if !start.is_nullable && !start.kinds.contains(self.kind) {
            return Outcome::default();
        }
        self.work = if depth > MOST_DEPTH { u32::MAX } else { self.work.saturating_add(1) };
        if self.work > MOST_WORK {
            return Outcome::default();
        }
        let depth = depth + 1;
        match self.machine.program.op(op) {
            Op::Empty | Op::Verdict => Outcome::passed(true),
            Op::Fail => Outcome::passed(false),
            Op::Opaque(first, is_nullable) => {
                if first.contains(self.kind) || self.next.symbol == END {
                    self.work = u32::MAX;
                }
                self.is_unsure = true;
                Outcome::passed(*is_nullable)
            }
            Op::End => Outcome::passed(self.next.symbol == END),
            Op::Gap(gap) => {
                self.is_unsure |= self.next.space == Space::Any;
                Outcome::passed(self.next.space.meets(*gap))
            }
            Op::Lookahead(kinds, wanted) => Outcome::passed(kinds.contains(self.kind) == *wanted),
            Op::Unsure => {
                self.is_unsure = true;
                Outcome::passed(true)
            }
            Op::Token(terminal, keyword) => {
                let took = terminal.kinds.contains(self.kind)
                    && keyword.is_none_or(|it| it == self.next.symbol);
                if took {
                    self.is_unsure |= terminal.uncertain.contains(self.kind);
                    self.take();
                }
                Outcome { took, passed: false }
            }
            &Op::Then(first, second) => {
                self.waiting.push(second);
                let outcome = self.enter(first, depth);
                self.waiting.pop();
                if !outcome.passed {
                    return outcome;
                }
                let rest = self.enter(second, depth);
                Outcome { took: outcome.took | rest.took, ..rest }
            }
            Op::Either(ways) => {
                let mut all = Outcome::default();
                for &way in ways {
                    let outcome = self.enter(way, depth);
                    all = Outcome {
                        took: all.took | outcome.took,
                        passed: all.passed | outcome.passed,
                    };
                    if (all.took || all.passed) && !self.is_unsure {
                        break;
                    }
                }
                all
            }
            &Op::Tentative(inner) => {
                let outcome = self.enter(inner, depth);
                self.is_unsure |= outcome.took || outcome.passed;
                outcome
            }
            &Op::Call(inner) | &Op::More(inner) | &Op::Close(inner) => self.enter(inner, depth),
        }
    }
}
