# Builds binaries, wheels, the sdist and the npm package as artifacts of the run. It publishes nothing.
name: Release
on:
  push:
    tags: ["v*"]
  workflow_dispatch:
permissions:
  contents: read

jobs:
  build:
    strategy:
      fail-fast: false
      matrix:
        include:
          - { os: ubuntu-24.04, target: x86_64-unknown-linux-gnu }
          - { os: ubuntu-24.04-arm, target: aarch64-unknown-linux-gnu }
          - { os: macos-15-intel, target: x86_64-apple-darwin }
          - { os: macos-latest, target: aarch64-apple-darwin }
          - { os: windows-latest, target: x86_64-pc-windows-msvc }
    runs-on: ${{ matrix.os }}
    defaults:
      run: { shell: bash }
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-python@v6
        with: { python-version: "3.11" }
      - run: rustup toolchain install 1.95 --profile minimal && rustup default 1.95
      - if: runner.os == 'Linux'
        run: .ci/portable ${{ matrix.target }} stage/bin
      - if: runner.os != 'Linux'
        run: cargo install --locked --path crates/cli --root stage
      - name: Try the command
        run: |
          stage/bin/batchlayout datasets/villages.csv -o sample.png
          stage/bin/batchlayout man > stage/batchlayout.1
          for shell in bash zsh fish powershell; do stage/bin/batchlayout completions $shell > stage/batchlayout.$shell; done
          cp README.md LICENSE-* stage
          mkdir dist
          (cd stage && tar czf ../dist/batchlayout-${{ matrix.target }}.tar.gz *)
      - uses: PyO3/maturin-action@v1
        with:
          target: ${{ matrix.target }}
          manylinux: auto
          rust-toolchain: "1.95"
          args: --release --locked --out dist
      - name: Try the wheel
        run: pip install dist/*.whl && python -c "import batchlayout; print(batchlayout.layout('datasets/villages.csv'))"
      - uses: actions/upload-artifact@v7
        with: { name: "${{ matrix.target }}", path: dist }

  npm:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-node@v6
        with: { node-version: 24 }
      - run: rustup toolchain install 1.95 --profile minimal && rustup default 1.95
      - run: cargo xtask js
      - uses: actions/upload-artifact@v7
        with: { name: npm, path: dist/*.tgz }

  sdist:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v6
      - uses: PyO3/maturin-action@v1
        with: { command: sdist, args: --out dist, rust-toolchain: "1.95" }
      - uses: actions/upload-artifact@v7
        with: { name: sdist, path: dist }
