use std::sync::Arc;
use std::thread::{self, ThreadId};

use pegsat_io::Clock;

use super::{Agenda, Crash, Engine, Portfolio, Shared, Slice, Status, Team, Worker};

/// A job's number.
struct Job(usize);

impl Shared for Job {
    type Report = ThreadId;
    type Error = String;
}

impl From<Crash> for String {
    fn from(Crash(what): Crash) -> Self {
        what
    }
}

/// It never ends job 0, crashes on job 9, and ends the others at once.
struct Fickle;

impl Worker<Job> for Fickle {
    const NAME: &'static str = "fickle";
    type Report = ThreadId;

    fn step(&mut self, &Job(number): &Job, slice: &mut Slice<ThreadId>) -> Result<Status, String> {
        assert_ne!(number, 9, "this crash is wanted");
        slice.work = slice.budget;
        slice.reports.extend((number > 0).then(|| thread::current().id()));
        Ok(if number == 0 { Status::Running } else { Status::Done })
    }
}

impl Agenda<Job> for Vec<ThreadId> {
    fn portfolio(&mut self, job: usize) -> Result<Option<Portfolio<Job>>, String> {
        Ok(Some(Portfolio::new(Job(job), Arc::default(), vec![Team::of([Fickle])])))
    }

    fn accept(
        &mut self,
        _: usize,
        _: &'static str,
        reports: Result<Vec<ThreadId>, String>,
    ) -> Result<bool, String> {
        let before = self.len();
        self.extend(reports?);
        Ok(self.len() > before)
    }
}

#[test]
fn a_hard_job_holds_up_no_other_and_one_thread_starts_none() {
    let engine = Engine::new(Vec::new(), &[0; 5], Clock::default(), Some(1_000_000_000));
    assert_eq!(engine.run(1, &mut || true), Ok(()));
    assert_eq!(
        engine.look(|threads, stats| (threads.clone(), stats[0].gains)),
        (vec![thread::current().id(); 4], 4)
    );
}

#[test]
fn a_workers_panic_is_an_error() {
    for threads in [1, 3] {
        let engine = Engine::new(Vec::new(), &[0; 10], Clock::default(), None);
        assert_eq!(engine.run(threads, &mut || true), Err("crashed".to_owned()));
    }
}
