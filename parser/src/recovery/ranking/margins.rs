//! Where indentation and brackets disagree.
//!
//! A lost closer is noticed late: the next one is taken for it, and so on outwards. So is a lost
//! opener. But the lines were indented for the true brackets, and they show where that began.

use std::cmp::Ordering;
use std::ops::Range;

use crate::machine::recogniser::{BOTTOM, Config, Transition};
use crate::recovery::leaps::Leaps;
use crate::recovery::reading::reader::Reader;
use crate::recovery::reading::stream::{Item, Splice, line_around, width};

/// How a line disagrees with the brackets around it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Misfit {
    /// It stands no further right than the opener that it is inside, or its closer further left.
    Outside,
    /// It starts with a closer that stands to the right of its opener's line.
    InnerCloser,
    /// It starts an item, but not where the item before did; or a block, but two steps deep.
    Jump,
    /// It stands left of a bracket that has more after it on its line. Some styles do that.
    Unaligned,
}

impl Misfit {
    fn weight(self) -> usize {
        if self == Misfit::Unaligned { 1 } else { 2 }
    }
}

/// The inside of a bracket. Each is an indentation, if it is known.
#[derive(Clone, Copy, Default, PartialEq)]
struct Level {
    /// Of the opener's line.
    opener: Option<u32>,
    /// Of the latest line that is not inside a further bracket.
    line: Option<u32>,
    /// Of the latest such line that starts an item.
    item: Option<u32>,
    /// The opener's column, if it is a sign. Between keywords, a line may stand level with the first.
    column: Option<u32>,
    /// Whether the first token inside stands on the opener's line.
    is_hugged: Option<bool>,
    has_lines: bool,
}

/// A walk over tokens and what they did to the machine.
#[derive(Clone)]
pub(crate) struct Margins {
    /// One for the outside, and one for each open bracket.
    levels: Vec<Level>,
    /// Where the last real token ended.
    end: Option<usize>,
    index: usize,
    /// How much deeper than its opener's line the first block stood.
    step: Option<u32>,
    pub misfits: usize,
}

/// All of a walk that the inside of a bracket reads or changes.
#[derive(Clone, Copy)]
pub(crate) struct Note {
    innermost: Level,
    end: Option<usize>,
    step: Option<u32>,
    misfits: usize,
}

impl Margins {
    pub fn starting_at(reader: &Reader<'_>, index: usize) -> Margins {
        let levels = vec![Level::default(); reader.track.open_brackets_before(index) as usize + 1];
        let end: Option<usize> = (index > 0).then(|| reader.stream.end_before(index));
        Margins { levels, end, index, step: None, misfits: 0 }
    }

    /// Walks on over the stream as it is, and tells of each line its index, indentation and misfit.
    pub fn walk_to(
        &mut self,
        reader: &Reader<'_>,
        until: usize,
        mut tell: impl FnMut(usize, u32, Option<Misfit>),
    ) {
        for index in self.index..until {
            if let Some((indentation, misfit)) =
                self.pass(reader, reader.stream.item(index), reader.track.transition(index))
            {
                tell(index, indentation, misfit);
            }
        }
        self.index = self.index.max(until);
    }

