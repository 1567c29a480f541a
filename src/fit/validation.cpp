#include "fit/validation.hpp"

#include <cmath>

#include "data/clusters.hpp"
#include "data/sweeps.hpp"
#include "fit/each.hpp"
#include "fit/levels.hpp"
#include "fit/responses.hpp"
#include "options/path_options.hpp"
#include "trend/kriging.hpp"

namespace lkr {
namespace {

FitSpec spec_within(const ResponseSet& set, const Options& call) {
  Options options = set.options();
  if (const double megabytes = call.real("max_memory"); megabytes > 0)
    options.set_reals("max_memory", {&megabytes, 1});
  return {options, set.dataset().inputs, SpecSource::file};
}

// The model without some rows of the best level.
ResponseSet fit_without(const ResponseSet& set, const Indices& held_out, const FitSpec& spec,
                        const Context& context) {
  const Indices best = set.dataset().best_rows();
  std::vector<bool> is_held(set.dataset().rows());
  for (const Index row : held_out) is_held[best[row]] = true;
  Indices kept = first_indices(set.dataset().rows());
  std::erase_if(kept, [&](Index row) { return is_held[row]; });
  Dataset rest = set.dataset().subset(kept);
  // These rows may be all in one of the caller's folds.
  if (!rest.folds.empty() && range_of(rest.folds).half_width() == 0) rest.folds.clear();
  if (rest.fidelity.empty() || set.is_reduced())
    return fit_responses(std::move(rest), spec, context);

  // The cheaper levels stay as they are, since no held-out run is among them.
  std::vector<Fit> fits =
      fit_each(set.count(), rest.rows(), spec, context, [&](Index j, const Context& part) {
        const Chain* chain = set.models()[j]->core().chain();
        const Indices rows = rest.rows_with(j, rest.rows_at(set.dataset().levels().back()));
        if (rows.empty())
          fail(Status::data, "the response ", cited(rest.names[j]), " has no value in them");
        return fit_level(rest.table(j, rows), rest.inputs, spec,
                         chain != nullptr ? Predictors{chain->cheaper().predictor()} : Predictors(),
                         spec.limits.of(rest.names[j]), part)
            .fit;
      });
  return {std::move(rest), spec, std::move(fits)};
}

// On a grid, each fold is a level of the input between whose levels the model is least sure.
std::optional<Folds> level_folds(const ResponseSet& set) {
  const Training& training = set.training();
  const Mixture* mixture = set.models()[0]->mixture();
  if (mixture == nullptr || mixture->training.get() != &training) return std::nullopt;
  const std::vector<GridInput>& inputs = mixture->gaps.grid_inputs;
  const std::optional<Calibration>& found = mixture->leader().calibration();
  const auto is_numeric = [&](Index input) { return training.levels(input).empty(); };
  if (!found || found->level_errors.empty() ||
      length(inputs) < std::ranges::count_if(training.varying_inputs(), is_numeric)) {
    return std::nullopt;
  }
  const GridInput* worst = nullptr;
  for (const GridInput& input : inputs) {
    if (input.levels.size() < 3) continue;
    if (worst == nullptr ||
        found->level_errors[input.feature] > found->level_errors[worst->feature])
      worst = &input;
  }
  if (worst == nullptr) return std::nullopt;
  Vector ids;
  for (const Index row : training.distinct_row_of()) {
    const double value = training.features().x(row, worst->feature);
    const auto nearest = std::ranges::min_element(
        worst->levels, {}, [&](double level) { return std::abs(level - value); });
    ids.push_back(static_cast<double>(nearest - worst->levels.begin()));
  }
  return folds_from_ids(ids);
}

// Unless the caller says otherwise, rows that would vouch for each other share a fold.
Folds validation_folds(const ResponseSet& set, const Options& options) {
  const Training& training = set.training();
  if (!options.reals("fold_ids").empty()) return folds_from(options, training.given().x);
  if (!options.is_set("folds")) {
    const Vector own = rows_if_any(set.dataset().folds, set.dataset().best_rows());
    if (!own.empty() && range_of(own).half_width() > 0) return folds_from_ids(own);
    if (std::optional<Folds> folds = level_folds(set)) return *std::move(folds);
  }
  const Clusters clusters(training);
  const Sweeps sweeps(training.features().x);
  if (!clusters.exist() && !sweeps.exist())
    return folds_from(options, set.dataset().inputs.in_one_period(training.given().x));
  Indices leaders;
  for (const Index row : training.distinct_row_of())
    leaders.push_back(sweeps.exist() ? sweeps.of(row) : clusters.leader_of[row]);
  return folds_from(options, select_rows(training.distinct().x, leaders));
}

}  // namespace

std::vector<Residuals> validate_responses(const ResponseSet& set, const Options& options,
                                          const Context& context) {
  const Model& model = *set.models()[0];
  const Matrix& x = set.training().given().x;
  const Folds folds = validation_folds(set, options);
  const FitSpec spec = spec_within(set, options);
  const Mixture& leading = model.leading();
  // On a large table, each fold has work for all threads.
  Context outer = spec.has_callback() || !model.is_dense() ? context.serial() : context;
  if (model.is_dense() && leading.leader().kernel() != Kernel::none) {
    outer = within_memory(outer, spec.memory_limit, set.training().distinct().rows(), 0,
                          static_cast<double>(length(leading.members) + 1), folds.count);
  }
  std::vector<Residuals> results(set.count(), {Vector(x.rows()), Vector(x.rows())});
  parallel_for(outer, folds.count, [&](Index fold, int /*worker*/) {
    const double share = 1 / static_cast<double>(folds.count);
    const Context part =
        context.part(share * static_cast<double>(fold), share * static_cast<double>(fold + 1));
    const Indices held_out = folds.held_out_rows(fold);
    Matrix mean(length(held_out), set.count());
    Matrix sd = mean;
    try {
      fit_without(set, held_out, spec, part).predict(select_rows(x, held_out), mean, {}, sd, part);
    } catch (const Error& error) {
      if (error.status() != Status::data) throw;
      fail(Status::data, "fold ", fold + 1, " of ", folds.count,
           " leaves rows that cannot be fitted: ", error.what());
    }
    for (Index j = 0; j < set.count(); ++j) {
      for (Index i = 0; i < length(held_out); ++i) {
        results[j].values[held_out[i]] = set.values(j)[held_out[i]] - mean(i, j);
        results[j].deviations[held_out[i]] = sd(i, j);
      }
    }
  });
  for (Index j = 0; j < set.count(); ++j) results[j].q2 = q2_of(results[j].values, set.values(j));
  return results;
}

}  // namespace lkr
