//! The labels and `goto`s of one function.

use std::collections::HashMap;

use tandem_parser::{Error, Span, quote};

use crate::tree::Name;

#[derive(Default)]
pub struct Jumps<'s> {
    /// The labels so far of the blocks that are open.
    visible: HashMap<&'s [u8], Span>,
    /// The keys of `visible`, oldest first.
    order: Vec<&'s [u8]>,
    /// For each name, the `goto`s that wait for a label further on, in source order.
    waiting: HashMap<&'s [u8], Vec<Span>>,
    /// Whether a label has a name that recovery made up, so that any `goto` may have meant it.
    has_nameless_label: bool,
}

impl<'s> Jumps<'s> {
    /// Marks the start of a block, for [`leave`](Jumps::leave).
    pub fn mark(&self) -> usize {
        self.order.len()
    }

    pub fn leave(&mut self, mark: usize) {
        for name in self.order.drain(mark..) {
            self.visible.remove(name);
        }
    }

    pub fn goto(&mut self, name: Name<'s>) {
        if !name.is_missing() && !self.visible.contains_key(name.text) {
            self.waiting.entry(name.text).or_default().push(name.span);
        }
    }

    /// Defines a label in the block whose first statement is at `block`. `local` is the latest
    /// variable of that block whose scope the label is in.
    pub fn label(
        &mut self,
        name: Name<'s>,
        block: Span,
        local: Option<Name<'s>>,
        errors: &mut Vec<Error>,
    ) {
        if name.is_missing() {
            self.has_nameless_label = true;
            return;
        }
        if let Some(&first) = self.visible.get(name.text) {
            let error = Error::new(format!("the label {} is already defined", quote(name.text)));
            return errors.push(error.at(name.span).with_label(first, "first defined here"));
        }
        self.visible.insert(name.text, name.span);
        self.order.push(name.text);

        let Some(waiting) = self.waiting.get_mut(name.text) else { return };
        let outside: usize = waiting.partition_point(|goto| goto.start() < block.start());
        let earliest: Option<Span> = waiting.drain(outside..).next();
        if let (Some(goto), Some(local)) = (earliest, local)
            && goto < local.span
            && !local.is_missing()
        {
            let message =
                format!("this `goto` jumps into the scope of the local {}", quote(local.text));
            let error = Error::new(message)
                .at(goto)
                .with_label(local.span, "declared here")
                .with_label(name.span, "the jump lands here")
                .with_help("declare the variable before the `goto`, or inside a `do` block");
            errors.push(error);
        }
    }

    /// Reports each label that never came, once.
    pub fn finish(self, errors: &mut Vec<Error>) {
        if self.has_nameless_label {
            return;
        }
        errors.extend(self.waiting.into_iter().filter_map(|(name, gotos)| {
            let error = Error::new(format!("no label {} is visible from this `goto`", quote(name)))
                .at(*gotos.first()?)
                .with_help("a label is visible in its block, except inside nested functions");
            Some(error)
        }));
    }
}
