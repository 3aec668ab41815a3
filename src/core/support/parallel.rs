//! Work on every core, with the results in order.
//!
//! Each call has threads of its own. In a shared pool, a short seek would queue behind a long
//! total.

use std::sync::{LazyLock, Mutex, mpsc};
use std::thread;

use super::stop::lock;

pub static CORES: LazyLock<usize> =
    LazyLock::new(|| thread::available_parallelism().map_or(1, usize::from));

/// Runs `work` on each job, on every core, and gives `take` the results in the order of the jobs,
/// until it fails. At most `ahead` results wait for it, which bounds the memory.
pub fn in_order<Job, Done: Send, E>(
    jobs: impl Iterator<Item = Job> + Send,
    ahead: usize,
    work: impl Fn(Job) -> Done + Sync,
    mut take: impl FnMut(Done) -> Result<(), E>,
) -> Result<(), E> {
    let jobs = &Mutex::new(jobs);
    let work = &work;
    thread::scope(|scope| {
        let (queue, results) = mpsc::sync_channel(ahead);
        for queue in vec![queue; *CORES] {
            scope.spawn(move || {
                loop {
                    // A job's place in the queue is taken under the same lock as the job.
                    let mut jobs = lock(jobs);
                    let (sender, result) = mpsc::channel();
                    let Some(job) = jobs.next() else { return };
                    if queue.send(result).is_err() {
                        return;
                    }
                    drop(jobs);
                    sender.send(work(job)).ok();
                }
            });
        }
        for result in results {
            // Only a panic leaves no result, and the scope passes that on.
            let Ok(done) = result.recv() else { break };
            take(done)?;
        }
        Ok(())
    })
}
