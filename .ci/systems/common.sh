# What the parts of .ci/ports share. Each works in build/ports/PART.
set -euo pipefail
root=$(realpath "$(dirname "${BASH_SOURCE[0]}")/../..")
work=$root/build/ports/$(basename "$0")
mkdir -p "$work"
cd "$work"
export LC_ALL=C.UTF-8 OPENBLAS_NUM_THREADS=1
jobs=${CMAKE_BUILD_PARALLEL_LEVEL:-$(nproc)}

need() {
  "$root/cmake/install-packages" "$@"
}

# once NAME COMMAND...: runs the command unless it has succeeded before. Its output goes to NAME.log.
once() {
  [[ -e $1.done ]] && return
  echo "Preparing $1."
  local status
  set +e
  (set -e; "${@:2}") >"$1.log" 2>&1
  status=$?
  set -e
  ((status == 0)) || { tail -n 30 "$1.log"; return 1; }
  touch "$1.done"
}

# ---- Debian's packages, apart from this system's own ----

debian_mirror() {
  apt-get update -qq >&2 || true
  apt-get indextargets --format '$(LABEL) $(REPO_URI)' | awk '$1 == "Debian" && !seen++ { print $2 }'
}

# use_archive deb|deb-src SUITE ARCHITECTURE: where other_apt then takes its packages from.
use_archive() {
  mkdir -p apt/{lists/partial,cache}
  echo "$1 [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg] $(debian_mirror) $2 main" \
    >apt/sources.list
  architecture=$3
  other_apt update
}

other_apt() {
  apt-get -qq -o Dir::Etc::SourceList="$work/apt/sources.list" -o Dir::Etc::SourceParts=- \
    -o Dir::State::Lists="$work/apt/lists" -o Dir::State::Status=/dev/null \
    -o Dir::Cache="$work/apt/cache" -o APT::Sandbox::User=root \
    -o APT::Architecture="$architecture" -o APT::Architectures="$architecture" "$@"
}

# ---- A bare Debian 13, in the folder `system` ----

bootstrap() {
  local bare=$root/build/ports/bare
  if [[ ! -d $bare ]]; then
    need debootstrap
    rm -rf "$bare.part"
    unshare --mount debootstrap --variant=minbase trixie "$bare.part" "$(debian_mirror)"
    mv "$bare.part" "$bare"
  fi
  rm -rf system
  cp -a "$bare" system
  cp -L /etc/hosts /etc/resolv.conf system/etc
}

# in_system COMMAND: runs a line of shell there. Its mount is private, and ends with it.
in_system() {
  unshare --mount sh -ec 'mount -t proc proc system/proc; exec chroot system "$@"' - \
    env -i HOME=/root PATH=/usr/sbin:/usr/bin LANG=C.UTF-8 DEBIAN_FRONTEND=noninteractive \
    ${http_proxy:+"http_proxy=$http_proxy"} bash -ec "$1" </dev/null
}

# ---- Cross builds, in the folder `build` ----

# cross_configure TOOLCHAIN OPTION...: little optimisation is enough to show that code is portable.
cross_configure() {
  cmake -S "$root" -B build -G Ninja --log-level=WARNING --toolchain "$root/cmake/toolchains/$1.cmake" \
    -DCMAKE_FIND_ROOT_PATH="$work/prefix" -DCMAKE_CXX_FLAGS_RELEASE="-O1 -DNDEBUG" \
    -DLASSOKRIG_TEST_FLAGS=-O0 -DLASSOKRIG_WERROR=ON -DLASSOKRIG_DOWNLOAD=OFF "${@:2}" >/dev/null
}

cross_build() {
  cmake --build build --parallel "$jobs" --target "$@" -- --quiet -k 0
}

# fetch_sources PLATFORM: Debian's copies of the libraries' sources, and the OpenBLAS for that wheel tag.
fetch_sources() {
  rm -rf sources
  mkdir sources
  use_archive deb-src trixie amd64
  (cd sources && other_apt source --download-only --tar-only highway nlohmann-json3 cli11 zlib)
  use_archive deb-src bookworm amd64
  cd sources
  other_apt source --download-only --tar-only expat
  local name
  for name in cli11 expat zlib; do
    mkdir $name
    tar -xf ${name}_*.orig.tar.?z -C $name --strip-components 1
  done
  # These two are the pinned archives to the byte. Debian packs CLI11 anew.
  cp highway_1.2.0.orig.tar.gz highway-1.2.0.tar.gz
  cp nlohmann-json3_3.11.3.orig.tar.gz json-3.11.3.tar.gz
  python3 -m venv venv
  venv/bin/pip download --quiet --no-deps --only-binary :all: --platform "$1" \
    'scipy-openblas32<0.3.32'
  unzip -q scipy_openblas32-*.whl
}

