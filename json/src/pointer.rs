//! JSON Pointer (RFC 6901).

use std::fmt::{self, Write};
use std::str::FromStr;

use tandem_parser::{Error, Span, quote};

use crate::value::Value;

/// The way to a value inside another, as in `/hosts/0/name`.
///
/// In a key, `~1` stands for `/` and `~0` for `~`. The empty pointer is the whole value. The form
/// that ends a URI, as in `#/a%20b`, is read too.
///
/// ```
/// use tandem_json::{Pointer, parse};
///
/// let pointer: Pointer = "/a~1b/1".parse()?;
/// let value = parse(r#"{"a/b": [10, 20]}"#)?;
/// assert_eq!(value.pointer(&pointer).and_then(|found| found.as_i64()), Some(20));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Pointer {
    segments: Vec<String>,
}

/// Where following a pointer stopped.
pub(crate) struct Miss<'v, 's> {
    /// The last value that was reached.
    pub reached: &'v Value<'s>,
    /// How many segments led there.
    pub followed: usize,
}

impl Pointer {
    /// The keys and indices on the way, with their escapes resolved.
    pub fn segments(&self) -> &[String] {
        &self.segments
    }

    /// The pointer made of the first `len` segments.
    pub(crate) fn prefix(&self, len: usize) -> Pointer {
        Pointer { segments: self.segments[..len].to_vec() }
    }

    pub(crate) fn follow<'v, 's>(
        &self,
        root: &'v Value<'s>,
    ) -> Result<&'v Value<'s>, Miss<'v, 's>> {
        self.segments.iter().enumerate().try_fold(root, |reached, (followed, segment)| {
            child(reached, segment).ok_or(Miss { reached, followed })
        })
    }
}

fn child<'v, 's>(parent: &'v Value<'s>, segment: &str) -> Option<&'v Value<'s>> {
    match parent {
        Value::Array(items) if is_index(segment) => items.get(segment.parse::<usize>().ok()?),
        Value::Object(members) => {
            let mut named = members.iter().filter(|member| member.key == segment);
            named.next().filter(|_| named.next().is_none()).map(|member| &member.value)
        }
        _ => None,
    }
}

/// Whether `segment` is digits with no leading zero.
pub(crate) fn is_index(segment: &str) -> bool {
    match segment.as_bytes() {
        [b'0'] => true,
        [b'1'..=b'9', rest @ ..] => rest.iter().all(u8::is_ascii_digit),
        _ => false,
    }
}

impl<'s> Value<'s> {
    /// The value that `pointer` leads to. A key that stands twice leads nowhere, as the RFC says.
    ///
    /// [`Document::get`](crate::Document::get) also tells why and where a pointer fails.
    pub fn pointer(&self, pointer: &Pointer) -> Option<&Value<'s>> {
        pointer.follow(self).ok()
    }
}

impl FromStr for Pointer {
    type Err = Error;

    fn from_str(text: &str) -> Result<Pointer, Error> {
        let pointer = match text.strip_prefix('#') {
            Some(fragment) => percent_decode(fragment).and_then(|plain| read(&plain)),
            None => read(text),
        };
        pointer.map_err(|message| Error::new(message).at(Span::new(0, text.len())))
    }
}

fn read(text: &str) -> Result<Pointer, String> {
    if text.is_empty() {
        return Ok(Pointer::default());
    }
    let Some(path) = text.strip_prefix('/') else {
        let parts: Vec<&str> =
            text.split(['.', '[', ']']).filter(|part| !part.is_empty()).collect();
        return Err(match parts.join("/").as_str() {
            "" => "a pointer starts with `/`, or is empty for the whole document".to_owned(),
            path => format!("a pointer starts with `/`: try {}", quote(format!("/{path}"))),
        });
    };
    if path.split('~').skip(1).any(|escaped| !escaped.starts_with(['0', '1'])) {
        return Err("in a pointer, write `~0` for `~` and `~1` for `/`".to_owned());
    }
    // In this order, so that `~01` is `~1` and not `/`.
    let unescape = |segment: &str| segment.replace("~1", "/").replace("~0", "~");
    Ok(Pointer { segments: path.split('/').map(unescape).collect() })
}

fn percent_decode(fragment: &str) -> Result<String, String> {
    let mut pieces = fragment.split('%');
    let mut bytes: Vec<u8> = pieces.next().unwrap_or_default().into();
    for piece in pieces {
        let (byte, rest) = piece
            .split_at_checked(2)
            .filter(|(digits, _)| !digits.starts_with('+'))
            .and_then(|(digits, rest)| Some((u8::from_str_radix(digits, 16).ok()?, rest)))
            .ok_or("after `#`, a `%` needs two hexadecimal digits: write `%25` for `%`")?;
        bytes.push(byte);
        bytes.extend(rest.bytes());
    }
    String::from_utf8(bytes).map_err(|_| "the pointer's `%` escapes are not UTF-8".to_owned())
}

impl fmt::Display for Pointer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.segments.iter().try_for_each(|segment| {
            f.write_char('/')?;
            f.write_str(&segment.replace('~', "~0").replace('/', "~1"))
        })
    }
}
