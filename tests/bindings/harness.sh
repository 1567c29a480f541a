# What the scripts tests/*/run share. Sourced with the build folder as $1.
set -euo pipefail
root=$(realpath "$(dirname "${BASH_SOURCE[0]}")/../..")
build=$(realpath "${1:?give the folder of a finished build}")
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
# After the machine's own, the Julias of .ci/setup-bindings.
PATH=$PATH:$root/build/julia:$root/build/julia-current/bin
passed=0 failed=0 skipped=0 started_beside=0

# check NAME COMMAND...: runs the command in a subshell, and shows its output if it fails.
check() {
  local name=$1 started=$SECONDS log=$work/log.$BASHPID status
  shift
  set +e
  (set -e; "$@") >"$log" 2>&1 </dev/null
  status=$?
  set -e
  if ((status == 0)); then
    passed=$((passed + 1))
    echo "ok       $name ($((SECONDS - started)) s)"
  else
    failed=$((failed + 1))
    printf 'FAILED   %s\n%s\n' "$name" "$(tail -n 60 "$log" | sed 's/^/    /')"
  fi
}

# check_beside NAME COMMAND...: the same in the background, as soon as a core is free.
check_beside() {
  while (($(jobs -rp | wc -l) >= $(nproc))); do wait -n || true; done
  started_beside=$((started_beside + 1))
  (
    # A background job would ignore Ctrl-C, which some tests send.
    trap - INT QUIT
    failed=0
    check "$@"
    ((failed > 0)) || echo "$1" >>"$work/passed-beside"
  ) &
}

# unavailable NAME REASON: skips, or fails under LASSOKRIG_REQUIRE_ALL=1. Never true.
unavailable() {
  if [[ ${LASSOKRIG_REQUIRE_ALL:-} == 1 ]]; then
    failed=$((failed + 1))
    echo "FAILED   $1: $2"
  else
    skipped=$((skipped + 1))
    echo "skipped  $1: $2 (.ci/setup-bindings installs it)"
  fi
  return 1
}

# have NAME PROGRAM...: whether all the programs are there.
have() {
  local name=$1 program
  for program in "${@:2}"; do
    command -v "$program" >/dev/null || unavailable "$name" "no $program" || return 1
  done
}

finish() {
  ((started_beside == 0)) || wait
  touch "$work/passed-beside"
  local beside
  beside=$(wc -l <"$work/passed-beside")
  passed=$((passed + beside)) failed=$((failed + started_beside - beside))
  echo "$1: $passed passed, $failed failed, $skipped skipped"
  ((failed == 0))
}

# use_prefix PREFIX: has pkg-config and the loader find the copy there.
use_prefix() {
  PKG_CONFIG_PATH=$(dirname "$(find "$1" -name lassokrig.pc)")
  LD_LIBRARY_PATH=$(dirname "$PKG_CONFIG_PATH")
  export PKG_CONFIG_PATH LD_LIBRARY_PATH
}

# pkg_config_c OUTPUT: builds the C report as strict C99, with nothing but pkg-config's flags.
pkg_config_c() {
  cc -std=c99 -pedantic -Wall -Wextra -Werror -ffp-contract=off "$root/tests/bindings/report.c" \
    $(pkg-config --cflags --libs lassokrig) -o "$1"
}

# Writes the table, and what C makes of it.
report_from_c() {
  awk 'BEGIN { for (i = 1; i <= 34; ++i) {
    a = i * 0.6180339887 % 1; b = i * 0.4142135623 % 1; c = i * 0.7320508075 % 1
    printf "%.6f %.6f %.6f %.6f\n", a, b, c, 1 + 3 * a * a + 2 * b * c + 0.3 * sin(5 * a + c) } }' \
    >"$work/table"
  pkg_config_c "$work/c"
  "$work/c" "$work/table" "$work/c.model" "$work/c.model" >"$work/c.report"
  grep -q "^@error 2 .*did you mean 'kernel'" "$work/c.report"
  grep -q "^@error 3 .*row 5, column 2" "$work/c.report"
}

# agrees NAME COMMAND...: the report is C's, bit for bit. It loads C's model file, and the one
# that it saves has the same bytes. So each language loads what any other saves.
agrees() {
  "${@:2}" "$work/table" "$work/$1.model" "$work/c.model" >"$work/$1.report"
  python3 "$root/tests/bindings/compare.py" "$work/c.report" "$work/$1.report"
  cmp "$work/c.model" "$work/$1.model"
}
