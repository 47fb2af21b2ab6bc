//! What the system says of memory: the limits of a container, a job or a shell, and the size of the process.

use std::fs;
use std::path::Path;
use std::sync::LazyLock;

use super::{ALLOWANCE_MIB, MEBIBYTE, MemoryLimit, Origin};

/// What a control group needs for the shell and the system's own bookkeeping, in MiB.
const GROUP_OVERHEAD_MIB: u32 = 16;
/// The addresses that the allocator sets aside for each thread, in MiB.
const ADDRESSES_PER_THREAD_MIB: u32 = 64;
/// Lists reserve addresses ahead of their use. So of a limit on addresses, only this many quarters can be filled.
const FILLED_QUARTERS: u32 = 3;
/// However large the overheads are, one part in so many of a limit is used.
const LEAST_PART: u32 = 8;

/// The limits that are set when the process first asks.
static LIMITS: LazyLock<Vec<Origin>> = LazyLock::new(|| {
    let groups = fs::read_to_string("/proc/self/cgroup").unwrap_or_default();
    let group_limit = group_limit(&groups, Path::new("/sys/fs/cgroup"));
    let mut limits = shell_limits();
    limits.extend(group_limit.map(|mebibytes| Origin::ControlGroup { mebibytes }));
    limits
});

impl MemoryLimit {
    /// The lowest limit that the system sets on a process with so many threads, if it sets any.
    pub fn of_system(threads: usize) -> Option<Self> {
        let limits =
            LIMITS.iter().filter_map(|&origin| Some(Self { mebibytes: usable(origin, threads)?, origin }));
        limits.min_by_key(|limit| limit.mebibytes)
    }
}

/// The limit in MiB that keeps a process within one of the system's.
fn usable(origin: Origin, threads: usize) -> Option<u32> {
    let filled = |addresses: u32| addresses / 4 * FILLED_QUARTERS;
    let (whole, left) = match origin {
        Origin::Chosen => return None,
        Origin::ControlGroup { mebibytes } => (mebibytes, mebibytes.saturating_sub(GROUP_OVERHEAD_MIB)),
        Origin::DataSegment { mebibytes } => (mebibytes, filled(mebibytes)),
        Origin::AddressSpace { mebibytes } => {
            let set_aside = ADDRESSES_PER_THREAD_MIB.saturating_mul(threads as u32);
            (mebibytes, filled(mebibytes.saturating_sub(set_aside)))
        }
    };
    Some(left.saturating_sub(ALLOWANCE_MIB).max(whole / LEAST_PART).max(1))
}

/// A number of bytes in MiB. One that is too large for that is no limit.
fn in_mebibytes(bytes: u64) -> Option<u32> {
    (bytes / MEBIBYTE as u64).try_into().ok()
}

#[cfg(unix)]
fn shell_limits() -> Vec<Origin> {
    use rustix::process::{Resource, getrlimit};

    let limit_on = |resource| getrlimit(resource).current.and_then(in_mebibytes);
    let addresses = limit_on(Resource::As).map(|mebibytes| Origin::AddressSpace { mebibytes });
    let data = limit_on(Resource::Data).map(|mebibytes| Origin::DataSegment { mebibytes });
    addresses.into_iter().chain(data).collect()
}

#[cfg(not(unix))]
fn shell_limits() -> Vec<Origin> {
    Vec::new()
}

/// The lowest limit in MiB of the process's control groups, and of the groups that they are in.
///
/// `groups` has lines such as `4:memory:/job` for version 1 of Linux's cgroups, and `0::/job` for version 2. A container
/// sees only the end of its path, so folders that are missing are passed over.
fn group_limit(groups: &str, root: &Path) -> Option<u32> {
    let mut files = Vec::new();
    for line in groups.lines() {
        let [_, controllers, path] = line.splitn(3, ':').collect::<Vec<_>>()[..] else { continue };
        let (mount, name) = if controllers.is_empty() {
            (root.to_owned(), "memory.max")
        } else if controllers.split(',').any(|controller| controller == "memory") {
            (root.join("memory"), "memory.limit_in_bytes")
        } else {
            continue;
        };
        let ancestors = Path::new(path.trim_start_matches('/')).ancestors();
        files.extend(ancestors.map(|group| mount.join(group).join(name)));
    }
    let limit_in = |file| in_mebibytes(fs::read_to_string(file).ok()?.trim().parse().ok()?);
    files.into_iter().filter_map(limit_in).min()
}

/// The bytes that the process has in memory now.
#[cfg(target_os = "linux")]
pub(super) fn resident_bytes() -> Option<usize> {
    let sizes = fs::read_to_string("/proc/self/statm").ok()?;
    let pages: usize = sizes.split(' ').nth(1)?.parse().ok()?;
    Some(pages * rustix::param::page_size())
}

#[cfg(not(target_os = "linux"))]
pub(super) fn resident_bytes() -> Option<usize> {
    None
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_lowest_limit_on_the_way_up_counts() {
        let root = tempfile::tempdir().unwrap();
        for (file, content) in [
            ("slurm/job/step/memory.max", "max\n"),
            ("slurm/job/memory.max", "536870912\n"),
            ("slurm/memory.max", "1073741824\n"),
            ("memory/memory.limit_in_bytes", "268435456\n"),
            ("memory/free/memory.limit_in_bytes", "9223372036854771712\n"),
        ] {
            let path = root.path().join(file);
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            fs::write(path, content).unwrap();
        }
        for (groups, limit) in [
            ("0::/slurm/job/step\n", Some(512)),
            ("5:cpu:/slurm\n4:memory:/docker/unseen\n0::/\n", Some(256)),
            ("4:blkio,memory:/free\n", Some(256)),
            ("5:cpu:/slurm\n0::/\n", None),
            ("", None),
        ] {
            assert_eq!(group_limit(groups, root.path()), limit, "{groups}");
        }
    }
}
