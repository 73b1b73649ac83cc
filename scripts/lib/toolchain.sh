# shellcheck shell=bash
# Set-up shared by the scripts. Each need_* function installs what is missing, says so, and is quick otherwise.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
cd "$root" || exit 1

# Outside the checkout, so that a fresh clone does not build the tools again.
cache=${LEIJI_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/leiji}
wasm=wasm32-unknown-unknown
rust_version=1.95.0
trunk_version=0.21.14
bindgen_version=$(sed -n 's/^wasm-bindgen = { version = "=\([0-9.]*\)".*/\1/p' Cargo.toml)
export PATH="$cache/tools/bin:$root/node_modules/.bin:$PATH:$HOME/.cargo/bin"
# Or Trunk would download tools of its own. It takes NO_COLOR as true or false only.
export TRUNK_OFFLINE=true TRUNK_SKIP_VERSION_CHECK=true
[[ -z ${NO_COLOR:-} ]] || export NO_COLOR=true
quick_site=target/quick-site

say() { printf '==> %s\n' "$*" >&2; }
fail() { say "$*"; exit 1; }
has() { command -v "$1" >/dev/null; }

# together FUNCTION...: runs them at once, and fails if any does. Ctrl-C stops them all.
together() {
  local job jobs=() status=0
  for job in "$@"; do
    # A script's background jobs would otherwise ignore Ctrl-C.
    { trap - INT; "$job"; } &
    jobs+=($!)
  done
  for job in "${jobs[@]}"; do wait "$job" || status=$?; done
  return "$status"
}

as_root() {
  if [[ $(id -u) == 0 ]]; then "$@"; else sudo "$@"; fi
}

# need_packages PACKAGE...: Debian packages.
need_packages() {
  has apt-get || fail "Please install these, or your system's equivalents: $*"
  dpkg -s "$@" >/dev/null 2>&1 && return
  say "Installing Debian packages: $*"
  as_root apt-get update -qq
  as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "$@" >/dev/null
}

# need_command COMMAND PACKAGE...
need_command() {
  has "$1" || need_packages "${@:2}"
}

rustup_has_wasm() {
  has rustup && rustup target list --installed 2>/dev/null | grep -qx "$wasm"
}

# The pin is here and not in rust-toolchain.toml, with which rustup would run nothing where it cannot download that
# version. Such a machine keeps the Rust that it has, or takes Debian's.
pin_rust() {
  if ! has rustup || [[ -n ${RUSTUP_TOOLCHAIN:-} || -f /usr/lib/rustlib/$wasm/lib/built-by ]]; then return; fi
  [[ $(rustc -V 2>/dev/null) == "rustc $rust_version "* ]] && return
  if ! rustup toolchain list | grep -q "^$rust_version-"; then
    say "Installing Rust $rust_version with rustup"
    if ! RUST_BACKTRACE=0 rustup toolchain install "$rust_version" --no-self-update --profile minimal -t "$wasm"; then
      say "rustup could not install it, so this build is not on the pinned version"
      return
    fi
  fi
  export RUSTUP_TOOLCHAIN=$rust_version
}

# One toolchain serves native and Wasm builds; two would keep rebuilding each other's macros.
need_rust() {
  need_command cc build-essential
  pin_rust
  if ! rustup_has_wasm && has rustup && [[ ! -f /usr/lib/rustlib/$wasm/lib/built-by ]]; then
    say "Adding Rust's $wasm target with rustup"
    RUST_BACKTRACE=0 rustup target add "$wasm" || say "rustup could not add it"
  fi
  rustup_has_wasm && return
  has apt-get || fail "Please install Rust with rustup, then run: rustup target add $wasm"
  if [[ $(cat "/usr/lib/rustlib/$wasm/lib/built-by" 2>/dev/null) != "$(/usr/bin/rustc -V 2>&1)" ]]; then
    say "Installing Debian's Rust and building its Wasm standard library (about 2 minutes)"
    as_root "$root/scripts/lib/debian-wasm-std" >/dev/null
  fi
  # Links to the Rust commands alone, so that the rest of PATH keeps its order.
  mkdir -p "$cache/debian-rust"
  ln -sf /usr/bin/{cargo,cargo-clippy,cargo-fmt,clippy-driver,rustc,rustdoc,rustfmt} "$cache/debian-rust"
  export PATH="$cache/debian-rust:$PATH" CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER=wasm-ld-22
}

