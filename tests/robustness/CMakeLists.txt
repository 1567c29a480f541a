# These tests spend their time in the library, so their own code is best left unoptimised.
add_compile_options(-O0)

string(COMPARE NOTEQUAL "${LASSOKRIG_SANITIZE}" "" sanitized)
add_library(lassokrig_test_cases STATIC cases.cpp)
target_link_libraries(lassokrig_test_cases PUBLIC lassokrig_test_helpers)
target_compile_definitions(lassokrig_test_cases PUBLIC
  LASSOKRIG_IS_SANITIZED=${sanitized})

lassokrig_add_tests(robustness lassokrig_test_cases)

# A locale with a decimal comma, which the machine need not have installed.
find_program(LASSOKRIG_LOCALEDEF localedef)
set(locales "${CMAKE_CURRENT_BINARY_DIR}/locales")
if(LASSOKRIG_LOCALEDEF AND NOT EXISTS "${locales}")
  file(MAKE_DIRECTORY "${locales}")
  execute_process(COMMAND "${LASSOKRIG_LOCALEDEF}" -i de_DE -f ISO-8859-1 "${locales}/de_DE"
                  OUTPUT_QUIET ERROR_QUIET)
endif()
target_compile_definitions(test_robustness PRIVATE LASSOKRIG_LOCALES="${locales}")

# A program of its own, since it replaces operator new.
add_executable(test_allocation allocation.cpp counting_allocator.cpp)
target_link_libraries(test_allocation PRIVATE lassokrig_test_cases)
gtest_discover_tests(test_allocation DISCOVERY_MODE PRE_TEST
  PROPERTIES LABELS robustness TIMEOUT 600)

add_executable(test_bad_input bad_input.c)
target_link_libraries(test_bad_input PRIVATE lassokrig::lassokrig)
add_test(NAME BadInput.GivesExactCodes COMMAND test_bad_input)
# Any output is a failure: the library never prints, nor lets LAPACK's handler do so.
set_tests_properties(BadInput.GivesExactCodes PROPERTIES
  LABELS robustness TIMEOUT 600 FAIL_REGULAR_EXPRESSION "[a-z]")

# On each of Debian's builds of OpenBLAS, or else on the BLAS that was linked.
add_executable(test_threads threads.cpp memory_cap.cpp)
target_link_libraries(test_threads PRIVATE lassokrig_test_cases ${CMAKE_DL_LIBS})
set(debian_openblas "/usr/lib/${CMAKE_LIBRARY_ARCHITECTURE}/openblas")
foreach(blas pthread openmp serial)
  add_test(NAME Threads.OnOpenblas_${blas} COMMAND test_threads)
  set_tests_properties(Threads.OnOpenblas_${blas} PROPERTIES LABELS threads TIMEOUT 600
    ENVIRONMENT "LD_LIBRARY_PATH=${debian_openblas}-${blas};LASSOKRIG_TEST_BLAS=${blas}")
  if(EXISTS "${debian_openblas}-${blas}/libopenblas.so.0" AND LASSOKRIG_BLAS_MODULES MATCHES openblas)
    set(has_debian_openblas TRUE)
  else()
    set_tests_properties(Threads.OnOpenblas_${blas} PROPERTIES DISABLED TRUE)
  endif()
endforeach()
set_tests_properties(Threads.OnOpenblas_openmp PROPERTIES ENVIRONMENT_MODIFICATION
  "TSAN_OPTIONS=string_append::suppressions='${CMAKE_CURRENT_SOURCE_DIR}/openblas_openmp.supp'")
if(NOT has_debian_openblas)
  add_test(NAME Threads.OnLinkedBlas COMMAND test_threads)
  set_tests_properties(Threads.OnLinkedBlas PROPERTIES LABELS threads TIMEOUT 600)
endif()
