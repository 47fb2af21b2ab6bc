//! Checking that a formula's parts cover it, that their files hold it, and that their proofs refute it.

use std::fs::File;
use std::io::BufWriter;
use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use pegsat_cnf::drat::{self, DratError, LratWriter, Sink};
use pegsat_cnf::{Cnf, Lit, cover, dimacs};
use pegsat_game::limits;
use pegsat_io::Clock;

use crate::{Flaw, Folder, Part};

/// A part whose files are still to be checked.
pub(crate) struct Pending {
    whole: Arc<Cnf>,
    cube: Vec<Lit>,
    part: Part,
    /// Its place among all the parts of the proof, from 1.
    number: usize,
}

/// The parts of a formula, if they cover it. So many of other formulas come before them.
pub(crate) fn parts(whole: Cnf, parts: &[Part], earlier: usize) -> Result<Vec<Pending>, Flaw> {
    let (cubes, whole) = (cover(&whole, parts.iter().map(|part| &part.cube[..]))?, Arc::new(whole));
    Ok(cubes
        .into_iter()
        .zip(parts.iter().cloned())
        .zip(earlier + 1..)
        .map(|((cube, part), number)| Pending { number, whole: Arc::clone(&whole), cube, part })
        .collect())
}

/// Does a job for each item, until one fails.
pub fn on_all_cores<T: Sync, E: Send>(
    items: &[T],
    job: impl Fn(&T) -> Result<(), E> + Sync,
) -> Result<(), E> {
    let next = AtomicUsize::new(0);
    let work = || {
        let result =
            std::iter::from_fn(|| items.get(next.fetch_add(1, Ordering::Relaxed))).try_for_each(&job);
        result.inspect_err(|_| next.store(items.len(), Ordering::Relaxed))
    };
    std::thread::scope(|scope| {
        let cores = std::thread::available_parallelism().map_or(1, usize::from);
        let helpers: Vec<_> = (1..cores.min(items.len())).map(|_| scope.spawn(work)).collect();
        let join = |helper: std::thread::ScopedJoinHandle<'_, _>| {
            helper.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
        };
        work().and(helpers.into_iter().try_for_each(join))
    })
}

impl Pending {
    pub(crate) fn check(
        &self,
        folder: Folder<'_>,
        lrat: Option<Folder<'_>>,
        clock: &Clock,
    ) -> Result<(), Flaw> {
        let (Part { cnf: name, drat, .. }, cnf) = (&self.part, self.whole.assuming(&self.cube));
        let open = |name: &str| folder.open(name).map_err(|error| error.to_string());
        let stored = dimacs::read(&mut open(name)?, 2 * limits::CLAUSES)
            .map_err(|error| format!("{name}: {error}"))?;
        if stored != cnf {
            let differs = stored.clauses().zip(cnf.clauses()).position(|(theirs, ours)| theirs != ours);
            let place = differs.map_or("its size".to_owned(), |index| format!("clause {}", index + 1));
            return Err(format!(
                "{name} is not the formula that the problem and the lemmas give: {place} differs"
            ));
        }
        let run = |check: &mut dyn FnMut(Sink<'_>) -> Result<(), DratError>| {
            let Some(out) = lrat else {
                return check(&mut |_| {
                    clock.halt().map_or(Ok(()), |_| Err(std::io::Error::other("stopped").into()))
                });
            };
            let name = &format!("formula-{:03}.cnf", self.number);
            out.write(name, |file| dimacs::write(&cnf, file)).map_err(std::io::Error::other)?;
            let mut writer =
                LratWriter::new(&cnf, BufWriter::new(File::create(out.0.join(name).with_extension("lrat"))?));
            check(&mut |step| Ok(writer.step(step)?))?;
            Ok(writer.close()?)
        };
        // Hints only save time. Without them, or with those of another proof, they are found again.
        if let Ok(mut hints) = folder.open(&drat::hints_path(Path::new(drat)).to_string_lossy()) {
            let mut proof = open(drat)?;
            if run(&mut |sink| drat::follow(&cnf, &mut proof, &mut hints, sink)).is_ok() {
                return Ok(());
            }
        }
        let mut proof = open(drat)?;
        run(&mut |sink| drat::elaborate(&cnf, [&mut proof], sink)).map_err(|error| format!("{drat}: {error}"))
    }
}
