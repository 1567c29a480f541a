if(NOT TARGET lassokrig_tool)
  return()
endif()

lassokrig_add_tests(cli lassokrig_cli_table nlohmann_json::nlohmann_json)
target_sources(test_cli PRIVATE shell.cpp)
target_compile_definitions(test_cli PRIVATE LASSOKRIG_TOOL_DIR="$<TARGET_FILE_DIR:lassokrig_tool>")
add_dependencies(test_cli lassokrig_tool)

if(LASSOKRIG_WORKBOOKS)
  add_library(lassokrig_workbook_parts STATIC workbook_parts.cpp)
  target_include_directories(lassokrig_workbook_parts PUBLIC .)
  target_link_libraries(lassokrig_workbook_parts
    PUBLIC lassokrig_cli_table PRIVATE PkgConfig::WorkbookLibraries)
  target_link_libraries(test_cli PRIVATE lassokrig_workbook_parts)
endif()
