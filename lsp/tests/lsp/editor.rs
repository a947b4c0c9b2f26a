//! A client. It holds each message to the types that are generated from the protocol's model.

use gen_lsp_types::{self as lsp, Request};
use serde::{Serialize, de::DeserializeOwned};
use serde_json::{Value, json};
use tandem_lsp::{Language, Server};
use tandem_parser::report::{Columns, LineIndex, Position};

pub const URI: &str = "file:///test";

/// Marks the cursor in a text.
const CURSOR: char = '‸';

pub struct Editor {
    pub server: Server,
    pub capabilities: Value,
    pub text: String,
    pub cursor: usize,
    /// The parameters of each notification so far.
    pub notified: Vec<Value>,
    version: i64,
}

/// A field that the protocol does not know would be lost on the way.
fn assert_is<T: Serialize + DeserializeOwned>(value: &Value) {
    let typed: T = serde_json::from_value(value.clone()).unwrap();
    assert_eq!(serde_json::to_value(typed).unwrap(), *value);
}

pub fn lua(text: &str) -> Editor {
    Editor::new(tandem_lua::language()).with(text)
}

impl Editor {
    pub fn new(language: Language) -> Editor {
        let document = json!({
            "documentSymbol": {"hierarchicalDocumentSymbolSupport": true},
            "hover": {"contentFormat": ["markdown"]},
            "rename": {"prepareSupport": true},
        });
        Editor::capable_of(language, json!({"textDocument": document}))
    }

    pub fn capable_of(language: Language, capabilities: Value) -> Editor {
        let mut editor = Editor::uninitialized(language);
        let result = editor.ask::<lsp::InitializeRequest>(json!({"capabilities": capabilities}));
        editor.capabilities = result.unwrap()["capabilities"].take();
        editor.tell("initialized", json!({}));
        editor
    }

    pub fn uninitialized(language: Language) -> Editor {
        let (server, capabilities, text) = (Server::new(language), Value::Null, String::new());
        Editor { server, capabilities, text, cursor: 0, notified: Vec::new(), version: 1 }
    }

    /// Opens a file.
    pub fn with(mut self, text: &str) -> Editor {
        (self.cursor, self.text) = (text.find(CURSOR).unwrap_or(0), text.replace(CURSOR, ""));
        let document = json!({"uri": URI, "languageId": "test", "version": 1, "text": self.text});
        self.tell("textDocument/didOpen", json!({"textDocument": document}));
        self.drain();
        self
    }

    pub fn tell(&mut self, method: &str, params: Value) {
        self.server
            .receive(json!({"jsonrpc": "2.0", "method": method, "params": params}).to_string());
    }

    pub fn send_changes(&mut self, changes: Value) {
        self.version += 1;
        let document = json!({"uri": URI, "version": self.version});
        self.tell(
            "textDocument/didChange",
            json!({"textDocument": document, "contentChanges": changes}),
        );
    }

    pub fn replace(&mut self, range: std::ops::Range<usize>, text: &str) {
        let between = json!({"start": self.position(range.start), "end": self.position(range.end)});
        self.send_changes(json!([{"range": between, "text": text}]));
        self.cursor = range.start + text.len();
        self.text.replace_range(range, text);
    }

    /// Lets the server work, and gives its responses.
    pub fn drain(&mut self) -> Vec<Value> {
        let mut responses = Vec::new();
        while let Some(message) = self.server.next_message() {
            let mut message: Value = serde_json::from_str(&message).unwrap();
            assert_eq!(message["jsonrpc"], "2.0");
            match message["method"].as_str() {
                Some("textDocument/publishDiagnostics") => {
                    assert_is::<lsp::PublishDiagnosticsParams>(&message["params"]);
                }
                Some(_) => assert_is::<lsp::LogMessageParams>(&message["params"]),
                None => {
                    responses.push(message);
                    continue;
                }
            }
            self.notified.push(message["params"].take());
        }
        responses
    }

    /// The result, or the error's code and message. The file and the cursor are filled in.
    pub fn ask<R: Request>(&mut self, mut params: Value) -> Result<Value, (i64, String)> {
        let fields = params.as_object_mut().unwrap();
        fields.entry("textDocument").or_insert(json!({"uri": URI}));
        fields.entry("position").or_insert(self.position(self.cursor));
        let request = json!({"jsonrpc": "2.0", "id": "a", "method": R::METHOD, "params": params});
        self.server.receive(request.to_string());
        let [response] = <[Value; 1]>::try_from(self.drain()).unwrap();
        assert_eq!(response["id"], "a");
        match (response.get("result"), response.get("error")) {
            (Some(result), None) => {
                assert_is::<R::Result>(result);
                Ok(result.clone())
            }
            (None, Some(error)) => {
                Err((error["code"].as_i64().unwrap(), error["message"].as_str().unwrap().into()))
            }
            _ => panic!("{response}"),
        }
    }

