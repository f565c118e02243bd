# Sourced by the test scripts: gives them $root, $gainsay and an empty working directory.
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
if [[ -z ${GAINSAY:-} ]]; then
    (cd "$root" && cargo build --quiet --workspace --bins)
fi
gainsay=${GAINSAY:-${CARGO_TARGET_DIR:-$root/target}/debug/gainsay}
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

fail() { echo "$(basename "$0"): $*" >&2; exit 1; }

# exits STATUS COMMAND...: runs the command quietly, and fails unless it ends with STATUS.
exits() {
    local wanted=$1 status=0
    shift
    "$@" >"$scratch/output" 2>&1 || status=$?
    ((status == wanted)) || { cat "$scratch/output"; fail "status $status, not $wanted: $*"; }
}
