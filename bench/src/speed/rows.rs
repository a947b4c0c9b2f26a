//! What is timed, against whom, and what is required.

use crate::inputs::{Input, JSON_FILES};
use crate::report::Bound;
use crate::worker::Worker;

/// One job that several contestants do on one input.
pub struct Row {
    /// What filters select it by.
    pub name: String,
    /// What the job is, in words.
    pub title: &'static str,
    pub input_name: &'static str,
    pub input: Input,
    /// The first part of each contestant's name in its worker.
    pub job: &'static str,
    /// Tandem comes first.
    pub contestants: Vec<(Worker, &'static str)>,
    pub comparisons: &'static [(Rival, Option<Bound>)],
}

/// Whom Tandem is compared with.
#[derive(Clone, Copy)]
pub enum Rival {
    Named(&'static str),
    /// The fastest of the hand-written parsers.
    ByHand,
    FastestPeer,
}

pub const RICH: &str = "chumsky-rich";
pub const AGAINST_RICH: Bound = Bound::TimesAsFast(4.0);

/// The rows over which the geometric mean against [`RICH`] is taken, by their jobs.
pub const MEANS: [(&str, &[&str]); 2] = [
    ("JSON tree and expressions", &["json-tree", "expressions"]),
    ("JSON count and expressions", &["json-count", "expressions"]),
];

const ON_TOKENS: &[(Rival, Option<Bound>)] =
    &[(Rival::ByHand, Some(Bound::AtMost(1.15))), (Rival::FastestPeer, Some(Bound::AtMost(1.0)))];
const ON_SMALL_INPUT: &[(Rival, Option<Bound>)] = &[(Rival::ByHand, Some(Bound::AtMost(1.3)))];
const ON_JSON_TEXT: &[(Rival, Option<Bound>)] =
    &[(Rival::Named("serde_json"), Some(Bound::AtMost(0.8))), (Rival::Named("sonic-rs"), None)];
const ON_LEXING: &[(Rival, Option<Bound>)] =
    &[(Rival::Named("bare-logos"), Some(Bound::AtMost(1.25)))];
const ON_LUA: &[(Rival, Option<Bound>)] = &[
    (Rival::Named("full_moon"), Some(Bound::TimesAsFast(8.0))),
    (Rival::Named("reference"), Some(Bound::TimesAsFast(1.5))),
    (Rival::Named("tree-sitter"), None),
];

const TOKEN_PEERS: [&str; 8] =
    ["winnow", "chumsky", RICH, "nom", "combine", "lalrpop", "lalrpop-ascent", "lelwel"];

/// Tandem, hand-written descent and the given peers.
fn on_tokens(peers: &[&'static str]) -> Vec<(Worker, &'static str)> {
    let own = [(Worker::Combinators, "tandem"), (Worker::Combinators, "hand-written")];
    own.into_iter().chain(peers.iter().map(|peer| (Worker::Peers, *peer))).collect()
}

pub fn all() -> Vec<Row> {
    use Worker::{Combinators, Languages, Peers, Reference, Sonic};

    let mut rows = Vec::new();
    let mut add = |group: &str, title, inputs: &[_], contestants: &[_], comparisons| {
        for &(job, input_name, input) in inputs {
            let name = format!("speed/{group}/{input_name}");
            let contestants = contestants.to_vec();
            rows.push(Row { name, title, input_name, input, job, contestants, comparisons });
        }
    };
    let json = |job| JSON_FILES.map(|file| (job, file, Input::Json(file)));

    let everyone = on_tokens(&TOKEN_PEERS);
    add("tokens/json-tree", "JSON tokens to a tree", &json("json-tree"), &everyone, ON_TOKENS);

    let some = on_tokens(&["winnow", "chumsky", RICH]);
    add("tokens/json-count", "JSON tokens to a count", &json("json-count"), &some, ON_TOKENS);

    let levels = [(Combinators, "tandem-levels"), (Combinators, "hand-written-levels")];
    let everyone = [&everyone[..], &levels, &[(Peers, "winnow-levels")]].concat();
    let expressions = [("expressions", "expressions", Input::Expressions)];
    add("tokens", "Operator tokens to a number", &expressions, &everyone, ON_TOKENS);

    let (small, own) = ("The tokens of 50 bytes", on_tokens(&[]));
    add("tokens/small", small, &[("json-tree", "json", Input::SmallJson)], &own, ON_SMALL_INPUT);
    let expression = [("expressions", "expression", Input::SmallExpression)];
    add("tokens/small", small, &expression, &[&own[..], &levels].concat(), ON_SMALL_INPUT);

    let readers =
        [(Languages, "tandem"), (Peers, "serde_json"), (Sonic, "sonic-rs"), (Peers, "pest")];
    add("json-text", "JSON text to a tree", &json("json-text"), &readers, ON_JSON_TEXT);

    let lexing = "Lexing into the buffer";
    let lexers = [(Languages, "tandem"), (Languages, "bare-logos"), (Languages, "tandem-lexicon")];
    add("lexing", lexing, &json("lex-json"), &lexers, ON_LEXING);
    add("lexing", lexing, &[("lex-lua", "lua", Input::Lua)], &lexers[..2], ON_LEXING);

    let front_ends = [
        (Languages, "tandem"),
        (Peers, "full_moon"),
        (Peers, "tree-sitter"),
        (Reference, "reference"),
    ];
    add("lua", "Lua text to a tree", &[("lua", "corpus", Input::Lua)], &front_ends, ON_LUA);
    rows
}
