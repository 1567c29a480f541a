# Sourced by compare and paper, from the top folder. Its arguments go to `pip install`.
# Builds the library and the benchmarks, and sets $python to an interpreter that finds them.
cmake --preset release -DLASSOKRIG_BUILD_BENCHMARKS=ON >/dev/null
cmake --build --preset release --target lassokrig_benchmarks lassokrig_tool >&2

python=build/peers/bin/python
[[ -x $python ]] || python3 -m venv build/peers
$python -m pip install --quiet --disable-pip-version-check "$@"

export PYTHONPATH=$PWD/bench:$PWD/capi/bindings/python/src
export LASSOKRIG_LIBRARY=$PWD/build/release/lib/liblassokrig.so.1
export LASSOKRIG_TOOL=$PWD/build/release/bin/lassokrig
# So that each OpenBLAS picks the best kernels that it has for this CPU.
unset OPENBLAS_CORETYPE OPENBLAS_L2_SIZE
