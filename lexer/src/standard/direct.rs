//! Running the scanners behind the commonest callbacks without going through logos.

use logos::Lexer;
use tandem_parser::{Span, Tokens};

use super::{Lexicon, Token, name, number, string};
use crate::lane::{self, Sink};
use crate::lex::Filler;

pub fn lex_into(tokens: &mut Tokens<'_, Token>, lexicon: Lexicon) {
    let source: &str = tokens.source();
    let filler = Filler { lexer: Lexer::with_extras(source, lexicon), tokens };
    lane::run(source.as_bytes(), 0, &mut Direct { filler, source, lexicon });
}

struct Direct<'b, 's> {
    filler: Filler<'b, 's, Token>,
    source: &'s str,
    lexicon: Lexicon,
}

impl Sink<Token> for Direct<'_, '_> {
    #[inline(always)]
    fn take(&mut self, token: Token, span: Span) -> Option<usize> {
        self.filler.take(token, span)
    }

    #[inline(always)]
    fn shortcut(&mut self, at: usize) -> Option<usize> {
        let text: &[u8] = self.source.as_bytes();
        let (token, end): (Token, usize) = match *text.get(at)? {
            b'"' => string::scan_double_quoted(text, at),
            b'0'..=b'9' => number::scan(text, at),
            b'-' if text.get(at + 1) != Some(&b'>') => number::scan_minus(text, at, self.lexicon),
            b'a'..=b'z' => name::scan(self.source, at, at + 1, self.lexicon),
            _ => return None,
        };
        self.filler.tokens.push(token, Span::new(at, end));
        Some(end)
    }

    #[inline(always)]
    fn read(&mut self, at: usize) -> usize {
        self.filler.read(at)
    }
}
