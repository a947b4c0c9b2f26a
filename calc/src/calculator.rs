//! The calculator: text in, answers out.

use std::fmt;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use tandem_lexer::standard::Token;
use tandem_parser::{Error, Span, Tokens};

use crate::eval::{self, Scope, Value, fault_error};
use crate::number::{Context, Number};
use crate::syntax::tree::Statement;
use crate::syntax::{self, Program};
use crate::{Format, Limits, Notation};

/// Runs statements, and remembers the variables and functions that they define.
///
/// ```
/// use tandem_calc::Calculator;
///
/// let mut calculator = Calculator::new();
/// calculator.eval("side(a, b) = sqrt(a^2 + b^2)").unwrap();
/// let answers = calculator.eval("side(3, 4); side(1, 1)").unwrap();
/// assert_eq!(answers[0].as_str(), "5");
/// assert_eq!(answers[1].as_str(), "1.4142135623730950488");
/// ```
pub struct Calculator {
    format: Format,
    scope: Scope,
    cx: Context,
    warnings: Vec<Error>,
    // Memory that is kept from one source to the next.
    stack: Vec<Number>,
    tokens: Option<Tokens<'static, Token>>,
    answer: Answer,
}

/// The value of an expression, written out.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Answer {
    text: String,
    is_exact: bool,
}

impl Calculator {
    /// A calculator with nothing defined, and the default format and limits.
    pub fn new() -> Calculator {
        let format = Format::default();
        Calculator {
            format,
            scope: Scope::default(),
            cx: Context::new(format, Limits::default()),
            warnings: Vec::new(),
            stack: Vec::new(),
            tokens: None,
            answer: Answer { text: String::new(), is_exact: true },
        }
    }

    /// Sets how answers are written. Variables lose nothing by it.
    #[must_use]
    pub fn with_format(mut self, format: Format) -> Calculator {
        self.format = format;
        self.cx.aim_at(format);
        self
    }

    /// Sets what a statement may cost.
    #[must_use]
    pub fn with_limits(mut self, limits: Limits) -> Calculator {
        self.cx.limits = limits;
        self
    }

    /// Makes statements end in an error while `flag` is set. It is read between operations.
    #[must_use]
    pub fn with_interrupt(mut self, flag: Arc<AtomicBool>) -> Calculator {
        self.cx.interrupt = Some(flag);
        self
    }

    /// Runs the statements of `source`, and gives an answer for each that is an expression.
    ///
    /// # Errors
    ///
    /// As for [`run`](Calculator::run), which also gives the answers before an error.
    pub fn eval(&mut self, source: &str) -> Result<Vec<Answer>, Vec<Error>> {
        let mut answers: Vec<Answer> = Vec::new();
        self.run(source, |answer| answers.push(answer.clone()))?;
        Ok(answers)
    }

    /// Runs the statements of `source`, and hands over each answer as soon as it is known.
    ///
    /// # Errors
    ///
    /// With syntax errors, nothing is run and all of them are given. Any other error ends the
    /// run at its statement. The spans lie in `source`.
    pub fn run(&mut self, source: &str, mut each: impl FnMut(&Answer)) -> Result<(), Vec<Error>> {
        self.scope.source_number += 1;
        self.warnings.clear();
        for statement in &mut self.parse(source)?.statements {
            if let Some(answer) = self.execute(statement, source).map_err(|error| vec![error])? {
                each(answer);
            }
        }
        Ok(())
    }

    /// The warnings about the source that was last run: of input that has a meaning here, and
    /// another in other calculators. A source with a syntax error has none.
    ///
    /// ```
    /// let mut calculator = tandem_calc::Calculator::new();
    /// assert_eq!(calculator.eval("0x3 ^ 0x2").unwrap()[0].as_str(), "9");
    /// assert_eq!(calculator.warnings()[0].to_string(), "`^` is a power, not an exclusive or");
    /// ```
    pub fn warnings(&self) -> &[Error] {
        &self.warnings
    }

    /// The names that stand for a number: the variables, the constants and `ans`.
    pub fn variables(&self) -> impl Iterator<Item = &str> {
        self.scope.variable_names()
    }

    /// The names of the functions, built in or defined.
    pub fn functions(&self) -> impl Iterator<Item = &str> {
        self.scope.function_names()
    }

    fn parse(&mut self, source: &str) -> Result<Program, Vec<Error>> {
        let spare = self.tokens.take().unwrap_or_else(|| Tokens::with_capacity("", 0));
        let mut tokens: Tokens<'_, Token> = spare.recycle(source);
        syntax::lex_into(&mut tokens);
        let statements = syntax::parse(&tokens);
        if statements.is_ok() {
            syntax::find_habits(&tokens, &mut self.warnings);
        }
        self.tokens = Some(tokens.recycle(""));
        statements
    }

    fn execute(
        &mut self,
        statement: &mut Statement,
        source: &str,
    ) -> Result<Option<&Answer>, Error> {
        let span: Span = statement.value.span();
        self.cx.begin_statement();
        let value = eval::run(statement, source, &mut self.scope, &mut self.stack, &mut self.cx)?;
        let Some(Value { number, base }) = value else { return Ok(None) };
        self.answer.text.clear();
        let written = match base {
            None => number.write(self.format, &mut self.answer.text, &mut self.cx),
            Some(base) => {
                let format = Format { base, places: None, notation: Notation::Auto, ..self.format };
                self.cx.aim_at(format);
                let written = number.write(format, &mut self.answer.text, &mut self.cx);
                self.cx.aim_at(self.format);
                written
            }
        };
        self.answer.is_exact = written.map_err(|fault| fault_error(fault, span, self.cx.limits))?;
        self.scope.answer = Some(number);
        Ok(Some(&self.answer))
    }
}

impl Default for Calculator {
    fn default() -> Calculator {
        Calculator::new()
    }
}

/// The copy shares the values and the interrupt flag, and defines names for itself alone.
impl Clone for Calculator {
    fn clone(&self) -> Calculator {
        let mut copy = Calculator::new().with_format(self.format).with_limits(self.cx.limits);
        copy.cx.interrupt.clone_from(&self.cx.interrupt);
        copy.scope.clone_from(&self.scope);
        copy
    }
}

impl fmt::Debug for Calculator {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut calculator = f.debug_struct("Calculator");
        calculator.field("format", &self.format).field("limits", &self.cx.limits);
        calculator.finish_non_exhaustive()
    }
}

impl Answer {
    /// The number, as the calculator's [`Format`] asks.
    pub fn as_str(&self) -> &str {
        &self.text
    }

    /// Whether the text is known to be the whole value. If not, it is correctly rounded.
    pub fn is_exact(&self) -> bool {
        self.is_exact
    }
}

impl fmt::Display for Answer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.text)
    }
}
