# The writers that the library and the tool share. They need no other library.
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_library(lassokrig_formats OBJECT ${sources})
target_include_directories(lassokrig_formats PUBLIC "${PROJECT_SOURCE_DIR}/src")
