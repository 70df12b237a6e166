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
/// Each is a feature of `crates/wasm`.
const MODULES: [(&str, Aim); 3] = [("forces", Aim::Size), ("geometry", Aim::Size), ("files", Aim::Speed)];
const BUILDS: [(&str, &str); 2] = [("relaxed", "relaxed-simd"), ("exact", "")];
/// Cargo leaves the bitcode out, as the profile does not optimise as a whole.
const FLAGS: &str = "-Ctarget-feature=+simd128 -Cembed-bitcode=yes";

#[derive(Clone, Copy)]
enum Aim {
    /// The module is optimised as a whole, which is slow and makes it a tenth smaller.
    Size,
    /// Reading and drawing are optimised too. Otherwise they would borrow generic code from their unoptimised dependencies.
    Speed,
}

#[derive(clap::Args)]
pub struct Args {
    /// Run clippy on the WebAssembly crate instead
    #[arg(long)]
    clippy: bool,
}

pub fn run(args: &Args) -> Result<()> {
    if args.clippy { succeed(cargo("clippy", "geometry")?.args(["--", "-Dwarnings"])) } else { build() }
}

fn target_folder() -> PathBuf {
    std::env::var_os("CARGO_TARGET_DIR").map_or(workspace().join("target"), PathBuf::from)
}

fn build() -> Result<()> {
    let (source, package) = (workspace().join("js"), target_folder().join("js/package"));
    if package.exists() {
        fs::remove_dir_all(&package)?;
    }
    copy_files(&source, &package, |name| name == "README.md")?;
    copy_files(workspace(), &package, |name| name.starts_with("LICENSE"))?;
    write_manifest(&source, &package)?;
    if !source.join("node_modules").exists() {
        succeed(npm(&source).args(["ci", "--silent"]))?;
    }
    let types = ["exec", "--", "tsc", "-p", "tsconfig.package.json", "--outDir"];
    succeed(npm(&source).args(types).arg(package.join("types")))?;
    bundle(&source, &["src/index.js", "src/worker.js", "src/files.js"], &package.join("src"))?;
    let adapters = ["src/graphology.js", "src/cytoscape.js", "src/d3.js", "--external:./index.js"];
    bundle(&source, &adapters, &package.join("src"))?;
    for (module, aim) in MODULES {
        for (build, feature) in BUILDS {
            let built = compile(&format!("{module},{feature}"), aim)?;
            fs::copy(built, package.join(format!("src/{module}-{build}.wasm")))?;
        }
    }
    let dist = workspace().join("dist");
    write_site(&source, &package, &dist.join("site"))?;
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

/// Joins each entry point with what it imports, as each level of imports would cost a page one more round trip.
fn bundle(source: &Path, arguments: &[&str], to: &Path) -> Result<()> {
    let esbuild = ["exec", "--", "esbuild", "--bundle", "--format=esm", "--log-level=warning"];
    succeed(npm(source).args(esbuild).args(arguments).arg(format!("--outdir={}", to.display())))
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

/// Prepares one of cargo's subcommands on `crates/wasm`.
fn cargo(subcommand: &str, features: &str) -> Result<Command> {
    let toolchain = toolchain(&target_folder().join("wasm-toolchain"))?;
    let mut cargo = Command::new(toolchain.as_ref().map_or("cargo".into(), |bin| bin.join("cargo")));
    if let Some(bin) = toolchain {
        let usual = std::env::var_os("PATH").unwrap_or_default();
        cargo.env("PATH", std::env::join_paths([bin].into_iter().chain(std::env::split_paths(&usual)))?);
    }
    cargo.current_dir(workspace()).env("RUSTFLAGS", FLAGS).env_remove("CARGO_ENCODED_RUSTFLAGS");
    cargo.args([subcommand, "--locked", "-p", "batchlayout-wasm", "--profile", "wasm", "--target", TARGET]);
    cargo.args(["--features", features]).arg("--target-dir").arg(target_folder().join("js"));
    Ok(cargo)
}

/// Returns the module's path.
fn compile(features: &str, aim: Aim) -> Result<PathBuf> {
    let mut cargo = cargo("rustc", features)?;
    let optimised = |name: &str| format!("--config=profile.wasm.package.batchlayout-{name}.opt-level=2");
    match aim {
        Aim::Size => cargo.args(["--", "-Clto=fat"]),
        Aim::Speed => cargo.args(["io", "render"].map(optimised)).arg("--"),
    };
    succeed(cargo.args(["-Cstrip=symbols", "-Clink-arg=--compress-relocations"]))?;
    Ok(target_folder().join("js").join(TARGET).join("wasm/batchlayout_wasm.wasm"))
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
fn write_site(source: &Path, package: &Path, site: &Path) -> Result<()> {
    if site.exists() {
        fs::remove_dir_all(site)?;
    }
    copy_files(&source.join("page"), site, |name| !name.ends_with(".js"))?;
    bundle(source, &["page/main.js"], site)?;
    copy_files(&package.join("src"), site, |name| name == "worker.js" || name.starts_with("files-"))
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
