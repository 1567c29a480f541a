// What the build makes of this folder's C.
#pragma once

#include <string_view>

namespace lkr::exporting {

// The text that defines lkr_run, and the text that follows it in an FMU.
std::string_view model_runtime_source();
std::string_view fmu_runtime_source();

// Both as a shared library for the system that this library was built for.
std::string_view fmu_binary();

}  // namespace lkr::exporting
