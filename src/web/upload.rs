//! A request's multipart form, read within limits of size and time.

use std::sync::Arc;
use std::time::Duration;

use axum::extract::multipart::MultipartError;
use axum::extract::{DefaultBodyLimit, FromRequest, Multipart, Request};
use axum::http::{StatusCode, header};
use routes::{Refusal, Upload, malformed, too_large};
use sheets::MAX_FILE_BYTES;
use tokio::sync::{OwnedSemaphorePermit, Semaphore};
use tokio::time::timeout;

use super::guard;

/// The largest file, and the form around it.
const LARGEST_BYTES: usize = MAX_FILE_BYTES + (64 << 10);
/// The same for a group's files, among which there may be photos.
const LARGEST_GROUP_BYTES: usize = (100 << 20) + (512 << 10);
/// What all uploads together may hold.
pub(super) const ROOM_BYTES: usize = 128 << 20;
const WHOLE_TIME: Duration = Duration::from_secs(120);
const PAUSE_TIME: Duration = Duration::from_secs(10);

async fn within<T>(time: Duration, step: impl Future<Output = T>) -> Result<T, Refusal> {
    timeout(time, step).await.map_err(|_| Refusal::new(StatusCode::REQUEST_TIMEOUT, "web-slow"))
}

fn broken(error: MultipartError, largest: usize) -> Refusal {
    if error.status() == StatusCode::PAYLOAD_TOO_LARGE { too_large(largest) } else { malformed() }
}

/// Takes from `room` as the bytes come, so a slow client holds little and no place in the queue. The permit gives the
/// room back.
pub(super) async fn read(
    mut request: Request,
    room: &Arc<Semaphore>,
) -> Result<(Upload, OwnedSemaphorePermit), Refusal> {
    let largest = if request.uri().path() == routes::GROUP { LARGEST_GROUP_BYTES } else { LARGEST_BYTES };
    DefaultBodyLimit::max(largest).apply(&mut request);
    let broken = |error| broken(error, largest);
    let length = guard::text(request.headers(), header::CONTENT_LENGTH).and_then(|length| length.parse::<u64>().ok());
    if length.is_some_and(|length| length > largest as u64) {
        return Err(too_large(largest));
    }
    let take = |bytes: usize| room.clone().try_acquire_many_owned(bytes as u32).map_err(|_| Refusal::busy());
    let mut form = Multipart::from_request(request, &()).await.map_err(|_| malformed())?;
    let (mut upload, mut held) = (Upload::default(), take(0)?);
    let whole = async {
        while let Some(mut field) = within(PAUSE_TIME, form.next_field()).await?.map_err(broken)? {
            let mut bytes = Vec::new();
            while let Some(chunk) = within(PAUSE_TIME, field.chunk()).await?.map_err(broken)? {
                held.merge(take(chunk.len())?);
                bytes.extend_from_slice(&chunk);
            }
            upload.add(field.name().ok_or_else(malformed)?, field.file_name(), bytes)?;
        }
        Ok::<_, Refusal>(())
    };
    within(WHOLE_TIME, whole).await??;
    Ok((upload, held))
}
