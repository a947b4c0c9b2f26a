//! Recursive descent as one writes it for speed, with the same check on nesting as Tandem's.

use bench_work::{Json, shape};
use tandem_parser::{Span, Tokens};

use crate::Token::{self, *};

const NESTING_LIMIT: u32 = 2500;

/// The input is wrong or too deep. The parser's position says where.
pub struct Refused;

type Result<T> = std::result::Result<T, Refused>;

pub fn tree<'s>(tokens: &Tokens<'s, Token>) -> Result<Json<'s>> {
    whole(tokens, |parser| parser.tree(0))
}

pub fn count(tokens: &Tokens<'_, Token>) -> Result<u64> {
    whole(tokens, |parser| parser.count(0))
}

pub fn program(tokens: &Tokens<'_, Token>) -> Result<u64> {
    whole(tokens, |parser| parser.program(|parser| parser.expr(0, 0)))
}

/// The same language, with a loop per level of precedence.
pub fn program_by_levels(tokens: &Tokens<'_, Token>) -> Result<u64> {
    whole(tokens, |parser| parser.program(|parser| parser.comparison(0)))
}

fn whole<'s, T>(
    tokens: &Tokens<'s, Token>,
    rule: impl FnOnce(&mut Descent<'s, '_>) -> Result<T>,
) -> Result<T> {
    let (source, kinds, spans) = (tokens.source(), tokens.elements(), tokens.spans());
    let mut parser = Descent { source, kinds, spans, position: 0 };
    let value = rule(&mut parser)?;
    if parser.peek().is_none() { Ok(value) } else { Err(Refused) }
}

struct Descent<'s, 't> {
    source: &'s str,
    kinds: &'t [Token],
    spans: &'t [Span],
    position: usize,
}

impl<'s> Descent<'s, '_> {
    fn tree(&mut self, depth: u32) -> Result<Json<'s>> {
        Ok(match self.next()? {
            Null => Json::Null,
            True => Json::Bool(true),
            False => Json::Bool(false),
            Number => Json::Number(self.last_text()),
            Text => Json::Text(self.last_text()),
            OpenBracket => {
                let mut items = Vec::new();
                self.list(depth, CloseBracket, |parser| {
                    items.push(parser.tree(depth + 1)?);
                    Ok(())
                })?;
                Json::Array(items)
            }
            OpenBrace => {
                let mut members = Vec::new();
                self.list(depth, CloseBrace, |parser| {
                    parser.expect(Text)?;
                    let key = parser.last_text();
                    parser.expect(Colon)?;
                    members.push((key, parser.tree(depth + 1)?));
                    Ok(())
                })?;
                Json::Object(members)
            }
            _ => return Err(Refused),
        })
    }

    fn count(&mut self, depth: u32) -> Result<u64> {
        let mut count = 1;
        match self.next()? {
            Null | True | False | Number | Text => {}
            OpenBracket => self.list(depth, CloseBracket, |parser| {
                count += parser.count(depth + 1)?;
                Ok(())
            })?,
            OpenBrace => self.list(depth, CloseBrace, |parser| {
                parser.expect(Text)?;
                parser.expect(Colon)?;
                count += parser.count(depth + 1)?;
                Ok(())
            })?,
            _ => return Err(Refused),
        }
        Ok(count)
    }

    #[inline(always)]
    fn list(
        &mut self,
        depth: u32,
        close: Token,
        mut item: impl FnMut(&mut Self) -> Result<()>,
    ) -> Result<()> {
        check(depth)?;
        if self.expect(close).is_ok() {
            return Ok(());
        }
        loop {
            item(self)?;
            if self.expect(Comma).is_err() {
                return self.expect(close);
            }
        }
    }

    fn program(&mut self, expr: impl Fn(&mut Self) -> Result<u64>) -> Result<u64> {
        let mut program = 0;
        while self.peek().is_some() {
            program = shape::statement(program, expr(self)?);
            self.expect(Semicolon)?;
        }
        Ok(program)
    }

    /// Precedence climbing: an operand and all operators that bind tighter than `floor`.
    fn expr(&mut self, floor: u8, depth: u32) -> Result<u64> {
        check(depth)?;
        let mut left = match self.next()? {
            Number | Name => shape::leaf(self.last_text()),
            Minus => shape::negate(self.expr(4, depth + 1)?),
            OpenParen => {
                let inner = self.expr(0, depth + 1)?;
                self.expect(CloseParen)?;
                inner
            }
            _ => return Err(Refused),
        };
        while let Some(operator) = self.peek() {
            let (power, floor_on_right) = match operator {
                Less | Greater => (1, 1),
                Plus | Minus => (2, 2),
                Star | Slash | Percent => (3, 3),
                Caret => (5, 4),
                _ => (0, 0),
            };
            if power <= floor {
                break;
            }
            self.position += 1;
            left = shape::binary(left, operator as u8, self.expr(floor_on_right, depth + 1)?);
        }
        Ok(left)
    }

    fn comparison(&mut self, depth: u32) -> Result<u64> {
        let product = |it: &mut Self| it.level([Star, Slash, Percent], |it| it.unary(depth));
        let sum = |it: &mut Self| it.level([Plus, Minus], product);
        self.level([Less, Greater], sum)
    }

    #[inline(always)]
    fn level<const N: usize>(
        &mut self,
        operators: [Token; N],
        operand: impl Fn(&mut Self) -> Result<u64>,
    ) -> Result<u64> {
        let mut left = operand(self)?;
        while let Some(operator) = self.peek().filter(|next| operators.contains(next)) {
            self.position += 1;
            left = shape::binary(left, operator as u8, operand(self)?);
        }
        Ok(left)
    }

    fn unary(&mut self, depth: u32) -> Result<u64> {
        check(depth)?;
        let base = match self.next()? {
            Number | Name => shape::leaf(self.last_text()),
            Minus => return self.unary(depth + 1).map(shape::negate),
            OpenParen => {
                let inner = self.comparison(depth + 1)?;
                self.expect(CloseParen)?;
                inner
            }
            _ => return Err(Refused),
        };
        if self.expect(Caret).is_err() {
            return Ok(base);
        }
        Ok(shape::binary(base, Caret as u8, self.unary(depth + 1)?))
    }

    #[inline]
    fn peek(&self) -> Option<Token> {
        self.kinds.get(self.position).copied()
    }

    #[inline]
    fn next(&mut self) -> Result<Token> {
        let token = self.peek().ok_or(Refused)?;
        self.position += 1;
        Ok(token)
    }

    #[inline]
    fn expect(&mut self, token: Token) -> Result<()> {
        if self.peek() != Some(token) {
            return Err(Refused);
        }
        self.position += 1;
        Ok(())
    }

    #[inline(always)]
    fn last_text(&self) -> &'s str {
        &self.source[self.spans[self.position - 1].range()]
    }
}

#[inline]
fn check(depth: u32) -> Result<()> {
    if depth < NESTING_LIMIT { Ok(()) } else { Err(Refused) }
}
