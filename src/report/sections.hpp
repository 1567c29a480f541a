// The sections of a model's page, in their order. Each is markup, and may be empty.
#pragma once

#include "analysis/accuracy.hpp"
#include "analysis/directions.hpp"
#include "analysis/failures.hpp"
#include "model/response_set.hpp"

namespace lkr::report {

constexpr std::string_view kLeaveOneOutCaveat =
    "These figures are from leave-one-out, which is optimistic because the model was chosen on all "
    "runs. <code>lassokrig validate</code> is stricter.";

// Of a model with more inputs, the charts show those that matter most.
constexpr Index kMostInputsShown = 40;

// Of a larger table, a chart shows a sample.
constexpr Index kMostDots = 2000;

std::string overview_section(const Model& model, const Residuals& leave_one_out);
std::string accuracy_section(const Model& model, const Residuals& leave_one_out);

struct Importance {
  std::string section;
  Indices order;  // The inputs to show, the most important first.
};
Importance importance_of(const Model& model, const Options& options, const Context& context);

// Empty unless the caller or the fit said how the inputs vary.
std::string distribution_sections(const ResponseSet& set, const Options& options,
                                  const Context& context);

std::string directions_section(const Model& model, const std::vector<LeadingDirection>& directions);
std::string effects_section(const Model& model, Indices inputs, const Context& context);

std::string failures_section(const Model& model, const Failures& failures, const Context& context);

// The trend, its selection and the Gaussian process.
std::string construction_sections(const Model& model);
std::string inputs_section(const Model& model);

// A row for each of several responses.
std::string responses_section(const ResponseSet& set, const std::vector<Residuals>& leave_one_out);

// For many responses that are sums of components, which are drawn as one curve.
struct CurveSections {
  std::string overview;
  std::string charts;
};
CurveSections curve_sections(const ResponseSet& set, const Options& options,
                             const Context& context);

}  // namespace lkr::report
