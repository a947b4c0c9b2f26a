//! What the reference compiler refuses beyond the grammar.

mod jumps;
mod locals;

use std::mem;

use tandem_parser::{Cause, Error, Span};

use crate::tree::{
    Attribute, Expression, ExpressionKind, Field, Function, LocalName, Name, Statement,
    StatementKind, SuffixKind,
};
use jumps::Jumps;
use locals::Locals;

/// How many errors are reported in all. Recovery has the same limit for its own.
const MOST_ERRORS: usize = 100;

/// Adds the violations in `chunk` to the `errors` of its parse, in source order.
pub fn enforce(chunk: &[Statement<'_>], errors: &mut Vec<Error>) {
    let is_cut_short =
        |it: &Error| matches!(it.cause(), Cause::TooManyErrors(_) | Cause::TooDeep(_));
    if !errors.iter().any(is_cut_short) {
        // A repair is a guess at the blocks and names of the outermost statement around it, and a
        // wrong guess would report one mistake twice.
        let places =
            errors.iter().flat_map(|it| it.repair().iter().map(|edit| edit.span.join(it.span())));
        let guessed: Vec<Span> = places.map(|place| statements_around(chunk, place)).collect();
        let is_certain = |it: &Error| !guessed.iter().any(|&span| touch(span, it.span()));
        errors.extend(violations(chunk).into_iter().filter(is_certain));
    }
    errors.sort_by_key(|error| error.span().start());
    if let Some(next) = errors.get(MOST_ERRORS).map(Error::span) {
        errors.truncate(MOST_ERRORS);
        errors.push(Error::from(Cause::TooManyErrors(MOST_ERRORS)).at(next));
    }
}

fn touch(a: Span, b: Span) -> bool {
    a.start() <= b.end() && b.start() <= a.end()
}

fn statements_around(chunk: &[Statement<'_>], place: Span) -> Span {
    let first: usize = chunk.partition_point(|statement| statement.span.end() < place.start());
    let spans = chunk[first..].iter().map(|statement| statement.span);
    spans.take_while(|&span| touch(span, place)).fold(place, Span::join)
}

fn violations(chunk: &[Statement<'_>]) -> Vec<Error> {
    let mut checker = Checker::default();
    checker.function.allows_vararg = true;
    checker.block(chunk);
    checker.function.jumps.finish(&mut checker.errors);
    checker.errors
}

#[derive(Default)]
struct Checker<'s> {
    locals: Locals<'s>,
    function: FunctionState<'s>,
    /// The states of the functions around the current one.
    outer: Vec<FunctionState<'s>>,
    errors: Vec<Error>,
}

/// What does not reach into a nested function.
#[derive(Default)]
struct FunctionState<'s> {
    allows_vararg: bool,
    in_loop: bool,
    jumps: Jumps<'s>,
}

impl<'s> Checker<'s> {
    fn block(&mut self, block: &[Statement<'s>]) {
        self.block_until(block, None);
    }

    /// The condition of a `repeat` is inside the scope of the block's locals.
    fn block_until(&mut self, block: &[Statement<'s>], until: Option<&Expression<'s>>) {
        let (locals, labels) = (self.locals.mark(), self.function.jumps.mark());
        // A local's scope ends at the last statement that does something.
        let is_void =
            |it: &&Statement| matches!(it.kind, StatementKind::Empty | StatementKind::Label(_));
        let void_tail =
            if until.is_some() { 0 } else { block.iter().rev().take_while(is_void).count() };
        let mut last_local: Option<Name<'s>> = None;
        for (index, statement) in block.iter().enumerate() {
            match &statement.kind {
                StatementKind::Label(name) => {
                    let in_scope = last_local.filter(|_| index + void_tail < block.len());
                    self.function.jumps.label(*name, block[0].span, in_scope, &mut self.errors);
                }
                StatementKind::Local(names, _) => last_local = names.first().map(|it| it.name),
                StatementKind::LocalFunction(name, _) => last_local = Some(*name),
                _ => {}
            }
            self.statement(statement);
        }
        if let Some(condition) = until {
            self.expression(condition);
        }
        self.locals.leave(locals);
        self.function.jumps.leave(labels);
    }

    fn loop_body(
        &mut self,
        names: &[Name<'s>],
        body: &[Statement<'s>],
        until: Option<&Expression<'s>>,
    ) {
        let locals = self.locals.mark();
        names.iter().for_each(|name| self.locals.declare(name.text));
        let was_in_loop = mem::replace(&mut self.function.in_loop, true);
        self.block_until(body, until);
        self.function.in_loop = was_in_loop;
        self.locals.leave(locals);
    }

    fn statement(&mut self, statement: &Statement<'s>) {
        match &statement.kind {
            StatementKind::Empty | StatementKind::Label(_) => {}
            StatementKind::Assign(targets, values) => {
                targets.iter().for_each(|target| self.target(target));
                self.expressions(values);
            }
            StatementKind::Call(call) => self.expression(call),
            StatementKind::Break => self.break_statement(statement.span),
            StatementKind::Goto(name) => self.function.jumps.goto(*name),
            StatementKind::Do(body) => self.block(body),
            StatementKind::While(condition, body) => {
                self.expression(condition);
                self.loop_body(&[], body, None);
            }
            StatementKind::Repeat(body, condition) => self.loop_body(&[], body, Some(condition)),
            StatementKind::If(branches, otherwise) => {
                for branch in branches {
                    self.expression(&branch.condition);
                    self.block(&branch.body);
                }
                self.block(otherwise.as_deref().unwrap_or_default());
            }
            StatementKind::NumericFor(header, body) => {
                let (name, range) = &**header;
                self.expression(&range.start);
                self.expression(&range.limit);
                self.expressions(range.step.as_slice());
                self.loop_body(&[*name], body, None);
            }
            StatementKind::GenericFor(header, body) => {
                self.expressions(&header.1);
                self.loop_body(&header.0, body, None);
            }
            StatementKind::Function(named) => {
                let (name, function) = &**named;
                if let ([variable], None) = (name.path.as_slice(), name.method) {
                    self.locals.assign(*variable, &mut self.errors);
                }
                self.function(function, name.method.is_some());
            }
            StatementKind::LocalFunction(name, function) => {
                self.locals.declare(name.text);
                self.function(function, false);
            }
            StatementKind::Local(names, values) => {
                self.expressions(values);
                self.declare(names);
            }
            StatementKind::Return(values) => self.expressions(values),
        }
    }

    fn break_statement(&mut self, span: Span) {
        if !self.function.in_loop && !span.is_empty() {
            self.errors.push(Error::new("`break` is outside a loop").at(span));
        }
    }

    fn declare(&mut self, names: &[LocalName<'s>]) {
        let mut to_close = names.iter().filter(|it| it.attribute == Some(Attribute::Close));
        if let (Some(first), Some(second)) = (to_close.next(), to_close.next()) {
            let error = Error::new("one `local` statement can declare only one `<close>` variable")
                .at(second.name.span)
                .with_label(first.name.span, "the first is here")
                .with_help("give each a `local` statement of its own");
            self.errors.push(error);
        }
        names.iter().for_each(|local| self.locals.declare_local(*local));
    }

    fn target(&mut self, target: &Expression<'s>) {
        match target.kind {
            ExpressionKind::Variable(text) => {
                self.locals.assign(Name { text, span: target.span }, &mut self.errors);
            }
            _ => self.expression(target),
        }
    }

    fn function(&mut self, function: &Function<'s>, is_method: bool) {
        let locals = self.locals.mark();
        if is_method {
            self.locals.declare(b"self");
        }
        function.parameters.iter().for_each(|name| self.locals.declare(name.text));
        self.enter_function(function.is_vararg);
        self.block(&function.body);
        self.leave_function();
        self.locals.leave(locals);
    }

    fn enter_function(&mut self, allows_vararg: bool) {
        let inner = FunctionState { allows_vararg, ..FunctionState::default() };
        self.outer.push(mem::replace(&mut self.function, inner));
    }

    fn leave_function(&mut self) {
        let outer = self.outer.pop().unwrap_or_default();
        mem::replace(&mut self.function, outer).jumps.finish(&mut self.errors);
    }

    fn expressions(&mut self, expressions: &[Expression<'s>]) {
        for expression in expressions {
            self.expression(expression);
        }
    }

    fn expression(&mut self, expression: &Expression<'s>) {
        match &expression.kind {
            ExpressionKind::Nil
            | ExpressionKind::Boolean(_)
            | ExpressionKind::Numeral(_)
            | ExpressionKind::String(_)
            | ExpressionKind::Variable(_) => {}
            ExpressionKind::Vararg => self.vararg(expression.span),
            ExpressionKind::Function(function) => self.function(function, false),
            ExpressionKind::Table(fields) => fields.iter().for_each(|field| self.field(field)),
            ExpressionKind::Parenthesised(inner) | ExpressionKind::Unary(_, inner) => {
                self.expression(inner);
            }
            ExpressionKind::Suffixed(chain) => {
                self.expression(&chain.head);
                chain.suffixes.iter().for_each(|suffix| self.suffix(&suffix.kind));
            }
            ExpressionKind::Binary(outermost) => {
                self.expression(outermost.leftmost());
                for binary in outermost.chain() {
                    self.expression(&binary.right);
                }
            }
        }
    }

    fn field(&mut self, field: &Field<'s>) {
        let (Field::Keyed(_, value) | Field::Named(_, value) | Field::Positional(value)) = field;
        if let Field::Keyed(key, _) = field {
            self.expression(key);
        }
        self.expression(value);
    }

    fn suffix(&mut self, suffix: &SuffixKind<'s>) {
        match suffix {
            SuffixKind::Field(_) => {}
            SuffixKind::Index(key) => self.expression(key),
            SuffixKind::Call(arguments) | SuffixKind::Method(_, arguments) => {
                self.expressions(arguments);
            }
        }
    }

    fn vararg(&mut self, span: Span) {
        // However often a function uses `...`, the one mistake is in its parameters.
        if !span.is_empty() && !mem::replace(&mut self.function.allows_vararg, true) {
            let error = Error::new("`...` is used outside a vararg function")
                .at(span)
                .with_help("end the parameters of the innermost function with `...`");
            self.errors.push(error);
        }
    }
}