    /// The misfits up to the index `until`, if `splice` is made where the walk stands.
    pub fn with(
        mut self,
        reader: &mut Reader<'_>,
        splice: &Splice,
        until: usize,
        leaps: &mut Leaps<Note>,
    ) -> usize {
        let mut config: Config = reader.track.config_before(splice.index);
        let mut last: Option<Item> = splice.index.checked_sub(1).map(|it| reader.stream.item(it));
        for (at, &item) in splice.inserted.iter().enumerate() {
            let next = reader.stream.next_after(last.replace(item), item);
            let Some(taken) = reader.track.machine.feed(config, next) else { return self.misfits };
            // A token in place of another stands where that did.
            let stands_in: bool = at == 0 && splice.removed > 0;
            self.pass(
                reader,
                if stands_in { reader.stream.item(splice.index) } else { item },
                taken,
            );
            config = taken.config;
        }
        let (mut index, until) = (splice.end(), until.min(reader.stream.len()));
        leaps.start(&reader.track.machine, config);
        while index < until {
            let item: Item = reader.stream.item(index);
            let next = reader.stream.next_after(last.replace(item), item);
            let Some(taken) = reader.track.machine.feed(config, next) else { break };
            self.pass(reader, item, taken);
            (config, index) = (taken.config, index + 1);
            let Margins { end, step, misfits, .. } = self;
            let now = Note { innermost: self.levels[self.levels.len() - 1], end, step, misfits };
            let fits = |then: &Note| (then.innermost, then.step) == (now.innermost, now.step);
            if let Some((start, end)) =
                leaps.pass(&reader.track.machine, taken, (index, until), now, fits)
            {
                self.levels.pop();
                self.levels.last_mut().into_iter().for_each(|it| it.line = end.note.innermost.line);
                (self.end, self.step) = (end.note.end, end.note.step);
                self.misfits += end.note.misfits - start.misfits;
                (config, index, last) =
                    (end.config, end.index, Some(reader.stream.item(end.index - 1)));
            }
        }
        self.misfits
    }

    #[inline]
    fn pass(
        &mut self,
        reader: &Reader<'_>,
        item: Item,
        taken: Transition,
    ) -> Option<(u32, Option<Misfit>)> {
        let indentation: Option<u32> = reader.stream.indentation_after(self.end, item);
        let (inner, open) = (self.levels.len() - 1, taken.open_brackets as usize);
        let level: &mut Level = &mut self.levels[inner];
        let is_first: bool = indentation.is_some()
            && open >= inner
            && !std::mem::replace(&mut level.has_lines, true)
            && level.column.is_none_or(|_| level.is_hugged.is_none());
        level.is_hugged.get_or_insert(indentation.is_none());
        let step = indentation
            .zip(level.opener)
            .filter(|_| is_first)
            .and_then(|(line, opener)| line.checked_sub(opener));
        let is_leap: bool =
            step.is_some_and(|step| step > 0 && step == 2 * *self.step.get_or_insert(step));
        let misfit: Option<Misfit> = indentation.and_then(|width| {
            let side = level.opener.map(|opener| width.cmp(&opener));
            let starts_item: bool = taken.list != BOTTOM && open >= inner;
            let has_jumped: bool = match starts_item {
                true => level.item.replace(width).is_some_and(|it| it != width),
                // Where the opener's line is unknown, a closer still stands left of the items.
                false if open < inner => side.is_none() && level.item.is_some_and(|it| it <= width),
                false => side.is_some_and(Ordering::is_gt) && level.item > Some(width),
            };
            match side {
                Some(side)
                    if side.is_lt()
                        || side.is_eq()
                            && (starts_item || level.column.is_some() && open >= inner) =>
                {
                    Some(Misfit::Outside)
                }
                Some(side) if side.is_gt() && open < inner => Some(Misfit::InnerCloser),
                _ if has_jumped || is_leap => Some(Misfit::Jump),
                _ => {
                    (level.is_hugged == Some(true) && open >= inner && level.column >= Some(width))
                        .then_some(Misfit::Unaligned)
                }
            }
        });
        self.misfits += misfit.map_or(0, Misfit::weight);
        self.levels.truncate(open + 1);
        let level: &mut Level = &mut self.levels[open.min(inner)];
        level.line = indentation.or(level.line);
        // A made-up opener may have had a line of its own.
        let opener: Option<u32> = level.line.filter(|_| !item.is_made_up());
        if open > inner {
            let stream = &reader.stream;
            let is_sign: bool =
                stream.program.symbols.get(item.symbol).is_some_and(|it| !it.is_word());
            let column = opener.filter(|_| is_sign).map(|_| {
                let line: Range<usize> = line_around(stream.source, item.span.start());
                width(&stream.source[line.start..item.span.start().min(line.end)])
            });
            self.levels
                .resize(open + 1, Level { opener, line: opener, column, ..Level::default() });
        }
        if !item.is_made_up() {
            self.end = Some(item.span.end());
        }
        indentation.map(|width| (width, misfit))
    }
}
