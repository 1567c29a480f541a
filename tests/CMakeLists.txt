find_package(GTest REQUIRED)
include(GoogleTest)

# Optimising test code costs more in the compiler than it saves in the run.
set(LASSOKRIG_TEST_FLAGS -O1 CACHE STRING "How far to optimise the tests' own code")
add_compile_options(${LASSOKRIG_TEST_FLAGS})

file(GLOB helper_sources CONFIGURE_DEPENDS helpers/*.cpp)
add_library(lassokrig_test_helpers STATIC ${helper_sources})
target_include_directories(lassokrig_test_helpers PUBLIC .)
target_compile_definitions(lassokrig_test_helpers PUBLIC
  LASSOKRIG_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
target_link_libraries(lassokrig_test_helpers PUBLIC GTest::gtest_main lassokrig_core_archive
  lassokrig::lassokrig)

# The core again, for tests that reach behind the ABI.
add_library(lassokrig_core_archive STATIC)
target_link_libraries(lassokrig_core_archive PUBLIC ${lassokrig_objects})

# One program, test_FOLDER, from the *_test.cpp files of a folder, whose name labels its tests.
function(lassokrig_add_tests folder)
  file(GLOB sources CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/tests/${folder}/*_test.cpp")
  if(NOT sources)
    return()
  endif()
  add_executable(test_${folder} ${sources})
  target_link_libraries(test_${folder} PRIVATE lassokrig_test_helpers ${ARGN})
  gtest_discover_tests(test_${folder} DISCOVERY_MODE PRE_TEST
    PROPERTIES LABELS ${folder} TIMEOUT 600)
endfunction()

foreach(folder table linalg optim basis lars cv options data covariance solver inference predictor spec model program trend fit analysis study report export catalogue capi)
  lassokrig_add_tests(${folder})
endforeach()
lassokrig_add_tests(storage lassokrig_random_study)

# Folders with needs of their own.
file(GLOB scripts CONFIGURE_DEPENDS */CMakeLists.txt)
if(WIN32)
  # These fork, raise signals or run a shell.
  list(FILTER scripts EXCLUDE REGEX "/(cli|robustness|soak)/CMakeLists.txt$")
endif()
foreach(script ${scripts})
  cmake_path(GET script PARENT_PATH folder)
  add_subdirectory("${folder}")
endforeach()
