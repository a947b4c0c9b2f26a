//! The typed tree as source again.

use crate::tree::{
    Binary, Branch, Expression, ExpressionKind, Field, Function, FunctionName, LocalName, Name,
    NumericRange, Statement, StatementKind, Suffix, SuffixKind, UnaryOperator,
};

/// Blocks deeper than this are indented no further, so the output stays linear in the input.
const DEEPEST_INDENT: usize = 40;

/// Writes a block as Lua source that means the same, with every operation in parentheses.
///
/// Literals keep their spelling. Comments and empty statements are left out.
///
/// ```
/// let block = tandem_lua::parse(b"return -x^2 + 1").value.unwrap();
/// assert_eq!(tandem_lua::print(&block), b"return ((-(x ^ 2)) + 1)\n");
/// ```
pub fn print(block: &[Statement<'_>]) -> Vec<u8> {
    let mut printer = Printer { output: Vec::new(), depth: 0 };
    printer.statements(block);
    printer.output
}

struct Printer {
    output: Vec<u8>,
    depth: usize,
}

impl Printer {
    fn write(&mut self, text: impl AsRef<[u8]>) -> &mut Self {
        self.output.extend_from_slice(text.as_ref());
        self
    }

    fn indent(&mut self) -> &mut Self {
        self.write(&[b' '; 2 * DEEPEST_INDENT][..2 * self.depth.min(DEEPEST_INDENT)])
    }

    fn list<'p, T>(
        &'p mut self,
        items: &[T],
        separator: &str,
        print: impl for<'a> Fn(&'a mut Self, &T) -> &'a mut Self,
    ) -> &'p mut Self {
        for (index, item) in items.iter().enumerate() {
            print(self.write(if index > 0 { separator } else { "" }), item);
        }
        self
    }

    fn name(&mut self, name: &Name<'_>) -> &mut Self {
        self.write(name.text)
    }

    fn statements(&mut self, block: &[Statement<'_>]) {
        for statement in block.iter().filter(|it| !matches!(it.kind, StatementKind::Empty)) {
            // Without it, a `(` would call whatever the line before ends in.
            let guard: &str = if starts_with_parenthesis(statement) { ";" } else { "" };
            self.indent().write(guard).statement(statement).write("\n");
        }
    }

    /// Ends the line, writes the block one level deeper, and starts the line after it.
    fn block(&mut self, block: &[Statement<'_>]) -> &mut Self {
        self.depth += 1;
        self.write("\n").statements(block);
        self.depth -= 1;
        self.indent()
    }

    fn do_block(&mut self, block: &[Statement<'_>]) -> &mut Self {
        self.write("do").block(block).write("end")
    }

    fn statement(&mut self, statement: &Statement<'_>) -> &mut Self {
        match &statement.kind {
            StatementKind::Empty => self,
            StatementKind::Assign(targets, values) => {
                self.expressions(targets).values(" = ", values)
            }
            StatementKind::Call(call) => self.expression(call),
            StatementKind::Label(name) => self.write("::").name(name).write("::"),
            StatementKind::Break => self.write("break"),
            StatementKind::Goto(name) => self.write("goto ").name(name),
            StatementKind::Do(body) => self.do_block(body),
            StatementKind::While(condition, body) => {
                self.write("while ").expression(condition).write(" ").do_block(body)
            }
            StatementKind::Repeat(body, condition) => {
                self.write("repeat").block(body).write("until ").expression(condition)
            }
            StatementKind::If(branches, otherwise) => {
                self.list(branches, "else", Self::branch);
                if let Some(body) = otherwise {
                    self.write("else").block(body);
                }
                self.write("end")
            }
            StatementKind::NumericFor(header, body) => {
                self.write("for ").name(&header.0).write(" = ").range(&header.1);
                self.write(" ").do_block(body)
            }
            StatementKind::GenericFor(header, body) => {
                self.write("for ").list(&header.0, ", ", Self::name).values(" in ", &header.1);
                self.write(" ").do_block(body)
            }
            StatementKind::Function(named) => {
                self.write("function ").function_name(&named.0).function(&named.1)
            }
            StatementKind::LocalFunction(name, function) => {
                self.write("local function ").name(name).function(function)
            }
            StatementKind::Local(names, values) => {
                self.write("local ").list(names, ", ", Self::local_name).values(" = ", values)
            }
            StatementKind::Return(values) => self.write("return").values(" ", values),
        }
    }

    fn branch(&mut self, branch: &Branch<'_>) -> &mut Self {
        self.write("if ").expression(&branch.condition).write(" then").block(&branch.body)
    }

    fn range(&mut self, range: &NumericRange<'_>) -> &mut Self {
        self.expression(&range.start).write(", ").expression(&range.limit);
        self.values(", ", range.step.as_slice())
    }

    fn function_name(&mut self, name: &FunctionName<'_>) -> &mut Self {
        self.list(&name.path, ".", Self::name);
        match &name.method {
            Some(method) => self.write(":").name(method),
            None => self,
        }
    }

    fn local_name(&mut self, local: &LocalName<'_>) -> &mut Self {
        self.name(&local.name);
        match local.attribute {
            Some(attribute) => self.write(" ").write(attribute.spelling()),
            None => self,
        }
    }

    fn function(&mut self, function: &Function<'_>) -> &mut Self {
        self.write("(").list(&function.parameters, ", ", Self::name);
        if function.is_vararg {
            self.write(if function.parameters.is_empty() { "..." } else { ", ..." });
        }
        self.write(")").block(&function.body).write("end")
    }

    /// Writes `lead` and the values, if there are any.
    fn values(&mut self, lead: &str, values: &[Expression<'_>]) -> &mut Self {
        self.write(if values.is_empty() { "" } else { lead }).expressions(values)
    }

    fn expressions(&mut self, expressions: &[Expression<'_>]) -> &mut Self {
        self.list(expressions, ", ", Self::expression)
    }

    fn expression(&mut self, expression: &Expression<'_>) -> &mut Self {
        match &expression.kind {
            ExpressionKind::Nil => self.write("nil"),
            ExpressionKind::Boolean(value) => self.write(if *value { "true" } else { "false" }),
            ExpressionKind::Numeral(numeral) => self.write(numeral.spelling()),
            ExpressionKind::String(string) => self.write(string.spelling()),
            ExpressionKind::Vararg => self.write("..."),
            ExpressionKind::Variable(name) => self.write(name),
            ExpressionKind::Function(function) => self.write("function").function(function),
            ExpressionKind::Table(fields) => {
                self.write("{").list(fields, ", ", Self::field).write("}")
            }
            ExpressionKind::Parenthesised(inner) => match inner.kind {
                ExpressionKind::Unary(..) | ExpressionKind::Binary(_) => self.expression(inner),
                _ => self.write("(").expression(inner).write(")"),
            },
            ExpressionKind::Suffixed(chain) => {
                self.expression(&chain.head).list(&chain.suffixes, "", Self::suffix)
            }
            ExpressionKind::Unary(operator, operand) => {
                let space: &str = if *operator == UnaryOperator::Not { " " } else { "" };
                self.write("(").write(operator.spelling()).write(space);
                self.expression(operand).write(")")
            }
            ExpressionKind::Binary(binary) => self.binary(binary),
        }
    }

    fn binary(&mut self, outermost: &Binary<'_>) -> &mut Self {
        let mut chain: Vec<&Binary<'_>> = outermost.chain().collect();
        self.write("(".repeat(chain.len())).expression(outermost.leftmost());
        while let Some(binary) = chain.pop() {
            self.write(" ").write(binary.operator.spelling()).write(" ");
            self.expression(&binary.right).write(")");
        }
        self
    }

    fn field(&mut self, field: &Field<'_>) -> &mut Self {
        match field {
            Field::Keyed(key, value) => self.key(key).write(" = ").expression(value),
            Field::Named(name, value) => self.name(name).write(" = ").expression(value),
            Field::Positional(value) => self.expression(value),
        }
    }

    fn key(&mut self, key: &Expression<'_>) -> &mut Self {
        match key.kind {
            // `[[[` would open the long string one bracket early.
            ExpressionKind::String(string) if string.spelling().starts_with(b"[") => {
                self.write("[ ").expression(key).write(" ]")
            }
            _ => self.write("[").expression(key).write("]"),
        }
    }

    fn suffix(&mut self, suffix: &Suffix<'_>) -> &mut Self {
        match &suffix.kind {
            SuffixKind::Field(name) => self.write(".").name(name),
            SuffixKind::Index(key) => self.key(key),
            SuffixKind::Call(arguments) => self.write("(").expressions(arguments).write(")"),
            SuffixKind::Method(name, arguments) => {
                self.write(":").name(name).write("(").expressions(arguments).write(")")
            }
        }
    }
}

fn starts_with_parenthesis(statement: &Statement<'_>) -> bool {
    let first: Option<&Expression<'_>> = match &statement.kind {
        StatementKind::Assign(targets, _) => targets.first(),
        StatementKind::Call(call) => Some(call),
        _ => None,
    };
    first.is_some_and(|first| match &first.kind {
        ExpressionKind::Suffixed(chain) => {
            matches!(chain.head.kind, ExpressionKind::Parenthesised(_))
        }
        _ => false,
    })
}
