//! Expressions: chapter 13.

use super::build::{Suffix, Tail, binary, postfix, prefix, suffixed};
use super::vocabulary::*;
use crate::tree::{BinaryOperator as Op, UnaryOperator as Unary};

#[rule]
pub fn expression<'s>(flags: Flags) -> impl Parser<'s, Token, Expr<'s>, Arena<'s>> {
    assignment_expression(flags).sep_by(Comma).times(1..).alloc_slice().map_in(build::sequence)
}

// A pattern and an arrow's parameters start as an expression does, so, as in the specification,
// they are read as one, and the token after them says what they were.
#[rule]
pub fn assignment_expression<'s>(flags: Flags) -> impl Parser<'s, Token, Expr<'s>, Arena<'s>> {
    let branches =
        (assignment_expression(flags + IN).between(Question, Colon), assignment_expression(flags));
    let tail = choice((
        (assignment_operator(), assignment_expression(flags)).map(Tail::Assignment),
        branches.map(Tail::Conditional),
        arrow_body(flags).map(Tail::Arrow),
    ));
    choice((
        only_if(flags.has(YIELD), yield_expression(flags)),
        async_arrow_function(flags),
        (binary_expression(flags), tail.label("an operator").optional()).map_in(Tail::finish),
    ))
    .label("an expression")
}

#[rule]
#[inline]
fn assignment_operator<'s>() -> impl Parser<'s, Token, Option<Op>, Arena<'s>> {
    choice((Equal.to(None), compound_operator().map(Some)))
}

#[rule]
fn compound_operator<'s>() -> impl Parser<'s, Token, Op, Arena<'s>> {
    choice((
        PlusEqual.to(Op::Add),
        MinusEqual.to(Op::Subtract),
        StarEqual.to(Op::Multiply),
        SlashEqual.to(Op::Divide),
        PercentEqual.to(Op::Remainder),
        StarStarEqual.to(Op::Power),
        LessLessEqual.to(Op::ShiftLeft),
        GreaterGreaterEqual.to(Op::ShiftRight),
        GreaterGreaterGreaterEqual.to(Op::UnsignedShiftRight),
        AmpersandEqual.to(Op::BitAnd),
        BarEqual.to(Op::BitOr),
        CaretEqual.to(Op::BitXor),
        AmpersandAmpersandEqual.to(Op::And),
        BarBarEqual.to(Op::Or),
        QuestionQuestionEqual.to(Op::Coalesce),
    ))
}

#[rule]
fn yield_expression<'s>(flags: Flags) -> impl Parser<'s, Token, Expr<'s>, Arena<'s>> {
    let operand = (Star.optional(), assignment_expression(flags));
    Yield
        .ignore_then(same_line().ignore_then(operand).optional())
        .map(|operand| E::Yield {
            value: operand.map(|(_, value)| value),
            delegates: matches!(operand, Some((Some(_), _))),
        })
        .map_in(build::expression)
}

/// All from ShortCircuitExpression down to UpdateExpression.
#[rule]
#[inline]
fn binary_expression<'s>(flags: Flags) -> impl Parser<'s, Token, Expr<'s>, Arena<'s>> {
    let or = choice((BarBar.to(Op::Or), QuestionQuestion.to(Op::Coalesce)));
    let equality = choice((
        EqualEqualEqual.to(Op::StrictEqual),
        BangEqualEqual.to(Op::StrictNotEqual),
        EqualEqual.to(Op::Equal),
        BangEqual.to(Op::NotEqual),
    ));
    let relation = choice((
        Less.to(Op::Less),
        Greater.to(Op::Greater),
        LessEqual.to(Op::LessOrEqual),
        GreaterEqual.to(Op::GreaterOrEqual),
        Instanceof.to(Op::Instanceof),
        only_if(flags.has(IN), In.to(Op::In)),
    ));
    let shift = choice((
        LessLess.to(Op::ShiftLeft),
        GreaterGreater.to(Op::ShiftRight),
        GreaterGreaterGreater.to(Op::UnsignedShiftRight),
    ));
    let sum = choice((Plus.to(Op::Add), Minus.to(Op::Subtract)));
    let product = choice((Star.to(Op::Multiply), Slash.to(Op::Divide), Percent.to(Op::Remainder)));
    let unary = choice((unary_operator(), only_if(flags.has(AWAIT), Await.to(Unary::Await))));
    let operand = choice((left_hand_side_expression(flags + IN), private_operand()));
    operators(operand.label("an expression"))
        .left(1, or.with_arena(), binary)
        .left(2, AmpersandAmpersand.to(Op::And).with_arena(), binary)
        .left(3, Bar.to(Op::BitOr).with_arena(), binary)
        .left(4, Caret.to(Op::BitXor).with_arena(), binary)
        .left(5, Ampersand.to(Op::BitAnd).with_arena(), binary)
        .left(6, equality.with_arena(), binary)
        .left(7, relation.with_arena(), binary)
        .left(8, shift.with_arena(), binary)
        .left(9, sum.with_arena(), binary)
        .left(10, product.with_arena(), binary)
        .right(11, StarStar.to(Op::Power).with_arena(), binary)
        .prefix(12, unary.label("an expression").spanned().with_arena(), prefix)
        .postfix(13, postfix_operator().spanned().with_arena(), postfix)
        .operator_label("an operator")
}

