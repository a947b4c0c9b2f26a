//! A calculator whose every printed digit is right.
//!
//! Rational results are exact. Any other is correctly rounded, however much cancels on the way,
//! and where that cannot be established there is an error instead of a guess.
//!
//! ```
//! use tandem_calc::Calculator;
//!
//! let mut calculator = Calculator::new();
//! let answers = calculator.eval("0.1 + 0.2; exp(1e-30) - 1").unwrap();
//! assert_eq!(answers[0].as_str(), "0.3");
//! assert_eq!(answers[1].as_str(), "1.0000000000000000000e-30");
//!
//! let errors = calculator.eval("1 / (2 - 2)").unwrap_err();
//! assert_eq!(errors[0].to_string(), "division by zero");
//! assert_eq!(errors[0].span().range(), 4..11);
//! ```
//!
//! The default feature `cli` builds the `calc` command. The library needs none of it.

mod calculator;
mod eval;
mod limits;
mod number;
pub mod syntax;

pub use calculator::{Answer, Calculator};
pub use limits::Limits;
pub use number::{Base, Format, Notation};
