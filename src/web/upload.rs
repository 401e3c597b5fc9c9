//! A request's multipart form, read within limits of size and time.

use std::borrow::Cow;
use std::collections::HashMap;
use std::sync::Arc;
use std::time::Duration;

use axum::extract::multipart::MultipartError;
use axum::extract::{FromRequest, Multipart, Request};
use axum::http::{StatusCode, header};
use engine::Engine;
use engine::input::File;
use sheets::{MAX_FILE_BYTES, cells};
use tokio::sync::{OwnedSemaphorePermit, Semaphore};
use tokio::time::timeout;
use worksheet::{Work, remark};

use super::guard;
use super::reply::Refusal;

/// The largest file, and the form around it.
pub(super) const LARGEST_BYTES: usize = MAX_FILE_BYTES + (64 << 10);
/// What all uploads together may hold.
pub(super) const ROOM_BYTES: usize = 128 << 20;
/// The page's cells as JSON, which take several times their size once parsed.
const LARGEST_CELLS_BYTES: usize = 4 << 20;
const MOST_FIELDS: usize = 16;
/// The longest field that is not a file, and the longest name.
const LONGEST_TEXT: usize = 2000;
const WHOLE_TIME: Duration = Duration::from_secs(120);
const PAUSE_TIME: Duration = Duration::from_secs(10);

pub(super) struct Upload {
    /// The file name and the bytes of each field.
    fields: HashMap<String, (String, Vec<u8>)>,
    /// Whether the client takes a compressed answer.
    pub takes_gzip: bool,
    _room: OwnedSemaphorePermit,
}

fn too_large() -> Refusal {
    Refusal::new(StatusCode::PAYLOAD_TOO_LARGE, remark("web-too-large").with("limit", MAX_FILE_BYTES >> 20))
}

fn malformed() -> Refusal {
    Refusal::new(StatusCode::BAD_REQUEST, "web-malformed")
}

pub(super) fn bad_field(name: &str) -> Refusal {
    Refusal::new(StatusCode::BAD_REQUEST, remark("web-field").with("name", name.to_owned()))
}

async fn within<T>(time: Duration, step: impl Future<Output = T>) -> Result<T, Refusal> {
    timeout(time, step).await.map_err(|_| Refusal::new(StatusCode::REQUEST_TIMEOUT, "web-slow"))
}

fn broken(error: MultipartError) -> Refusal {
    if error.status() == StatusCode::PAYLOAD_TOO_LARGE { too_large() } else { malformed() }
}

impl Upload {
    /// Takes from `room` as the bytes come, so a slow client holds little and no place in the queue.
    pub(super) async fn read(request: Request, room: &Arc<Semaphore>) -> Result<Upload, Refusal> {
        let length =
            guard::text(request.headers(), header::CONTENT_LENGTH).and_then(|length| length.parse::<u64>().ok());
        if length.is_some_and(|length| length > LARGEST_BYTES as u64) {
            return Err(too_large());
        }
        let takes_gzip = guard::text(request.headers(), header::ACCEPT_ENCODING)
            .is_some_and(|list| list.split(',').any(|name| name.trim() == "gzip"));
        let take = |bytes: usize| room.clone().try_acquire_many_owned(bytes as u32).map_err(|_| Refusal::busy());
        let mut form = Multipart::from_request(request, &()).await.map_err(|_| malformed())?;
        let (mut fields, mut held) = (HashMap::new(), take(0)?);
        let whole = async {
            while let Some(mut field) = within(PAUSE_TIME, form.next_field()).await?.map_err(broken)? {
                let name = field.name().filter(|name| name.len() < LONGEST_TEXT).ok_or_else(malformed)?.to_owned();
                let file_name = field.file_name().and_then(|path| path.rsplit(['/', '\\']).next());
                let file_name = file_name.filter(|name| !name.is_empty()).unwrap_or(&name).chars().take(200).collect();
                let mut bytes = Vec::new();
                while let Some(chunk) = within(PAUSE_TIME, field.chunk()).await?.map_err(broken)? {
                    held.merge(take(chunk.len())?);
                    bytes.extend_from_slice(&chunk);
                }
                if bytes.len() > MAX_FILE_BYTES {
                    return Err(too_large());
                }
                if fields.len() == MOST_FIELDS || fields.insert(name.clone(), (file_name, bytes)).is_some() {
                    return Err(bad_field(&name));
                }
            }
            Ok(())
        };
        within(WHOLE_TIME, whole).await??;
        Ok(Upload { fields, takes_gzip, _room: held })
    }

    pub(super) fn file(&self, field: &str) -> Option<File<'_>> {
        self.fields.get(field).map(|(name, bytes)| File { name, bytes: Cow::Borrowed(bytes) })
    }

    /// A field's text, unless it is absent or blank.
    pub(super) fn text(&self, field: &str) -> Result<Option<&str>, Refusal> {
        let Some((_, bytes)) = self.fields.get(field) else { return Ok(None) };
        let text =
            str::from_utf8(bytes).ok().filter(|text| text.len() <= LONGEST_TEXT).ok_or_else(|| bad_field(field))?;
        Ok(Some(text.trim()).filter(|text| !text.is_empty()))
    }

    pub(super) fn has(&self, field: &str) -> bool {
        self.fields.contains_key(field)
    }

    pub(super) fn work(&self, engine: &Engine) -> Result<Option<&'static Work>, Refusal> {
        Ok(self.text("work")?.map(|id| engine.work(id)).transpose()?)
    }

    /// The file in `sheet`, or one made of the page's `cells`.
    pub(super) fn sheet(&self) -> Result<File<'_>, Refusal> {
        let Some(File { name, bytes }) = self.file("cells") else {
            return self.file("sheet").ok_or_else(|| bad_field("sheet"));
        };
        if bytes.len() > LARGEST_CELLS_BYTES {
            return Err(Refusal::new(
                StatusCode::PAYLOAD_TOO_LARGE,
                remark("web-too-large").with("limit", LARGEST_CELLS_BYTES >> 20),
            ));
        }
        let tabs: Vec<cells::Tab> = serde_json::from_slice(&bytes).map_err(|_| bad_field("cells"))?;
        Ok(File { name, bytes: cells::file(&tabs)?.into() })
    }
}
