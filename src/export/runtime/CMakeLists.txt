# The C that runs an exported model. The library carries its text, and also its build for an FMU, so
# that exporting needs no compiler.
add_library(lassokrig_fmu SHARED fmu.c)

# It runs in other programs, so it takes none of the project's sanitizers and run paths.
set_target_properties(lassokrig_fmu PROPERTIES PREFIX "" SKIP_BUILD_RPATH ON NO_SONAME ON
  C_VISIBILITY_PRESET default)
foreach(kind ARCHIVE LIBRARY RUNTIME)
  set_property(TARGET lassokrig_fmu PROPERTY ${kind}_OUTPUT_DIRECTORY "${CMAKE_CURRENT_BINARY_DIR}")
endforeach()
target_compile_options(lassokrig_fmu PRIVATE -O2 -g0 -fno-sanitize=all)
target_link_options(lassokrig_fmu PRIVATE -fno-sanitize=all $<$<NOT:$<PLATFORM_ID:Darwin>>:-s>)
target_link_libraries(lassokrig_fmu PRIVATE m)

# Each file is listed after those that it includes.
set(model_files layout.h kernels.h routines.h run.h)
set(fmu_files resource.h instance.h fmu.c)
set(embedded "${CMAKE_CURRENT_BINARY_DIR}/embedded.cpp")
add_custom_command(OUTPUT "${embedded}"
  COMMAND ${CMAKE_COMMAND} "-Dmodel_files=${model_files}" "-Dfmu_files=${fmu_files}"
          -Dbinary=$<TARGET_FILE:lassokrig_fmu> "-Doutput=${embedded}" -P embed.cmake
  DEPENDS lassokrig_fmu embed.cmake ${model_files} ${fmu_files}
  WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}" VERBATIM)
add_library(lassokrig_embedded OBJECT "${embedded}")
target_include_directories(lassokrig_embedded PRIVATE "${PROJECT_SOURCE_DIR}/src")
