// How a study stands, in words. `standing` is what the library's tell gives.
#pragma once

#include "run/adviser.hpp"
#include "run/study_setup.hpp"

namespace lkr::cli {

// "mass=3.2, stress=180".
std::string named_values(const Texts& names, const Numbers& values);

// For a line of progress. Empty if nothing is optimised.
std::string best_so_far(const lassokrig::Result& standing);

std::string study_summary(const StudySetup& setup, const Adviser& adviser, const RunTable& table,
                          const Answer& last_answer, bool as_json);

}  // namespace lkr::cli
