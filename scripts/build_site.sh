#!/usr/bin/env bash
# Writes the page and the engine to FOLDER as static files. A department's own files there are left alone.
#
# It needs Node.js 20 and a Rust for wasm32-unknown-unknown: see scripts/toolchain.sh.
set -euo pipefail
[ $# = 1 ] || { echo "usage: scripts/build_site.sh FOLDER" >&2; exit 2; }
command -v node >/dev/null || { echo "Node.js is needed, and is not on PATH." >&2; exit 1; }
mkdir -p "$1"
site=$(cd "$1" && pwd)
cd "$(dirname "$0")/.."
source scripts/toolchain.sh

target=wasm32-unknown-unknown
use_rust_for $target "rust-std-$target"

# Layout needs a deep stack.
build() { cargo rustc --locked --package "$1" --lib --crate-type cdylib --profile site --target $target -- "${@:2}"; }
build browser -C link-arg=-zstack-size=$((16 << 20))
build unpacker

modules=$built/$target/site
for crate in browser:engine unpacker:unpacker; do
  module=$modules/${crate%:*}.wasm
  if [ "$module" -nt "$modules/bound/${crate#*:}_bg.wasm" ]; then
    cargo run --locked --package binder --features tool --config profile.dev.debug=false -- "$module" "$modules/bound" "${crate#*:}"
  fi
done
node scripts/assemble_site.mjs "$modules/bound" "$site"
