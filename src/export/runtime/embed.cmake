# Writes the definitions of embedded.hpp to `output`.
function(define name hex)
  string(REGEX REPLACE "(..)" "\\\\x\\1" bytes "${hex}")
  string(LENGTH "${hex}" digits)
  file(APPEND "${output}" "std::string_view ${name}() { return {\"${bytes}\", ${digits} / 2}; }\n")
endfunction()

# The files as one, which includes only the standard library.
function(define_text name)
  foreach(file ${ARGN})
    file(READ "${file}" part)
    string(APPEND text "${part}\n")
  endforeach()
  string(REGEX REPLACE "(#pragma once|#include \"[a-z0-9_.]*\")\n+| *// clang-format o[nf]+\n" ""
         text "${text}")
  string(HEX "${text}" hex)
  define(${name} "${hex}")
endfunction()

file(WRITE "${output}" "#include \"export/runtime/embedded.hpp\"\n"
  "#pragma GCC diagnostic ignored \"-Woverlength-strings\"\n" "namespace lkr::exporting {\n")
define_text(model_runtime_source ${model_files})
define_text(fmu_runtime_source ${fmu_files})
file(READ "${binary}" hex HEX)
define(fmu_binary "${hex}")
file(APPEND "${output}" "}\n")
