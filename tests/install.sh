#!/usr/bin/env bash
# Usage: tests/install.sh
#
# Outside the checkout: installs the command and the Python package from their archives and from
# git, and uses the library from another crate. The builds are unoptimized and share their
# dependencies.
. "$(dirname "$0")/../scripts/lib/common.sh"

checkout=$PWD
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
export CARGO_TARGET_DIR=$TARGET/install

# The paper's example: for p = 3 the estimate is √(p² − 1) = 2.828427…
expect_estimate() { grep -Eq "$1"'2\.828427' || die "wrong estimate for p = 3"; }

# check_command NAME SOURCE…
check_command() {
  cargo install --debug --locked --root "$work/$1" "${@:2}"
  [ "$(ls "$work/$1/bin")" = polcalc ] || die "installed more than the command"
  "$work/$1/bin/polcalc" --snr 3 --json | expect_estimate '"estimate": *'
}

say "The command, from the package archive"
rm -rf "$CARGO_TARGET_DIR/package"
cargo package --locked --allow-dirty --no-verify
mkdir "$work/polcalc"
tar -xzf "$CARGO_TARGET_DIR"/package/polcalc-*.crate -C "$work/polcalc" --strip-components 1
cd "$work"
check_command archive --path polcalc

say "The command, from git"
# A copy of the work tree, so that uncommitted changes count. Its path is fixed, since cargo keeps
# a clone for each address.
repository=$CARGO_TARGET_DIR/repository
rm -rf "$repository"
git init --quiet "$repository"
git --git-dir "$repository/.git" -C "$checkout" --work-tree . add --all
git -C "$repository" -c user.name=test -c user.email=test@example.invalid -c commit.gpgsign=false \
  commit --quiet --no-verify --message "Work tree"
check_command git --git "file://$repository"

# check_python SOURCE: in a new environment, which must gain nothing but NumPy.
check_python() {
  "$pip" install --quiet "$1"
  "$work/venv/bin/python" -I -c 'import polcalc; print(polcalc.analyze(snr=3).estimate)' |
    expect_estimate '^'
  [ "$("$pip" freeze | grep -Eo '^\w+' | xargs)" = "numpy polcalc" ] || die "installed too much"
  "$pip" uninstall --quiet --yes polcalc
}

say "The Python package, from a wheel that is built from the source archive"
python3 -m venv venv
pip=$work/venv/bin/pip
export MATURIN_PEP517_ARGS="--profile dev" PIP_DISABLE_PIP_VERSION_CHECK=1
# The second setting pins maturin for a newer pip, which ignores the first while it builds.
export PIP_CONSTRAINT=$work/pins.txt PIP_BUILD_CONSTRAINT=$work/pins.txt
(cd "$checkout" && python_pins) >pins.txt
(cd "$checkout" && maturin sdist --out "$work")
"$pip" wheel --quiet --no-deps polcalc-*.tar.gz
check_python polcalc-*-abi3-*.whl

say "The Python package, from git"
check_python "git+file://$repository"

say "The library, in another crate"
cargo new --quiet --vcs none dependent
cd dependent
cat >>Cargo.toml <<'TOML'
polcalc = { path = "../polcalc", default-features = false }

[profile.dev]
opt-level = 1
debug = false
TOML
cat >src/main.rs <<'RUST'
use polcalc::{Analysis, Error, Level, Measurement, Prior, Unit};

fn main() -> Result<(), Error> {
    let measurement = Measurement::from_snr(3.0, 1.0, 0.0, Unit::Percent)?;
    println!("{}", Analysis::new(measurement, Level::default(), Prior::Polar)?.estimate());
    Ok(())
}
RUST
cp ../polcalc/Cargo.lock .
cargo run | expect_estimate '^'

for folder in . ../polcalc; do
  crates=$(cd $folder && cargo tree --edges normal,build --prefix none)
  if grep -E '^(wasm-bindgen|js-sys|web-sys|leptos|plotters-canvas) ' <<<"$crates"; then
    die "the library or the command depends on a browser crate"
  fi
done
