#include "analysis/trials.hpp"

#include "fit/levels.hpp"

namespace lkr {
namespace {

// Fewer runs may share two values by chance.
constexpr Index kLeastRunsOfTwoValues = 6;

}  // namespace

Predictor fit_trials(const Table& table, const Variables& inputs, const Context& context) {
  Options options;
  options.set("family", "binomial");
  return fit_level(table, inputs, {options, inputs}, {}, std::nullopt, context.part(0, 0))
      .fit.predictor;
}

std::shared_ptr<const Model> model_of_side(const Model& model, double threshold,
                                           const Context& context) {
  const Table& runs = model.training().given();
  const Range ends = model.training().response_range();
  const auto is_end = [&](double y) { return y == ends.low || y == ends.high; };
  if (!model.spec().is_blend() || model.spec().family ||
      model.family() == ResponseFamily::binomial ||
      !(ends.low < threshold && threshold < ends.high) ||
      model.training().distinct().rows() < kLeastRunsOfTwoValues ||
      !std::ranges::all_of(runs.y, is_end))
    return nullptr;
  Table sides{runs.x, runs.y, {}};
  for (double& y : sides.y) y = y > threshold ? 1 : 0;
  return std::make_shared<const Model>(
      model.with({fit_trials(sides, model.training().encoding().variables(), context), {}}));
}

}  // namespace lkr
