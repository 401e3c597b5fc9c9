//! `hydrolab serve`.

use std::fs::OpenOptions;
use std::io::{self, Write as _};
use std::net::TcpListener;
use std::path::{Path, PathBuf};

use engine::Host;
use texts::diagnostic::{Diagnostic, Place};
use worksheet::remark;

use super::disk::io_fault;
use super::{Context, Failure};
use crate::web::{self, Access, HostName, Hosts};

const SHORTEST_TOKEN: usize = 16;
const USUAL_PORT: u16 = 8080;
const LOOPBACK: &str = "127.0.0.1";

#[derive(clap::Args)]
pub(super) struct Arguments {
    #[arg(long, value_name = "N", default_value_t = USUAL_PORT)]
    port: u16,
    #[arg(long, default_value = LOOPBACK)]
    host: String,
    #[arg(long, value_name = "NAME")]
    allow_host: Vec<String>,
    #[arg(long, value_name = "FILE")]
    token_file: Option<PathBuf>,
    #[arg(long)]
    check_only: bool,
    #[arg(long)]
    open: bool,
}

/// The call that a double click stands for. A browser keeps drafts by the port, so the same few are tried first.
pub(super) fn double_click() -> [String; 4] {
    let port = (USUAL_PORT..USUAL_PORT + 10).find(|port| TcpListener::bind((LOOPBACK, *port)).is_ok()).unwrap_or(0);
    ["serve", "--open", "--port", &port.to_string()].map(str::to_owned)
}

impl Arguments {
    pub(super) fn run(self, context: &mut Context) -> Result<(), Failure> {
        let name = |text: &String| {
            HostName::parse(text)
                .ok_or_else(|| Failure::Call(Diagnostic::error(remark("web-host-name").with("found", text.clone()))))
        };
        let mut names = self.allow_host.iter().map(name).collect::<Result<Vec<_>, _>>()?;
        names.extend(HostName::parse(&self.host));
        let token = self.token_file.as_deref().map(token).transpose()?;
        let fault = |error: io::Error| {
            let address = format!("{}:{}", self.host, self.port);
            Diagnostic::error(remark("web-cannot-listen").with("address", address).with("reason", error.to_string()))
        };
        let listener = TcpListener::bind((self.host.trim_matches(['[', ']']), self.port)).map_err(fault)?;
        let address = listener.local_addr().map_err(fault)?;
        let access = Access {
            // A name for a server on loopback means that a proxy opens it.
            hosts: Hosts { is_open: !address.ip().is_loopback() || !self.allow_host.is_empty(), names },
            token,
            check_only: self.check_only,
        };
        if access.token.is_none() && !access.trusts_all() {
            context.diagnose([Diagnostic::warning("web-no-token")]);
        }
        let host =
            if address.ip().is_unspecified() { format!("localhost:{}", address.port()) } else { address.to_string() };
        let page = format!("http://{host}/");
        context.console.print(&page);
        if self.open {
            context.diagnose([Diagnostic::note("web-opened")]);
            // The note tells what to do where no browser opens.
            open::that_in_background(page);
        }
        let engine = std::mem::take(&mut context.engine);
        Ok(web::serve(listener, engine, access, context.console.language, context.jobs).map_err(fault)?)
    }
}

/// A token is kept in a file, since a command line is shown to all users and the output often goes to a log.
fn token(path: &Path) -> Result<String, Diagnostic> {
    if !path.exists() {
        write_token(path).map_err(|error| io_fault("cannot-write", path, &error))?;
    }
    let text = std::fs::read_to_string(path).map_err(|error| io_fault("cannot-read", path, &error))?;
    let token = text.trim_start_matches('\u{feff}').trim();
    if token.len() < SHORTEST_TOKEN || !token.bytes().all(|byte| byte.is_ascii_graphic()) {
        let place = Place::path(path);
        return Err(Diagnostic::error(remark("web-token-weak").with("least", SHORTEST_TOKEN)).at(place));
    }
    Ok(token.to_owned())
}

fn write_token(path: &Path) -> io::Result<()> {
    let mut random = [0; 16];
    getrandom::fill(&mut random).map_err(|error| io::Error::other(error.to_string()))?;
    let mut options = OpenOptions::new();
    #[cfg(unix)]
    std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
    writeln!(options.write(true).create_new(true).open(path)?, "{:032x}", u128::from_be_bytes(random))
}
