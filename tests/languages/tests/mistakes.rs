//! What recovery says about the mistakes that people make.

use tandem_json::Dialect;
use tandem_lexer::lex;
use tandem_parser::prelude::*;
use tandem_parser::{Expected, Status};
use tandem_test_languages::{c, python, sql};

fn lua(source: &str) -> Vec<Error> {
    errors(tandem_lua::check(source.as_bytes()))
}

fn sql(source: &str) -> Vec<Error> {
    errors(sql::script().recover(&lex(source)))
}

fn python(source: &str) -> Vec<Error> {
    errors(python::module().recover(&python::lex(source)))
}

#[track_caller]
fn errors<O>(parsed: Parsed<O>) -> Vec<Error> {
    assert!(parsed.value.is_some(), "no value: {:?}", parsed.errors);
    parsed.errors
}

#[track_caller]
fn only(errors: Vec<Error>) -> Error {
    let [error] = &errors[..] else { panic!("not one error: {errors:#?}") };
    error.clone()
}

/// The source as the advice of its only error has it.
#[track_caller]
fn advised(check: fn(&str) -> Vec<Error>, source: &str) -> String {
    let mut text = source.to_owned();
    for edit in only(check(source)).advice().iter().rev() {
        text.replace_range(edit.span.range(), &edit.text);
    }
    text
}

/// The lines at which a report of the only error points.
#[track_caller]
fn lines_shown(check: fn(&str) -> Vec<Error>, source: &str) -> Vec<&str> {
    let labels = only(check(source)).to_diagnostic(()).labels;
    let line = |offset: usize| source.lines().nth(source[..offset].matches('\n').count());
    labels.iter().filter_map(|it| line(it.range.start)).map(str::trim).collect()
}

