//! Many inputs at once, reported in the order given.

use std::io::{self, ErrorKind, Write};
use std::num::NonZero;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::mpsc::{self, Receiver, SyncSender};
use std::sync::{Mutex, PoisonError};
use std::{panic, slice, thread};

use crate::console::{Console, Status, Stop, go_on};
use crate::input::Input;
use crate::progress::Progress;
use crate::streams::Output;

/// How many inputs may be started, and how many pieces of output each may hold, before its turn.
/// Together they bound the memory that waiting output takes.
const INPUTS_AHEAD: usize = 64;
const PIECES_AHEAD: usize = 8;
/// What the main thread usually has, so that an input fares the same alone and among others.
const STACK: usize = 8 << 20;

type Work<'w> = dyn Fn(&Input, &mut Console) -> Result<(), Stop> + Sync + 'w;

impl Console {
    /// Works on each input, in parallel, with progress on a terminal.
    ///
    /// Results and messages come out as if the inputs were taken one after the other.
    pub fn each(
        &mut self,
        inputs: &[Input],
        work: impl Fn(&Input, &mut Console) -> Result<(), Stop> + Sync,
    ) -> Result<(), Stop> {
        let _progress = Progress::start(self, inputs);
        let shares_stdin = inputs.iter().filter(|input| input.is_stdin()).count() > 1;
        let threads = match inputs.len() {
            count if count < 2 || shares_stdin => 1,
            count => thread::available_parallelism().map_or(1, NonZero::get).min(count),
        };
        self.flush()?;
        if threads == 1 || !self.in_parallel(inputs, threads, &work)? {
            inputs.iter().try_for_each(|input| self.work_on(input, &work))?;
        }
        Ok(())
    }

    fn work_on(&mut self, input: &Input, work: &Work<'_>) -> io::Result<()> {
        go_on(work(input, self))?;
        self.streams.counts.inputs.fetch_add(1, Relaxed);
        self.flush()
    }

    /// Says whether the work was done: it is not if no thread can be started.
    fn in_parallel(
        &mut self,
        inputs: &[Input],
        threads: usize,
        work: &Work<'_>,
    ) -> io::Result<bool> {
        let (turns, in_order) = mpsc::sync_channel::<Receiver<Output>>(INPUTS_AHEAD);
        let (pending, console) = (&Mutex::new(inputs.iter()), &*self);
        let (status, outcome) = thread::scope(|scope| {
            let spawn = move |_| {
                let turns = turns.clone();
                let serve = move || console.serve(pending, &turns, work);
                thread::Builder::new().stack_size(STACK).spawn_scoped(scope, serve).ok()
            };
            let workers: Vec<_> = (0..threads).map_while(spawn).collect();
            // Leaving early drops the queues, which is what stops the workers.
            let printed =
                in_order.into_iter().flatten().try_for_each(|output| console.send(output));
            let outcome = printed.map(|()| !workers.is_empty());
            let statuses = workers
                .into_iter()
                .map(|worker| worker.join().unwrap_or_else(|panic| panic::resume_unwind(panic)));
            (statuses.fold(Status::Fine, Status::max), outcome)
        });
        self.raise(status);
        outcome
    }

    /// Works on pending inputs until there are none, or nobody prints.
    fn serve(
        &self,
        pending: &Mutex<slice::Iter<'_, Input>>,
        turns: &SyncSender<Receiver<Output>>,
        work: &Work<'_>,
    ) -> Status {
        // An input and its turn to be printed are taken under one lock, so their orders agree.
        let take = || {
            let mut pending = pending.lock().unwrap_or_else(PoisonError::into_inner);
            let input = pending.next()?;
            let (queue, turn) = mpsc::sync_channel::<Output>(PIECES_AHEAD);
            turns.send(turn).ok()?;
            Some((input, queue))
        };
        let mut status = Status::Fine;
        while let Some((input, queue)) = take() {
            let mut console = self.queued(queue);
            if let Err(error) = console.work_on(input, work)
                && error.kind() != ErrorKind::BrokenPipe
            {
                console.fail_to_write(&error);
            }
            status = status.max(console.status());
        }
        status
    }
}
