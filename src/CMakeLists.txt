# The C++ core. A layer uses only those before it.
set(layers support table linalg optim basis lars cv options data covariance solver inference predictor spec model program trend fit analysis study report export storage catalogue)
list(TRANSFORM layers APPEND "/*.cpp" OUTPUT_VARIABLE patterns)
file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${patterns})
list(FILTER sources EXCLUDE REGEX "/support/(formats|platform)/[^/]*$")
add_subdirectory(export/runtime)
add_subdirectory(support/formats)
add_subdirectory(support/platform)

add_library(lassokrig_core OBJECT ${sources})
target_include_directories(lassokrig_core PUBLIC .)
target_compile_definitions(lassokrig_core PRIVATE ${lassokrig_blas_definitions})
target_link_libraries(lassokrig_core
  PUBLIC lassokrig_platform ${lassokrig_blas} ${lassokrig_highway}
  PRIVATE nlohmann_json::nlohmann_json)

# A host project with no build type would otherwise get unoptimised numerics.
if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  target_compile_options(lassokrig_core PRIVATE -O2)
  target_compile_definitions(lassokrig_core PRIVATE NDEBUG)
endif()
