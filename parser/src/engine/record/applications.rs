//! From the operators that a table has read to the nodes of their applications.

use super::log::{Content, Log, Node, Open};
use crate::grammar::Fixity;

impl Log {
    /// Replaces each symbol since `open` by its application. That takes as many nodes, and a
    /// symbol is gone before its application comes, so the log is rewritten in place.
    pub(super) fn apply_operators(&mut self, open: Open, end: usize) {
        let (mut operand, end) = self.unparked(open, end);
        let (mut read, mut written) = (open.first, open.first);
        for index in open.first..self.nodes.len() {
            let symbol = self.nodes[index];
            let Content::Symbol(fixity, power) = symbol.content else { continue };
            let inside = (index - symbol.descendants as usize).max(read);
            self.move_nodes(read, inside, &mut written);
            while fixity != Fixity::Prefix
                && let Some((start, waiting, _)) =
                    self.waiting.pop_if(|(_, it, its)| u32::from(power) < it.reach(*its))
            {
                operand = start;
                self.apply(waiting, start, symbol.start as usize, &mut written);
            }
            self.move_nodes(inside, index, &mut written);
            read = index + 1;
            if fixity == Fixity::Postfix {
                self.apply(fixity, operand, symbol.end as usize, &mut written);
            } else {
                self.waiting.push((operand, fixity, power));
                operand = Open { position: symbol.end as usize, first: written };
            }
        }
        self.move_nodes(read, self.nodes.len(), &mut written);
        while let Some((start, waiting, _)) = self.waiting.pop() {
            self.apply(waiting, start, end, &mut written);
        }
    }

    #[inline]
    fn move_nodes(&mut self, from: usize, to: usize, written: &mut usize) {
        if from != *written {
            self.nodes.copy_within(from..to, *written);
        }
        *written += to - from;
    }

    #[inline]
    fn apply(&mut self, fixity: Fixity, start: Open, end: usize, written: &mut usize) {
        self.nodes[*written] =
            Node::new(Log::application(fixity), start.position..end, *written - start.first);
        *written += 1;
    }
}
