# Finds a Rust that builds for another target. build_site.sh and check_windows.sh source it, from the project's root.

built=${CARGO_TARGET_DIR:-$PWD/target}
tools=$built/tools
CONDA_RUST=1.96

has_target() { [ -d "$(rustc --print target-libdir --target "$1" 2>/dev/null)" ]; }

# use_rust_for TARGET PACKAGE: the Rust on PATH if it has TARGET or rustup can add that. Otherwise conda-forge's Rust
# with PACKAGE, which micromamba installs under target/tools.
use_rust_for() {
  if has_target "$1" || { rustup target add "$1" 2>/dev/null && has_target "$1"; }; then return; fi
  if ! compgen -G "$tools/rust/conda-meta/$2-$CONDA_RUST*" >/dev/null; then
    command -v micromamba >/dev/null || { echo "Rust cannot build for $1. Install rustup or micromamba." >&2; exit 1; }
    local verb=create
    if [ -d "$tools/rust" ]; then verb=install; fi
    micromamba $verb --yes --quiet --prefix "$tools/rust" --channel conda-forge "rust=$CONDA_RUST" "$2=$CONDA_RUST"
  fi
  PATH=$tools/rust/bin:$PATH
}
