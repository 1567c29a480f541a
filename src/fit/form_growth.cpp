#include "fit/form_growth.hpp"

#include "fit/forms/forms.hpp"
#include "fit/levels.hpp"

namespace lkr {
namespace {

Table with_more_runs(Table table, Table more) {
  if (table.has_gradients() && !more.has_gradients())
    more.gradients = unknown_values(more.rows(), more.inputs());
  table.x = stack_rows(table.x, more.x);
  table.y.insert(table.y.end(), more.y.begin(), more.y.end());
  table.noise.insert(table.noise.end(), more.noise.begin(), more.noise.end());
  if (table.has_gradients()) table.gradients = stack_rows(table.gradients, more.gradients);
  table.folds.clear();
  table.places.clear();
  return table;
}

}  // namespace

Fit grow_in_form(const Model& model, Table more, const FitSpec& spec, bool refits,
                 const Context& context) {
  const Table table = with_more_runs(model.training().given(), std::move(more));
  const Variables& inputs = model.training().encoding().variables();
  const Chain* chain = model.core().chain();
  const SmoothFitter smooth = smooth_fitter(
      inputs, chain != nullptr ? Predictors{chain->cheaper().predictor()} : Predictors());
  const Subject subject{table, inputs, spec, smooth};
  if (!refits) {
    if (std::optional<Fit> grown = grow_form(subject, {model, model.notes()}, context))
      return *std::move(grown);
  }
  return fit_best_form(subject, spec.limits.of(model.name()), context);
}

}  // namespace lkr
