//! The indentation of the blocks that are open.

const MIXED: &str = "this indentation mixes tabs and spaces";
const INCONSISTENT: &str =
    "this line and its block are indented differently: one with tabs, one with spaces";
const BAD_DEDENT: &str = "this indentation matches no enclosing block";

/// Tab widths, likeliest first. They serve only to guess what a line with a mistake was meant to be.
const TAB_WIDTHS: [usize; 3] = [4, 8, 2];

type Widths = [usize; TAB_WIDTHS.len()];

/// The open blocks, outermost first. The first has no indentation and is never closed.
pub struct Levels<'s>(Vec<Level<'s>>);

struct Level<'s> {
    /// The indentation of the block's latest line.
    blanks: &'s [u8],
    /// Its width for each of [`TAB_WIDTHS`].
    widths: Widths,
    /// Another that the block has used, of which one was reported. Neither is reported again.
    tolerated: Option<&'s [u8]>,
}

/// Where a line stands to the one before.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Step {
    /// It opens a block.
    In,
    /// It closes this many blocks, which may be none.
    Out(usize),
}

impl<'s> Levels<'s> {
    pub fn new() -> Self {
        Levels(vec![Level { blanks: &[], widths: widths(&[]), tolerated: None }])
    }

    pub fn open_blocks(&self) -> usize {
        self.0.len() - 1
    }

    pub fn is_deeper(&self, blanks: &[u8]) -> bool {
        widths(blanks)[0] > self.innermost().widths[0]
    }

    /// Takes the next line's indentation, and says what is wrong with it, if anything.
    pub fn enter(&mut self, blanks: &'s [u8]) -> (Step, Option<&'static str>) {
        let is_known = |level: &Level| level.blanks == blanks || level.tolerated == Some(blanks);
        if let Some(index) = self.0.iter().rposition(is_known) {
            return (self.return_to(index, blanks), None);
        }
        let mixture: Option<&str> = if blanks.contains(&b' ') && blanks.contains(&b'\t') {
            Some(MIXED)
        } else {
            let is_other = |byte: &u8| Some(byte) != blanks.first();
            self.innermost().blanks.first().is_some_and(is_other).then_some(INCONSISTENT)
        };
        let own: Widths = widths(blanks);
        if mixture.is_some()
            && let Some(index) = (0..own.len())
                .find_map(|tab| self.0.iter().rposition(|level| level.widths[tab] == own[tab]))
        {
            return (self.return_to(index, blanks), mixture);
        }
        if self.is_deeper(blanks) {
            self.0.push(Level { blanks, widths: own, tolerated: None });
            return (Step::In, mixture);
        }
        // The line falls between two blocks, and is taken to be of the inner one.
        let outer = self.0.iter().rposition(|level| level.widths[0] < own[0]);
        (self.return_to(outer.map_or(0, |outer| outer + 1), blanks), mixture.or(Some(BAD_DEDENT)))
    }

    fn innermost(&self) -> &Level<'s> {
        &self.0[self.open_blocks()]
    }

    fn return_to(&mut self, index: usize, blanks: &'s [u8]) -> Step {
        let closed = self.open_blocks() - index;
        self.0.truncate(index + 1);
        let level = &mut self.0[index];
        if level.blanks != blanks {
            level.tolerated = Some(std::mem::replace(&mut level.blanks, blanks));
            level.widths = widths(blanks);
        }
        Step::Out(closed)
    }
}

fn widths(blanks: &[u8]) -> Widths {
    TAB_WIDTHS.map(|tab| {
        let step = |column: usize, byte: u8| if byte == b'\t' { tab - column % tab } else { 1 };
        blanks.iter().fold(0, |column, &byte| column + step(column, byte))
    })
}
