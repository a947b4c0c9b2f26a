//! What the contestants parse.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};
use fastrand::Rng;

use crate::options::Options;
use crate::worker::output_of;

pub const JSON_FILES: [&str; 3] = ["canada", "citm_catalog", "twitter"];

/// Scripts, by their names in the tables and their paths in the corpus.
pub const JAVASCRIPT_FILES: [(&str, &str); 3] = [
    ("typescript", "typescript/lib/typescript.js"),
    ("react-dom", "react-dom/cjs/react-dom.development.js"),
    ("d3.min", "d3/dist/d3.min.js"),
];

const SMALL_JSON: &str = r#"{"id": 1234, "tags": ["a", "b"], "visible": true}
"#;
const SMALL_EXPRESSION: &str = "(price + 12) * count - discount / 100 < limit ^ 2;";
const _: () = assert!(SMALL_JSON.len() == 50 && SMALL_EXPRESSION.len() == 50);

/// One input of the speed rows.
#[derive(Clone, Copy)]
pub enum Input {
    /// One of [`JSON_FILES`].
    Json(&'static str),
    Expressions,
    SmallJson,
    SmallExpression,
    Lua,
    /// The queries of TPC-H and TPC-DS, a file for each.
    SqlQueries,
    /// The same in one file.
    SqlScript,
    /// One of [`JAVASCRIPT_FILES`].
    JavaScript((&'static str, &'static str)),
}

impl Input {
    pub fn name(self) -> &'static str {
        match self {
            Input::Json(name) | Input::JavaScript((name, _)) => name,
            Input::Expressions => "large",
            Input::SmallJson | Input::SmallExpression => "small",
            Input::Lua => "corpus",
            Input::SqlQueries => "queries",
            Input::SqlScript => "script",
        }
    }

    pub fn files(self, options: &Options) -> Result<Vec<PathBuf>> {
        Ok(vec![match self {
            Input::Json(name) => json_file(name)?,
            Input::Expressions => save("expressions", &expressions(10_000, ";\n"))?,
            Input::SmallJson => save("small.json", SMALL_JSON)?,
            Input::SmallExpression => save("small-expression", SMALL_EXPRESSION)?,
            Input::Lua => return lua_files(options),
            Input::SqlQueries => {
                let file = |(index, query): (usize, &str)| save(&format!("sql/{index}.sql"), query);
                return sql_queries()?.split_inclusive(";\n").enumerate().map(file).collect();
            }
            Input::SqlScript => save("tpc.sql", &sql_queries()?)?,
            Input::JavaScript((_, path)) => {
                let corpus: String = output_of(&mut Command::new("../.ci/javascript-corpus"))?;
                Path::new(corpus.trim_end()).join(path)
            }
        }])
    }
}

fn sql_queries() -> Result<String> {
    output_of(Command::new("../.ci/programs").arg("--queries"))
}

pub fn json_file(name: &str) -> Result<PathBuf> {
    let path = PathBuf::from(format!("../../shared/data/json-bench/{name}.json"));
    ensure!(
        path.is_file(),
        "put {name}.json of nativejson-benchmark in shared/data/json-bench beside the repository"
    );
    Ok(path)
}

/// Writes generated text where the workers can read it.
pub fn save(name: &str, text: &str) -> Result<PathBuf> {
    let path = Path::new("target/inputs").join(name);
    fs::create_dir_all(path.parent().context("no folder")?)?;
    fs::write(&path, text)?;
    Ok(path)
}

/// The Lua files of the corpus, in order of their paths.
pub fn lua_files(options: &Options) -> Result<Vec<PathBuf>> {
    let folder = match &options.lua_corpus {
        Some(folder) => folder.clone(),
        None => output_of(&mut Command::new("../.ci/lua-corpus"))?.trim_end().into(),
    };
    let mut files = Vec::new();
    let mut folders = vec![folder.clone()];
    while let Some(next) = folders.pop() {
        for entry in fs::read_dir(&next).with_context(|| next.display().to_string())? {
            let entry = entry?;
            let (path, kind) = (entry.path(), entry.file_type()?);
            if kind.is_dir() {
                folders.push(path);
            } else if kind.is_file() && path.extension().is_some_and(|ending| ending == "lua") {
                match fs::read_to_string(&path) {
                    Ok(_) => files.push(path),
                    // full_moon reads only UTF-8.
                    Err(error) => eprintln!("left out {}: {error}", path.display()),
                }
            }
        }
    }
    ensure!(!files.is_empty(), "{} holds no Lua file", folder.display());
    files.sort();
    Ok(files)
}

/// So many random expressions, the same at each call, each followed by `terminator`.
pub fn expressions(count: usize, terminator: &str) -> String {
    let mut random = Rng::with_seed(1);
    (0..count).map(|_| expression(&mut random, 3) + terminator).collect()
}

fn expression(random: &mut Rng, depth: u32) -> String {
    const OPERATORS: [&str; 12] = ["+", "+", "+", "-", "-", "*", "*", "/", "%", "^", "<", ">"];
    const NAMES: [&str; 5] = ["x", "y", "rate", "total", "width"];
    let mut text = String::new();
    for index in 0..random.usize(2..=7) {
        if index > 0 {
            text += &format!(" {} ", OPERATORS[random.usize(..OPERATORS.len())]);
        }
        if random.u8(..10) == 0 {
            text += "- ";
        }
        text += &match random.u8(..7) {
            0 if depth > 0 => format!("({})", expression(random, depth - 1)),
            0..=3 => random.u32(..1000).to_string(),
            _ => NAMES[random.usize(..NAMES.len())].to_owned(),
        };
    }
    text
}
