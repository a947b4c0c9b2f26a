//! The life of a server, and the order in which it works.

use std::collections::{BTreeMap, VecDeque};
use std::rc::Rc;

use serde_json::{Value, json};
use tandem_parser::tree::SyntaxTree;

use crate::features;
use crate::guard::guarded;
use crate::open_file::OpenFile;
use crate::protocol::{Client, Failure, Incoming, Params, notification, response};
use crate::{Clues, Language};

const MESSAGE_TYPE_ERROR: u8 = 1;

/// A language server without a transport. It uses no thread, clock, file or standard stream.
///
/// Give it all messages that have arrived, then take its own until there is none. It works only
/// while they are taken, so it sees cancellations and bursts of changes in time. If it then
/// [awaits a pause](Server::awaits_pause), tell it when the client has been silent for a while.
///
/// ```
/// use tandem_lsp::{Language, Server};
/// use tandem_parser::prelude::*;
///
/// let digits = Language::from_text("digits", |text, request| {
///     request.run(one_of('0'..='9').repeated(..).count().on(text))
/// });
/// let mut server = Server::new(digits);
/// server.receive(r#"{"jsonrpc": "2.0", "id": 1, "method": "initialize", "params": {}}"#);
/// server.receive(r#"{"jsonrpc": "2.0", "method": "textDocument/didOpen", "params": {
///     "textDocument": {"uri": "untitled:1", "languageId": "", "version": 1, "text": "1x"}}}"#);
///
/// let messages: Vec<String> = std::iter::from_fn(|| server.next_message()).collect();
/// assert!(messages[0].contains("capabilities") && messages[1].contains("found `x`"));
/// ```
pub struct Server {
    language: Rc<Language>,
    stage: Stage,
    files: BTreeMap<String, OpenFile>,
    incoming: VecDeque<Incoming>,
    outgoing: VecDeque<String>,
    is_paused: bool,
}

#[derive(Clone, Copy)]
enum Stage {
    Waiting,
    Serving(Client),
    ShutDown,
    Exited(u8),
}

impl Server {
    /// A server that waits for `initialize`.
    pub fn new(language: Language) -> Server {
        Server {
            language: Rc::new(language),
            stage: Stage::Waiting,
            files: BTreeMap::new(),
            incoming: VecDeque::new(),
            outgoing: VecDeque::new(),
            is_paused: false,
        }
    }

    /// Takes one message from the client: its JSON, without a header.
    pub fn receive(&mut self, message: impl AsRef<[u8]>) {
        self.is_paused = false;
        match Incoming::read(message.as_ref()) {
            Incoming::Notification { method, params } if method == "$/cancelRequest" => {
                let is_it =
                    |it: &&mut _| matches!(it, Incoming::Request { id, .. } if *id == params["id"]);
                if let Some(request) = self.incoming.iter_mut().rfind(is_it) {
                    let (id, failure) = (params["id"].clone(), Failure::cancelled());
                    *request = Incoming::Refused { id, failure };
                }
            }
            message => self.incoming.push_back(message),
        }
    }

    /// Takes note of a message that the transport could not read.
    pub(crate) fn refuse(&mut self, cause: &str) {
        let failure = Failure::unreadable(cause);
        self.incoming.push_back(Incoming::Refused { id: Value::Null, failure });
    }

    /// Works until it has a message for the client, or nothing left to do.
    pub fn next_message(&mut self) -> Option<String> {
        while self.outgoing.is_empty() && self.exit_status().is_none() {
            let Some(message) = self.incoming.pop_front() else {
                let is_paused: bool = self.is_paused;
                self.publish(is_paused, |file| match is_paused {
                    true => !file.is_settled(),
                    false => file.is_unpublished() && !file.is_in_burst(),
                });
                break;
            };
            self.handle(message);
        }
        self.outgoing.pop_front()
    }

    /// Whether work is put off until typing stops: the diagnostics after a burst of changes, and
    /// the checks of a large file.
    pub fn awaits_pause(&self) -> bool {
        self.files.values().any(|file| !file.is_settled())
    }

    /// Says that the client has been silent for a while; a tenth of a second does well.
    /// [`next_message`](Server::next_message) then does the work that was put off.
    pub fn pause(&mut self) {
        self.is_paused = true;
    }

    /// The tree of an open file, after the messages that have been worked on. There is none if the
    /// file cannot be parsed. Its spans do not count a byte-order mark.
    pub fn tree(&mut self, uri: &str) -> Option<SyntaxTree> {
        self.files.get_mut(uri)?.answer(|context| Ok(context.parse.tree().clone())).ok()
    }

