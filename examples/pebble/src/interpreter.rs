use std::collections::HashMap;
use std::{fmt, mem};

use tandem_parser::{Error, Span};

use crate::token::Token;
use crate::tree::{Expression, Operator, Statement};

/// How many blocks and expressions may be under way when a function is called.
const DEEPEST: usize = 1000;

#[derive(Clone, PartialEq)]
pub enum Value {
    Number(i64),
    Text(String),
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Value::Number(number) => number.fmt(f),
            Value::Text(text) => text.fmt(f),
        }
    }
}

#[derive(Default)]
pub struct Interpreter<'p> {
    functions: HashMap<&'p str, (&'p [&'p str], &'p [Statement<'p>])>,
    variables: HashMap<&'p str, Value>,
    depth: usize,
}

impl<'p> Interpreter<'p> {
    /// Runs a block. It gives a value if it meets a `return`.
    pub fn run(&mut self, block: &'p [Statement<'p>]) -> Result<Option<Value>, Error> {
        self.depth += 1;
        let returned = block.iter().find_map(|statement| self.execute(statement).transpose());
        self.depth -= 1;
        returned.transpose()
    }

    fn execute(&mut self, statement: &'p Statement<'p>) -> Result<Option<Value>, Error> {
        match statement {
            Statement::Def(name, parameters, body) => {
                self.functions.insert(name, (parameters, body));
            }
            Statement::If(test, yes, no) => {
                let holds = self.evaluate(test)? != Value::Number(0);
                return self.run(if holds { yes } else { no.as_deref().unwrap_or_default() });
            }
            Statement::While(test, body) => {
                while self.evaluate(test)? != Value::Number(0) {
                    if let Some(returned) = self.run(body)? {
                        return Ok(Some(returned));
                    }
                }
            }
            Statement::Let(name, value) => {
                let value = self.evaluate(value)?;
                self.variables.insert(name, value);
            }
            Statement::Print(value) => println!("{}", self.evaluate(value)?),
            Statement::Return(value) => return self.evaluate(value).map(Some),
        }
        Ok(None)
    }

    fn evaluate(&mut self, expression: &'p Expression<'p>) -> Result<Value, Error> {
        self.depth += 1;
        let value = match expression {
            Expression::Number(number) => Ok(Value::Number(*number)),
            Expression::Text(text) => Ok(Value::Text(text.to_string())),
            Expression::Joined(pieces) => self.join(pieces),
            Expression::Variable(name, span) => {
                self.variables.get(name).cloned().ok_or_else(|| undefined(name, *span))
            }
            Expression::Call(name, span, arguments) => self.call(name, *span, arguments),
            Expression::Chain(first, steps) => {
                steps.iter().try_fold(self.evaluate(first)?, |left, (operator, right)| {
                    apply(left, *operator, self.evaluate(right)?)
                })
            }
        };
        self.depth -= 1;
        value
    }

    fn join(&mut self, pieces: &'p [Expression<'p>]) -> Result<Value, Error> {
        let mut text = String::new();
        for piece in pieces {
            text += &self.evaluate(piece)?.to_string();
        }
        Ok(Value::Text(text))
    }

    fn call(&mut self, name: &str, at: Span, given: &'p [Expression<'p>]) -> Result<Value, Error> {
        let &(parameters, body) = self.functions.get(name).ok_or_else(|| undefined(name, at))?;
        if given.len() != parameters.len() {
            let help = format!("call it as `{name}({})`", parameters.join(", "));
            return Err(Error::new("wrong number of arguments").at(at).with_help(help));
        }
        if self.depth > DEEPEST {
            return Err(Error::new("calls are nested too deeply").at(at));
        }
        let mut locals = HashMap::new();
        for (parameter, argument) in parameters.iter().zip(given) {
            locals.insert(*parameter, self.evaluate(argument)?);
        }
        let callers = mem::replace(&mut self.variables, locals);
        let returned = self.run(body)?;
        self.variables = callers;
        Ok(returned.unwrap_or(Value::Number(0)))
    }
}

fn undefined(name: &str, span: Span) -> Error {
    Error::new(format!("`{name}` is not defined")).at(span)
}

fn apply(left: Value, (operator, span): Operator, right: Value) -> Result<Value, Error> {
    use Value::Number;
    let result = match (left, operator, right) {
        (left, Token::Equal, right) => Some(i64::from(left == right)),
        (Number(a), Token::Less, Number(b)) => Some(i64::from(a < b)),
        (Number(a), Token::Plus, Number(b)) => a.checked_add(b),
        (Number(a), Token::Minus, Number(b)) => a.checked_sub(b),
        (Number(a), Token::Star, Number(b)) => a.checked_mul(b),
        (_, Token::Slash, Number(0)) => return Err(Error::new("division by zero").at(span)),
        (Number(a), Token::Slash, Number(b)) => a.checked_div(b),
        _ => return Err(Error::new("this operator needs numbers").at(span)),
    };
    result.map(Number).ok_or_else(|| Error::new("the result is too large").at(span))
}
