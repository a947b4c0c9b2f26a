//! Running a parser: the traits, the cursor that they move, their shapes, and the careful run.

pub(crate) mod careful;
pub(crate) mod cursor;
mod cut_off;
mod describe;
pub(crate) mod inner;
pub(crate) mod instances;
pub(crate) mod job;
mod nesting;
pub(crate) mod parsed;
#[cfg_attr(not(feature = "tree"), expect(dead_code))]
pub(crate) mod record;
pub(crate) mod rule_info;
pub(crate) mod shape;
pub(crate) mod stack;
pub(crate) mod state;
pub(crate) mod traits;
