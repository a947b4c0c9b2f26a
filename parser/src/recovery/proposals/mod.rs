//! The repairs that are worth a try, by the sort of mistake that they undo.

pub(super) mod closing;
pub(super) mod layout;
pub(super) mod lines;
pub(super) mod rewriting;
pub(super) mod scene;
pub(super) mod text;
pub(super) mod tokens;
