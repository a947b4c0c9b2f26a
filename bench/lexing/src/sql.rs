//! SQL's tokens, with keywords in any case.

use logos::Logos;
use tandem_parser::Elem;

macro_rules! sql {
    ($($keyword:ident $text:literal)*) => {
        #[derive(Logos, Elem, Clone, Copy, PartialEq)]
        #[logos(skip r"\s+")]
        pub enum Token {
            #[regex(r#"[A-Za-z_][A-Za-z0-9_$]*|"([^"]|"")*""#)] Name,
            #[regex("'([^']|'')*'")] Text,
            #[regex("[xX]'[0-9a-fA-F]*'")] Blob,
            #[regex(r"([0-9]+(\.[0-9]*)?|\.[0-9]+)([eE][+-]?[0-9]+)?")] Number,
            #[regex(r"--[^\n]*|/\*([^*]|\*+[^*/])*\*+/", allow_greedy = true)] #[elem(trivia)] Comment,
            #[token("(")] Open, #[token(")")] Close, #[token(",")] Comma, #[token(";")] Semicolon,
            #[token(".")] Dot, #[token("+")] Plus, #[token("-")] Minus, #[token("*")] Star,
            #[token("/")] Slash, #[token("%")] Percent, #[token("||")] Concatenate,
            #[token("=")] Equal, #[token("<>")] #[token("!=")] Unequal, #[token("<")] Less,
            #[token("<=")] AtMost, #[token(">")] Greater, #[token(">=")] AtLeast,
            $(#[token($text, ignore(case))] $keyword,)*
        }
    };
}

sql! {
    All "all" And "and" As "as" Asc "asc" Between "between" By "by" Case "case" Cast "cast"
    Check "check" Constraint "constraint" Create "create" Cross "cross" Current "current"
    Default "default" Delete "delete" Desc "desc" Distinct "distinct" Drop "drop" Else "else"
    End "end" Except "except" Exists "exists" Following "following" Foreign "foreign" From "from"
    Full "full" Group "group" Having "having" In "in" Inner "inner" Insert "insert"
    Intersect "intersect" Into "into" Is "is" Join "join" Key "key" Left "left" Like "like"
    Limit "limit" Not "not" Null "null" Offset "offset" On "on" Or "or" Order "order" Outer "outer"
    Over "over" Partition "partition" Preceding "preceding" Primary "primary"
    References "references" Right "right" Row "row" Rows "rows" Select "select" Set "set"
    Table "table" Then "then" Unbounded "unbounded" Union "union" Unique "unique" Update "update"
    Using "using" Values "values" View "view" When "when" Where "where" With "with"
}
