//! calc for a language server. The grammar's marks resolve what statements define; the hooks here
//! add the built-in names, and carry parameters from a function's head into its body.

use std::iter::successors;

use tandem_calc::{Calculator, syntax};
use tandem_lsp::{File, Highlight, Language, Name, Target};
use tandem_parser::prelude::*;
use tandem_parser::tree::{Role, Syntax};

pub fn language() -> Language {
    Language::new("calc", syntax::lex, |tokens, request| request.run(syntax::program().on(tokens)))
        .explain(explain)
        .resolve(parameter)
        .suggest(suggest)
        .highlight(highlight_function)
}

/// calc's own words. It passes on no repair, but here the user sees one before choosing it, so the
/// parser's error stays where calc has nothing to add.
fn explain(file: &File<'_>, parsed: Vec<Error>) -> Vec<Error> {
    let with_repair = |error: Error| {
        let is_same =
            |it: &&Error| it.span() == error.span() && it.to_string() == error.to_string();
        parsed.iter().find(is_same).filter(|_| error.help().is_empty()).cloned().unwrap_or(error)
    };
    syntax::check(file.text()).into_iter().map(with_repair).collect()
}

fn parameter(file: &File<'_>, name: &Name) -> Option<Target> {
    let mut parameters = parameters_at(file, name.span().start()).into_iter();
    parameters.find(|&it| file.text_at(it) == file.text_at(name.span())).map(Target::here)
}

fn suggest(file: &File<'_>, _namespace: &str, offset: usize) -> Vec<String> {
    let calculator = Calculator::new();
    let parameters = parameters_at(file, offset).into_iter().map(|it| file.text_at(it));
    parameters.chain(calculator.variables()).chain(calculator.functions()).map(Into::into).collect()
}

/// Those of the function in whose definition `offset` lies.
fn parameters_at(file: &File<'_>, offset: usize) -> Vec<Span> {
    let last: usize = file.text().len().saturating_sub(1);
    let mut around = successors(file.root().leaf_at(offset.min(last)), Syntax::parent);
    let statement: Option<Syntax> = around.find(|it| it.name() == "statement");
    let target = statement.and_then(|it| it.children().find(|it| it.name() == "target"));
    let list: Option<Syntax> = target.and_then(|it| marks_in(&it).nth(1));
    list.iter().flat_map(marks_in).map(|it| it.span()).collect()
}

fn marks_in(node: &Syntax) -> impl Iterator<Item = Syntax> + use<> {
    node.children().filter(|it| it.role() == Role::Mark)
}

fn highlight_function(leaf: &Syntax) -> Option<Highlight> {
    let name: Syntax = leaf.parent().filter(|it| it.role() == Role::Mark)?;
    let mut later = successors(name.next_sibling(), Syntax::next_sibling);
    let next: Syntax = later.find(|it| matches!(it.role(), Role::Token | Role::Mark))?;
    next.text().starts_with('(').then_some(Highlight::Function)
}
