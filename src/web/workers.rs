//! A bounded number of jobs at work, and a bounded queue for them.

use std::sync::Arc;

use axum::http::StatusCode;
use routes::Refusal;
use tokio::sync::{OwnedSemaphorePermit, Semaphore};

pub(super) struct Workers {
    places: Arc<Semaphore>,
    running: Arc<Semaphore>,
}

/// A place in the queue. A client that leaves gives it up.
pub(super) struct Ticket {
    place: OwnedSemaphorePermit,
    running: Arc<Semaphore>,
}

impl Workers {
    pub(super) fn new(running: usize, waiting: usize) -> Workers {
        Workers { places: Arc::new(Semaphore::new(running + waiting)), running: Arc::new(Semaphore::new(running)) }
    }

    pub(super) fn join(&self) -> Result<Ticket, Refusal> {
        let place = self.places.clone().try_acquire_owned().map_err(|_| Refusal::busy())?;
        Ok(Ticket { place, running: self.running.clone() })
    }
}

impl Ticket {
    /// Does the job in its turn. A panic fails this job alone.
    pub(super) async fn run<T: Send + 'static>(self, job: impl FnOnce() -> T + Send + 'static) -> Result<T, Refusal> {
        let turn = self.running.acquire_owned().await.map_err(|_| Refusal::busy())?;
        // A job that has begun holds its place to the end, whether or not its client waits.
        let held = (self.place, turn);
        let done = tokio::task::spawn_blocking(move || {
            let _held = held;
            job()
        });
        done.await.map_err(|_| Refusal::new(StatusCode::INTERNAL_SERVER_ERROR, "web-failed"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[tokio::test]
    async fn a_panic_fails_one_job_and_frees_its_place() {
        let workers = Workers::new(1, 0);
        let failed = workers.join().unwrap().run(|| -> u8 { panic!("planted") }).await;
        assert_eq!(failed.unwrap_err().status, StatusCode::INTERNAL_SERVER_ERROR);
        assert_eq!(workers.join().unwrap().run(|| 7).await.unwrap(), 7);
    }

    #[test]
    fn a_full_queue_refuses_until_someone_leaves() {
        let workers = Workers::new(2, 3);
        let mut tickets: Vec<_> = (0..5).map(|_| workers.join().unwrap()).collect();
        assert_eq!(workers.join().err().unwrap().status, StatusCode::SERVICE_UNAVAILABLE);
        tickets.pop();
        assert!(workers.join().is_ok());
    }
}
