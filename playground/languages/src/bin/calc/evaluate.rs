//! Runs a text statement by statement, so that a mistake in one does not hold up the others.

use tandem_calc::{Calculator, syntax};
use tandem_lexer::standard::Token;
use tandem_parser::{Error, Span};
use tandem_playground::Results;

pub fn statements(text: &str, results: &mut Results<'_>) {
    let mut calculator = Calculator::new();
    for span in statement_spans(text) {
        let outcome = calculator.run(&text[span.range()], |answer| match answer.is_exact() {
            true => results.value(span, format_args!("= {answer}")),
            false => results.value(span, format_args!("≈ {answer}")),
        });
        let errors: Vec<Error> = outcome.err().unwrap_or_default();
        for error in calculator.warnings().iter().chain(errors.first()) {
            results.error(&for_page(error).at(span));
        }
    }
}

/// Without the advice to raise a limit by a flag, of which the page has none.
fn for_page(error: &Error) -> Error {
    let words: String = error.to_string();
    let bare: Error = if error.is_warning() { Error::warning(words) } else { Error::new(words) };
    let useful = error.help().iter().filter(|help| !help.contains("`--max-"));
    useful.fold(bare, |error, help| error.with_help(help.clone()))
}

/// What lies between the `;` that are written or that line breaks stand for. Text that is no token
/// belongs to a statement too, which must not run without it.
fn statement_spans(text: &str) -> Vec<Span> {
    let tokens = syntax::lex(text);
    let valid = tokens.iter().map(|(&token, span)| (span, token == Token::Semicolon));
    let invalid = tokens.invalid().iter().map(|it| (it.span, false));
    let mut pieces: Vec<(Span, bool)> = valid.chain(invalid).collect();
    pieces.sort_by_key(|(span, _)| span.start());
    let statements = pieces.split(|&(_, is_separator)| is_separator);
    statements.filter_map(|it| Some(it.first()?.0.join(it.last()?.0))).collect()
}
