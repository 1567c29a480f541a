find_package(benchmark REQUIRED)

add_executable(lassokrig_benchmarks micro/abi.cpp micro/allocations.cpp micro/core.cpp
                                    micro/evaluator.cpp micro/learning.cpp micro/neighbours.cpp)
target_link_libraries(lassokrig_benchmarks
  PRIVATE lassokrig::lassokrig ${lassokrig_objects} benchmark::benchmark_main)

add_executable(search_quality search_quality.cpp)
target_link_libraries(search_quality PRIVATE lassokrig::lassokrig)
