//! Tests of the library and of the command.

#[cfg(feature = "cli")]
mod command;
mod fix;
mod guess;
mod limits;
#[cfg(feature = "cli")]
mod manual;
mod messages;
mod pointer;
mod print;
mod properties;
mod prose;
#[cfg(feature = "cli")]
mod records;
#[cfg(all(unix, feature = "cli"))]
mod replace;
#[cfg(feature = "cli")]
mod rewrite;
#[cfg(feature = "cli")]
mod run;
mod value;
