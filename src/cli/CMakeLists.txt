# The tool is a client of include/ alone.

# The table reader stands apart, needing no library, so that tests and fuzzers can link it.
file(GLOB table_sources CONFIGURE_DEPENDS text/*.cpp records/*.cpp table/*.cpp table/training/*.cpp)
add_library(lassokrig_cli_table STATIC ${table_sources})
target_include_directories(lassokrig_cli_table PUBLIC .)
target_link_libraries(lassokrig_cli_table PUBLIC lassokrig_tool_platform lassokrig_formats)

# Workbooks are read where minizip and expat are found. When cross-compiling, pkg-config would find
# the build machine's, unless it is told where to look.
find_package(PkgConfig QUIET)
set(has_workbook_libraries OFF)
if(PKG_CONFIG_FOUND AND (NOT CMAKE_CROSSCOMPILING OR DEFINED ENV{PKG_CONFIG_LIBDIR}))
  pkg_check_modules(WorkbookLibraries QUIET IMPORTED_TARGET GLOBAL minizip expat zlib)
  if(WorkbookLibraries_FOUND)
    set(has_workbook_libraries ON)
  endif()
endif()
option(LASSOKRIG_WORKBOOKS "Let the tool read and write .xlsx workbooks" ${has_workbook_libraries})
if(LASSOKRIG_WORKBOOKS)
  if(NOT has_workbook_libraries)
    message(FATAL_ERROR "LASSOKRIG_WORKBOOKS needs pkg-config, minizip and expat. On Debian: "
                        "apt install pkgconf libminizip-dev libexpat1-dev zlib1g-dev")
  endif()
  file(GLOB workbook_sources CONFIGURE_DEPENDS workbook/*.cpp)
  target_sources(lassokrig_cli_table PRIVATE ${workbook_sources})
  target_link_libraries(lassokrig_cli_table PRIVATE PkgConfig::WorkbookLibraries)
  target_compile_definitions(lassokrig_cli_table PUBLIC LASSOKRIG_WORKBOOKS)
else()
  message(STATUS "The tool will not read .xlsx workbooks (LASSOKRIG_WORKBOOKS is off)")
endif()

# So does what reads and writes the files of a study.
set(study_sources csv_document engine job_listing placeholders run_folders run_table simulator small_files)
list(TRANSFORM study_sources REPLACE ".+" "${CMAKE_CURRENT_SOURCE_DIR}/run/\\0.cpp")
add_library(lassokrig_cli_study STATIC ${study_sources})
target_link_libraries(lassokrig_cli_study
  PUBLIC lassokrig_cli_table PRIVATE nlohmann_json::nlohmann_json)

file(GLOB sources CONFIGURE_DEPENDS *.cpp commands/*.cpp run/*.cpp)
list(REMOVE_ITEM sources ${study_sources})
add_executable(lassokrig_tool ${sources})
set_target_properties(lassokrig_tool PROPERTIES OUTPUT_NAME lassokrig)
target_link_libraries(lassokrig_tool PRIVATE
  lassokrig_cli_study lassokrig::lassokrig CLI11::CLI11 nlohmann_json::nlohmann_json)

# Its time goes into the reader and the library, so more optimising would only slow the build.
foreach(target lassokrig_cli_study lassokrig_tool)
  target_compile_options(${target} PRIVATE $<$<NOT:$<CONFIG:Debug>>:-O1>)
endforeach()
