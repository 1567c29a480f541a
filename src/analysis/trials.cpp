#include "analysis/trials.hpp"

#include "fit/levels.hpp"

namespace lkr {
namespace {

// Fewer runs may share two values by chance.
constexpr Index kLeastRunsOfTwoValues = 6;

bool has_two_values(const Model& model) {
  const Range ends = model.training().response_range();
  const auto is_end = [&](double y) { return y == ends.low || y == ends.high; };
  return model.spec().is_blend() && !model.spec().family &&
         model.training().distinct().rows() >= kLeastRunsOfTwoValues &&
         std::ranges::all_of(model.training().given().y, is_end);
}

// A fit through the runs on a limit wavers about it, so its sign there says nothing.
bool is_only_cut_off_at(const Model& model, double threshold) {
  const Transform* transform = model.transform();
  if (transform == nullptr || model.family() != ResponseFamily::gaussian ||
      (threshold != model.limits().low && threshold != model.limits().high))
    return false;
  return std::ranges::count(transform->latent.predictor->training().given().y, threshold) > 1;
}

}  // namespace

Predictor fit_trials(const Table& table, const Variables& inputs, const Context& context) {
  Options options;
  options.set("family", "binomial");
  return fit_level(table, inputs, {options, inputs}, {}, std::nullopt, context.part(0, 0))
      .fit.predictor;
}

std::shared_ptr<const Model> model_of_side(const Model& model, double threshold, bool is_tie_above,
                                           const Context& context) {
  if (model.family() == ResponseFamily::binomial ||
      !(has_two_values(model) || is_only_cut_off_at(model, threshold)))
    return nullptr;
  const Table& runs = model.training().given();
  Table sides{runs.x, runs.y, {}};
  for (double& y : sides.y) y = y > threshold || (y == threshold && is_tie_above) ? 1 : 0;
  if (range_of(sides.y).is_flat()) return nullptr;
  return std::make_shared<const Model>(
      model.with({fit_trials(sides, model.training().encoding().variables(), context), {}}));
}

}  // namespace lkr
