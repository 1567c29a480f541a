# All that differs between systems. A file named *_posix.cpp or *_windows.cpp is for that system.
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
if(WIN32)
  list(FILTER sources EXCLUDE REGEX "_posix\\.cpp$")
else()
  list(FILTER sources EXCLUDE REGEX "_windows\\.cpp$")
endif()
set(tool_sources ${sources})
list(FILTER tool_sources INCLUDE REGEX "/(children|console|decoder|folders)[a-z_]*\\.cpp$")
list(REMOVE_ITEM sources ${tool_sources})

add_library(lassokrig_platform OBJECT ${sources})
target_include_directories(lassokrig_platform PUBLIC "${PROJECT_SOURCE_DIR}/src")
target_link_libraries(lassokrig_platform PUBLIC Threads::Threads ${CMAKE_DL_LIBS})

# The same, with the parts that only a program may use.
if(LASSOKRIG_BUILD_TOOL OR LASSOKRIG_BUILD_TESTS)
  add_library(lassokrig_tool_platform STATIC ${tool_sources})
  target_link_libraries(lassokrig_tool_platform PUBLIC lassokrig_platform)
  if(NOT WIN32)
    find_package(Iconv REQUIRED)
    target_link_libraries(lassokrig_tool_platform PRIVATE Iconv::Iconv)
  endif()
endif()
