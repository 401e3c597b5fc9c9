//! Who may ask what: the Host, the Origin and the staff token. Also the headers that every answer has.

use std::sync::Arc;

use axum::extract::{Request, State};
use axum::http::{HeaderMap, HeaderName, HeaderValue, StatusCode, header};
use axum::middleware::Next;
use axum::response::Response;
use routes::{Need, Refusal, Visit};
use subtle::ConstantTimeEq;
use worksheet::Language;

use super::hosts::Hosts;
use super::{Client, Server};

const POLICY: &str = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' blob:; \
    connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'; \
    require-trusted-types-for 'script'";
const HEADERS: [(&str, &str); 5] = [
    ("content-security-policy", POLICY),
    ("x-content-type-options", "nosniff"),
    ("referrer-policy", "same-origin"),
    ("cross-origin-resource-policy", "same-origin"),
    ("cache-control", "no-store"),
];

pub(crate) struct Access {
    pub hosts: Hosts,
    pub token: Option<String>,
    pub check_only: bool,
}

impl Access {
    /// Whether the only user is the one who started the server.
    pub(crate) fn trusts_all(&self) -> bool {
        !self.hosts.is_open && !self.check_only
    }

    fn check(&self, headers: &HeaderMap) -> Result<(), Refusal> {
        let host = text(headers, header::HOST).unwrap_or_default();
        if !self.hosts.answers_to(host) {
            return Err(Refusal::new(StatusCode::FORBIDDEN, "web-host"));
        }
        let fetch_site = text(headers, HeaderName::from_static("sec-fetch-site"));
        let is_own = |origin: &HeaderValue| {
            origin.to_str().is_ok_and(|origin| self.hosts.is_own_origin(origin, host, fetch_site))
        };
        match headers.get_all(header::ORIGIN).iter().all(is_own) {
            true => Ok(()),
            false => Err(Refusal::new(StatusCode::FORBIDDEN, "web-origin")),
        }
    }

    fn is_staff(&self, headers: &HeaderMap) -> bool {
        let given = text(headers, header::AUTHORIZATION).and_then(|value| value.strip_prefix("Bearer "));
        let is_right = |(given, token): (&str, &String)| bool::from(given.as_bytes().ct_eq(token.as_bytes()));
        self.trusts_all() || given.zip(self.token.as_ref()).is_some_and(is_right)
    }
}

impl Client {
    pub(super) fn require(&self, need: Need) -> Result<(), Refusal> {
        match need {
            Need::Answers if !self.visit.gets_answers => Err(Refusal::new(StatusCode::FORBIDDEN, "web-check-only")),
            Need::Staff if !self.visit.is_staff => Err(match self.server.access.token {
                Some(_) => Refusal::new(StatusCode::UNAUTHORIZED, "web-token"),
                None => Refusal::new(StatusCode::FORBIDDEN, "web-no-token"),
            }),
            _ => Ok(()),
        }
    }
}

pub(super) async fn guard(State(server): State<Arc<Server>>, mut request: Request, next: Next) -> Response {
    let headers = request.headers();
    let language = text(headers, header::ACCEPT_LANGUAGE).and_then(preferred).unwrap_or(server.language);
    let is_staff = server.access.is_staff(headers);
    let gets_answers = is_staff || !server.access.check_only;
    let client = Client {
        visit: Visit {
            engine: server.engine.clone(),
            language,
            is_staff,
            gets_answers,
            is_owner: server.access.trusts_all(),
        },
        server,
    };
    let mut response = match client.server.access.check(headers) {
        Ok(()) => {
            request.extensions_mut().insert(client);
            next.run(request).await
        }
        Err(refusal) => client.refuse(&refusal),
    };
    for (name, value) in HEADERS {
        response.headers_mut().insert(name, HeaderValue::from_static(value));
    }
    response
}

pub(super) fn text(headers: &HeaderMap, name: HeaderName) -> Option<&str> {
    headers.get(name)?.to_str().ok()
}

/// The first of our languages in a browser's list, which is in the order of preference.
fn preferred(list: &str) -> Option<Language> {
    let mut codes = list.split(',').filter_map(|item| item.trim().split(['-', ';']).next());
    codes.find_map(|code| Language::ALL.into_iter().find(|language| language.code().eq_ignore_ascii_case(code)))
}
