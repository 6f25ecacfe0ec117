# shellcheck shell=bash
# Sourced by every script here: strict mode, the repository as working folder, and small tools.
set -euo pipefail
self=$(cd "$(dirname "$0")" && pwd)/$(basename "$0")
cd "$(dirname "${BASH_SOURCE[0]}")/../.."

export WASM=wasm32-unknown-unknown
export TARGET=${CARGO_TARGET_DIR:-$PWD/target}

say() { printf '==> %s\n' "$*" >&2; }
die() { printf 'error: %s\n' "$*" >&2; exit 1; }
has() { command -v "$1" >/dev/null 2>&1; }

# Prints the calling script's opening comment, and exits with the given status.
usage() {
  sed -n '2,/^[^#]/s/^# \{0,1\}//p' "$self" | grep -v '^shellcheck'
  exit "$1"
}
case ${1:-} in -h | --help) usage 0 ;; esac

# Installs the named parts of scripts/setup if missing, and puts them on PATH.
need() {
  local exports
  exports=$(scripts/setup "$@")
  eval "$exports"
}

# Runs a cargo command on the page's side of the crate. Panic messages name source files, so
# without the remapping a page that is passed on would show its builder's home folder.
cargo_page() {
  cargo "$1" --config "target.'cfg(all())'.rustflags = [\"--remap-path-prefix=$HOME=~\"]" \
    --locked --target "$WASM" --no-default-features --features app "${@:2}"
}

# Cargo's options for the page's release build. Even when it optimizes for size, LLVM copies a
# function marked #[inline] into every caller, up to a cost of 325. A lower limit shrinks the file,
# and loops keep their speed, since a function with one caller is still inlined.
# shellcheck disable=SC2034  # for the scripts that source this one
PAGE_PROFILE=(--profile page --config "target.'cfg(target_arch = \"wasm32\")'.rustflags = ['-Cllvm-args=-inlinehint-threshold=45']")

# The version of the wasm-bindgen command that fits the page.
bindgen_version() { sed -n 's/^wasm-bindgen = { version = "=\([0-9.]*\)".*/\1/p' Cargo.toml; }

has_bindgen() { [ "$(wasm-bindgen --version 2>/dev/null)" = "wasm-bindgen $(bindgen_version)" ]; }

# Runs a cargo command on scripts/bindgen, which stands in for wasm-bindgen where that is missing.
cargo_bindgen() {
  cargo "$1" --quiet --locked --manifest-path scripts/bindgen/Cargo.toml --example bindgen \
    --target-dir "$TARGET/bindgen" "${@:2}"
}

# bindgen WASM FOLDER: writes the wasm for a browser, and the JavaScript that goes with it.
bindgen() {
  if has_bindgen; then
    wasm-bindgen --target no-modules --no-typescript --out-dir "$2" "$1"
  else
    cargo_bindgen run -- "$1" "$2"
  fi
}

# Optimizes a wasm file in place. The features are those that rustc enables by default.
# Sorting by name puts like functions together, which compress better. Browsers compile a function
# when it is first called, so inlining large ones would make them compile what is never used.
optimize_wasm() {
  node_modules/.bin/wasm-opt -Os --reorder-functions-by-name \
    --one-caller-inline-max-function-size 20 --strip-debug --strip-producers \
    --enable-bulk-memory --enable-nontrapping-float-to-int --enable-sign-ext \
    --enable-mutable-globals --enable-reference-types --enable-multivalue "$1" -o "$1"
}

# Every Python package that the tests use here, one to a line, such as "numpy==2.4.6".
python_pins() {
  sed -n '/;/!s/^\([^ #]*==[^ ]*\).*/\1/p' scripts/requirements.txt tests/reference/requirements.txt
}

# Builds the Python package with the named cargo profile, into $TARGET/python/PROFILE.
install_python_package() {
  MATURIN_PEP517_ARGS="--locked --profile $1" pip install --quiet --disable-pip-version-check \
    --no-build-isolation --no-deps --upgrade --target "$TARGET/python/$1" .
}
