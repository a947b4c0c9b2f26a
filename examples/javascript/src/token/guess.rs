//! The lexer's guess at the tokens that depend on the grammar.
//!
//! A `/` may start a regular expression, and a `}` may go on with a template. Where the guess is
//! wrong, the parser refuses the token and reads it again, which costs a slower pass. So a guess
//! must never be wrong where the grammar would take both readings.

use logos::Logos;
use tandem_lexer::LexError;
use tandem_parser::{MAX_SOURCE_LEN, Span, Tokens};

use super::Token::{self, *};
use super::scan::{self, Fault};
use crate::Goal;

/// The tokens of a script or a module, for [`script`](crate::script) or [`module`](crate::module).
pub fn lex(source: &str, goal: Goal) -> Tokens<'_, Token> {
    let mut tokens = Tokens::with_capacity(source, (source.len() / 4 + 32).min(1 << 21));
    if source.len() > MAX_SOURCE_LEN {
        return tokens;
    }
    let mut guess = Guess { goal, ..Guess::default() };
    let mut lexer = Token::lexer(source);
    while let Some(outcome) = lexer.next() {
        let span = Span::from(lexer.span());
        match outcome {
            Ok(
                token @ (Slash | SlashEqual | TemplateHead | Less | MinusMinus | OpenBrace
                | CloseBrace),
            ) => {
                lexer.bump(guess.steer(&mut tokens, token, span) - span.end());
            }
            Ok(token) => tokens.push(token, span),
            Err(fault) => tokens.push_invalid(span, fault.message()),
        }
    }
    tokens
}

#[derive(Default)]
struct Guess {
    goal: Goal,
    /// For each open substitution, how many braces are open in it.
    braces: Vec<u32>,
    /// The end of a line on which a regular expression was not closed. Looking for the end of
    /// another there would make lexing quadratic.
    unclosed_line: usize,
}

impl Guess {
    /// Adds `token` or another reading of its text, and gives the offset after that.
    fn steer(&mut self, tokens: &mut Tokens<'_, Token>, token: Token, span: Span) -> usize {
        let rest: &str = &tokens.source()[span.start()..];
        let is_script = self.goal == Goal::Script;
        let (token, length) = match (token, self.braces.last_mut()) {
            (Slash | SlashEqual, _)
                if span.start() >= self.unclosed_line && expects_operand(tokens, span) =>
            {
                match scan::regular_expression(rest) {
                    Some(length) => (RegularExpression, length),
                    None => {
                        self.unclosed_line = span.start() + scan::line_length(rest);
                        (token, span.len())
                    }
                }
            }
            (Less, _) if is_script && rest.starts_with("<!--") => {
                (Comment, scan::line_length(rest))
            }
            (MinusMinus, _)
                if is_script && rest.starts_with("-->") && starts_line(tokens, span) =>
            {
                (Comment, scan::line_length(rest))
            }
            (TemplateHead, _) => {
                self.braces.push(0);
                (token, span.len())
            }
            (CloseBrace, Some(0)) => match scan::template_characters(&rest[1..]) {
                Some((length, true)) => (TemplateMiddle, length + 1),
                Some((length, false)) => {
                    self.braces.pop();
                    (TemplateTail, length + 1)
                }
                None => {
                    let end = tokens.source().len();
                    tokens.push_invalid(
                        Span::new(span.start(), end),
                        Fault::UnclosedTemplate.message(),
                    );
                    return end;
                }
            },
            (OpenBrace | CloseBrace, Some(open)) => {
                *open = if token == OpenBrace { *open + 1 } else { *open - 1 };
                (token, span.len())
            }
            _ => (token, span.len()),
        };
        let end = span.start() + length;
        tokens.push(token, Span::new(span.start(), end));
        end
    }
}

/// Whether an operand is likely to come after these tokens, rather than an operator.
fn expects_operand(tokens: &Tokens<'_, Token>, next: Span) -> bool {
    match tokens.elements() {
        [] => true,
        [.., Dot | QuestionDot, _] => false,
        // After a line break both readings may be grammatical, and then division is the right one.
        [.., CloseBrace | Yield | Await] => !starts_line(tokens, next),
        [
            ..,
            This | Super | Null | True | False | CloseParen | CloseBracket | PlusPlus | MinusMinus,
        ]
        | [.., PrivateIdentifier | NumericLiteral | StringLiteral | RegularExpression]
        | [.., Template | TemplateTail] => false,
        [.., last] => !last.is_name(),
    }
}

fn starts_line(tokens: &Tokens<'_, Token>, next: Span) -> bool {
    let between = |last: &Span| &tokens.source()[last.end()..next.start()];
    tokens.spans().last().is_none_or(|last| between(last).contains(scan::is_line_end))
}