# Whether this is the pinned Rust, with the standard library's source. Adds that where rustup can.
has_std_source() {
  [[ $(rustc -V) == "rustc $rust_version "* ]] || return
  local source
  source=$(rustc --print sysroot)/lib/rustlib/src/rust/library/Cargo.lock
  if [[ ! -f $source ]] && rustup_has_wasm; then
    say "Adding the standard library's source with rustup"
    RUST_BACKTRACE=0 rustup component add rust-src || say "rustup could not add it"
  fi
  [[ -f $source ]]
}

need_rust_linters() {
  if ! cargo clippy -V >/dev/null 2>&1 || ! cargo fmt --version >/dev/null 2>&1; then
    say "Adding clippy and rustfmt with rustup"
    rustup component add clippy rustfmt
  fi
}

# need_crate COMMAND VERSION CARGO-INSTALL-ARGUMENT...
need_crate() {
  # A cargo-NAME command wants its NAME first.
  [[ $("$1" --version 2>/dev/null || "$1" "${1#cargo-}" --version 2>/dev/null) == "$1 $2" ]] && return
  say "Building $1 $2 into $cache/tools (once)"
  CARGO_PROFILE_RELEASE_OPT_LEVEL=${optimisation:-1} CARGO_PROFILE_RELEASE_LTO=off cargo install -q --root "$cache/tools" "${@:3}"
}

need_node() {
  need_command npm nodejs npm
  cmp -s package-lock.json node_modules/.installed-lock.json && return
  say "Installing the build and test tools of package.json into node_modules"
  npm ci --silent
  cp package-lock.json node_modules/.installed-lock.json
}

need_bindgen() {
  # Its own lock file does not resolve. Most of its dependencies serve its test runner, and are not worth optimising.
  optimisation=0 need_crate wasm-bindgen "$bindgen_version" "wasm-bindgen-cli@$bindgen_version" --bin wasm-bindgen \
    --no-default-features --config=profile.release.package.{walrus,wasmparser,wasm-encoder}.opt-level=1
}

# conda-forge has it ready built, which saves minutes. Failing that, it is compiled.
need_trunk() {
  if [[ $(trunk --version 2>/dev/null) != "trunk $trunk_version" ]] && has micromamba; then
    say "Installing Trunk $trunk_version from conda-forge into $cache/trunk"
    if micromamba create -q -y -p "$cache/trunk" --override-channels -c conda-forge "trunk=$trunk_version" >/dev/null; then
      mkdir -p "$cache/tools/bin"
      ln -sf "$cache/trunk/bin/trunk" "$cache/tools/bin/trunk"
    fi
  fi
  need_crate trunk "$trunk_version" --locked "trunk@$trunk_version"
}

# All that `trunk build` and `trunk serve` need.
need_build_tools() {
  need_rust
  need_command node nodejs
  together need_bindgen need_trunk
  cargo fetch -q --locked
}

compile_quickly() {
  cargo build -q --locked --target "$wasm" --profile quick --no-default-features --features web,pictures,pdf --bins
}

# Plain `trunk build`, into $quick_site. The programs are compiled while its tools are installed.
build_quick_site() {
  say "Building the site"
  together compile_quickly need_build_tools
  CARGO_TERM_QUIET=true trunk build --log warn --dist "$quick_site"
}

need_browser() {
  [[ -n ${CHROMIUM:-} ]] || has chromium-browser || has google-chrome || need_command chromium chromium
  if has fc-list && [[ -z $(fc-list :lang=zh) ]]; then need_packages fonts-noto-cjk; fi
  need_command pdftotext poppler-utils
  need_command zbarimg zbar-tools
  need_command unzip unzip
}

need_office() {
  # Debian's soffice may be there with only one of the two programs.
  if has apt-get || ! has soffice; then need_packages libreoffice-writer libreoffice-calc; fi
}

need_python_tools() {
  if ! cmp -s bench/requirements.txt "$cache/python/requirements.txt"; then
    say "Installing the packages of bench/requirements.txt into $cache/python"
    python3 -c 'import ensurepip' 2>/dev/null || need_packages python3 python3-venv
    python3 -m venv "$cache/python"
    "$cache/python/bin/pip" install -q --disable-pip-version-check -r bench/requirements.txt
    cp bench/requirements.txt "$cache/python/requirements.txt"
  fi
  export PATH="$cache/python/bin:$PATH"
}
