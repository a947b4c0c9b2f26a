//! A value of the user's own inside an error.

use std::any::Any;
use std::fmt;
use std::panic::AssertUnwindSafe;
use std::sync::Arc;

use super::Error;

type Value = dyn Any + Send + Sync;
type StdError = dyn std::error::Error + 'static;
type Boxed = Box<dyn std::error::Error + Send + Sync>;

/// It keeps an error what it is without one: cloneable, comparable and safe across a panic.
pub(crate) struct Payload {
    value: AssertUnwindSafe<Arc<Value>>,
    /// The value's own source, if the value is an error.
    source: fn(&Value) -> Option<&StdError>,
}

impl Payload {
    pub fn new(value: impl Any + Send + Sync) -> Payload {
        Payload { value: AssertUnwindSafe(Arc::new(value)), source: |_| None }
    }

    pub fn of_error<X: std::error::Error + Send + Sync + 'static>(error: X) -> Payload {
        Payload { source: |value| value.downcast_ref::<X>()?.source(), ..Payload::new(error) }
    }

    pub fn value(&self) -> &Value {
        &*self.value.0
    }

    pub fn source(&self) -> Option<&StdError> {
        (self.source)(self.value())
    }
}

impl Clone for Payload {
    fn clone(&self) -> Payload {
        Payload { value: AssertUnwindSafe(self.value.0.clone()), source: self.source }
    }
}

/// By type, since the values need not be comparable and two parses of one input must be equal.
impl PartialEq for Payload {
    fn eq(&self, other: &Payload) -> bool {
        self.value().type_id() == other.value().type_id()
    }
}

impl Eq for Payload {}

impl fmt::Debug for Payload {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Payload").finish_non_exhaustive()
    }
}

/// As [`Error::other`], which cannot take a box. The box is the payload.
impl From<Boxed> for Error {
    fn from(boxed: Boxed) -> Error {
        let boxed: Boxed = match boxed.downcast::<Error>() {
            Ok(ours) => return *ours,
            Err(boxed) => boxed,
        };
        let mut error = Error::new(boxed.to_string());
        let source: fn(&Value) -> Option<&StdError> =
            |value| value.downcast_ref::<Boxed>()?.source();
        error.0.payload = Some(Payload { source, ..Payload::new(boxed) });
        error
    }
}

/// Keeps the message alone, since an [`Error`] can be sent to another thread and this cannot.
impl From<Box<StdError>> for Error {
    fn from(boxed: Box<StdError>) -> Error {
        boxed.downcast::<Error>().map_or_else(|other| Error::new(other.to_string()), |ours| *ours)
    }
}
