// The report: one HTML page that needs no other file and runs no script.
#pragma once

#include "analysis/calibration/calibration.hpp"
#include "analysis/description.hpp"
#include "analysis/set_description.hpp"

namespace lkr::report {

// The options are those of the Sobol' indices. `version` is the library's, for the footer.
// The first is for a set of one response.
std::string page(const ResponseSet& set, const Description& description, const Options& options,
                 std::string_view version, const Context& context);

std::string page(const ResponseSet& set, const SetDescription& description, const Options& options,
                 std::string_view version, const Context& context);

std::string page(const ResponseSet& set, const calibration::Calibrated& found,
                 std::string_view version);

}  // namespace lkr::report
