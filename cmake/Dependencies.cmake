# What the library and the tool need. The tests and benchmarks find their own. This sets:
#   lassokrig_blas, lassokrig_highway  the targets to link
#   lassokrig_modules                  the pkg-config modules among those
#   lassokrig_objects                  the object libraries that make up the library
find_package(Threads REQUIRED)
find_package(PkgConfig QUIET)
include(cmake/Fetch.cmake)

set(lassokrig_modules "")
set(lassokrig_objects lassokrig_core lassokrig_embedded lassokrig_formats lassokrig_platform)
include(cmake/Blas.cmake)

if(PKG_CONFIG_FOUND AND NOT FETCHCONTENT_SOURCE_DIR_LASSOKRIG_HIGHWAY)
  pkg_check_modules(lassokrig_highway QUIET IMPORTED_TARGET libhwy>=1.0)
endif()
if(TARGET PkgConfig::lassokrig_highway)
  set(lassokrig_highway PkgConfig::lassokrig_highway)
  list(APPEND lassokrig_modules libhwy)
else()
  lassokrig_fetch(highway NEED "Highway 1.0 or later" PACKAGE "libhwy-dev pkg-config" VERSION 1.2.0
    URL https://github.com/google/highway/archive/refs/tags/1.2.0.tar.gz
    SHA256 7e0be78b8318e8bdbf6fa545d2ecb4c90f947df03f7aadc42c1967f019e63343)
  # Its choice of a SIMD target is all that needs compiling.
  file(GLOB sources "${highway_sources}/hwy/*.cc")
  list(FILTER sources INCLUDE REGEX "/(abort|per_target|targets)\\.cc$")
  set(lassokrig_highway lassokrig_own_highway)
  add_library(${lassokrig_highway} OBJECT ${sources})
  target_include_directories(${lassokrig_highway} SYSTEM PUBLIC "${highway_sources}")
  target_compile_definitions(${lassokrig_highway} PUBLIC HWY_STATIC_DEFINE)
  target_compile_options(${lassokrig_highway} PRIVATE -w)
  list(APPEND lassokrig_objects ${lassokrig_highway})
endif()

if(NOT TARGET nlohmann_json::nlohmann_json AND NOT FETCHCONTENT_SOURCE_DIR_LASSOKRIG_JSON)
  find_package(nlohmann_json 3.10 QUIET)
endif()
if(NOT TARGET nlohmann_json::nlohmann_json)
  lassokrig_fetch(json NEED "nlohmann-json 3.10 or later" PACKAGE nlohmann-json3-dev VERSION 3.11.3
    URL https://github.com/nlohmann/json/archive/refs/tags/v3.11.3.tar.gz
    SHA256 0d8ef5af7f9794e3263480193c491549b2ba6cc74bb018906202ada498a79406)
  lassokrig_import_headers(nlohmann_json::nlohmann_json "${json_sources}/include")
endif()

if(LASSOKRIG_BUILD_TOOL)
  if(NOT TARGET CLI11::CLI11 AND NOT FETCHCONTENT_SOURCE_DIR_LASSOKRIG_CLI11)
    find_package(CLI11 2.1 QUIET)
  endif()
  if(NOT TARGET CLI11::CLI11)
    lassokrig_fetch(cli11 NEED "CLI11 2.1 or later" PACKAGE libcli11-dev VERSION 2.4.1
      URL https://github.com/CLIUtils/CLI11/archive/refs/tags/v2.4.1.tar.gz
      SHA256 73b7ec52261ce8fe980a29df6b4ceb66243bb0b779451dbd3d014cfec9fdbb58)
    lassokrig_import_headers(CLI11::CLI11 "${cli11_sources}/include")
  endif()
endif()
