//! Reading parameters, with an error that names the one at fault.

use serde_json::Value;

use super::{Failure, Position};

/// A JSON value whose parts are read by paths such as `textDocument.uri`.
#[derive(Clone, Copy)]
pub struct Params<'p>(pub &'p Value);

impl<'p> Params<'p> {
    /// Null if there is no such part. The empty path leads to the value itself.
    pub fn get(self, path: &str) -> &'p Value {
        path.split_terminator('.').fold(self.0, |value, key| &value[key])
    }

    pub fn is_set(self, path: &str) -> bool {
        self.get(path) == true
    }

    pub fn string(self, path: &str) -> Result<&'p str, Failure> {
        self.get(path).as_str().ok_or_else(|| must_be(path, "a string"))
    }

    pub fn integer(self, path: &str) -> Result<i64, Failure> {
        self.get(path).as_i64().ok_or_else(|| must_be(path, "an integer"))
    }

    pub fn list(self, path: &str) -> Result<impl Iterator<Item = Params<'p>> + use<'p>, Failure> {
        let items: &[Value] = self.get(path).as_array().ok_or_else(|| must_be(path, "an array"))?;
        Ok(items.iter().map(Params))
    }

    pub fn position(self, path: &str) -> Result<Position, Failure> {
        let number =
            |key: &str| Some(self.get(path)[key].as_u64()?.try_into().unwrap_or(usize::MAX));
        let (line, column) = number("line").zip(number("character")).ok_or_else(|| {
            let name: &str = if path.is_empty() { "position" } else { path };
            must_be(name, "a `line` and a `character`, neither of them negative")
        })?;
        Ok(Position { line, column })
    }

    /// The start and the end under `range`.
    pub fn range(self) -> Result<[Position; 2], Failure> {
        Ok([self.position("range.start")?, self.position("range.end")?])
    }
}

fn must_be(path: &str, what: &str) -> Failure {
    Failure::invalid_params(format!("`{path}` must be {what}"))
}
