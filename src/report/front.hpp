// The section on the trade-off between objectives, which the option `objectives` asks for.
#pragma once

#include "model/response_set.hpp"

namespace lkr::report {

// Empty unless an option of the front is set.
std::string front_section(const ResponseSet& set, const Options& options, const Context& context);

// For the page of one response. Throws Status::option if such an option is set.
void refuse_front(const Options& options);

}  // namespace lkr::report
