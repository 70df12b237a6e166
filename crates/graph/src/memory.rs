//! How much more memory this process may take.

use crate::GraphError;

/// So little is not worth a question to the system.
const ALWAYS_FITS: u64 = 8 << 20;

/// Counts the bytes that this process could still allocate, if the system says. That is the least of the free memory, and of what
/// its own limits and those of its control groups leave.
#[cfg(not(target_family = "wasm"))]
pub fn available_memory() -> Option<u64> {
    use sysinfo::{ProcessRefreshKind, ProcessesToUpdate, System};

    let (mut system, id) = (System::new().ok()?, sysinfo::get_current_pid().ok()?);
    system.refresh_memory();
    system.refresh_processes_specifics(
        ProcessesToUpdate::Some(&[id]),
        false,
        ProcessRefreshKind::nothing().without_tasks().with_memory(),
    );
    let process = system.process(id)?;
    // A group's cached files are given up on demand, so only its resident memory counts.
    let in_group = process.cgroup_limits().map(|group| group.total_memory.saturating_sub(group.rss));
    #[cfg(unix)]
    let in_own_limits = {
        use rustix::process::{Resource, getrlimit};
        let left = |(resource, used)| getrlimit(resource).current.map(|limit| limit.saturating_sub(used));
        [(Resource::As, process.virtual_memory()), (Resource::Data, process.memory())].map(left)
    };
    #[cfg(not(unix))]
    let in_own_limits = [None];
    [Some(system.available_memory()), in_group].into_iter().chain(in_own_limits).flatten().min()
}

/// Counts the bytes by which the module's memory could still grow.
#[cfg(target_family = "wasm")]
pub fn available_memory() -> Option<u64> {
    Some((1 << 32) - ((std::arch::wasm32::memory_size(0) as u64) << 16))
}

/// Refuses `work`, such as "the layout", if it needs more bytes than are available.
pub fn check_memory(work: &str, needed: u64) -> Result<(), GraphError> {
    if needed <= ALWAYS_FITS {
        return Ok(());
    }
    match available_memory() {
        Some(available) if needed > available => Err(GraphError::TooLarge(format!(
            "{work} would need about {} MB of memory, and {} MB are available",
            needed >> 20,
            available >> 20
        ))),
        _ => Ok(()),
    }
}
