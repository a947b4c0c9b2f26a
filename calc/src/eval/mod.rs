//! Running statements. An expression becomes flat code for a stack machine, so neither a long
//! chain of operators nor a recursive function uses the native stack.

pub(crate) mod builtins;
mod code;
mod machine;
mod messages;
mod scope;

use std::sync::Arc;

use tandem_parser::{Error, Span, quote};

use crate::number::{Context, Number};
use crate::syntax::Statement;
use code::{Code, Compiler};
use machine::Machine;
pub(crate) use messages::fault_error;
use scope::Function;
pub(crate) use scope::Scope;

/// The working memory of evaluation, kept from one statement to the next.
#[derive(Default)]
pub(crate) struct Evaluator {
    compiler: Compiler,
    code: Code,
    stack: Vec<Number>,
}

impl Evaluator {
    /// Runs a statement of `source`. An expression gives its value; a definition changes `scope`.
    pub fn run(
        &mut self,
        statement: Statement,
        source: &str,
        scope: &mut Scope,
        cx: &mut Context,
    ) -> Result<Option<Number>, Error> {
        let Statement { target, value } = statement;
        let parameters: Option<&[Span]> = target.as_ref().and_then(|it| it.parameters.as_deref());
        let end: usize = value.span.end();
        self.compiler.compile(value, parameters.unwrap_or_default(), source, &mut self.code, cx)?;
        let mut evaluate =
            |scope: &Scope| Machine::new(&self.code, source, scope, &mut self.stack).run(cx);
        let Some(target) = &target else { return evaluate(scope).map(Some) };

        let name: &str = &source[target.name.range()];
        let is_taken: bool = match parameters {
            Some(_) => builtins::function(name).is_some(),
            None => builtins::constant(name).is_some() || name == scope::ANSWER,
        };
        if is_taken {
            let message: String = format!("{} is built in, and cannot be changed", quote(name));
            return Err(Error::new(message).at(target.name).with_help("choose another name"));
        }
        match parameters {
            Some(parameters) => {
                let function = Function {
                    arity: parameters.len(),
                    code: std::mem::take(&mut self.code),
                    text: source[target.name.start()..end].into(),
                    offset: target.name.start(),
                    source_number: scope.source_number,
                };
                scope.functions.insert(name.into(), Arc::new(function));
            }
            None => {
                let value: Number = evaluate(scope)?;
                scope.set_variable(name, value);
            }
        }
        Ok(None)
    }
}