    pub fn get<R: Request>(&mut self) -> Value {
        self.ask::<R>(json!({})).unwrap()
    }

    pub fn position(&self, offset: usize) -> Value {
        let Position { line, column } = LineIndex::new(&self.text).position(offset, Columns::Utf16);
        json!({"line": line - 1, "character": column - 1})
    }

    pub fn span(&self, range: &Value) -> std::ops::Range<usize> {
        let [start, end] = ["start", "end"].map(|end| {
            let [line, column] =
                ["line", "character"].map(|it| range[end][it].as_u64().unwrap() + 1);
            LineIndex::new(&self.text).offset(Position { line, column }, Columns::Utf16).unwrap()
        });
        start..end
    }

    /// The text after some edits.
    pub fn edited(&self, edits: &Value) -> String {
        let mut text = self.text.clone();
        for edit in list(edits).iter().rev() {
            text.replace_range(self.span(&edit["range"]), edit["newText"].as_str().unwrap());
        }
        text
    }

    /// The text with `«»` around the range of each of some things.
    pub fn marked(&self, things: &Value) -> String {
        let mark = |thing: &Value| {
            let marked = format!("«{}»", &self.text[self.span(&thing["range"])]);
            json!({"range": thing["range"], "newText": marked})
        };
        self.edited(&list(things).iter().map(mark).collect())
    }

    pub fn diagnostics(&mut self) -> Value {
        self.drain();
        self.notified.last().unwrap()["diagnostics"].clone()
    }

    pub fn messages(&mut self) -> Vec<String> {
        strings(&self.diagnostics(), "message")
    }

    pub fn completions(&mut self) -> Vec<String> {
        strings(&self.get::<lsp::CompletionRequest>()["items"], "label")
    }

    pub fn fixes(&mut self) -> Value {
        let range = json!({"start": self.position(self.cursor), "end": self.position(self.cursor)});
        self.ask::<lsp::CodeActionRequest>(json!({"range": range, "context": {"diagnostics": []}}))
            .unwrap()
    }

    pub fn definition(&mut self) -> String {
        let location = self.get::<lsp::DefinitionRequest>();
        self.marked(&location)
    }

    pub fn rename(&mut self, name: &str) -> Result<String, String> {
        let edit = self.ask::<lsp::RenameRequest>(json!({"newName": name}));
        edit.map(|edit| self.edited(&edit["changes"][URI])).map_err(|(code, message)| {
            assert_eq!(code, -32803);
            message
        })
    }

    /// Each token of some encoded ones, as its text, its type and its modifiers.
    pub fn decode(&self, data: &Value) -> String {
        let legend = &self.capabilities["semanticTokensProvider"]["legend"];
        let numbers: Vec<usize> = serde_json::from_value(data.clone()).unwrap();
        let (mut line, mut start) = (0, 0);
        let token = |token: &[usize]| {
            (line, start) = (line + token[0], token[1] + if token[0] == 0 { start } else { 0 });
            let at = |character| json!({"line": line, "character": character});
            let text =
                &self.text[self.span(&json!({"start": at(start), "end": at(start + token[2])}))];
            let bits = (0..8).filter(|bit| token[4] >> bit & 1 == 1);
            let names = [&legend["tokenTypes"][token[3]]]
                .into_iter()
                .chain(bits.map(|it| &legend["tokenModifiers"][it]));
            format!("{text}:{}", names.map(|it| it.as_str().unwrap()).collect::<Vec<_>>().join("."))
        };
        numbers.chunks(5).map(token).collect::<Vec<_>>().join(" ")
    }

    pub fn colours(&mut self) -> String {
        let tokens = self.get::<lsp::SemanticTokensRequest>();
        self.decode(&tokens["data"])
    }
}

/// Null is no thing, and an object is one.
pub fn list(things: &Value) -> &[Value] {
    match things {
        Value::Null => &[],
        Value::Array(all) => all,
        one => std::slice::from_ref(one),
    }
}

pub fn strings(things: &Value, key: &str) -> Vec<String> {
    list(things).iter().map(|thing| thing[key].as_str().unwrap().to_owned()).collect()
}
