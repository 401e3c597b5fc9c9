//! The names by which browsers may reach the server, and the pages that may send it requests.

use std::net::IpAddr;

use axum::http::uri::Authority;
use url::Url;

/// A name as a browser sends it: in lower case, and in Punycode where it is not Latin.
pub(crate) struct HostName {
    name: String,
    /// The port of the proxy's own address, if it was given.
    port: Option<u16>,
}

impl HostName {
    /// Takes `lab.example`, `лаб.example:8443` or the page's whole address.
    pub(crate) fn parse(text: &str) -> Option<HostName> {
        let url = Url::parse(&if text.contains("://") { text.to_owned() } else { format!("https://{text}") }).ok()?;
        let name = url.host_str().filter(|name| !name.contains(['*', ',']) && url.username().is_empty())?;
        Some(HostName { name: name.to_owned(), port: url.port() })
    }
}

pub(crate) struct Hosts {
    /// Whether other machines can reach the server.
    pub is_open: bool,
    /// The names that it answers to, beside `localhost` and addresses.
    pub names: Vec<HostName>,
}

impl Hosts {
    /// Another site can point a name of its own at this server, but not an address.
    pub(super) fn answers_to(&self, host: &str) -> bool {
        let Some(authority) = host.parse::<Authority>().ok().filter(|_| !host.contains('@')) else { return false };
        let name = authority.host();
        match name.trim_matches(['[', ']']).parse::<IpAddr>() {
            Ok(address) => self.is_open || address.is_loopback(),
            Err(_) => name.eq_ignore_ascii_case("localhost") || self.named(name).next().is_some(),
        }
    }

    /// Whether a request to `host` comes from the server's own page. `fetch_site` is the browser's own word on that,
    /// which it gives over HTTPS and to `localhost`.
    pub(super) fn is_own_origin(&self, origin: &str, host: &str, fetch_site: Option<&str>) -> bool {
        let Some(("http" | "https", from)) = origin.split_once("://") else { return false };
        if from.eq_ignore_ascii_case(host) {
            return true;
        }
        // A proxy may pass the name on without its port, as nginx does with `Host $host`.
        let Some(from) = from.parse::<Authority>().ok().filter(|from| from.host().eq_ignore_ascii_case(host)) else {
            return false;
        };
        let ports: Vec<u16> = self.named(host).filter_map(|own| own.port).collect();
        let is_named_port = ports.is_empty() || from.port_u16().is_some_and(|port| ports.contains(&port));
        fetch_site.map_or(self.is_open && is_named_port, |site| site == "same-origin")
    }

    fn named(&self, name: &str) -> impl Iterator<Item = &HostName> {
        self.names.iter().filter(move |own| own.name.eq_ignore_ascii_case(name))
    }
}
