# On a published release: runs every check, puts the site on GitHub Pages, and attaches the
# single file. In the repository's settings, set Pages' source to "GitHub Actions", and let the
# github-pages environment deploy from tags.
name: Release

on:
  release:
    types: [published]
  workflow_dispatch:

permissions:
  contents: read

concurrency: release

jobs:
  build:
    runs-on: ubuntu-latest
    # The system that scripts/test is developed on, with browsers as ordinary packages.
    container: node:22-bookworm
    steps:
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      - uses: dtolnay/rust-toolchain@stable
      - run: git config --global --add safe.directory "$GITHUB_WORKSPACE"
      # Firefox refuses to run as root in a home folder that belongs to someone else.
      - run: chown root "$HOME"
      - run: scripts/test
      - uses: actions/upload-pages-artifact@v3
        with:
          path: dist
      - uses: actions/upload-artifact@v4
        with:
          name: single-file
          path: dist/polcalc.html

  pages:
    needs: build
    runs-on: ubuntu-latest
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deploy.outputs.page_url }}
    steps:
      - id: deploy
        uses: actions/deploy-pages@v4

  attach:
    needs: build
    if: github.event_name == 'release'
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          name: single-file
      - run: gh release upload "$GITHUB_REF_NAME" polcalc.html --clobber --repo "$GITHUB_REPOSITORY"
        env:
          GH_TOKEN: ${{ github.token }}
