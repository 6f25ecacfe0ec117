# Pushing a tag such as v1.2.0 runs every check, publishes a release with the single file and the
# Python wheels, and puts the site on GitHub Pages. Do not make the release by hand: once it is
# published, an immutable release takes no more files. A manual run on a branch only deploys the site.
#
# In the repository's settings, set Pages' source to "GitHub Actions", and let the github-pages
# environment deploy from tags.
#
# A new Rust or Python package can bring a new warning, which fails a check. So Rust, Node.js and the
# systems are pinned here, and the Python packages in scripts/requirements.txt.
name: Release

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

concurrency: release

env:
  RUST: 1.95.0

jobs:
  version:
    runs-on: ubuntu-24.04
    outputs:
      maturin: ${{ steps.pins.outputs.maturin }}
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - if: github.ref_type == 'tag'
        run: scripts/version "$GITHUB_REF_NAME"
      - id: pins
        run: sed -n 's/^maturin==/maturin=v/p' scripts/requirements.txt >>"$GITHUB_OUTPUT"

  build:
    needs: version
    runs-on: ubuntu-24.04
    # The system that scripts/test is developed on, with browsers as ordinary packages.
    container: node:20.20.2-bookworm
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - uses: dtolnay/rust-toolchain@master
        with:
          toolchain: ${{ env.RUST }}
      - run: git config --global --add safe.directory "$GITHUB_WORKSPACE"
      # Firefox refuses to run as root in a home folder that belongs to someone else.
      - run: chown root "$HOME"
      - run: scripts/test
      - run: scripts/test trunk
      - uses: actions/upload-pages-artifact@v5
        with:
          path: dist
      - uses: actions/upload-artifact@v7
        with:
          name: release-page
          path: dist/polcalc.html
          if-no-files-found: error

  # One wheel for each system serves Python 3.11 and later.
  wheels:
    needs: version
    strategy:
      matrix:
        include:
          - { os: ubuntu-24.04, target: x86_64 }
          - { os: ubuntu-24.04-arm, target: aarch64 }
          - { os: macos-15, target: universal2-apple-darwin }
          - { os: windows-2025, target: x64 }
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - uses: actions/setup-python@v6
        with:
          python-version: "3.11"
      - uses: PyO3/maturin-action@v1
        with:
          rust-toolchain: ${{ env.RUST }}
          maturin-version: ${{ needs.version.outputs.maturin }}
          target: ${{ matrix.target }}
          manylinux: auto
          args: --release --locked --out wheels
      - if: matrix.os == 'ubuntu-24.04'
        uses: PyO3/maturin-action@v1
        with:
          rust-toolchain: ${{ env.RUST }}
          maturin-version: ${{ needs.version.outputs.maturin }}
          command: sdist
          args: --out wheels
      - name: Test the wheel
        shell: bash
        run: |
          pip install -c scripts/requirements.txt wheels/*.whl astropy matplotlib pandas pytest
          pytest
      - uses: actions/upload-artifact@v7
        with:
          name: release-python-${{ matrix.os }}
          path: wheels
          if-no-files-found: error

  pages:
    needs: build
    runs-on: ubuntu-24.04
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deploy.outputs.page_url }}
    steps:
      - id: deploy
        uses: actions/deploy-pages@v5

  # Attaches the files of every artifact whose name starts with "release-".
  publish:
    needs: [build, wheels]
    if: github.ref_type == 'tag'
    runs-on: ubuntu-24.04
    permissions:
      contents: write
    env:
      GH_TOKEN: ${{ github.token }}
      GH_REPO: ${{ github.repository }}
    steps:
      - uses: actions/download-artifact@v8
        with:
          pattern: release-*
          merge-multiple: true
          path: files
      - name: Make a draft, unless there is one
        run: |
          gh release view "$GITHUB_REF_NAME" >/dev/null 2>&1 ||
            gh release create "$GITHUB_REF_NAME" --draft --verify-tag --generate-notes
      - run: gh release upload "$GITHUB_REF_NAME" files/* --clobber
      - run: gh release edit "$GITHUB_REF_NAME" --draft=false
