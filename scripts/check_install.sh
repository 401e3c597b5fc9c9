#!/usr/bin/env bash
# Installs the project in both ways, from git and from its packaged crates, and has each binary make a report in an
# empty folder with no environment and no fonts to find.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# The tree as it stands, in a repository of its own.
mkdir "$scratch/tree"
tar -C "$root" --exclude ./target --exclude ./.git --exclude node_modules -cf - . | tar -C "$scratch/tree" -xf -
git -C "$scratch/tree" init --quiet
git -C "$scratch/tree" add --all
git -C "$scratch/tree" -c user.name=check -c user.email=check@localhost commit --quiet --message tree

# A copy of the built dependencies spares building typst again. Our own crates are built anew.
built=${CARGO_TARGET_DIR:-$root/target}/release
export CARGO_TARGET_DIR=$scratch/target
mkdir "$CARGO_TARGET_DIR"
if [ -d "$built" ]; then cp -a "$built" "$CARGO_TARGET_DIR"; fi
inner_crates=()
for folder in "$root"/crates/*; do
  grep -q '^publish = false' "$folder/Cargo.toml" || inner_crates+=("$(basename "$folder")")
done
for crate in hydrolab "${inner_crates[@]}"; do rm -rf "$CARGO_TARGET_DIR/release/.fingerprint/$crate"-*; done

# What is checked is that the files are all there, so our crates need no optimisation.
quick=()
for crate in hydrolab "${inner_crates[@]}"; do quick+=(--config "profile.release.package.$crate.opt-level=0"); done

makes_a_report() {
  local empty="$scratch/empty-$1"
  mkdir "$empty"
  (
    cd "$empty"
    alone() { env -i HOME="$empty" FONTCONFIG_FILE=/dev/null "$scratch/$1/bin/hydrolab" "${@:2}"; }
    alone "$1" sample hydraulics/1.6
    alone "$1" report hydraulics/1.6.xlsx
    pdftotext 1.6.pdf - | grep Бернулли >/dev/null
    # Below its two lines of headings, the list must hold our fonts alone.
    if pdffonts 1.6.pdf | tail -n +3 | grep -v -e LiberationSerif -e STIXTwoMath; then exit 1; fi
  )
  echo "ok: installed from $1"
}

cargo install --locked --git "file://$scratch/tree" --root "$scratch/git" "${quick[@]}" hydrolab
makes_a_report git

packages=(--package=hydrolab "${inner_crates[@]/#/--package=}")
(cd "$scratch/tree" && cargo package "${packages[@]}" --no-verify --target-dir "$scratch/packed")
for crate in "$scratch"/packed/package/*.crate; do tar -xzf "$crate" -C "$scratch"; done
# The inner crates are not in a registry, so their unpacked copies stand in.
patches=()
for inner in "${inner_crates[@]}"; do
  patches+=(--config "patch.crates-io.$inner.path='$(echo "$scratch/$inner"-[0-9]*)'")
done
cargo install --locked --path "$(echo "$scratch"/hydrolab-[0-9]*)" --root "$scratch/crates" "${quick[@]}" "${patches[@]}"
makes_a_report crates
