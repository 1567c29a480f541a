# Install rules and packages. Every installed file finds the others by a relative path, so the
# prefix can be chosen at install time and moved afterwards.
include(CMakePackageConfigHelpers)

get_target_property(library_type lassokrig TYPE)
string(COMPARE EQUAL ${library_type} STATIC_LIBRARY is_static)
set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/lassokrig)
set(fortran_dir ${CMAKE_INSTALL_DATADIR}/lassokrig/fortran)

# The path from one install folder to another; either may be relative to the prefix or absolute.
function(lassokrig_relative_path result from to)
  cmake_path(ABSOLUTE_PATH from BASE_DIRECTORY "${CMAKE_INSTALL_PREFIX}" NORMALIZE)
  cmake_path(ABSOLUTE_PATH to BASE_DIRECTORY "${CMAKE_INSTALL_PREFIX}" NORMALIZE)
  cmake_path(RELATIVE_PATH to BASE_DIRECTORY "${from}")
  string(REGEX REPLACE "/\\.?$" "" to "${to}")
  set(${result} "${to}" PARENT_SCOPE)
endfunction()

if(is_static AND LASSOKRIG_SCIPY_OPENBLAS)
  message(FATAL_ERROR "An installed static library needs a BLAS that pkg-config knows. Build the "
                      "shared one, or set LASSOKRIG_INSTALL=OFF.")
endif()

install(TARGETS lassokrig EXPORT lassokrig)
install(DIRECTORY include/lassokrig TYPE INCLUDE)
if(LASSOKRIG_SCIPY_OPENBLAS AND WIN32)
  file(GLOB blas_dll "${LASSOKRIG_SCIPY_OPENBLAS}/lib/*.dll")
  install(FILES ${blas_dll} TYPE BIN)
elseif(LASSOKRIG_SCIPY_OPENBLAS)
  set_property(TARGET lassokrig APPEND PROPERTY INSTALL_RPATH "${LASSOKRIG_SCIPY_OPENBLAS}/lib")
endif()

if(TARGET lassokrig_tool)
  if(NOT is_static)
    lassokrig_relative_path(bin_to_lib "${CMAKE_INSTALL_BINDIR}" "${CMAKE_INSTALL_LIBDIR}")
    set_property(TARGET lassokrig_tool APPEND PROPERTY
      INSTALL_RPATH "${lassokrig_origin}/${bin_to_lib}")
  endif()
  install(TARGETS lassokrig_tool)
endif()

install(FILES ${lassokrig_FORTRAN_SOURCES} DESTINATION ${fortran_dir})

# Each of these languages builds its package from source. Their tests and build products stay behind.
foreach(language julia octave r rust)
  install(DIRECTORY capi/bindings/${language} DESTINATION ${CMAKE_INSTALL_DATADIR}/lassokrig
    USE_SOURCE_PERMISSIONS REGEX "/bindings/${language}/(tests?|target)$" EXCLUDE
    REGEX "(/Manifest\\.toml|/Makevars|\\.s?o|\\.mex[a-z0-9]*)$" EXCLUDE)
endforeach()

# ---- find_package ----

install(EXPORT lassokrig NAMESPACE lassokrig:: FILE lassokrigTargets.cmake
  DESTINATION ${package_dir})
configure_package_config_file(cmake/lassokrigConfig.cmake.in package/lassokrigConfig.cmake
  INSTALL_DESTINATION ${package_dir} PATH_VARS fortran_dir)
write_basic_package_version_file(package/lassokrigConfigVersion.cmake
  COMPATIBILITY SameMajorVersion)
install(FILES ${PROJECT_BINARY_DIR}/package/lassokrigConfig.cmake
  ${PROJECT_BINARY_DIR}/package/lassokrigConfigVersion.cmake DESTINATION ${package_dir})

# ---- pkg-config ----

lassokrig_relative_path(pc_prefix "${CMAKE_INSTALL_LIBDIR}/pkgconfig" .)
lassokrig_relative_path(pc_libdir . "${CMAKE_INSTALL_LIBDIR}")
lassokrig_relative_path(pc_includedir . "${CMAKE_INSTALL_INCLUDEDIR}")
lassokrig_relative_path(pc_fortrandir . "${fortran_dir}")
list(TRANSFORM fortran_files PREPEND "\${fortrandir}/" OUTPUT_VARIABLE pc_fortran_sources)
list(JOIN pc_fortran_sources " " pc_fortran_sources)
set(pc_requires "")
set(pc_libs "")
if(is_static)
  # With no shared library beside it, the archive's needs hold with or without --static.
  list(JOIN lassokrig_modules " " pc_requires)
  get_target_property(pc_libs lassokrig LASSOKRIG_CXX_RUNTIME)
  list(APPEND pc_libs ${CMAKE_DL_LIBS})
  list(TRANSFORM pc_libs PREPEND -l REGEX "^[^-/]")
  list(APPEND pc_libs -pthread)
  list(JOIN pc_libs " " pc_libs)
endif()
configure_file(cmake/lassokrig.pc.in package/lassokrig.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/package/lassokrig.pc
  DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

# ---- cpack ----

if(PROJECT_IS_TOP_LEVEL)
  # In the same places as in the repository, so that the manual's links hold.
  install(FILES README.md TYPE DOC OPTIONAL)
  install(DIRECTORY docs TYPE DOC OPTIONAL)

  if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
    set(CPACK_GENERATOR DEB TGZ)
  else()
    set(CPACK_GENERATOR ZIP)
  endif()
  set(CPACK_PACKAGE_DIRECTORY "${PROJECT_BINARY_DIR}/package")
  set(CPACK_PACKAGE_VENDOR lassokrig)
  set(CPACK_PACKAGE_CONTACT lassokrig CACHE STRING "The maintainer that the .deb names")
  set(CPACK_PACKAGE_FILE_NAME
    "lassokrig-${PROJECT_VERSION}-${CMAKE_SYSTEM_NAME}-${CMAKE_SYSTEM_PROCESSOR}")
  set(CPACK_PACKAGE_DESCRIPTION
    "The library with its C and C++ headers, its command-line tool and its other languages.")
  set(CPACK_STRIP_FILES ON)
  set(CPACK_SOURCE_IGNORE_FILES "/\\\\.git(/|$)" "^${PROJECT_SOURCE_DIR}/build/")
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION math)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
  set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS_POLICY ">=")
  include(CPack)
endif()
