//! Binary operations. `1 + 1 + …` leans left to any depth, so nothing here recurses that way.

use std::{fmt, iter, mem};

use super::{Expression, ExpressionKind};

/// An operator and its two operands.
pub struct Binary<'s> {
    /// The left operand.
    pub left: Expression<'s>,
    /// The operator.
    pub operator: BinaryOperator,
    /// The right operand.
    pub right: Expression<'s>,
}

impl<'s> Binary<'s> {
    /// This operation, then its left operand for as long as that is a binary operation too.
    pub fn chain(&self) -> impl Iterator<Item = &Binary<'s>> {
        iter::successors(Some(self), |binary| match &binary.left.kind {
            ExpressionKind::Binary(inner) => Some(inner),
            _ => None,
        })
    }

    /// The operand that the [chain](Binary::chain) ends in: the first in the source.
    pub fn leftmost(&self) -> &Expression<'s> {
        &self.chain().last().unwrap_or(self).left
    }
}

impl Drop for Binary<'_> {
    fn drop(&mut self) {
        let mut left = mem::replace(&mut self.left.kind, ExpressionKind::Nil);
        while let ExpressionKind::Binary(mut inner) = left {
            left = mem::replace(&mut inner.left.kind, ExpressionKind::Nil);
        }
    }
}

impl Clone for Binary<'_> {
    fn clone(&self) -> Self {
        // Cloning the operands recurses, so the large frame of `rebuild` comes only after it.
        let mut rights: Vec<Expression<'_>> = Vec::new();
        for binary in self.chain() {
            rights.push(binary.right.clone());
        }
        rebuild(self, self.leftmost().kind.clone(), rights)
    }
}

/// The chain of `model` with other operands. The right ones come outermost first.
fn rebuild<'s>(
    model: &Binary<'s>,
    leftmost: ExpressionKind<'s>,
    rights: Vec<Expression<'s>>,
) -> Binary<'s> {
    let mut steps: Vec<(&Binary<'s>, Expression<'s>)> = model.chain().zip(rights).collect();
    let mut kind: ExpressionKind<'s> = leftmost;
    loop {
        let (step, right) = steps.pop().expect("a chain is never empty");
        let left = Expression { kind, span: step.left.span };
        let binary = Binary { left, operator: step.operator, right };
        if steps.is_empty() {
            return binary;
        }
        kind = ExpressionKind::Binary(binary.into());
    }
}

impl PartialEq for Binary<'_> {
    fn eq(&self, other: &Self) -> bool {
        for (a, b) in iter::zip(self.chain(), other.chain()) {
            if a.operator != b.operator || a.left.span != b.left.span || a.right != b.right {
                return false;
            }
        }
        self.chain().count() == other.chain().count() && self.leftmost() == other.leftmost()
    }
}

impl Eq for Binary<'_> {}

/// The whole chain as one list, in source order.
impl fmt::Debug for Binary<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut list = f.debug_list();
        list.entry(self.leftmost());
        for binary in self.chain().collect::<Vec<_>>().into_iter().rev() {
            list.entry(&binary.operator).entry(&binary.right);
        }
        list.finish()
    }
}

/// An operator between two operands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BinaryOperator {
    /// `or`
    Or,
    /// `and`
    And,
    /// `<`
    Less,
    /// `>`
    Greater,
    /// `<=`
    LessOrEqual,
    /// `>=`
    GreaterOrEqual,
    /// `~=`
    NotEqual,
    /// `==`
    Equal,
    /// `|`
    BitOr,
    /// `~`
    BitXor,
    /// `&`
    BitAnd,
    /// `<<`
    ShiftLeft,
    /// `>>`
    ShiftRight,
    /// `..`
    Concatenate,
    /// `+`
    Add,
    /// `-`
    Subtract,
    /// `*`
    Multiply,
    /// `/`
    Divide,
    /// `//`
    FloorDivide,
    /// `%`
    Modulo,
    /// `^`
    Power,
}

impl BinaryOperator {
    /// The operator as it is written.
    pub fn spelling(self) -> &'static str {
        match self {
            BinaryOperator::Or => "or",
            BinaryOperator::And => "and",
            BinaryOperator::Less => "<",
            BinaryOperator::Greater => ">",
            BinaryOperator::LessOrEqual => "<=",
            BinaryOperator::GreaterOrEqual => ">=",
            BinaryOperator::NotEqual => "~=",
            BinaryOperator::Equal => "==",
            BinaryOperator::BitOr => "|",
            BinaryOperator::BitXor => "~",
            BinaryOperator::BitAnd => "&",
            BinaryOperator::ShiftLeft => "<<",
            BinaryOperator::ShiftRight => ">>",
            BinaryOperator::Concatenate => "..",
            BinaryOperator::Add => "+",
            BinaryOperator::Subtract => "-",
            BinaryOperator::Multiply => "*",
            BinaryOperator::Divide => "/",
            BinaryOperator::FloorDivide => "//",
            BinaryOperator::Modulo => "%",
            BinaryOperator::Power => "^",
        }
    }
}
