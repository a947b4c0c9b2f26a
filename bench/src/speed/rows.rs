//! What is timed, against whom, and what is required.

use crate::inputs::{Input, JAVASCRIPT_FILES, JSON_FILES};
use crate::report::Bound::{self, AtMost, TimesAsFast};
use crate::worker::Worker::{self, *};
use Rival::{ByHand, FastestPeer, Named};

/// One job that several contestants do on one input.
pub struct Row {
    /// What filters select it by, after the section's name.
    pub name: String,
    /// What the job is, in words.
    pub title: String,
    pub input: Input,
    /// The first part of each contestant's name in its worker.
    pub job: &'static str,
    /// Tandem comes first.
    pub contestants: Vec<(Worker, &'static str)>,
    pub targets: &'static [Target],
}

/// What is required of one contestant's time over a rival's.
pub type Target = (&'static str, Rival, Bound);

#[derive(Clone, Copy)]
pub enum Rival {
    Named(&'static str),
    /// The fastest of the hand-written parsers.
    ByHand,
    FastestPeer,
}

pub const TANDEM: &str = "tandem";

/// A row for each input. `{}` in the title stands for the input's name.
fn rows(
    job: &'static str,
    title: &str,
    inputs: &[Input],
    contestants: &[(Worker, &'static str)],
    targets: &'static [Target],
) -> Vec<Row> {
    let row = |&input: &Input| Row {
        name: format!("{job}/{}", input.name()),
        title: title.replace("{}", input.name()),
        input,
        job,
        contestants: contestants.to_vec(),
        targets,
    };
    inputs.iter().map(row).collect()
}

pub fn languages() -> Vec<Row> {
    let json = [(Languages, TANDEM), (Peers, "serde_json"), (Sonic, "sonic-rs"), (Peers, "pest")];
    let lua =
        [(Languages, TANDEM), (Reference, "load"), (Peers, "full_moon"), (Peers, "tree-sitter")];
    let sql = [(Sql, TANDEM), (SqlPeers, "sqlite3-parser"), (SqlPeers, "sqlparser")];
    let javascript = [(JavaScript, TANDEM), (JavaScriptPeers, "oxc"), (JavaScriptPeers, "swc")];
    const ON_JSON: &[Target] = &[(TANDEM, Named("serde_json"), AtMost(0.5))];
    const ON_LUA: &[Target] = &[
        (TANDEM, Named("load"), TimesAsFast(2.3)),
        (TANDEM, Named("full_moon"), TimesAsFast(8.0)),
    ];
    const ON_SQL: &[Target] = &[
        (TANDEM, Named("sqlite3-parser"), TimesAsFast(3.0)),
        (TANDEM, Named("sqlparser"), TimesAsFast(10.0)),
    ];
    const ON_JAVASCRIPT: &[Target] =
        &[(TANDEM, Named("swc"), AtMost(1.0)), (TANDEM, Named("oxc"), AtMost(1.6))];
    let scripts = JAVASCRIPT_FILES.map(Input::JavaScript);
    let groups = [
        rows("json-text", "JSON: {}", &JSON_FILES.map(Input::Json), &json, ON_JSON),
        rows("lua", "Lua: {}", &[Input::Lua], &lua, ON_LUA),
        rows("sql", "SQL: query by query", &[Input::SqlQueries], &sql, ON_SQL),
        rows("sql", "SQL: as one script", &[Input::SqlScript], &sql, ON_SQL),
        rows("javascript", "JavaScript: {}", &scripts, &javascript, ON_JAVASCRIPT),
    ];
    groups.into_iter().flatten().collect()
}

pub fn libraries() -> Vec<Row> {
    let own = [(Combinators, TANDEM), (Combinators, "hand-written")];
    let peers = [
        "winnow",
        "chumsky",
        "chumsky-rich",
        "nom",
        "combine",
        "lalrpop",
        "lalrpop-ascent",
        "lelwel",
    ];
    let peers = peers.map(|name| (Peers, name));
    let levels = [(Combinators, "hand-written-levels"), (Peers, "winnow-levels")];
    let (everyone, counters) = ([&own[..], &peers].concat(), [&own[..], &peers[..3]].concat());
    const ON_JSON: &[Target] =
        &[(TANDEM, ByHand, AtMost(1.15)), (TANDEM, FastestPeer, AtMost(1.0))];
    const ON_OPERATORS: &[Target] =
        &[(TANDEM, ByHand, AtMost(1.1)), (TANDEM, FastestPeer, AtMost(1.0))];
    const ON_SMALL: &[Target] = &[(TANDEM, ByHand, AtMost(1.3))];
    let json = JSON_FILES.map(Input::Json);
    let operators = [&everyone[..], &levels].concat();
    let small = [&own[..], &levels[..1]].concat();
    let groups = [
        rows("json-tree", "JSON tree: {}", &json, &everyone, ON_JSON),
        rows("json-tree", "JSON tree: 50 bytes", &[Input::SmallJson], &own, ON_SMALL),
        rows("json-count", "JSON count: {}", &json, &counters, ON_JSON),
        rows("expressions", "operators", &[Input::Expressions], &operators, ON_OPERATORS),
        rows("expressions", "operators: 50 bytes", &[Input::SmallExpression], &small, ON_SMALL),
    ];
    groups.into_iter().flatten().collect()
}

pub fn forms() -> Vec<Row> {
    let forms = [TANDEM, "tandem-levels", "left-recursive", "memoised"];
    const TARGETS: &[Target] = &[
        ("left-recursive", Named(TANDEM), AtMost(2.0)),
        ("memoised", Named(TANDEM), AtMost(10.0)),
    ];
    let contestants = forms.map(|name| (Combinators, name));
    rows("expressions", "operators", &[Input::Expressions], &contestants, TARGETS)
}

pub fn lexing() -> Vec<Row> {
    let both = [(Lexing, TANDEM), (Logos, "logos")];
    const ON_CODE: &[Target] = &[(TANDEM, Named("logos"), AtMost(0.55))];
    const ON_JSON: &[Target] = &[(TANDEM, Named("tandem-lexicon"), AtMost(1.0))];
    let on_json = [both[0], both[1], (Lexing, "tandem-lexicon")];
    let scripts = JAVASCRIPT_FILES.map(Input::JavaScript);
    let groups = [
        rows("lex-lua", "Lua: {}", &[Input::Lua], &both, ON_CODE),
        rows("lex-sql", "SQL: {}", &[Input::SqlScript], &both, ON_CODE),
        rows("lex-javascript", "JavaScript: {}", &scripts, &both, ON_CODE),
        rows("lex-json", "JSON: {}", &JSON_FILES.map(Input::Json), &on_json, ON_JSON),
    ];
    groups.into_iter().flatten().collect()
}
