//! How much memory a graph may take.

/// The bytes that this process could still allocate, where the system says (Linux): the least of the
/// free memory, the container's limit and the address-space limit.
#[doc(hidden)]
pub fn available_memory() -> Option<u64> {
    let number_after = |path: &str, label: &str| -> Option<u64> {
        let text = std::fs::read_to_string(path).ok()?;
        text.lines().find_map(|line| line.strip_prefix(label))?.split_whitespace().next()?.parse().ok()
    };
    [
        number_after("/proc/meminfo", "MemAvailable:").map(|kilobytes| kilobytes * 1024),
        number_after("/proc/self/limits", "Max address space"),
        number_after("/sys/fs/cgroup/memory.max", ""),
        number_after("/sys/fs/cgroup/memory/memory.limit_in_bytes", ""),
    ]
    .into_iter()
    .flatten()
    .min()
}
