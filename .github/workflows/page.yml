# Publishes the page on GitHub Pages.
name: Page
on:
  push:
    tags: ["v*"]
  workflow_dispatch:
permissions:
  contents: read
  pages: write
  id-token: write

jobs:
  publish:
    runs-on: ubuntu-latest
    environment: github-pages
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-node@v6
        with: { node-version: 24 }
      - run: rustup toolchain install 1.95 --profile minimal && rustup default 1.95
      - run: cargo xtask js
      - uses: actions/upload-pages-artifact@v4
        with: { path: dist/site }
      - uses: actions/deploy-pages@v4