#[rule]
#[inline]
fn unary_operator<'s>() -> impl Parser<'s, Token, Unary, Arena<'s>> {
    choice((
        Bang.to(Unary::Not),
        Minus.to(Unary::Minus),
        Plus.to(Unary::Plus),
        Tilde.to(Unary::BitNot),
        Typeof.to(Unary::Typeof),
        Void.to(Unary::Void),
        Delete.to(Unary::Delete),
        PlusPlus.to(Unary::PreIncrement),
        MinusMinus.to(Unary::PreDecrement),
    ))
}

#[rule]
fn postfix_operator<'s>() -> impl Parser<'s, Token, Unary, Arena<'s>> {
    choice((
        on_same_line(PlusPlus).to(Unary::PostIncrement),
        on_same_line(MinusMinus).to(Unary::PostDecrement),
    ))
}

/// The `#a` of `#a in b`.
#[rule]
fn private_operand<'s>() -> impl Parser<'s, Token, Expr<'s>, Arena<'s>> {
    PrivateIdentifier.text().map(E::PrivateName).map_in(build::expression).then_ignore(peek(In))
}

#[rule]
#[inline]
pub fn left_hand_side_expression<'s>(flags: Flags) -> impl Parser<'s, Token, Expr<'s>, Arena<'s>> {
    let suffix =
        choice((member_suffix(flags), arguments(flags).map(Suffix::Call), optional_suffix(flags)));
    primary_expression(flags)
        .fold_left(suffix.label("an operator").spanned().with_arena(), suffixed)
}

#[rule]
#[inline]
fn member_suffix<'s>(flags: Flags) -> impl Parser<'s, Token, Suffix<'s>, Arena<'s>> {
    choice((
        Dot.ignore_then(member_name()).map(Suffix::Member),
        expression(flags).between(OpenBracket, CloseBracket).map(Suffix::Index),
        template_literal(flags).map(Suffix::Template),
    ))
}

#[rule]
fn optional_suffix<'s>(flags: Flags) -> impl Parser<'s, Token, Suffix<'s>, Arena<'s>> {
    QuestionDot.ignore_then(choice((
        member_name().map(Suffix::OptionalMember),
        expression(flags).between(OpenBracket, CloseBracket).map(Suffix::OptionalIndex),
        arguments(flags).map(Suffix::OptionalCall),
    )))
}

#[rule]
#[inline]
fn member_name<'s>() -> impl Parser<'s, Token, &'s str, Arena<'s>> {
    choice((identifier_name(), PrivateIdentifier)).text().label("a name")
}

#[rule]
fn arguments<'s>(flags: Flags) -> impl Parser<'s, Token, &'s [Expr<'s>], Arena<'s>> {
    element(flags).sep_by(Comma).trailing().alloc_slice().between(OpenParen, CloseParen)
}

/// An argument, or an element of an array.
#[rule]
#[inline]
pub fn element<'s>(flags: Flags) -> impl Parser<'s, Token, Expr<'s>, Arena<'s>> {
    choice((spread_element(flags), assignment_expression(flags))).label("an expression")
}

#[rule]
pub fn spread_element<'s>(flags: Flags) -> impl Parser<'s, Token, Expr<'s>, Arena<'s>> {
    Ellipsis.ignore_then(assignment_expression(flags)).map(E::Spread).map_in(build::expression)
}

#[rule]
#[inline]
fn primary_expression<'s>(flags: Flags) -> impl Parser<'s, Token, Expr<'s>, Arena<'s>> {
    choice((
        function(false).map(E::Function),
        identifier(flags).text().map(E::Name),
        This.to(E::This),
        literal_expression(),
        parenthesised_expression(flags),
        array_literal(flags),
        object_literal(flags),
        template_literal(flags).map(E::Template),
        class(flags, false).map(E::Class),
        new_expression(flags),
        import_expression(flags),
        super_expression(),
    ))
    .map_in(build::expression)
    .label("an expression")
}

/// CoverParenthesizedExpressionAndArrowParameterList.
#[rule]
fn parenthesised_expression<'s>(flags: Flags) -> impl Parser<'s, Token, E<'s>, Arena<'s>> {
    (element(flags).sep_by(Comma).trailing().alloc_slice())
        .map_in(build::parenthesised)
        .between(OpenParen, CloseParen)
}

#[rule]
fn new_expression<'s>(flags: Flags) -> impl Parser<'s, Token, E<'s>, Arena<'s>> {
    let callee =
        primary_expression(flags).fold_left(member_suffix(flags).spanned().with_arena(), suffixed);
    let arguments = choice((arguments(flags), not(QuestionDot).to([].as_slice())));
    New.ignore_then(choice((
        (Dot, keyword(Identifier, "target")).to(E::NewTarget),
        (callee, arguments).map(|(callee, arguments)| E::New { callee, arguments }),
    )))
}

#[rule]
fn super_expression<'s>() -> impl Parser<'s, Token, E<'s>, Arena<'s>> {
    Super.then_ignore(peek(one_of([Dot, OpenBracket, OpenParen]))).to(E::Super)
}

#[rule]
fn import_expression<'s>(flags: Flags) -> impl Parser<'s, Token, E<'s>, Arena<'s>> {
    Import.ignore_then(choice((
        (Dot, keyword(Identifier, "meta")).to(E::ImportMeta),
        assignment_expression(flags).between(OpenParen, CloseParen).map(E::Import),
    )))
}
