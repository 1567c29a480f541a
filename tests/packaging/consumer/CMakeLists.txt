# A user's project in plain C. It fetches lassokrig from GIT_URL, or else finds an installed copy.
cmake_minimum_required(VERSION 3.22)
project(consumer C)

if(GIT_URL)
  enable_language(CXX)
  include(FetchContent)
  FetchContent_Declare(lassokrig GIT_REPOSITORY "${GIT_URL}" GIT_TAG main)
  FetchContent_MakeAvailable(lassokrig)
else()
  find_package(lassokrig ${WANTED_VERSION} REQUIRED)
endif()

add_executable(report "${REPORT_SOURCE}")
target_compile_options(report PRIVATE -ffp-contract=off)
target_link_libraries(report PRIVATE lassokrig::lassokrig)

if(FORTRAN_SOURCE)
  enable_language(Fortran)
  add_executable(in_fortran "${FORTRAN_SOURCE}" ${lassokrig_FORTRAN_SOURCES})
  target_link_libraries(in_fortran PRIVATE lassokrig::lassokrig)
endif()
