//! Finding what an edit did to tokens that a document cannot keep, as those that borrow its text.

use crate::base::input::{Elem, Input};
use crate::base::span::Span;
use crate::tools::tree::Damage;

/// The kinds and the spans of tokens and of comments.
pub(super) struct Outline([Vec<(u32, Span)>; 2]);

impl Outline {
    pub fn of<E: Elem>(input: Input<'_, '_, E>) -> Outline {
        let kinds = input.elements.iter().chain(input.beyond).map(|it| it.kind() as u32);
        let comments = input.aside.trivia.iter().map(|it| (it.kind, it.span));
        Outline([kinds.zip(input.spans.iter().copied()).collect(), comments.collect()])
    }

    /// The `damage` to a text of `length` bytes, widened to all that differs from `earlier`.
    pub fn widen(&self, earlier: &Outline, mut damage: Damage, length: usize) -> Damage {
        let Damage { span: edited, shift } = damage;
        let is_moved = |(new, old): &(&(u32, Span), &(u32, Span))| {
            new.0 == old.0
                && new.1.start() >= edited.end()
                && new.1.start() == old.1.start().wrapping_add_signed(shift)
                && new.1.len() == old.1.len()
        };
        let is_same =
            |(new, old): &(&(u32, Span), &(u32, Span))| new == old && new.1.end() <= edited.start();
        for (new, old) in self.0.iter().zip(&earlier.0) {
            let head = new.iter().zip(old).take_while(is_same).count();
            let (new, old) = (&new[head..], &old[head..]);
            let tail = new.iter().rev().zip(old.iter().rev()).take_while(is_moved).count();
            let (new, old) = (&new[..new.len() - tail], &old[..old.len() - tail]);
            let starts = [new.first(), old.first()].into_iter().flatten().map(|it| it.1.start());
            let old_end = old.last().map(|it| it.1.end().saturating_add_signed(shift));
            let ends = [new.last().map(|it| it.1.end()), old_end].into_iter().flatten();
            let end = ends.fold(damage.span.end(), usize::max).min(length);
            damage.span = Span::new(starts.fold(damage.span.start(), usize::min), end);
        }
        damage
    }
}
