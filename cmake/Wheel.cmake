# What `pip install .` puts into the Python package: the library, the tool and their OpenBLAS, side
# by side in one folder.
set(folder lassokrig/_native)

# A wheel cannot hold links, so the library has the one name that programs load it by.
set_target_properties(lassokrig PROPERTIES VERSION 1)
set_target_properties(lassokrig lassokrig_tool PROPERTIES INSTALL_RPATH "${lassokrig_origin}")
install(TARGETS lassokrig lassokrig_tool
  RUNTIME DESTINATION ${folder} COMPONENT wheel
  LIBRARY DESTINATION ${folder} COMPONENT wheel NAMELINK_SKIP
  ARCHIVE COMPONENT not-in-the-wheel)

if(LASSOKRIG_SCIPY_OPENBLAS)
  file(GLOB libraries "${LASSOKRIG_SCIPY_OPENBLAS}/lib/*")
  list(FILTER libraries INCLUDE REGEX "\\.(so[.0-9]*|dylib|dll)$")
  install(FILES ${libraries} DESTINATION ${folder} COMPONENT wheel)
  # On macOS, OpenBLAS looks for the Fortran run time in ../.dylibs.
  file(GLOB run_time "${LASSOKRIG_SCIPY_OPENBLAS}/.dylibs/*.dylib")
  install(FILES ${run_time} DESTINATION lassokrig/.dylibs COMPONENT wheel)
  # OpenBLAS asks that its terms go with each copy.
  file(GLOB_RECURSE terms "${LASSOKRIG_SCIPY_OPENBLAS}-*.dist-info/LICENSE.txt")
  install(FILES ${terms} DESTINATION ${folder}/openblas COMPONENT wheel)
endif()
