//! The user's state.

/// Data that actions read and change during a parse, and that backtracking rolls back.
///
/// A checkpoint is taken at every choice, so it should be cheap: a length, or a counter. After a
/// parse that gives no value, the state is as it was before.
///
/// ```
/// use tandem_parser::prelude::*;
///
/// struct Seen(Vec<char>);
///
/// impl State for Seen {
///     type Checkpoint = usize;
///     fn checkpoint(&self) -> usize {
///         self.0.len()
///     }
///     fn rollback(&mut self, length: &usize) {
///         self.0.truncate(*length);
///     }
/// }
///
/// let note = any().update(|letter, seen: &mut Seen, _| Ok(seen.0.push(letter)));
/// let mut seen = Seen(Vec::new());
/// backtrack(((&note, '!'), (&note, '?'))).on("a?").state(&mut seen).parse();
/// assert_eq!(seen.0, ['a']);
/// ```
#[diagnostic::on_unimplemented(
    note = "implement `State` for `{Self}`, so that backtracking can undo changes to it"
)]
pub trait State {
    /// Enough to undo all later changes.
    type Checkpoint;

    /// Notes how things stand.
    fn checkpoint(&self) -> Self::Checkpoint;

    /// Undoes all changes since `checkpoint` was taken.
    fn rollback(&mut self, checkpoint: &Self::Checkpoint);

    /// A number that differs between any two states that your actions could tell apart, such as a
    /// hash that is kept up to date. It is asked for often, so it must be cheap.
    ///
    /// Only incremental parsing wants it. With it, a stretch that uses the state and leaves it as
    /// it was can be reused; without it, only one that does not use the state.
    fn digest(&self) -> Option<u64> {
        None
    }
}

macro_rules! copied_state {
    ($($state:ty),* => $digest:expr) => {$(
        impl State for $state {
            type Checkpoint = $state;

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn checkpoint(&self) -> Self::Checkpoint {
                *self
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn rollback(&mut self, checkpoint: &$state) {
                *self = *checkpoint;
            }

            #[inline]
            fn digest(&self) -> Option<u64> {
                Some($digest(*self))
            }
        }
    )*};
}
copied_state!(() => |()| 0);
copied_state!(bool, u32, u64 => u64::from);
copied_state!(usize, i32, i64 => |number| number as u64);
