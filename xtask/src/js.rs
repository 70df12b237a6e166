//! `cargo xtask js`: builds the npm package's modules, packs it as `dist/batchlayout-VERSION.tgz`, and puts the page in `dist/site`.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};
use serde_json::Value;

use crate::workspace;

const TARGET: &str = "wasm32-unknown-unknown";
/// conda-forge has no standard library for that target in our own version of Rust.
const CONDA_RUST: &str = "1.96";
/// Each is a feature of `crates/wasm`, with whether it is worth optimising as a whole, which is slow and makes it a tenth smaller.
const MODULES: [(&str, bool); 3] = [("forces", true), ("geometry", true), ("files", false)];
const BUILDS: [(&str, &str); 2] = [("relaxed", "relaxed-simd"), ("exact", "")];
/// Cargo leaves the bitcode out, as the profile does not optimise as a whole.
const FLAGS: &str = "-Ctarget-feature=+simd128 -Cembed-bitcode=yes";

pub fn run() -> Result<()> {
    let target = std::env::var_os("CARGO_TARGET_DIR").map_or(workspace().join("target"), PathBuf::from);
    let (source, package) = (workspace().join("js"), target.join("js/package"));
    let toolchain = toolchain(&target.join("wasm-toolchain"))?;
    if package.exists() {
        fs::remove_dir_all(&package)?;
    }
    copy_files(&source, &package, |name| name == "README.md")?;
    copy_files(workspace(), &package, |name| name.starts_with("LICENSE"))?;
    write_manifest(&source, &package)?;
    if !source.join("node_modules").exists() {
        succeed(npm(&source).args(["ci", "--silent"]))?;
    }
    // The comments go to the types, and are not downloaded.
    for (flags, folder) in
        [(&["--declaration", "--emitDeclarationOnly"][..], "types"), (&["--removeComments"], "src")]
    {
        let mut compile = npm(&source);
        succeed(
            compile
                .args(["exec", "--", "tsc", "-p", "tsconfig.package.json"])
                .args(flags)
                .arg("--outDir")
                .arg(package.join(folder)),
        )?;
    }
    for (module, is_whole) in MODULES {
        for (build, feature) in BUILDS {
            let built =
                compile(toolchain.as_deref(), &target.join("js"), &format!("{module},{feature}"), is_whole)?;
            fs::copy(built, package.join(format!("src/{module}-{build}.wasm")))?;
        }
    }
    let dist = workspace().join("dist");
    write_site(&source.join("page"), &package, &dist.join("site"))?;
    succeed(npm(&package).args(["pack", "--silent", "--pack-destination"]).arg(&dist))
}

fn succeed(command: &mut Command) -> Result<()> {
    let program = command.get_program().display().to_string();
    ensure!(
        command.status().with_context(|| format!("cannot run {program}"))?.success(),
        "{program} has failed"
    );
    Ok(())
}

fn npm(folder: &Path) -> Command {
    let mut command = Command::new(if cfg!(windows) { "npm.cmd" } else { "npm" });
    command.current_dir(folder);
    command
}

/// `None` if the usual Rust has the target, or rustup can add it. Otherwise conda-forge's is installed in `folder`, and this is its `bin`.
fn toolchain(folder: &Path) -> Result<Option<PathBuf>> {
    let libraries = Command::new("rustc").args(["--print", "target-libdir", "--target", TARGET]).output()?;
    if Path::new(String::from_utf8(libraries.stdout)?.trim()).is_dir() {
        return Ok(None);
    }
    if !folder.join("lib/rustlib").join(TARGET).is_dir() {
        if Command::new("rustup")
            .args(["target", "add", TARGET])
            .output()
            .is_ok_and(|added| added.status.success())
        {
            return Ok(None);
        }
        let packages = [format!("rust={CONDA_RUST}"), format!("rust-std-{TARGET}={CONDA_RUST}")];
        succeed(
            Command::new("micromamba")
                .args(["create", "-qy", "-c", "conda-forge", "-p"])
                .arg(folder)
                .args(packages),
        )
        .with_context(|| {
            format!("rustup cannot add the target {TARGET}, and conda-forge's could not be installed")
        })?;
    }
    Ok(Some(folder.join("bin")))
}

/// Returns the module's path.
fn compile(toolchain: Option<&Path>, target: &Path, features: &str, is_whole: bool) -> Result<PathBuf> {
    let mut cargo = Command::new(toolchain.map_or("cargo".into(), |bin| bin.join("cargo")));
    if let Some(bin) = toolchain {
        let usual = std::env::var_os("PATH").unwrap_or_default();
        cargo.env(
            "PATH",
            std::env::join_paths([bin.into()].into_iter().chain(std::env::split_paths(&usual)))?,
        );
    }
    cargo.current_dir(workspace()).env("RUSTFLAGS", FLAGS).env_remove("CARGO_ENCODED_RUSTFLAGS");
    cargo.args(["rustc", "--locked", "-p", "batchlayout-wasm", "--profile", "wasm", "--target", TARGET]);
    cargo.args(["--features", features]).arg("--target-dir").arg(target);
    cargo
        .args(["--", "-Cstrip=symbols", "-Clink-arg=--compress-relocations"])
        .args(is_whole.then_some("-Clto=fat"));
    succeed(&mut cargo)?;
    Ok(target.join(TARGET).join("wasm/batchlayout_wasm.wasm"))
}

/// It gets the workspace's version, and loses what only its development needs.
fn write_manifest(source: &Path, package: &Path) -> Result<()> {
    let mut manifest: Value = serde_json::from_slice(&fs::read(source.join("package.json"))?)?;
    let keys = manifest.as_object_mut().context("package.json holds no object")?;
    keys.retain(|key, _| !["scripts", "devDependencies"].contains(&key.as_str()));
    keys.insert("version".into(), env!("CARGO_PKG_VERSION").into());
    Ok(fs::write(package.join("package.json"), format!("{manifest:#}\n"))?)
}

/// The page, with as much of the package as it uses.
fn write_site(page: &Path, package: &Path, site: &Path) -> Result<()> {
    if site.exists() {
        fs::remove_dir_all(site)?;
    }
    copy_files(page, site, |name| name == "index.html")?;
    copy_files(page, &site.join("page"), |name| name != "index.html")?;
    copy_files(&package.join("src"), &site.join("src"), |name| {
        name.ends_with(".js") || name.starts_with("files-")
    })
}

fn copy_files(from: &Path, to: &Path, is_wanted: impl Fn(&str) -> bool) -> Result<()> {
    fs::create_dir_all(to)?;
    for entry in fs::read_dir(from)? {
        let entry = entry?;
        if entry.file_name().to_str().is_some_and(&is_wanted) {
            fs::copy(entry.path(), to.join(entry.file_name()))?;
        }
    }
    Ok(())
}
