//! Lua for a language server. The grammar's marks resolve locals, parameters and labels; the hooks
//! here add `self`, and the globals and fields that a `function` statement defines.

use tandem_lexer::lex;
use tandem_lsp::{File, Highlight, Language, Name, Target};
use tandem_parser::Span;
use tandem_parser::prelude::*;
use tandem_parser::tree::Syntax;

use crate::grammar::names::{FIELDS, FUNCTIONS, VARIABLES};
use crate::{advice, check, chunk};

/// Section 6 of the manual.
const STANDARD_GLOBALS: &str = "_G _VERSION assert collectgarbage coroutine debug dofile error \
    getmetatable io ipairs load loadfile math next os package pairs pcall print rawequal rawget \
    rawlen rawset require select setmetatable string table tonumber tostring type utf8 warn xpcall";

/// A longer chain of fields is not resolved.
const LONGEST_PATH: usize = 16;

/// The definition that `lua-syntax lsp` serves.
pub fn language() -> Language {
    Language::new("lua", |text| lex(text), |tokens, request| request.run(chunk().on(tokens)))
        .explain(|file, errors| advice::explain(file.text().as_bytes(), errors))
        .check(|file| check(file.text().as_bytes()).errors)
        .resolve(resolve)
        .suggest(suggest)
        .highlight(highlight_key)
}

fn resolve(file: &File<'_>, name: &Name) -> Option<Target> {
    if let Some(method) = method_of_self(file, name) {
        return Some(Target::here(sign_before(file, method)));
    }
    if name.binding().is_some() || ![VARIABLES, FIELDS].contains(&name.namespace()) {
        return None;
    }
    let path: Vec<&Name> = path_to(file, name)?;
    let texts: Vec<&str> = path.iter().map(|it| file.text_at(it.span())).collect();
    let dotted: String = texts.join(".");
    let method: Option<String> =
        dotted.rsplit_once('.').map(|(owner, last)| format!("{owner}:{last}"));
    let starts_alike = |it: &&Name| {
        it.namespace() == FUNCTIONS
            && file.name_at(it.span().start()).and_then(Name::binding) == path[0].binding()
    };
    let mut spellings = [dotted].into_iter().chain(method);
    let function: &Name =
        spellings.find_map(|text| file.definitions_of(&text).find(starts_alike))?;
    Some(Target::here(file.name_at(function.span().end() - 1)?.span()))
}

/// The variable and the fields that lead to `name`. For `self`, those that lead to its method.
fn path_to<'f>(file: &File<'f>, name: &'f Name) -> Option<Vec<&'f Name>> {
    let mut path: Vec<&Name> = vec![name];
    for _ in 0..LONGEST_PATH {
        if path[0].namespace() == FIELDS {
            path.insert(0, owner(file, path[0])?);
        } else if let Some(method) = method_of_self(file, path[0]) {
            path[0] = owner(file, method)?;
        } else {
            return Some(path);
        }
    }
    None
}

/// The name directly before a field.
fn owner<'f>(file: &File<'f>, field: &Name) -> Option<&'f Name> {
    let end: usize = file.text()[..sign_before(file, field).start()].trim_end().len();
    file.name_at(end.checked_sub(1)?).filter(|name| name.span().end() == end)
}

/// The `.` or `:` before a field.
fn sign_before(file: &File<'_>, field: &Name) -> Span {
    let end: usize = file.text()[..field.span().start()].trim_end().len();
    Span::new(file.text().floor_char_boundary(end.saturating_sub(1)), end)
}

/// If `name` is the hidden parameter of a method, the last name of that method.
fn method_of_self<'f>(file: &File<'f>, name: &Name) -> Option<&'f Name> {
    if name.namespace() != VARIABLES || file.text_at(name.span()) != "self" {
        return None;
    }
    let (body, method): (Span, &Name) = method_around(file, name.span().start())?;
    name.binding().is_none_or(|declared| declared.start() < body.start()).then_some(method)
}

/// The body and the last name of the innermost method around `offset`.
fn method_around<'f>(file: &File<'f>, offset: usize) -> Option<(Span, &'f Name)> {
    let around = std::iter::successors(file.root().leaf_at(offset), Syntax::parent);
    around.filter(|node| node.name() == "function_body").find_map(|body| {
        let whole: Syntax = body.parent()?.children().find(|it| it.name() == "function_name")?;
        let last: &Name = file.name_at(whole.span().end().checked_sub(1)?)?;
        (file.text_at(sign_before(file, last)) == ":" && last.namespace() == FIELDS)
            .then_some((body.span(), last))
    })
}

fn suggest(file: &File<'_>, namespace: &str, offset: usize) -> Vec<String> {
    let own: Option<&str> = method_around(file, offset).map(|_| "self");
    let names = STANDARD_GLOBALS.split(' ').chain(own);
    names.filter(|_| namespace == VARIABLES).map(String::from).collect()
}

fn highlight_key(leaf: &Syntax) -> Option<Highlight> {
    let name: Syntax = leaf.parent().filter(|it| it.name() == "name")?;
    (name.parent()?.name() == "field").then_some(Highlight::Field)
}
