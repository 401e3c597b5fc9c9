#!/usr/bin/env bash
# Installs the committed tree in both ways, from git and from its packaged crates, and has each binary make a report
# in an empty folder with no environment and no fonts to find. The project's target folder is reused, so that typst
# is not built again.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
export CARGO_TARGET_DIR=${CARGO_TARGET_DIR:-$root/target}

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

cargo install --locked --git "file://$root" --rev "$(git -C "$root" rev-parse HEAD)" --root "$scratch/git" hydrolab
makes_a_report git

(cd "$root" && cargo package --workspace --no-verify --allow-dirty --target-dir "$scratch/packed")
for crate in "$scratch"/packed/package/*.crate; do tar -xzf "$crate" -C "$scratch"; done
# The inner crates are not in a registry, so their unpacked copies stand in.
patches=()
for inner in worksheet hydraulics; do
  patches+=(--config "patch.crates-io.$inner.path='$(echo "$scratch/$inner"-[0-9]*)'")
done
cargo install --locked --path "$(echo "$scratch"/hydrolab-[0-9]*)" --root "$scratch/crates" "${patches[@]}"
makes_a_report crates
