//! Many like jobs on several cores, with flat memory.

use std::sync::mpsc::sync_channel;
use std::thread;

use rayon::{ThreadPool, ThreadPoolBuilder, Yield};

/// typst lays out nested content by recursion. The main thread's stack is too small: Windows gives it 1 MiB.
pub(crate) const STACK_BYTES: usize = 16 << 20;
/// How many finished results a thread may hold before they are taken.
const AHEAD: usize = 8;

/// Does `job` for each item on up to `threads` threads, and hands the results to `take` in the items' order.
/// Stops early once `take` gives false.
///
/// These are plain threads: typst uses rayon inside, and a rayon loop around it keeps many documents in flight.
pub(crate) fn run<'a, T: Sync, R: Send>(
    items: &'a [T],
    threads: usize,
    job: impl Fn(&'a T) -> R + Sync,
    mut take: impl FnMut(&'a T, R) -> bool,
) {
    let threads = threads.min(items.len()).max(1);
    let fills_cores = thread::available_parallelism().is_ok_and(|cores| threads >= cores.get());
    thread::scope(|scope| {
        let start = |first: usize| {
            let (sender, results) = sync_channel(AHEAD);
            let job = &job;
            let share = move || {
                items.iter().skip(first).step_by(threads).try_for_each(|item| {
                    let result = job(item);
                    // What typst has put off must not wait for this thread while it waits for another.
                    while rayon::yield_local() == Some(Yield::Executed) {}
                    sender.send(result).ok()
                })
            };
            let work = move || match fills_cores.then(own_pool).flatten() {
                Some(pool) => pool.install(share),
                None => share(),
            };
            thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, work).ok().map(|_| results)
        };
        let queues: Vec<_> = (0..threads).map(start).collect();
        for (item, queue) in items.iter().zip(queues.iter().cycle()) {
            // Where the system gave no thread, this one does its share.
            let result = queue.as_ref().map_or_else(|| Ok(job(item)), |queue| queue.recv());
            if !result.is_ok_and(|result| take(item, result)) {
                break;
            }
        }
    });
}

/// A pool of one thread, within which typst hands nothing to another. With every core busy, that would only cost time.
fn own_pool() -> Option<ThreadPool> {
    ThreadPoolBuilder::new().num_threads(1).stack_size(STACK_BYTES).build().ok()
}

#[cfg(test)]
mod tests {
    #[test]
    fn what_a_job_puts_off_is_done_while_its_thread_waits() {
        // The first thread waits for what the second has put off, and the second for room for its results.
        let threads = std::thread::available_parallelism().unwrap().get().max(2);
        let (done, mut taken) = (std::sync::Arc::new(std::sync::OnceLock::new()), 0);
        let job = |item: &usize| match (item, done.clone()) {
            (0, done) => *done.wait(),
            (1, done) => rayon::spawn(move || done.set(()).unwrap()),
            _ => {}
        };
        let items = Vec::from_iter(0..threads * (super::AHEAD + 2));
        super::run(&items, threads, job, |_, ()| {
            taken += 1;
            true
        });
        assert_eq!(taken, items.len());
    }

    #[test]
    fn results_come_in_order_and_stop_when_asked() {
        let mut taken = Vec::new();
        super::run(
            &Vec::from_iter(0..1000),
            3,
            |item| item * 2,
            |_, result| {
                taken.push(result);
                taken.len() < 100
            },
        );
        assert_eq!(taken, Vec::from_iter((0..200).step_by(2)));
    }
}
