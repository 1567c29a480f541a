#include "analysis/warnings.hpp"

#include <cmath>

#include "analysis/table_warnings.hpp"
#include "solver/dense_posterior.hpp"
#include "trend/kriging.hpp"

namespace lkr {
namespace {

void add_listed(Texts& warnings, const Texts& names, const char* one, const char* several) {
  constexpr std::size_t kMostNames = 8;
  if (names.empty()) return;
  const std::string listed = join(std::span(names).first(std::min(names.size(), kMostNames)), ", ");
  const std::string more =
      names.size() > kMostNames ? concat(" and ", names.size() - kMostNames, " more") : "";
  warnings.push_back(listed + more + (names.size() == 1 ? one : several));
}

void diagnose_table(const Model& model, Texts& warnings) {
  const Training& training = model.training();
  Texts flat;
  for (Index k = 0; k < model.inputs(); ++k) {
    if (model.region().ranges()[k].is_flat()) flat.push_back(model.input_names()[k]);
  }
  add_listed(warnings, flat, " is constant in the data, so that input is ignored.",
             " are constant in the data, so those inputs are ignored.");
  Texts unseen;
  const Texts names = training.encoding().feature_names();
  for (Index k = 0; k < length(names); ++k) {
    const bool is_level = training.encoding().features()[k].is_level();
    if (is_level && model.region().feature_ranges()[k].high == 0) unseen.push_back(names[k]);
  }
  add_listed(warnings, unseen, " has no run, so the model knows nothing of that level.",
             " have no runs, so the model knows nothing of those levels.");
  if (training.response_range().is_flat()) warnings.emplace_back("The response is constant.");
  if (const Index merged = training.given().rows() - training.distinct().rows();
      merged > 0 && !training.is_pooled()) {
    warnings.push_back(concat(counted(merged, "row"), " repeated an earlier one exactly, and ",
                              merged == 1 ? "was" : "were", " merged with it."));
  }
  if (training.repeats_disagree() && model.family() == ResponseFamily::gaussian) {
    warnings.emplace_back(
        "Some rows share their inputs but differ in response, so the data are taken as noisy.");
  }
}

// With so few, leave-one-out can look perfect while a steep front lies unseen between the runs.
void diagnose_size(const Model& model, Texts& warnings) {
  constexpr Index kRunsForEachInput = 4;
  const Training& runs = model.region();
  const Index inputs = length(runs.varying_inputs());
  const std::optional<Calibration>& found = model.leading().leader().calibration();
  if (!found || found->is_exact() || model.training().given().has_gradients() ||
      runs.distinct().rows() >= kRunsForEachInput * inputs + 3)
    return;
  warnings.push_back(
      concat(counted(runs.distinct().rows(), "run"), " of ", counted(inputs, "input"),
             " are too few to tell whether the intervals hold. Check the model on more runs."));
}

void diagnose_bounds(const Model& model, const Member& member, Texts& warnings) {
  const MemberSpec& spec = member.spec();
  const EstimationSettings settings =
      estimation_settings({model.core().training(), model.spec()}, spec);
  if (!settings.length_scales.empty()) return;
  Texts shortest;
  Texts longest;
  for (Index k = 0; k < length(spec.inputs); ++k) {
    const double scale = member.parameters().length_scales[k];
    const Feature& feature = model.training().encoding().features()[spec.inputs[k]];
    // A response may well follow a cosine alone, and not its sine.
    if (feature.is_level() || (feature.is_periodic() && scale > 1.001 * settings.shortest[k]))
      continue;
    const std::string& name = model.input_names()[feature.input];
    if (scale <= 1.001 * settings.shortest[k]) {
      if (shortest.empty() || shortest.back() != name) shortest.push_back(name);
    } else if (scale >= 0.999 * settings.longest[k]) {
      longest.push_back(name);
    }
  }
  add_listed(warnings, shortest,
             " has its length scale at the lower bound: the response may change faster along it "
             "than the runs can show.",
             " have their length scales at the lower bound: the response may change faster along "
             "them than the runs can show.");
  add_listed(
      warnings, longest,
      " has its length scale at the upper bound: it has little effect beyond the trend.",
      " have their length scales at the upper bound: they have little effect beyond the trend.");
}

// Whether the typical row is all but uncorrelated with every other. Some rows stand for all.
bool is_nearly_white(const Posterior& posterior) {
  const ConstView sites = posterior.sites();
  const Index step = std::max<Index>(1, sites.rows() / 16);
  Vector correlations(padded(sites.rows()));
  Index balance = 0;
  for (Index i = 0; i < sites.rows(); i += step) {
    correlate(posterior.parameters().kernel, sites, &sites(i, 0), sites.stride(), nullptr,
              correlations.data());
    correlations[i] = 0;
    balance += range_of(ConstSpan(correlations).first(sites.rows())).high < 0.1 ? 1 : -1;
  }
  return balance > 0;
}

void diagnose_process(const Member& member, Texts& warnings) {
  const Parameters& parameters = member.parameters();
  if (is_nearly_white(member.posterior())) {
    warnings.emplace_back(
        "The runs are almost uncorrelated at these length scales, so between them the model is "
        "little more than its trend.");
  }
  if (parameters.jitter > kBaseJitter) {
    warnings.push_back(concat("The correlation matrix needed a jitter of ", parameters.jitter,
                              ": some points are very close for so smooth a kernel."));
  }
}

constexpr double kToleratedShareOfRange = 1e-3;

// Jitter acts as noise: it leaves a row that has none a residual of jitter times its weight.
std::optional<Index> row_missed_by_jitter(const Model& model) {
  double worst = 0;
  Index worst_row = 0;
  for (const Member& member : model.leading().members) {
    const Posterior& posterior = member.posterior();
    const Observations& observations = posterior.observations();
    const Parameters& parameters = posterior.parameters();
    if (member.kernel() == Kernel::none || posterior.dense() == nullptr || parameters.jitter == 0)
      continue;
    Vector weights(observations.rows());
    Vector coefficients(observations.terms());
    posterior.dense()->factorisation().solve(observations, weights, coefficients);
    for (Index i = 0; i < observations.points(); ++i) {
      const double share = parameters.jitter * std::abs(weights[i]) / 2;
      if (share <= worst || parameters.noise_ratio * observations.noise_shape[i] > kBaseJitter) {
        continue;
      }
      worst = share;
      worst_row = model.training().given_row_of()[i];
    }
  }
  return worst > kToleratedShareOfRange ? std::optional(worst_row) : std::nullopt;
}

// For a model without one factor of all rows. An sd that is a root mean square can hide a miss of
// sqrt(n) times itself.
std::optional<Index> row_missed_by_prediction(const Model& model) {
  const Table& table = model.training().given();
  const Indices rows = held_out_sample(table.rows(), kHeldOutSample);
  Matrix found(length(rows), 2);
  model.predict(select_rows(table.x, rows), found.col(0), {}, found.col(1), {});
  const double most_sds = std::max(3.0, std::sqrt(static_cast<double>(rows.size())));
  double worst = 2 * kToleratedShareOfRange * model.training().response_range().half_width();
  std::optional<Index> worst_row;
  for (Index k = 0; k < length(rows) && worst > 0; ++k) {
    const double unexplained = std::abs(found(k, 0) - table.y[rows[k]]) - most_sds * found(k, 1);
    if (unexplained > worst) worst = unexplained, worst_row = rows[k];
  }
  return worst_row;
}

void diagnose_interpolation(const Model& model, Texts& warnings) {
  std::optional<Index> row;
  if (model.mixture() != nullptr && model.is_dense()) {
    row = row_missed_by_jitter(model);
  } else if (model.spec().noise == NoiseRule::none) {
    row = row_missed_by_prediction(model);
  }
  if (!row) return;
  warnings.push_back(concat("The model does not pass through row ", model.place_of(*row) + 1,
                            " (counting from 1), and its sd does not show it: close points differ "
                            "too much in response for a fit without noise."));
}

}  // namespace

Texts diagnose(const Model& model, const Indices& outliers) {
  Texts warnings;
  diagnose_table(model, warnings);
  diagnose_size(model, warnings);
  const std::vector<Relation> relations = input_relations(model.region());
  for (const std::string& warning :
       {outlier_warning(model, outliers), leaked_response_warning(model, relations),
        one_at_a_time_warning(model), dependence_warning(model, relations)}) {
    if (!warning.empty()) warnings.push_back(warning);
  }
  warnings.insert(warnings.end(), model.notes().begin(), model.notes().end());
  const Member& leading = model.leading().leader();
  const Predictor& smooth = model.transform() != nullptr ? *model.transform()->latent.predictor
                                                         : static_cast<const Predictor&>(model);
  if (smooth.mixture() != nullptr && leading.kernel() != Kernel::none) {
    diagnose_bounds(model, leading, warnings);
    diagnose_process(leading, warnings);
  }
  diagnose_interpolation(model, warnings);
  return warnings;
}

}  // namespace lkr
