#include "program/evaluator.hpp"

#include <cmath>

#include "program/flatten.hpp"
#include "support/error.hpp"

namespace lkr::program {
namespace {

constexpr Outputs kAllOutputs = kMean | kJacobian | kSd | kSdObserved | kSdBound;

void check_point(const Variables& inputs, ConstSpan x) {
  for (Index k = 0; k < length(x); ++k) {
    if (!std::isfinite(x[k])) {
      fail_about({.column = inputs.names[k]}, Status::data, "input ", cited(inputs.names[k]),
                 " is ", x[k], ", but must be finite");
    }
    if (!inputs.levels[k].empty()) inputs.level_at(Points::single(x), 0, k);
  }
}

}  // namespace

Evaluator::Evaluator(std::shared_ptr<const ResponseSet> set, Indices responses)
    : set_(std::move(set)),
      responses_(std::move(responses)),
      interpreter_(flatten(*set_, responses_, kAllOutputs)) {}

void Evaluator::follow(const std::shared_ptr<const ResponseSet>& set) {
  if (set == set_) return;
  if (set->names() != set_->names() ||
      set->training().encoding().variables() != interpreter_.program().inputs) {
    fail(Status::argument, "an evaluator can only follow a model with the same inputs, levels and ",
         "responses as its own: make a new evaluator");
  }
  *this = Evaluator(set, responses_);
}

void Evaluator::predict(ConstSpan x, const Destinations& out) {
  const Program& program = interpreter_.program();
  check_point(program.inputs, x);
  const struct {
    Outputs output;
    const Slots& from;
    double* to;
  } lists[] = {{kMean, program.mean, out.mean},
               {kJacobian, program.jacobian, out.jacobian},
               {kSd, program.sd, out.sd},
               {kSdObserved, program.sd_observed, out.sd_observed},
               {kSdBound, program.sd_bound, out.sd_bound}};
  Outputs wanted = 0;
  for (const auto& list : lists) wanted |= list.to != nullptr ? list.output : 0;
  interpreter_.run(x, wanted);
  const ConstSpan slots = interpreter_.slots();
  for (const auto& list : lists) {
    if (list.to == nullptr) continue;
    if (std::ranges::all_of(list.from, [&](Slot slot) { return std::isfinite(slots[slot]); }))
      continue;
    fail(Status::data, "the prediction is not finite: the point is too far outside the data, or ",
         "outside the support of an input's distribution");
  }
  for (const auto& list : lists) {
    if (list.to == nullptr) continue;
    const Index step = list.output == kJacobian && out.jacobian_by_columns ? length(x) : 1;
    double* to = list.to;
    for (Index first = 0; first < step; ++first) {
      for (Index k = first; k < length(list.from); k += step) *to++ = slots[list.from[k]];
    }
  }
}

}  // namespace lkr::program