#[test]
fn a_lost_comma_is_no_lost_operator() {
    assert_eq!(advised(lua, r#"f(a, "b" c)"#), r#"f(a, "b", c)"#);
}

#[test]
fn a_lost_opening_quote_is_one_edit() {
    let source = r#"log("debug", Sent to %s", name)"#;
    assert_eq!(advised(lua, source), r#"log("debug", "Sent to %s", name)"#);
}

const BRANCHES: &str = "\
local function sign(x)
  print(x)
  if x > 0 then
    return 1
  elseif x < 0 then
    return -1
  else
    return 0
  end
end

local function twice(x)
  if x then
    print(x)
    print(x)
  end
  return x * 2
end

print(sign(twice(1)))
";

#[test]
fn else_if_is_shown_at_its_line() {
    let source = BRANCHES.replace("elseif", "else if");
    assert_eq!(advised(lua, &source), BRANCHES);
    assert!(lines_shown(lua, &source).contains(&"else if x < 0 then"));
}

#[test]
fn a_lost_opening_line_is_shown_where_the_indentation_jumps() {
    for (lost, first_inside) in [("  if x > 0 then\n", "return 1"), ("  if x then\n", "print(x)")] {
        let source = BRANCHES.replace(lost, "");
        assert!(lines_shown(lua, &source).contains(&first_inside), "{:?}", lua(&source));
        assert_eq!(only(lua(&source)).advice(), []);
    }
}

#[test]
fn advice_never_changes_the_meaning() {
    let error = only(lua("for i = 1, 9 do\n  if i then continue end\nend"));
    assert!(error.advice().is_empty() && !error.repair().is_empty(), "{error:?}");
    assert_eq!(error.to_diagnostic(()).notes, [""; 0]);
}

#[test]
fn a_trailing_comma_is_removed() {
    assert_eq!(advised(sql, "SELECT a, FROM t"), "SELECT a FROM t");
}

#[test]
fn a_misspelt_keyword_is_named() {
    assert_eq!(only(sql("SELECT * FORM t")).help(), ["did you mean `FROM`?"]);
    assert_eq!(advised(sql, "select a form t"), "select a from t");
}

#[test]
fn a_lost_closing_quote_is_one_error_however_many_strings_follow() {
    let valid = "SELECT a FROM t\nWHERE b = 'one' AND c = 'two'\n  AND d LIKE '%x%';\n".repeat(20);
    assert_eq!(advised(sql, &valid.replacen("'one'", "'one", 1)), valid);
}

const CLASS: &str = "\
class Stack:
    def push(self, item):
        self.items.append(wrap(item, 1))
        self.count += 1
        return self

    def pop(self):
        if self.count:
            self.count -= 1
        return self.items.pop()
";

#[test]
fn a_lost_bracket_under_a_layout_is_one_error() {
    let valid = CLASS.repeat(10);
    assert_eq!(advised(python, &valid.replacen("1))", "1)", 1)), valid);
    assert_eq!(advised(python, &valid.replacen("pop(self)", "pop(self", 1)), valid);
}

#[test]
fn a_line_indented_wrongly_is_one_error() {
    let valid = CLASS.repeat(10);
    let moved = |margin: &str| {
        valid.replacen("        self.count +=", &format!("{margin}self.count +="), 1)
    };
    for margin in ["      ", "         "] {
        assert_eq!(advised(python, &moved(margin)), valid, "{margin:?}");
    }
    // A whole step too deep, it may as well have lost its `if`.
    let error = only(python(&moved("            ")));
    assert_eq!((error.advice(), &*error.repair()[0].text), (&[][..], "        "));
}

#[test]
fn an_unknown_type_is_one_error_with_the_state_kept() {
    let functions = "int f(void) { Id x; x = g(1, 2); return x; }\n".repeat(200);
    let source = format!("typedef int Id;\n{functions}int h(void) {{ Unk x; }}\ntypedef Id Key;\n");
    let mut types = c::Types::default();
    let parsed = c::unit().on(&lex(source.as_str())).state(&mut types).recover();
    assert_eq!((parsed.value, types.0), (Some(203), vec!["Id".to_owned(), "Key".to_owned()]));
    let error = only(parsed.errors);
    assert_eq!(error.advice(), []);
    let label = &error.labels()[0];
    assert_eq!(
        (&source[label.span.range()], &*label.text),
        ("Unk", "this is not the name of a type")
    );
}

#[test]
fn no_message_names_a_made_up_token() {
    let source = r#"{"n": 1,000}"#;
    let errors = errors(tandem_json::recover(source, Dialect::Json));
    let messages: Vec<String> = errors.iter().map(Error::to_string).collect();
    assert_eq!(messages, ["the number `1,000` cannot have `,` in it"]);
}

#[test]
fn two_mistakes_side_by_side_drop_nothing() {
    use sql::Token::{Equal, Name, Semicolon};
    let statement = Name.text().then_ignore((Equal, Name, Semicolon));
    let parsed = statement.repeated(..).recover(&lex("a = b;; c"));
    assert_eq!((parsed.value, parsed.errors.len()), (Some(vec!["a", "c"]), 2));
}

#[test]
fn completion_after_a_long_file_is_as_after_a_short_one() {
    let query = "SELECT a, b, (SELECT max(c) FROM u WHERE d IN (1, 2, 3)) FROM t;\n";
    for end in ["", "SELECT a FROM t WHERE a = 1 ", "SELECT a FR", "SELECT (a, b", "SELECT a a a"] {
        let answers = |count: usize| {
            let source = query.repeat(count) + end;
            let tokens = lex(source.as_str());
            let found = sql::script().on(&tokens).completions(source.len());
            let expected = found.next.into_iter().chain(found.unfinished).map(|it| it.expected);
            (expected.collect::<Vec<_>>(), sql::script().on(&tokens).status())
        };
        assert_eq!(answers(100), answers(1), "{end}");
    }
    let wrong = format!("{}SELECT , 1;\n{}SELECT ", query.repeat(50), query.repeat(50));
    let tokens = lex(wrong.as_str());
    assert_eq!(sql::script().on(&tokens).status(), Status::Wrong);
    assert_eq!(sql::script().on(&tokens).completions(wrong.len()).next, []);
    assert_ne!(sql::script().on(&tokens).completions_past_errors(wrong.len()).next, []);
}

#[test]
fn what_is_being_typed_is_not_repaired_away() {
    use sql::Token::{Equal, Name, Number, Semicolon};
    let (statements, source) = ((Name, Equal, Number, Semicolon).repeated(..), "a = = 1; b ");
    let next = statements.on(&lex(source)).completions_past_errors(source.len()).next;
    assert_eq!(Vec::from_iter(next.iter().map(|it| it.text.as_deref())), [Some("=")]);
}

#[test]
fn completion_after_a_long_file_knows_its_state() {
    let functions = "int f(void) { return g(1, 2); }\n".repeat(100);
    for (name, status) in [("Id", Status::Incomplete), ("Unk", Status::Wrong)] {
        let source = format!("typedef int Id;\n{functions}int h(void) {{ {name} x = ");
        let mut types = c::Types::default();
        assert_eq!(c::unit().on(&lex(source.as_str())).state(&mut types).status(), status);
        assert_eq!(types, c::Types::default());
    }
}

#[test]
fn completion_leaves_a_list_whole_if_an_action_judges_it() {
    use sql::Token::{Close, Comma, Name, Open};
    let list = Name.sep_by(Comma).count().between(Open, Close).filter("400 names", |&it| it == 400);
    for (count, may_close) in [(400, true), (399, false)] {
        let source = format!("({}", vec!["a"; count].join(", "));
        let next = list.on(&lex(source.as_str())).completions(source.len()).next;
        let closes = |it: &Expected| matches!(it, Expected::Element { name, .. } if name == "`)`");
        assert_eq!(next.iter().any(|it| closes(&it.expected)), may_close);
    }
}

#[test]
fn a_lost_comment_closer_is_one_error() {
    let valid = "SELECT a /* the key */\nFROM t\nWHERE b = 1;\n";
    let errors = sql(&valid.replace(" */", ""));
    assert_eq!(only(errors).repair()[0].text.trim(), "*/");
}

#[test]
fn a_half_typed_last_statement_is_finished_and_not_dropped() {
    let error = only(lua("local counter = 0\nwhile cou"));
    assert_eq!((error.advice(), &*error.repair()[0].text), (&[][..], " do end"));
}

#[test]
fn a_lost_opening_line_under_a_layout_is_one_error() {
    let valid = format!("{CLASS}TABLE = {{\n    'a': 1,\n    'b': 2,\n}}\n{CLASS}");
    assert!(lines_shown(python, &valid.replace("TABLE = {\n", "")).contains(&"'a': 1,"));
}

#[test]
fn a_long_list_of_expected_things_is_summed_up() {
    let error = only(sql("SELECT a FROM t u v"));
    assert!(error.to_string().contains(" or one of "), "{error}");
    assert!(error.expected().len() > 10);
}
