//! A recogniser that is fed one token at a time.
//!
//! Its stack of waiting ops is a shared, interned list. So a state is one number, any earlier
//! state can be resumed, and two repairs that lead to the same state are seen to be one.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::program::{Op, OpId, Program};
use super::symbols::{END, Symbol};
use crate::base::input::Gap;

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
}

/// A stack, or with the high bit a list of stacks, the likeliest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Config(u32);

const SEVERAL: u32 = 1 << 31;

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

#[derive(Clone, Copy)]
pub(crate) struct Transition {
    pub config: Config,
    /// How many frames at the bottom of the stack the token left alone.
    pub kept: u32,
}

pub(crate) struct Machine<'p> {
    pub program: &'p Program,
    frames: Vec<Frame>,
    frame_ids: FxHashMap<(OpId, FrameId), FrameId>,
    lists: Vec<Box<[FrameId]>>,
    list_ids: FxHashMap<Box<[FrameId]>, u32>,
    transitions: FxHashMap<(Config, Next), Option<Transition>>,
    /// How many tokens have been fed. Budgets count these.
    pub steps: usize,
    /// Whether some token was refused only because following it took too much.
    pub was_overwhelmed: bool,
}

impl<'p> Machine<'p> {
    pub fn new(program: &'p Program) -> Machine<'p> {
        Machine {
            program,
            frames: vec![Frame { op: 0, below: BOTTOM, depth: 0, open_brackets: 0 }],
            frame_ids: FxHashMap::with_capacity_and_hasher(512, Default::default()),
            lists: Vec::new(),
            list_ids: FxHashMap::default(),
            transitions: FxHashMap::with_capacity_and_hasher(1024, Default::default()),
            steps: 0,
            was_overwhelmed: false,
        }
    }

    pub fn start(&mut self) -> Config {
        Config(self.push(self.program.root, BOTTOM))
    }

    #[inline]
    pub fn frame(&self, id: FrameId) -> Frame {
        self.frames[id as usize]
    }

    pub fn stacks(&self, Config(config): Config) -> SmallVec<[FrameId; 4]> {
        match config & SEVERAL {
            0 => SmallVec::from_slice(&[config]),
            _ => SmallVec::from_slice(&self.lists[(config & !SEVERAL) as usize]),
        }
    }

    /// The top of the likeliest stack.
    #[inline]
    pub fn top(&self, Config(config): Config) -> Frame {
        self.frame(if config & SEVERAL == 0 {
            config
        } else {
            self.lists[(config & !SEVERAL) as usize][0]
        })
    }

    /// The frames of the likeliest stack, from the top.
    pub fn frames(&self, config: Config) -> impl Iterator<Item = Frame> {
        let down = |frame: &Frame| Some(self.frame(frame.below));
        std::iter::successors(Some(self.top(config)), down).take_while(|frame| frame.depth > 0)
    }

    fn push(&mut self, op: OpId, below: FrameId) -> FrameId {
        *self.frame_ids.entry((op, below)).or_insert_with(|| {
            let under = self.frames[below as usize];
            let open_brackets =
                under.open_brackets + u32::from(matches!(self.program.op(op), Op::Close(_)));
            self.frames.push(Frame { op, below, depth: under.depth + 1, open_brackets });
            self.frames.len() as FrameId - 1
        })
    }

    fn config(&mut self, stacks: &[FrameId]) -> Config {
        if let [only] = stacks {
            return Config(*only);
        }
        let id = *self.list_ids.entry(stacks.into()).or_insert_with(|| {
            self.lists.push(stacks.into());
            self.lists.len() as u32 - 1
        });
        Config(id | SEVERAL)
    }

    /// The state after `next`, if it may come. After `END`, the empty stack.
    #[inline]
    pub fn feed(&mut self, config: Config, next: Next) -> Option<Transition> {
        self.steps += 1;
        match self.transitions.get(&(config, next)) {
            Some(known) => *known,
            None => {
                let transition = self.try_feed(config, next);
                self.transitions.insert((config, next), transition);
                transition
            }
        }
    }

    /// The state after a made-up token. Most are refused and none is tried twice, so unlike
    /// [`feed`](Machine::feed) this remembers nothing.
    pub fn insert(&mut self, config: Config, symbol: Symbol) -> Option<Config> {
        self.steps += 1;
        self.try_feed(config, Next::made_up(symbol)).map(|it| it.config)
    }

    fn try_feed(&mut self, config: Config, next: Next) -> Option<Transition> {
        let kind = self.program.symbols.get(next.symbol).map_or(usize::MAX, |it| it.kind);
        let stacks = self.stacks(config);
        let mut feed = Feed {
            machine: self,
            next,
            kind,
            base: BOTTOM,
            waiting: SmallVec::new(),
            taken: SmallVec::new(),
            kept: u32::MAX,
            is_unsure: false,
            work: 0,
        };
        stacks.into_iter().for_each(|stack| feed.resume(stack));
        let Feed { taken, kept, work, .. } = feed;
        if work > MOST_WORK || taken.len() > MOST_STACKS {
            self.was_overwhelmed = true;
            return None;
        }
        (!taken.is_empty()).then(|| Transition { config: self.config(&taken), kept })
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
    /// The stacks after each way to take the token.
    taken: SmallVec<[FrameId; 4]>,
    kept: u32,
    /// Whether the parser might not do as the machine did, so that no choice is final.
    is_unsure: bool,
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
            (self.base, stack) = (frame.below, frame.below);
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
        self.kept = self.kept.min(self.machine.frame(self.base).depth);
        if !self.taken.contains(&stack) {
            self.taken.push(stack);
        }
    }

    fn enter(&mut self, op: OpId, depth: u32) -> Outcome {
        self.work = if depth > MOST_DEPTH { u32::MAX } else { self.work.saturating_add(1) };
        if self.work > MOST_WORK {
            return Outcome::default();
        }
        let depth = depth + 1;
        match self.machine.program.op(op) {
            Op::Empty | Op::EndOfScope(_) => Outcome::passed(true),
            Op::Fail(_) => Outcome::passed(false),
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
            Op::Call(_, Some(first)) if !first.contains(self.kind) => Outcome::default(),
            &Op::Call(inner, _) | &Op::Label(inner, _) | &Op::Close(inner) => {
                self.enter(inner, depth)
            }
        }
    }
}