# cmake_library TOOLCHAIN SOURCES OPTION...
cmake_library() {
  rm -rf library
  cmake -S "$2" -B library -G Ninja --toolchain "$root/cmake/toolchains/$1.cmake" \
    -DCMAKE_INSTALL_PREFIX="$work/prefix" -DCMAKE_BUILD_TYPE=Plain "${@:3}"
  cmake --build library --parallel "$jobs" --target install
}

# package NAME LIBRARY: tells pkg-config of a static library in the prefix.
package() {
  printf '%s\n' "Name: $1" Description: "Version: 1" "Libs: -L$work/prefix/lib -l$2" \
    "Cflags: -I$work/prefix/include -I$work/prefix/include/$1" >"prefix/lib/pkgconfig/$1.pc"
}

# run_tests RUNNER SUFFIX PROGRAM...: runs them all, and fails if any did.
run_tests() {
  local program status=0
  for program in "${@:3}"; do
    if "$1" "build/bin/$program$2" --gtest_brief=1 >"$program.log" 2>&1 </dev/null &&
      grep -q '^\[  PASSED  \] [1-9]' "$program.log"; then
      echo "$program: $(grep -E '^\[  (PASSED|SKIPPED) ' "$program.log" | tr -d '[]\r' | xargs)"
    else
      echo "$program: FAILED"
      tail -n 60 "$program.log"
      status=1
    fi
  done
  return $status
}

# The tool for this system: LASSOKRIG_TOOL, or else that of ./dev build.
native_tool() {
  [[ -n ${LASSOKRIG_TOOL:-} ]] || "$root/dev" build >&2
  echo "${LASSOKRIG_TOOL:-$root/build/release/bin/lassokrig}"
}

folder="exchange/Données 模型"

# exchange_models TOOL...: that tool and this system's each predict from the other's model file.
exchange_models() {
  local native maker
  native=$(native_tool)
  rm -rf exchange
  mkdir -p "$folder"
  "$@" --version
  "$@" design température=0:1 压力=0:1 -n 30 |
    awk -F, '{ print $0 "," (NR == 1 ? "σ" : sin(5 * $1) * $2) }' >"$folder/läufe.csv"
  printf '压力,température\n0.6,0.3\n0.9,0.8\n0.1,0.5\n' >"$folder/точки.csv"
  python3 "$root/tests/packaging/workbook.py" "$folder"/läufe.{csv,xlsx}
  "$@" fit "$folder/läufe.xlsx" -o "$folder/there 🙂.json" >summary.txt
  grep -q température summary.txt
  "$native" fit "$folder/läufe.csv" -o "$folder/here 🙂.json" >/dev/null
  for maker in here there; do
    "$@" predict "$folder/$maker 🙂.json" - -o "$folder/予測.csv" <"$folder/точки.csv"
    "$native" predict "$folder/$maker 🙂.json" "$folder/точки.csv" | paste -d, - "$folder/予測.csv" |
      awk -F, -v maker=$maker '
        function size(x) { return x < 0 ? -x : x }
        NR == 2 { error = size($4 - 0.6 * sin(1.5)) }
        NR > 1 { for (k = 1; k <= 3; ++k) if (size($k - $(k + 3)) > most) most = size($k - $(k + 3)) }
        END { printf "a model made %s: the two predictions differ by %.1g\n", maker, most
              exit !(NR == 4 && NF == 6 && error < 0.01 && most < 1e-7) }'
  done
}

# run_fmu RUNNER TOOL HOST DRIVE: after exchange_models, the binary in that tool's FMU agrees with it.
run_fmu() {
  local guid resources
  "$1" "$2" export "$folder/there 🙂.json" -o exchange/model.fmu >/dev/null
  python3 -m zipfile -e exchange/model.fmu "$folder"
  cp "$folder"/binaries/*/model.* exchange/binary.fmi
  guid=$(grep -oP 'guid="\K[^"]*' "$folder/modelDescription.xml")
  resources=$(python3 -c 'import sys, urllib.parse as u; print(u.quote(sys.argv[1]))' "$PWD/$folder/resources")
  "$1" "$3" exchange/binary.fmi "$guid" "file://$4$resources" 0.3 0.6 |
    awk -v wanted="$(awk -F, 'NR == 2 { print $1 }' "$folder/予測.csv")" '
      END { printf "the FMU and the tool differ by %.1g\n", $1 - wanted
            exit !(NR == 1 && ($1 - wanted)^2 < 1e-14) }'
}
