#include "catalogue/analyses.hpp"

#include <array>

#include "catalogue/basic.hpp"
#include "catalogue/uncertainty.hpp"
#include "study/results.hpp"
#include "study/rounds/ask_tell.hpp"
#include "support/error.hpp"

namespace lkr {
namespace {

// Name, scope of its options, whether it takes a model and a table, and its function.
// docs/reference/analyses.md has a section for each.
// clang-format off
constexpr auto kAnalyses = std::to_array<Analysis>({
  {"columns", "columns", Takes::no, Takes::yes, describe_columns},
  {"describe", "describe", Takes::yes, Takes::no, describe_model},
  {"data", "describe", Takes::yes, Takes::no, list_runs},
  {"suggest", "suggest", Takes::yes, Takes::no,
   [](const Request& r) { return suggest_result(*r.model, r.options, r.context); }},
  {"front", "front", Takes::yes, Takes::no,
   [](const Request& r) { return front_result(*r.model, r.options, r.context); }},
  {"ranges", "ranges", Takes::no, Takes::no, [](const Request& r) { return ranges_result(r.options); }},
  {"encode", "describe", Takes::yes, Takes::yes, encode_table},
  {"predict", "predict", Takes::yes, Takes::yes, predict_table},
  {"validate", "validate", Takes::yes, Takes::maybe, validate_model},
  {"leave_one_out", "describe", Takes::yes, Takes::no, leave_each_out},
  {"score", "describe", Takes::no, Takes::yes, score_residuals},
  {"inputs", "sobol", Takes::yes, Takes::no, describe_inputs},
  {"propagate", "propagate", Takes::yes, Takes::no, propagate_inputs},
  {"probability", "probability", Takes::yes, Takes::no, tell_probability},
  {"parameters", "calibrate", Takes::yes, Takes::yes, list_parameters},
  {"calibrate", "calibrate", Takes::yes, Takes::yes, calibrate_model},
  {"sharpen", "sharpen", Takes::yes, Takes::yes, sharpen_posterior},
  {"ask", "ask suggest", Takes::no, Takes::yes, [](const Request& r) { return ask(*r.table, r.options, r.context); }},
  {"tell", "ask suggest", Takes::no, Takes::yes, [](const Request& r) { return tell(*r.table, r.options); }},
});
// clang-format on

void check_given(const Analysis& analysis, Takes takes, bool is_given, std::string_view what) {
  if (takes == Takes::maybe || is_given == (takes == Takes::yes)) return;
  fail(Status::argument, "the analysis '", analysis.name, is_given ? "' takes no " : "' needs a ",
       what);
}

}  // namespace

Result Analysis::run(const Request& request) const {
  check_given(*this, model, request.model != nullptr, "model");
  check_given(*this, table, request.table != nullptr, "table");
  return function(request);
}

const Analysis& find_analysis(std::string_view name) {
  Texts names;
  for (const Analysis& analysis : kAnalyses) {
    if (name == analysis.name) return analysis;
    names.emplace_back(analysis.name);
  }
  fail(Status::argument, "there is no analysis ", cited(name), ". There are: ", join(names, ", "));
}

}  // namespace lkr
