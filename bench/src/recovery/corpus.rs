//! The valid files that mutants are made from, and the judge of what is valid.

use std::fs;
use std::io::Write;
use std::ops::Range;
use std::path::PathBuf;
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};
use serde_json::Value;

use super::scan;
use crate::inputs::{self, JSON_FILES};
use crate::options::Options;

/// The size in bytes of the documents cut from the large JSON files.
const DOCUMENT_SIZE: Range<usize> = 1_000..30_000;
const DOCUMENTS_PER_FILE: usize = 30;

#[derive(Clone, Copy, PartialEq)]
pub enum Language {
    Lua,
    Json,
}

/// A valid file.
pub struct Original {
    pub path: PathBuf,
    pub text: String,
    pub tokens: Vec<Range<usize>>,
}

impl Language {
    pub fn name(self) -> &'static str {
        match self {
            Language::Lua => "lua",
            Language::Json => "json",
        }
    }

    pub fn tokens(self, text: &str) -> Vec<Range<usize>> {
        scan::tokens(text, self == Language::Json)
    }

    /// The verdict of `luac5.4 -p`, or of serde_json.
    pub fn accepts(self, text: &str) -> Result<bool> {
        if self == Language::Json {
            return Ok(serde_json::from_str::<Value>(text).is_ok());
        }
        let mut luac = Command::new("luac5.4");
        luac.args(["-p", "-"]).stdin(Stdio::piped()).stderr(Stdio::null());
        let mut luac = luac.spawn().context("cannot run luac5.4")?;
        // It stops reading at the first mistake, which breaks the pipe.
        let _ = luac.stdin.take().context("no pipe")?.write_all(text.as_bytes());
        Ok(luac.wait()?.success())
    }

    pub fn originals(self, options: &Options) -> Result<Vec<Original>> {
        let paths = match self {
            Language::Lua => inputs::lua_files(options)?,
            Language::Json => json_documents()?,
        };
        let mut originals = Vec::new();
        for path in paths {
            let text = fs::read_to_string(&path)?;
            let tokens = self.tokens(&text);
            if !self.accepts(&text)? {
                eprintln!("left out {}: it is not valid", path.display());
            } else if !tokens.is_empty() {
                originals.push(Original { path, text, tokens });
            }
        }
        ensure!(!originals.is_empty(), "there is no valid file to make mutants from");
        Ok(originals)
    }
}

/// Parts of the large JSON files that have the size of a file written by hand, indented.
fn json_documents() -> Result<Vec<PathBuf>> {
    let mut paths = Vec::new();
    for name in JSON_FILES {
        let whole: Value = serde_json::from_slice(&fs::read(inputs::json_file(name)?)?)?;
        let mut documents = Vec::new();
        collect_documents(&whole, &mut documents);
        let step = documents.len().div_ceil(DOCUMENTS_PER_FILE).max(1);
        for (index, text) in documents.iter().step_by(step).enumerate() {
            paths.push(inputs::save(&format!("documents/{name}-{index}.json"), text)?);
        }
    }
    Ok(paths)
}

fn collect_documents(value: &Value, documents: &mut Vec<String>) {
    let text = format!("{value:#}\n");
    if DOCUMENT_SIZE.contains(&text.len()) {
        documents.push(text);
    } else if text.len() >= DOCUMENT_SIZE.end {
        let items = value.as_array().into_iter().flatten();
        let members = value.as_object().into_iter().flat_map(|members| members.values());
        items.chain(members).for_each(|child| collect_documents(child, documents));
    }
}
