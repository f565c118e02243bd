//! Many claims on many threads.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use gainsay_reports::{ClaimRecord, Error, Fault, Find, RunRecord};

use super::{Host, Lane, Worker};
use crate::digest::{Digester, Extent};
use crate::exit::{Exit, Result, no_verdict};
use crate::judge::STACK_BYTES;
use crate::plan::Plan;
use crate::{shrink, signals};

/// Long enough that the lock costs nothing, short enough to share time fairly.
const BATCH_SECONDS: f64 = 0.004;
const TICK: Duration = Duration::from_millis(100);
const BETWEEN_CHECKPOINTS: Duration = Duration::from_secs(3);
/// After the search stops: how long shrinking may go on, and how long any worker is waited for.
const SHRINKING_GRACE: Duration = Duration::from_millis(600);
const WORKER_GRACE: Duration = Duration::from_millis(1000);

#[derive(Clone, Copy)]
pub struct Limits {
    pub jobs: usize,
    /// When this process began to use up the record's time.
    pub began: Instant,
}

struct Board {
    record: RunRecord,
    lanes: Vec<Lane>,
    /// How many batches of each claim are being run.
    running: Vec<u32>,
    /// Finds that wait to be shrunk, by claim and cause.
    to_shrink: Vec<(usize, String)>,
    /// Whether each claim waits for a worker to take its digest.
    to_digest: Vec<bool>,
    busy: usize,
    workers: usize,
    error: Option<Error>,
}

struct Pool<'p> {
    plans: &'p [Plan<'p>],
    digesters: &'p [Digester<'p>],
    spans: Vec<tracing::Span>,
    host: &'p dyn Host,
    jobs: usize,
    board: Mutex<Board>,
    /// For idle workers, and for the thread that waits for them all.
    work_came: Condvar,
    worker_left: Condvar,
    stop_searching: AtomicBool,
    stop_shrinking: AtomicBool,
}

pub fn thread_pool(jobs: usize) -> Result<rayon::ThreadPool> {
    let builder = rayon::ThreadPoolBuilder::new().num_threads(jobs).stack_size(STACK_BYTES);
    builder.build().map_err(|error| no_verdict(format!("cannot start {jobs} threads: {error}")))
}

