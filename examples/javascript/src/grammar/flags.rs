//! The parameters of the specification's productions.

use std::fmt;

/// A set of `[Yield]`, `[Await]` and `[In]`. Where the specification writes `[+In]` a rule says
/// `flags + IN`, and for `[~In]` it says `flags - IN`.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Flags(u8);

/// `yield` is an operator, and no name.
pub const YIELD: Flags = Flags(1);
/// `await` is an operator, and no name.
pub const AWAIT: Flags = Flags(2);
/// `in` is an operator. It is not in the first part of a `for`.
pub const IN: Flags = Flags(4);
/// The flags at the top of a module.
pub const TOP: Flags = Flags(IN.0 | AWAIT.0);

impl Flags {
    #[inline(always)]
    pub fn has(self, flag: Flags) -> bool {
        self.0 & flag.0 != 0
    }
}

impl std::ops::Add for Flags {
    type Output = Flags;

    #[inline(always)]
    #[expect(clippy::suspicious_arithmetic_impl, reason = "the sum of two sets is their union")]
    fn add(self, other: Flags) -> Flags {
        Flags(self.0 | other.0)
    }
}

impl std::ops::Sub for Flags {
    type Output = Flags;

    #[inline(always)]
    fn sub(self, other: Flags) -> Flags {
        Flags(self.0 & !other.0)
    }
}

impl fmt::Debug for Flags {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let sign = |flag: Flags| if self.has(flag) { '+' } else { '~' };
        write!(f, "{}In, {}Yield, {}Await", sign(IN), sign(YIELD), sign(AWAIT))
    }
}
