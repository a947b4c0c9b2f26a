//! Following brackets byte by byte, to find where a document ends before it is parsed.

/// How far a document has come. It never takes valid JSON for closed or abandoned too early.
#[derive(Default)]
pub struct Outline {
    open: Vec<u8>,
    within: Within,
    /// The last byte that was no space and in no comment, or zero.
    last: u8,
    is_at_line_start: bool,
}

#[derive(Clone, Copy, Default, PartialEq)]
enum Within {
    #[default]
    Structure,
    String(u8),
    Escape(u8),
    Slash,
    LineComment,
    BlockComment,
    /// Just after a `*` in a block comment.
    Star,
}

impl Outline {
    pub fn advance(&mut self, byte: u8) {
        let is_line_end = matches!(byte, b'\n' | b'\r');
        self.within = match (self.within, byte) {
            (Within::Star, b'/') => Within::Structure,
            (Within::BlockComment | Within::Star | Within::Slash, b'*') => match self.within {
                Within::Slash => Within::BlockComment,
                _ => Within::Star,
            },
            (Within::BlockComment | Within::Star, _) => Within::BlockComment,
            // A string ends with its line, so that a lost quote spoils no more than that.
            _ if is_line_end => Within::Structure,
            (Within::String(quote), _) if byte == quote => Within::Structure,
            (Within::String(quote), b'\\') => Within::Escape(quote),
            (Within::String(quote) | Within::Escape(quote), _) => Within::String(quote),
            (Within::LineComment, _) | (Within::Slash, b'/') => Within::LineComment,
            (Within::Structure | Within::Slash, _) => self.structure(byte),
        };
        self.is_at_line_start = is_line_end;
    }

    fn structure(&mut self, byte: u8) -> Within {
        let within = match byte {
            b' ' | b'\t' => return Within::Structure,
            b'/' => return Within::Slash,
            b'#' => return Within::LineComment,
            b'"' => Within::String(byte),
            b'\'' if self.wants_value() => Within::String(byte),
            _ => Within::Structure,
        };
        match byte {
            b'{' | b'[' | b'(' => self.open.push(byte),
            b'}' | b']' | b')' => _ = self.open.pop(),
            _ => {}
        }
        self.last = byte;
        within
    }

    fn wants_value(&self) -> bool {
        matches!(self.last, 0 | b'{' | b'[' | b'(' | b',' | b':')
    }

    /// Whether anything but spaces and comments has come.
    pub fn has_begun(&self) -> bool {
        self.last != 0
    }

    /// Whether a bracket is open.
    pub fn is_open(&self) -> bool {
        !self.open.is_empty()
    }

    /// Whether the next byte lies in no string and no comment.
    pub fn is_between_tokens(&self) -> bool {
        self.within == Within::Structure
    }

    pub fn is_in_line_comment(&self) -> bool {
        self.within == Within::LineComment
    }

    /// Whether a value that starts with the next byte must start another document: it stands at the
    /// margin, where the open one cannot take it.
    pub fn is_abandoned_by(&self, first: u8) -> bool {
        let wants_key = self.open.last() == Some(&b'{') && self.last != b':';
        let fits = self.wants_value() && !(wants_key && matches!(first, b'{' | b'['));
        self.is_at_line_start && self.is_between_tokens() && !fits
    }
}