    /// Once the client has said `exit`, the status to end with: 0 after `shutdown`, and else 1.
    pub fn exit_status(&self) -> Option<u8> {
        if let Stage::Exited(status) = self.stage { Some(status) } else { None }
    }

    fn handle(&mut self, message: Incoming) {
        match message {
            Incoming::Request { id, method, params } => {
                let outcome =
                    guarded("the language's code", || self.answer(&method, Params(&params)));
                let outcome = outcome.unwrap_or_else(|panic| Err(Failure::internal(panic)));
                self.outgoing.push_back(response(&id, outcome));
            }
            Incoming::Notification { method, params } => {
                let outcome =
                    guarded("the language's code", || self.note(&method, Params(&params)));
                if let Err(why) = outcome.and_then(|it| it.map_err(|failure| failure.message)) {
                    let message: String = format!("`{method}` is ignored: {why}");
                    let params: Value = json!({"type": MESSAGE_TYPE_ERROR, "message": message});
                    self.outgoing.push_back(notification("window/logMessage", &params));
                }
            }
            Incoming::Refused { id, failure } => {
                self.outgoing.push_back(response(&id, Err(failure)))
            }
            Incoming::Response => {}
        }
    }

    fn answer(&mut self, method: &str, params: Params<'_>) -> Result<String, Failure> {
        match (self.stage, method) {
            (Stage::Waiting, "initialize") => {
                let client = Client::new(params);
                let capabilities: Value = features::capabilities(&self.language, client);
                self.stage = Stage::Serving(client);
                let about: Value = json!({"name": self.language.name()});
                Ok(json!({"capabilities": capabilities, "serverInfo": about}).to_string())
            }
            (Stage::Waiting, _) => Err(Failure::not_initialized()),
            (Stage::ShutDown | Stage::Exited(_), _) => {
                Err(Failure::invalid_request("the server has been shut down"))
            }
            (_, "initialize") => Err(Failure::invalid_request("the server is already initialized")),
            (_, "shutdown") => {
                self.publish(true, |file| !file.is_settled());
                self.files.clear();
                self.stage = Stage::ShutDown;
                Ok(Value::Null.to_string())
            }
            _ => {
                // Features need the parse anyway, and quick fixes need the diagnostics.
                self.publish(false, OpenFile::is_unpublished);
                let feature =
                    features::named(method).ok_or_else(|| Failure::unknown_method(method))?;
                self.file(params)?.answer(|context| feature.answer(context, params))
            }
        }
    }

    fn note(&mut self, method: &str, params: Params<'_>) -> Result<(), Failure> {
        match (self.stage, method) {
            (Stage::ShutDown, "exit") => self.stage = Stage::Exited(0),
            (_, "exit") => self.stage = Stage::Exited(1),
            (Stage::Serving(client), "textDocument/didOpen") => {
                let uri: &str = params.string("textDocument.uri")?;
                let text: &str = params.string("textDocument.text")?;
                let version: i64 = params.integer("textDocument.version")?;
                let language_id: &str =
                    params.string("textDocument.languageId").unwrap_or_default();
                let file = OpenFile::new(
                    &self.language,
                    client,
                    version,
                    Clues { language_id, uri, text },
                );
                self.files.insert(uri.to_owned(), file);
            }
            (Stage::Serving(_), "textDocument/didChange") => {
                let changes = params.list("contentChanges")?.map(|change| {
                    let range = (!change.get("range").is_null()).then(|| change.range());
                    Ok((range.transpose()?, change.string("text")?))
                });
                let changes = changes.collect::<Result<Vec<_>, Failure>>()?;
                self.file(params)?.change(params.integer("textDocument.version")?, &changes);
            }
            (Stage::Serving(_), "textDocument/didClose") => {
                let uri: &str = params.string("textDocument.uri")?;
                self.files.remove(uri).ok_or_else(|| not_open(uri))?;
                self.outgoing.push_back(diagnostics(&json!({"uri": uri, "diagnostics": []})));
            }
            _ => {}
        }
        Ok(())
    }

    fn file(&mut self, params: Params<'_>) -> Result<&mut OpenFile, Failure> {
        let uri: &str = params.string("textDocument.uri")?;
        self.files.get_mut(uri).ok_or_else(|| not_open(uri))
    }

    fn publish(&mut self, is_paused: bool, is_due: impl Fn(&OpenFile) -> bool) {
        let due = self.files.values_mut().filter(|file| is_due(file));
        self.outgoing
            .extend(due.filter_map(|it| it.diagnose(is_paused)).map(|it| diagnostics(&it)));
    }
}

fn diagnostics(params: &Value) -> String {
    notification("textDocument/publishDiagnostics", params)
}

fn not_open(uri: &str) -> Failure {
    Failure::invalid_params(format!("`{uri}` is not open"))
}
