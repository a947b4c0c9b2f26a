//! Tests of the library and of the command.

#[cfg(feature = "cli")]
mod command;
mod fix;
mod limits;
#[cfg(feature = "cli")]
mod manual;
mod messages;
mod pointer;
mod print;
mod properties;
#[cfg(feature = "cli")]
mod rewrite;
#[cfg(feature = "cli")]
mod run;
mod value;
