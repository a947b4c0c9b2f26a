//! The languages, and their real files.

use std::fs;
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};
use serde_json::Value;
use tandem_javascript::{Bump, Goal};
use tandem_json::Dialect;
use tandem_lexer::lex;
use tandem_parser::Tokens;
use tandem_parser::prelude::*;
use tandem_test_languages::{c, python, sql};

/// The size in bytes of the files that mistakes are made in.
const SIZE: Range<usize> = 400..40_000;
/// So many queries make a file.
const QUERIES: usize = 4;
const DOCUMENTS_PER_FILE: usize = 30;
/// The types that the C files take from the headers that they include.
const LIBRARY_TYPES: &str = "FILE size_t off_t uintmax_t uint32_t va_list z_stream z_streamp gz_header \
                             gzFile Byte Bytef uInt uLong z_off_t alloc_func free_func voidpf voidp code";

/// A token's kind and place.
pub type Token = (usize, Range<usize>);

pub struct Language {
    pub name: &'static str,
    pub tokens: fn(&str) -> Vec<Token>,
    pub is_valid: fn(&str) -> bool,
    /// What a user gets: whether there is a tree, and the diagnostics.
    pub check: fn(&str) -> Parsed<()>,
}

fn places<E: Elem>(tokens: Tokens<'_, E>) -> Vec<Token> {
    tokens.iter().map(|(token, span)| (token.kind(), span.range())).collect()
}

fn library_types() -> c::Types {
    c::Types(LIBRARY_TYPES.split_whitespace().map(String::from).collect())
}

pub const LANGUAGES: &[Language] = &[
    Language {
        name: "lua",
        tokens: |text| places(lex::<tandem_lua::Token>(text.as_bytes())),
        is_valid: |text| !tandem_lua::parse(text.as_bytes()).has_errors(),
        check: |text| tandem_lua::check(text.as_bytes()).map(drop),
    },
    Language {
        name: "javascript",
        tokens: |text| places(tandem_javascript::lex(text, Goal::Script)),
        is_valid: |text| !tandem_javascript::parse(text, Goal::Script, &Bump::new()).has_errors(),
        check: |text| tandem_javascript::check(text, Goal::Script, &Bump::new()).map(drop),
    },
    Language {
        name: "json",
        tokens: |text| places(tandem_json::lex(text)),
        is_valid: |text| serde_json::from_str::<Value>(text).is_ok(),
        check: |text| tandem_json::recover(text, Dialect::Json).map(drop),
    },
    Language {
        name: "sql",
        tokens: |text| places(lex::<sql::Token>(text)),
        is_valid: |text| !sql::script().parse(&lex(text)).has_errors(),
        check: |text| sql::script().recover(&lex(text)).map(drop),
    },
    #[cfg(feature = "sqlite")]
    Language {
        name: "sqlite",
        tokens: |text| places(lex::<crate::token::Token>(text)),
        is_valid: |text| !crate::sqlite::grammar::script().parse(&lex(text)).has_errors(),
        check: |text| crate::sqlite::grammar::script().recover(&lex(text)).map(drop),
    },
    Language {
        name: "python",
        tokens: |text| places(python::lex(text)),
        is_valid: |text| !python::module().parse(&python::lex(text)).has_errors(),
        check: |text| python::module().recover(&python::lex(text)).map(drop),
    },
    Language {
        name: "c",
        tokens: |text| places(lex::<c::Token>(text)),
        is_valid: |text| !c::unit().on(&lex(text)).state(&mut library_types()).parse().has_errors(),
        check: |text| c::unit().on(&lex(text)).state(&mut library_types()).recover().map(drop),
    },
];

impl Language {
    /// Its real files that get no diagnostic: from `folder`, or else from the usual corpus.
    pub fn files(&self, folder: Option<&Path>) -> Result<Vec<String>> {
        let mut texts: Vec<String> = match (self.name, folder) {
            (_, Some(folder)) => read_all(folder)?,
            ("lua", _) => read_all(&fetched("lua-corpus")?)?,
            ("sqlite", _) => read_all(&fetched("mistakes-corpus")?.join("sql"))?,
            ("json", _) => json_documents()?,
            (name, _) => read_all(&fetched("mistakes-corpus")?.join(name))?,
        };
        texts.retain(|text| (self.check)(text).errors.is_empty());
        if self.name.starts_with("sql") {
            texts = texts.chunks(QUERIES).map(|queries| queries.join("\n")).collect();
        }
        texts.retain(|text| SIZE.contains(&text.len()) && (self.is_valid)(text));
        ensure!(!texts.is_empty(), "there is no valid file of {}", self.name);
        Ok(texts)
    }
}

fn in_repository(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..").join(path)
}

fn fetched(script: &str) -> Result<PathBuf> {
    let output =
        Command::new(in_repository(".ci").join(script)).stderr(Stdio::inherit()).output()?;
    ensure!(output.status.success(), ".ci/{script} failed");
    Ok(String::from_utf8(output.stdout)?.trim_end().into())
}

/// The files under `folder` that are UTF-8, in order of their paths.
fn read_all(folder: &Path) -> Result<Vec<String>> {
    let entries = fs::read_dir(folder).with_context(|| folder.display().to_string())?;
    let mut paths: Vec<PathBuf> = entries.map(|entry| Ok(entry?.path())).collect::<Result<_>>()?;
    paths.sort();
    let mut texts: Vec<String> = Vec::new();
    for path in paths {
        match path.is_dir() {
            true => texts.extend(read_all(&path)?),
            false => texts.extend(String::from_utf8(fs::read(path)?)),
        }
    }
    Ok(texts)
}

/// The large JSON files of the speed rows.
pub fn json_files() -> Result<Vec<String>> {
    read_all(&in_repository("../shared/data/json-bench"))
        .map(|texts| texts.into_iter().filter(|text| text.starts_with('{')).collect())
}

/// Parts of those that have the size of a file written by hand, indented.
fn json_documents() -> Result<Vec<String>> {
    let mut all: Vec<String> = Vec::new();
    for file in json_files()? {
        let mut documents: Vec<String> = Vec::new();
        let mut pending: Vec<Value> = vec![serde_json::from_str(&file)?];
        while let Some(value) = pending.pop() {
            match (format!("{value:#}\n"), value) {
                (text, _) if text.len() < SIZE.end => documents.push(text),
                (_, Value::Array(items)) => pending.extend(items),
                (_, Value::Object(members)) => pending.extend(members.into_values()),
                _ => {}
            }
        }
        documents.retain(|text| SIZE.contains(&text.len()));
        let step: usize = documents.len().div_ceil(DOCUMENTS_PER_FILE).max(1);
        all.extend(documents.into_iter().step_by(step));
    }
    Ok(all)
}
