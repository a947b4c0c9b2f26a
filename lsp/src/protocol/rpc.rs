//! JSON-RPC 2.0.

use std::fmt::Display;

use serde_json::{Value, json};

/// Stands for what is no character. It is one unit wide in every encoding, as what it replaces is.
const SUBSTITUTE: &[u8] = br"\u001a";

/// A message from the client.
pub enum Incoming {
    Request {
        id: Value,
        method: String,
        params: Value,
    },
    Notification {
        method: String,
        params: Value,
    },
    /// The server sends no request, so it has no use for one.
    Response,
    /// A message that gets an error whatever its method is.
    Refused {
        id: Value,
        failure: Failure,
    },
}

/// The error of a response.
#[derive(Debug)]
pub struct Failure {
    code: i32,
    pub message: String,
}

impl Failure {
    pub fn unreadable(cause: impl Display) -> Failure {
        Failure { code: -32700, message: format!("cannot read the message: {cause}") }
    }

    pub fn invalid_request(message: &str) -> Failure {
        Failure { code: -32600, message: message.to_owned() }
    }

    pub fn unknown_method(method: &str) -> Failure {
        Failure { code: -32601, message: format!("the method `{method}` is not served") }
    }

    pub fn invalid_params(message: String) -> Failure {
        Failure { code: -32602, message }
    }

    pub fn internal(message: String) -> Failure {
        Failure { code: -32603, message }
    }

    pub fn not_initialized() -> Failure {
        Failure { code: -32002, message: "the first request must be `initialize`".to_owned() }
    }

    pub fn cancelled() -> Failure {
        Failure { code: -32800, message: "the request was cancelled".to_owned() }
    }

    /// The request is well formed, and cannot be granted.
    pub fn refused(message: impl Into<String>) -> Failure {
        Failure { code: -32803, message: message.into() }
    }
}

impl Incoming {
    pub fn read(bytes: &[u8]) -> Incoming {
        let parse = |bytes: &[u8]| serde_json::from_slice::<Value>(bytes);
        match parse(bytes).or_else(|_| parse(&with_substitutes(bytes))) {
            Ok(message) => Incoming::classify(message),
            Err(error) => {
                Incoming::Refused { id: Value::Null, failure: Failure::unreadable(error) }
            }
        }
    }

    fn classify(message: Value) -> Incoming {
        let refuse = |id: Option<Value>, why: &str| Incoming::Refused {
            id: id.unwrap_or_default(),
            failure: Failure::invalid_request(why),
        };
        let Value::Object(mut fields) = message else {
            return refuse(None, "a message must be one JSON object");
        };
        let is_response: bool = fields.contains_key("result") || fields.contains_key("error");
        let params: Value = fields.remove("params").unwrap_or_default();
        match (fields.remove("id"), fields.remove("method")) {
            (_, None) if is_response => Incoming::Response,
            (Some(id), _) if !id.is_string() && !id.is_number() => {
                refuse(None, "`id` must be a number or a string")
            }
            (id, _) if fields.get("jsonrpc").is_none_or(|version| version != "2.0") => {
                refuse(id, "`jsonrpc` must be \"2.0\"")
            }
            (Some(id), Some(Value::String(method))) => Incoming::Request { id, method, params },
            (None, Some(Value::String(method))) => Incoming::Notification { method, params },
            (id, _) => refuse(id, "`method` must be a string"),
        }
    }
}

/// Editors send what their buffers hold, also stray bytes and halves of surrogate pairs. Refusing
/// such a message would leave the server with another text than the editor has.
fn with_substitutes(bytes: &[u8]) -> Vec<u8> {
    let mut mended: Vec<u8> = Vec::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        let mut rest: &[u8] = chunk.valid().as_bytes();
        while !rest.is_empty() {
            let (length, is_lone): (usize, bool) = match escaped_unit(rest) {
                Some(0xD800..0xDC00)
                    if matches!(escaped_unit(&rest[6..]), Some(0xDC00..0xE000)) =>
                {
                    (12, false)
                }
                Some(0xD800..0xE000) => (6, true),
                _ if rest.starts_with(br"\\") => (2, false),
                _ => (1, false),
            };
            mended.extend(if is_lone { SUBSTITUTE } else { &rest[..length] });
            rest = &rest[length..];
        }
        chunk.invalid().iter().for_each(|_| mended.extend(SUBSTITUTE));
    }
    mended
}

fn escaped_unit(bytes: &[u8]) -> Option<u16> {
    let digits: &[u8] = bytes.strip_prefix(br"\u")?.get(..4)?;
    u16::from_str_radix(str::from_utf8(digits).ok()?, 16).ok()
}

/// `outcome` holds the result as JSON.
pub fn response(id: &Value, outcome: Result<String, Failure>) -> String {
    match outcome {
        Ok(result) => format!(r#"{{"jsonrpc":"2.0","id":{id},"result":{result}}}"#),
        Err(Failure { code, message }) => {
            json!({"jsonrpc": "2.0", "id": id, "error": {"code": code, "message": message}})
                .to_string()
        }
    }
}

pub fn notification(method: &str, params: &Value) -> String {
    format!(r#"{{"jsonrpc":"2.0","method":"{method}","params":{params}}}"#)
}
