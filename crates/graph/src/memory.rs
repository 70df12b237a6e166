//! How much more memory this process may take.

use std::path::Path;

use crate::GraphError;

/// So little is not worth a look at the system's files.
const ALWAYS_FITS: u64 = 8 << 20;
const KILOBYTE: u64 = 1024;

/// The bytes that this process could still allocate, where the system says (Linux). It is the least of the free
/// memory, of what its own limits leave, and of what the limit of each control group above it leaves.
pub fn available_memory() -> Option<u64> {
    #[cfg(target_arch = "wasm32")]
    return Some((1 << 32) - ((std::arch::wasm32::memory_size(0) as u64) << 16));
    #[cfg(not(target_arch = "wasm32"))]
    available_under(Path::new("/"))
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

#[cfg_attr(target_arch = "wasm32", expect(dead_code))]
fn available_under(root: &Path) -> Option<u64> {
    let free = number_after(&root.join("proc/meminfo"), "MemAvailable:").map(|free| free * KILOBYTE);
    let own = [("Max address space", "VmSize:"), ("Max data size", "VmData:")].map(|(limit, used)| {
        let used = number_after(&root.join("proc/self/status"), used).unwrap_or(0) * KILOBYTE;
        Some(number_after(&root.join("proc/self/limits"), limit)?.saturating_sub(used))
    });
    own.into_iter().chain([free, left_in_control_groups(root)]).flatten().min()
}

/// Slurm and systemd set their limits on a group above the process's own, and a container sees its own as the root.
fn left_in_control_groups(root: &Path) -> Option<u64> {
    let memberships = std::fs::read_to_string(root.join("proc/self/cgroup")).ok()?;
    let mut least = None;
    for line in memberships.lines() {
        let [_, controllers, path] = line.splitn(3, ':').collect::<Vec<_>>()[..] else { continue };
        let (mount, limit, usage, prefix) = match controllers {
            "" => ("sys/fs/cgroup", "memory.max", "memory.current", ""),
            _ if controllers.split(',').any(|name| name == "memory") => {
                ("sys/fs/cgroup/memory", "memory.limit_in_bytes", "memory.usage_in_bytes", "total_")
            }
            _ => continue,
        };
        for group in Path::new(path.trim_start_matches('/')).ancestors() {
            let folder = root.join(mount).join(group);
            let Some(limit) = number_after(&folder.join(limit), "") else { continue };
            // Cached files count as used, and are given up on demand.
            let cached = |kind: &str| {
                number_after(&folder.join("memory.stat"), &format!("{prefix}{kind}_file ")).unwrap_or(0)
            };
            let used = number_after(&folder.join(usage), "")
                .unwrap_or(0)
                .saturating_sub(cached("active") + cached("inactive"));
            least = Some(limit.saturating_sub(used).min(least.unwrap_or(u64::MAX)));
        }
    }
    least
}

/// The first word after `label`, on the first line that starts with it. "unlimited" and "max" are no number.
fn number_after(path: &Path, label: &str) -> Option<u64> {
    let text = std::fs::read_to_string(path).ok()?;
    text.lines().find_map(|line| line.strip_prefix(label))?.split_whitespace().next()?.parse().ok()
}

#[test]
fn the_tightest_limit_counts_less_what_is_in_use() {
    let root = tempfile::tempdir().unwrap();
    let with = |files: &[(&str, &str)]| {
        for (name, text) in files {
            std::fs::create_dir_all(root.path().join(name).parent().unwrap()).unwrap();
            std::fs::write(root.path().join(name), text).unwrap();
        }
        available_under(root.path())
    };
    assert_eq!(with(&[]), None);
    assert_eq!(with(&[("proc/meminfo", "MemTotal: 900 kB\nMemAvailable: 100 kB\n")]), Some(102_400));
    let limits = "Max data size unlimited unlimited bytes\nMax address space 90000 90000 bytes\n";
    assert_eq!(with(&[("proc/self/limits", limits), ("proc/self/status", "VmSize: 10 kB\n")]), Some(79_760));
    let job = [
        ("proc/self/cgroup", "0::/slurm/job/step\n"),
        ("sys/fs/cgroup/slurm/job/step/memory.max", "max\n"),
        ("sys/fs/cgroup/slurm/job/memory.max", "50000\n"),
        ("sys/fs/cgroup/slurm/job/memory.current", "30000\n"),
        ("sys/fs/cgroup/slurm/job/memory.stat", "anon 20000\ninactive_file 6000\nactive_file 4000\n"),
    ];
    assert_eq!(with(&job), Some(30_000));
    let first_version = [
        ("proc/self/cgroup", "5:cpu:/\n4:memory:/docker/unseen\n"),
        ("sys/fs/cgroup/memory/memory.limit_in_bytes", "7000\n"),
        ("sys/fs/cgroup/memory/memory.usage_in_bytes", "2000\n"),
    ];
    assert_eq!(with(&first_version), Some(5000));
}