/// Takes `record`, which has a claim for each of `plans` and `digesters`, as far as its settings
/// say, and hands it to `finish`. If a worker is then still deep in one case, the process exits
/// without it, unless the host goes on.
pub fn search(
    plans: &[Plan<'_>],
    digesters: &[Digester<'_>],
    mut record: RunRecord,
    limits: Limits,
    host: &dyn Host,
    finish: impl FnOnce(Result<RunRecord>) -> Exit,
) -> Result<Exit> {
    let (threads, count) = (thread_pool(limits.jobs)?, plans.len());
    let spans =
        record.claims.iter().map(|c| tracing::info_span!("claim", id = c.about.id)).collect();
    let mut to_shrink = Vec::new();
    for (place, claim) in record.claims.iter().enumerate() {
        let unshrunk = claim.finds.iter().filter(|find| find.unshrunk.is_some());
        to_shrink.extend(unshrunk.map(|find| (place, find.story.cause.clone())));
    }
    let lanes = plans.iter().zip(&mut record.claims).map(|(p, c)| Lane::new(p, c, count)).collect();
    let to_digest = record.claims.iter().map(|claim| claim.digest.is_empty()).collect();
    let (running, workers) = (vec![0; count], limits.jobs);
    let pool = Pool {
        plans,
        digesters,
        spans,
        host,
        jobs: limits.jobs,
        board: Mutex::new(Board {
            record,
            lanes,
            running,
            to_shrink,
            to_digest,
            busy: 0,
            workers,
            error: None,
        }),
        work_came: Condvar::new(),
        worker_left: Condvar::new(),
        stop_searching: false.into(),
        stop_shrinking: false.into(),
    };
    Ok(threads.in_place_scope(|scope| {
        for _ in 0..limits.jobs {
            scope.spawn(|_| pool.work());
        }
        let (result, board) = pool.supervise(limits.began);
        // The lock is kept, so that a late worker writes nothing after the reports.
        let exit = finish(result);
        if board.workers > 0 && !host.goes_on() {
            std::process::exit(exit as i32);
        }
        pool.await_workers(board);
        exit
    }))
}

impl Pool<'_> {
    fn lock(&self) -> MutexGuard<'_, Board> {
        self.board.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn supervise(&self, began: Instant) -> (Result<RunRecord>, MutexGuard<'_, Board>) {
        let mut board = self.lock();
        let (earlier, time) =
            (board.record.seconds, board.record.settings.time.unwrap_or(f64::INFINITY));
        let (mut saved, mut stopped, mut cut_short) = (Instant::now(), None::<Instant>, false);
        loop {
            board.record.seconds = earlier + began.elapsed().as_secs_f64();
            if board.workers == 0 || stopped.is_some_and(|at| at.elapsed() > WORKER_GRACE) {
                break;
            }
            cut_short |= signals::interrupted() || board.error.is_some() || self.host.is_outdated();
            if cut_short || board.record.seconds >= time {
                let since = stopped.get_or_insert_with(Instant::now).elapsed();
                self.stop_searching.store(true, Relaxed);
                self.stop_shrinking.store(cut_short || since > SHRINKING_GRACE, Relaxed);
                self.work_came.notify_all();
            } else if saved.elapsed() > BETWEEN_CHECKPOINTS {
                let record = board.record.clone();
                drop(board);
                saved = Instant::now();
                let written = self.host.checkpoint(&record);
                board = self.lock();
                board.error = board.error.take().or(written.err());
                continue;
            }
            self.host
                .progress(&board.record, self.done(&board.record).max(board.record.seconds / time));
            let wait =
                TICK.min(Duration::from_secs_f64((time - board.record.seconds).clamp(0.01, 1.0)));
            board = self
                .worker_left
                .wait_timeout(board, wait)
                .unwrap_or_else(PoisonError::into_inner)
                .0;
        }
        board.record.complete = !cut_short;
        let result =
            board.error.take().map_or_else(|| Ok(board.record.clone()), |e| Err(no_verdict(e)));
        (result, board)
    }

    /// Waits for the workers that are late. Only a signal ends the process without them.
    fn await_workers(&self, mut board: MutexGuard<'_, Board>) {
        board.to_shrink.clear();
        while board.workers > 0 {
            if signals::interrupted() {
                std::process::exit(Exit::Interrupted as i32);
            }
            let waited = self.worker_left.wait_timeout(board, TICK);
            board = waited.unwrap_or_else(PoisonError::into_inner).0;
        }
    }

    fn done(&self, record: &RunRecord) -> f64 {
        let done = |(plan, claim): (&Plan<'_>, &ClaimRecord)| match Lane::is_over(plan, claim) {
            true if plan.cases.is_some() => 1.0,
            _ => claim.position as f64 / plan.share() as f64,
        };
        self.plans.iter().zip(&record.claims).map(done).sum::<f64>() / self.plans.len() as f64
    }

    fn work(&self) {
        let (mut worker, mut board) = (Worker::new(), self.lock());
        loop {
            if let Some((place, cause)) = board.to_shrink.pop() {
                board = self.shrink(board, place, &cause);
            } else if self.stop_searching.load(Relaxed) {
                break;
            } else if let Some(place) = self.neediest(&board) {
                board = match board.to_digest[place] {
                    true => self.digest(board, place),
                    false => self.run_batch(board, place, &mut worker),
                };
            } else if board.busy == 0 {
                break;
            } else {
                board = self.work_came.wait(board).unwrap_or_else(PoisonError::into_inner);
                continue;
            }
            self.work_came.notify_all();
        }
        board.workers -= 1;
        self.worker_left.notify_all();
    }

    /// The claim with work to give that has had the least time.
    fn neediest(&self, board: &Board) -> Option<usize> {
        let claims = &board.record.claims;
        let spent = |&place: &usize| {
            claims[place].tally.cpu_seconds + f64::from(board.running[place]) * BATCH_SECONDS
        };
        // No case is counted without a digest.
        let has_work = |&place: &usize| match claims[place].digest.is_empty() {
            true => board.to_digest[place],
            false => board.lanes[place].available(&self.plans[place], &claims[place]) > 0,
        };
        (0..claims.len()).filter(has_work).min_by(|a, b| spent(a).total_cmp(&spent(b)))
    }

    /// Does `work` without the lock.
    fn apart<'g, T>(
        &'g self,
        mut board: MutexGuard<'g, Board>,
        place: usize,
        work: impl FnOnce() -> T,
    ) -> (MutexGuard<'g, Board>, T) {
        board.busy += 1;
        drop(board);
        let result = self.spans[place].in_scope(work);
        let mut board = self.lock();
        board.busy -= 1;
        (board, result)
    }

    fn digest<'g>(
        &'g self,
        mut board: MutexGuard<'g, Board>,
        place: usize,
    ) -> MutexGuard<'g, Board> {
        board.to_digest[place] = false;
        let extent = Extent::for_run(self.plans.len(), &board.record.settings);
        let stop = || self.stop_searching.load(Relaxed);
        let (mut board, digest) =
            self.apart(board, place, || self.digesters[place].digest(extent, &stop));
        board.record.claims[place].digest = digest.unwrap_or_default();
        board
    }

    fn run_batch<'g>(
        &'g self,
        mut board: MutexGuard<'g, Board>,
        place: usize,
        worker: &mut Worker,
    ) -> MutexGuard<'g, Board> {
        let (plan, claim) = (&self.plans[place], &board.record.claims[place]);
        let rate = claim.position as f64 / claim.tally.cpu_seconds.max(1e-6);
        let fair = board.lanes[place].available(plan, claim).div_ceil(self.jobs as u64);
        let length = ((rate * BATCH_SECONDS) as u64).min(4 * claim.position).max(4).min(fair);
        let batch = board.lanes[place].take(length);
        board.running[place] += 1;
        let stop = || self.stop_searching.load(Relaxed);
        let (mut guard, harvest) = self.apart(board, place, || worker.run(plan, batch, &stop));
        let board = &mut *guard;
        board.running[place] -= 1;
        let claim = &mut board.record.claims[place];
        let was_over = Lane::is_over(plan, claim);
        let committed = board.lanes[place].commit(plan, claim, harvest);
        if !was_over && Lane::is_over(plan, claim) {
            let (cases, status) = (claim.tally.cases, claim.standing());
            tracing::info!(parent: &self.spans[place], cases, status, "search ended");
        }
        board.record.count_ways(place, committed.ways);
        for cause in committed.causes {
            self.save(board, place, &cause);
            board.to_shrink.push((place, cause));
        }
        guard
    }

    fn shrink<'g>(
        &'g self,
        board: MutexGuard<'g, Board>,
        place: usize,
        cause: &str,
    ) -> MutexGuard<'g, Board> {
        let finds = &board.record.claims[place].finds;
        let is_it = |find: &&Find| find.story.cause == cause && find.unshrunk.is_some();
        let Some(find) = finds.iter().find(is_it).cloned() else { return board };
        let (index, stop) = (find.index, || self.stop_shrinking.load(Relaxed));
        let (mut board, shrunk) =
            self.apart(board, place, || shrink::polish(&self.plans[place], find, &stop));
        let claim = &mut board.record.claims[place];
        // A smaller find of the same cause may have taken its place in the meantime.
        let Some(at) = claim.finds.iter().position(|f| f.index == index && f.story.cause == cause)
        else {
            return board;
        };
        match shrunk {
            Ok(find) => {
                let cause = find.story.cause.clone();
                claim.finds[at] = Find { count: claim.finds[at].count, ..find };
                self.save(&mut board, place, &cause);
                let claim = &board.record.claims[place];
                if !stop() {
                    self.host.announce(&board.record, claim, &claim.finds[at]);
                }
            }
            Err(message) => {
                claim.finds.remove(at);
                claim.fault = Some(Fault { index: index.unwrap_or(0), message });
            }
        }
        board
    }

    fn save(&self, board: &mut Board, place: usize, cause: &str) {
        let claim = &board.record.claims[place];
        let find = claim.finds.iter().find(|find| find.story.cause == cause);
        let Some(find) = find else { return };
        if let Err(error) = self.host.save_find(&board.record, claim, find) {
            board.error.get_or_insert(error);
        }
    }
}
