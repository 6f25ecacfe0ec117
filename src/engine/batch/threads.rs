//! Pieces of work, shared out among threads.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Mutex, PoisonError};
use std::thread;

/// Says whether to go on. Work asks it often, and returns early once it says no.
pub(super) type KeepGoing<'a> = &'a mut dyn FnMut() -> bool;

/// Does `work` on every piece, with this thread as one of the workers. Each worker has a state of
/// its own. They are all returned, unless `keep_going`, which only this thread calls, said no.
pub(super) fn share_out<P: Send, S: Default + Send>(
    pieces: Vec<P>,
    threads: usize,
    keep_going: KeepGoing,
    work: impl Fn(P, &mut S, KeepGoing) + Sync,
) -> Option<Vec<S>> {
    let threads = threads.clamp(1, pieces.len().max(1));
    // Threads that write near each other would wait for the same fresh page of memory.
    let region = pieces.len().div_ceil(threads).max(1);
    let mut pieces: Vec<_> = pieces.into_iter().enumerate().collect();
    pieces.sort_by_key(|(index, _)| index % region);
    let (queue, is_stopped) = (Mutex::new(pieces.into_iter()), AtomicBool::new(false));

    let next = || queue.lock().unwrap_or_else(PoisonError::into_inner).next();
    let worker = |keep_going: KeepGoing| {
        let mut state = S::default();
        while let Some((_, piece)) = keep_going().then(next).flatten() {
            work(piece, &mut state, keep_going);
        }
        state
    };
    thread::scope(|scope| {
        // Where the system refuses a thread, the others do its share.
        let helper = || worker(&mut || !is_stopped.load(Relaxed));
        let helpers: Vec<_> =
            (1..threads).flat_map(|_| thread::Builder::new().spawn_scoped(scope, helper)).collect();
        let mut states = vec![worker(&mut || {
            if !is_stopped.load(Relaxed) && !keep_going() {
                is_stopped.store(true, Relaxed);
            }
            !is_stopped.load(Relaxed)
        })];
        for helper in helpers {
            states.push(helper.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)));
        }
        (!is_stopped.load(Relaxed)).then_some(states)
    })
}
