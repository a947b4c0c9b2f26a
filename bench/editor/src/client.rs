//! The server as a child process, and what it costs.

use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, ChildStdout, Command, Stdio};
use std::time::Duration;

use anyhow::{Context, Result, ensure};
use nix::time::clock_getcpuclockid;
use nix::unistd::Pid;
use serde_json::{Value, json};

const URI: &str = "file:///large.lua";

pub struct Client {
    server: Child,
    answers: BufReader<ChildStdout>,
    version: u64,
}

impl Client {
    /// Starts a server and opens `text`, which must be valid.
    pub fn open(text: &str) -> Result<Client> {
        let mut command = Command::new(std::env::current_exe()?);
        let mut server = command.arg("lsp").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()?;
        let answers = BufReader::new(server.stdout.take().context("no pipe")?);
        let mut client = Client { server, answers, version: 0 };
        client.ask("initialize", json!({"capabilities": {}}))?;
        let document = json!({"uri": URI, "languageId": "lua", "version": 0, "text": text});
        client.send(
            json!({"method": "textDocument/didOpen", "params": {"textDocument": document}}),
        )?;
        ensure!(client.diagnostics()? == 0, "the file has mistakes");
        Ok(client)
    }

    /// Writes `text` over some columns of a line, and waits for the number of diagnostics.
    pub fn edit(&mut self, line: usize, [from, to]: [usize; 2], text: &str) -> Result<usize> {
        self.version += 1;
        let range = json!({"start": position(line, from), "end": position(line, to)});
        let document = json!({"uri": URI, "version": self.version});
        let params =
            json!({"textDocument": document, "contentChanges": [{"range": range, "text": text}]});
        self.send(json!({"method": "textDocument/didChange", "params": params}))?;
        self.diagnostics()
    }

    /// Waits for the next diagnostics of the present version, and counts them.
    pub fn diagnostics(&mut self) -> Result<usize> {
        loop {
            let params: &Value = &self.receive()?["params"];
            if params["version"] == self.version {
                return Ok(params["diagnostics"].as_array().context("no diagnostics")?.len());
            }
        }
    }

    pub fn completes(&mut self, line: usize, column: usize, label: &str) -> Result<bool> {
        let params = json!({"textDocument": {"uri": URI}, "position": position(line, column)});
        let list: Value = self.ask("textDocument/completion", params)?;
        Ok(list["items"].as_array().context("no items")?.iter().any(|item| item["label"] == label))
    }

    /// The processor time of all the server's threads so far.
    pub fn time(&self) -> Result<Duration> {
        Ok(clock_getcpuclockid(Pid::from_raw(self.server.id().try_into()?))?.now()?.into())
    }

    pub fn resident_kibibytes(&self) -> Result<f64> {
        let status: String = std::fs::read_to_string(format!("/proc/{}/status", self.server.id()))?;
        let line =
            status.lines().find_map(|line| line.strip_prefix("VmRSS:")).context("no VmRSS")?;
        Ok(line.trim_end_matches("kB").trim().parse()?)
    }

    fn ask(&mut self, method: &str, params: Value) -> Result<Value> {
        self.send(json!({"id": 1, "method": method, "params": params}))?;
        loop {
            let mut message: Value = self.receive()?;
            if message["id"] == 1 {
                ensure!(message["error"].is_null(), "{method}: {}", message["error"]);
                return Ok(message["result"].take());
            }
        }
    }

    fn send(&mut self, mut message: Value) -> Result<()> {
        message["jsonrpc"] = "2.0".into();
        let content: String = message.to_string();
        let frame: String = format!("Content-Length: {}\r\n\r\n{content}", content.len());
        Ok(self.server.stdin.as_mut().context("no pipe")?.write_all(frame.as_bytes())?)
    }

    fn receive(&mut self) -> Result<Value> {
        let mut header = String::new();
        self.answers.read_line(&mut header)?;
        self.answers.read_line(&mut header)?;
        let length = header.strip_prefix("Content-Length:").context("the server has stopped")?;
        Ok(serde_json::from_reader(self.answers.by_ref().take(length.trim().parse()?))?)
    }
}

impl Drop for Client {
    fn drop(&mut self) {
        // `wait` closes the server's input, which ends it.
        let _ = self.server.wait();
    }
}

fn position(line: usize, column: usize) -> Value {
    json!({"line": line, "character": column})
}
