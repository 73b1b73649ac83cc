//! A ballot box run as a process on loopback, and a plain HTTP client for it. The tests, the drill and the
//! benchmark share this.

use std::io::{self, BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::process::{Child, Command, Stdio};
use std::time::Duration;

use leiji::files::json;
use leiji::seal::wire::{Publication, Turnout};

/// Killed with SIGKILL when dropped.
pub struct Running {
    process: Child,
    pub address: String,
    pub token: String,
}

impl Running {
    /// `command` is the program, with any arguments that come before `serve`.
    pub fn start(mut command: Command, data: &std::path::Path, options: &[&str]) -> Self {
        command.args(["serve", "--listen", "127.0.0.1:0", "--data"]).arg(data).args(options);
        let mut process = command.stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap();
        let mut line = String::new();
        BufReader::new(process.stdout.take().unwrap()).read_line(&mut line).unwrap();
        let (address, token) =
            line.trim().split_once("http://").and_then(|it| it.1.split_once("/#desk/box=")).unwrap();
        Self { address: address.to_owned(), token: token.to_owned(), process }
    }

    /// Sends the box a signal by name, and gives whether it then ended well.
    #[allow(dead_code, reason = "the drill and the benchmark only kill it")]
    pub fn stop(&mut self, signal: &str) -> bool {
        let kill = format!("kill -{signal} {}", self.process.id());
        assert!(Command::new("sh").args(["-c", &kill]).status().unwrap().success());
        self.process.wait().unwrap().success()
    }

    pub fn call(&self, request: &str, token: &str, body: &str) -> (u16, String) {
        Connection::to(&self.address).unwrap().call(request, token, body).unwrap()
    }

    pub fn publish(&self, publication: &Publication) -> Turnout {
        serde_json::from_str(&self.call("PUT /api/desk/round", &self.token, &json::write(publication)).1)
            .unwrap()
    }
}

impl Drop for Running {
    fn drop(&mut self) {
        self.process.kill().unwrap();
        self.process.wait().unwrap();
    }
}

pub struct Connection(BufReader<TcpStream>);

impl Connection {
    pub fn to(address: &str) -> io::Result<Self> {
        let stream = TcpStream::connect(address)?;
        stream.set_nodelay(true)?;
        stream.set_read_timeout(Some(Duration::from_secs(60)))?;
        Ok(Self(BufReader::new(stream)))
    }

    /// `request` is a method and a path.
    pub fn call(&mut self, request: &str, token: &str, body: &str) -> io::Result<(u16, String)> {
        let authorization =
            if token.is_empty() { String::new() } else { format!("authorization: Bearer {token}\r\n") };
        let whole = format!(
            "{request} HTTP/1.1\r\nhost: box\r\n{authorization}content-length: {}\r\n\r\n{body}",
            body.len()
        );
        self.0.get_mut().write_all(whole.as_bytes())?;
        let mut head = String::new();
        while !head.ends_with("\r\n\r\n") {
            if self.0.read_line(&mut head)? == 0 {
                return Err(io::ErrorKind::UnexpectedEof.into());
            }
        }
        let length = head
            .lines()
            .find_map(|line| line.strip_prefix("content-length: "))
            .map_or(0, |it| it.parse().unwrap());
        let mut body = vec![0; length];
        self.0.read_exact(&mut body)?;
        Ok((head[9..12].parse().unwrap(), String::from_utf8(body).unwrap()))
    }
}
