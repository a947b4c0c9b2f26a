//! The lexer's guess at the tokens that depend on the grammar.
//!
//! A `/` may start a regular expression, and a `}` may go on with a template. Where the guess is
//! wrong, the parser refuses the token and reads it again, which costs a slower pass. So a guess
//! must never be wrong where the grammar would take both readings.

use logos::Logos;
use tandem_lexer::lex_steered;
use tandem_parser::{Span, Tokens};

use super::Token::{self, *};
use super::scan::{self, Fault};
use crate::Goal;

/// The tokens of a script or a module, for [`script`](crate::script) or [`module`](crate::module).
pub fn lex(source: &str, goal: Goal) -> Tokens<'_, Token> {
    match goal {
        Goal::Script => Tokens::from_lexer(source, |source| Guess::new(Goal::Script).lex(source)),
        Goal::Module => Tokens::from_lexer(source, |source| Guess::new(Goal::Module).lex(source)),
    }
}

/// The tokens whose text may be the start of another.
const DOUBTFUL: [Token; 5] = [Slash, SlashEqual, Less, MinusMinus, TemplateHead];

struct Guess {
    has_html_comments: bool,
    /// The end of a line on which a regular expression was not closed. Looking for the end of
    /// another there would make lexing quadratic.
    unclosed_line: usize,
}

impl Guess {
    fn new(goal: Goal) -> Guess {
        Guess { has_html_comments: goal == Goal::Script, unclosed_line: 0 }
    }

    fn lex(mut self, source: &str) -> Tokens<'_, Token> {
        lex_steered(source, &DOUBTFUL, |tokens, token, span| match token {
            TemplateHead => self.template(tokens, span),
            _ => self.sign(tokens, token, span),
        })
    }

    /// Adds `token` or another reading of its text, and gives the offset after that.
    fn sign(&mut self, tokens: &mut Tokens<'_, Token>, token: Token, span: Span) -> usize {
        let rest: &str = &tokens.source()[span.start()..];
        let (token, length) = match token {
            Slash | SlashEqual
                if span.start() >= self.unclosed_line && expects_operand(tokens, span) =>
            {
                scan::regular_expression(rest).map(|it| (RegularExpression, it)).unwrap_or_else(
                    || {
                        self.unclosed_line = span.start() + scan::line_length(rest);
                        (token, span.len())
                    },
                )
            }
            Less if self.has_html_comments && rest.starts_with("<!--") => {
                (Comment, scan::line_length(rest))
            }
            MinusMinus
                if self.has_html_comments
                    && rest.starts_with("-->")
                    && starts_line(tokens, span) =>
            {
                (Comment, scan::line_length(rest))
            }
            _ => (token, span.len()),
        };
        tokens.push(token, Span::new(span.start(), span.start() + length));
        span.start() + length
    }

    /// Adds a whole template, with those inside it, and gives the offset after it.
    fn template(&mut self, tokens: &mut Tokens<'_, Token>, head: Span) -> usize {
        let mut lexer = Token::lexer(tokens.source());
        lexer.bump(head.end());
        tokens.push(TemplateHead, head);
        let mut openers: Vec<Token> = vec![TemplateHead];
        while let Some(&opener) = openers.last()
            && let Some(outcome) = lexer.next()
        {
            let outcome: Result<Token, Fault> = match outcome {
                Ok(CloseBrace) if opener == TemplateHead => {
                    scan::template_piece(&mut lexer, TemplateMiddle, TemplateTail)
                }
                other => other,
            };
            let span = Span::from(lexer.span());
            match outcome {
                Ok(OpenBrace | TemplateHead) => openers.extend(outcome),
                Ok(CloseBrace | TemplateTail) => _ = openers.pop(),
                _ => {}
            }
            match outcome {
                Ok(token) => lexer.bump(self.sign(tokens, token, span) - span.end()),
                Err(fault) => tokens.push_lex_error(span, fault),
            }
        }
        let end: usize = if openers.is_empty() { lexer.span().end } else { tokens.source().len() };
        // One that is never closed would take in whatever is added at the end.
        tokens.push_nested(Span::new(head.start(), end + openers.len().min(1)));
        end
    }
}

/// Whether an operand is likely to come after these tokens, rather than an operator.
fn expects_operand(tokens: &Tokens<'_, Token>, next: Span) -> bool {
    match tokens.elements() {
        [] => true,
        [.., Dot | QuestionDot, _] => false,
        [.., This | Super | Null | True | False | CloseParen | CloseBracket]
        | [.., PlusPlus | MinusMinus | PrivateIdentifier | NumericLiteral | StringLiteral]
        | [.., RegularExpression | Template | TemplateTail] => false,
        // After a line break both readings may be grammatical, and then division is the right one.
        [.., CloseBrace | Yield | Await] => !starts_line(tokens, next),
        [.., last] if last.is_word() => !last.is_name() && !starts_line(tokens, next),
        _ => true,
    }
}

fn starts_line(tokens: &Tokens<'_, Token>, next: Span) -> bool {
    let between = |last: &Span| &tokens.source()[last.end()..next.start()];
    tokens.spans().last().is_none_or(|last| between(last).contains(scan::is_line_end))
}
