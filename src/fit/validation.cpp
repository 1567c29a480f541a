#include "fit/validation.hpp"

#include "fit/methods.hpp"
#include "fit/responses.hpp"
#include "fit/sources/fidelity.hpp"
#include "options/path_options.hpp"
#include "support/error.hpp"
#include "support/parallel.hpp"
#include "trend/problem.hpp"

namespace lkr {
namespace {

// The options of the model's fit, for some of its rows.
Options options_for(const ResponseSet& set, const Options& call, IndexSpan rows) {
  Options options = options_for_rows(set.options(), rows, set.training().given().rows());
  options.unset("response_name");
  options.set_texts("response_names", set.names());
  if (const double megabytes = call.real("max_memory"); megabytes > 0) {
    options.set_reals("max_memory", {&megabytes, 1});
  }
  return options;
}

// The cheaper levels stay as they are, since no held-out run is among them.
ResponseSet fit_again(const ResponseSet& set, const Matrix& x, Matrix y, Options options,
                      const Context& context) {
  const FidelityLink* link = fidelity_link_of(*set.models()[0]);
  if (link == nullptr) return fit_responses(x, std::move(y), options, context);
  options.unset("response_names");
  return ResponseSet(fit_on_cheaper(x, {y.col(0).begin(), y.col(0).end()}, options,
                                    link->cheaper().model(), context));
}

// On a grid, each fold is a level of the input between whose levels the model is least sure.
std::optional<Folds> level_folds(const Model& model) {
  const Training& training = model.training();
  const std::vector<GridInput>& inputs = model.gaps().grid_inputs();
  const std::optional<Calibration>& found = model.members()[0].calibration();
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
Folds validation_folds(const Model& model, const Options& options) {
  const Training& training = model.training();
  if (options.is_set("fold_ids")) return folds_from(options, training.given().x);
  if (!options.is_set("folds")) {
    if (std::optional<Folds> folds = level_folds(model)) return *std::move(folds);
  }
  const Clusters clusters(training);
  if (!clusters.exist()) return folds_from(options, training.given().x);
  Indices leaders;
  for (const Index row : training.distinct_row_of()) leaders.push_back(clusters.leader_of[row]);
  return folds_from(options, select_rows(training.distinct().x, leaders));
}

}  // namespace

std::vector<Residuals> validate_responses(const ResponseSet& set, const Options& options,
                                          const Context& context) {
  const Model& model = *set.models()[0];
  const Matrix& x = set.training().given().x;
  const Folds folds = validation_folds(model, options);
  Context outer = model.has_callback() ? context.serial() : context;
  if (!model.is_exact()) {
    outer = outer.serial();  // Each fold has work for all threads.
  } else if (model.members()[0].kernel() != Kernel::none) {
    outer = within_memory(outer, options, set.training().distinct().rows(), 0,
                          static_cast<double>(length(model.members()) + 1), folds.count);
  }
  Matrix y(x.rows(), set.count());
  for (Index j = 0; j < set.count(); ++j) std::ranges::copy(set.values(j), y.col(j).begin());
  std::vector<Residuals> results(set.count(), {Vector(x.rows()), Vector(x.rows())});
  parallel_for(outer, folds.count, [&](Index fold, int /*worker*/) {
    const double share = 1 / static_cast<double>(folds.count);
    const Context part =
        context.part(share * static_cast<double>(fold), share * static_cast<double>(fold + 1));
    const Indices rows = folds.training_rows(fold);
    const Indices held_out = folds.held_out_rows(fold);
    Matrix mean(length(held_out), set.count());
    Matrix sd = mean;
    try {
      fit_again(set, select_rows(x, rows), select_rows(y, rows), options_for(set, options, rows),
                part)
          .predict(select_rows(x, held_out), mean, Matrix(0, set.count()), sd, part);
    } catch (const Error& error) {
      if (error.status() != Status::data) throw;
      fail(Status::data, "fold ", fold + 1, " of ", folds.count,
           " leaves rows that cannot be fitted: ", error.what());
    }
    for (Index j = 0; j < set.count(); ++j) {
      for (Index i = 0; i < length(held_out); ++i) {
        results[j].values[held_out[i]] = y(held_out[i], j) - mean(i, j);
        results[j].deviations[held_out[i]] = sd(i, j);
      }
    }
  });
  for (Index j = 0; j < set.count(); ++j) results[j].q2 = q2_of(results[j].values, y.col(j));
  return results;
}

}  // namespace lkr
