//! Lossless trees and incremental parsing, beside tree-sitter.
//!
//! `bench-trees [fresh] [keystrokes] [memory] FILE…` takes Lua and JavaScript files, and prints rows
//! as `commands/README.md` describes them. Raw times go to standard error.

mod fresh;
mod keystrokes;
mod measure;
mod typist;

use std::path::{Path, PathBuf};
use std::{env, fs};

use anyhow::{Context, Result};

const PARTS: [&str; 3] = ["fresh", "keystrokes", "memory"];

fn main() -> Result<()> {
    let (parts, paths): (Vec<PathBuf>, Vec<PathBuf>) = (env::args_os().skip(1).map(PathBuf::from))
        .partition(|argument| PARTS.iter().any(|part| argument.as_os_str() == *part));
    let is_wanted = |part: &str| parts.is_empty() || parts.iter().any(|it| it.as_os_str() == part);
    let named = |ending: &'static str| {
        paths.iter().filter(move |path| path.extension().is_some_and(|it| it == ending))
    };
    let lua: Vec<String> = named("lua").map(|path| read(path)).collect::<Result<_>>()?;
    let text: String = keystrokes::long_text(&lua)?;
    if is_wanted("fresh") {
        fresh::lua(&lua)?;
        #[cfg(feature = "javascript")]
        for path in named("js") {
            let name = path.file_name().unwrap_or_default().to_string_lossy();
            fresh::javascript(&name, read(path)?)?;
        }
    }
    if is_wanted("keystrokes") {
        keystrokes::times(&text)?;
    }
    if is_wanted("memory") {
        keystrokes::memory(&text)?;
    }
    Ok(())
}

fn read(path: &Path) -> Result<String> {
    fs::read_to_string(path).with_context(|| path.display().to_string())
}
