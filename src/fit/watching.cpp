#include "fit/watching.hpp"

#include <cmath>
#include <numbers>

#include "fit/components.hpp"
#include "fit/table_fit.hpp"
#include "fit/widening.hpp"
#include "solver/dense_posterior.hpp"
#include "support/error.hpp"

namespace lkr {
namespace {

// An honest model has at least so many runs between false alarms, on average (Lorden 1971).
constexpr double kRunsPerFalseAlarm = 1000;

// A period lasts until the runs have grown by one part in so many. A fit takes O(n^3), so fitting
// once a period adds O(n^2) to each run.
constexpr Index kPeriodParts = 8;

// Adds a square to a CUSUM of the log-likelihood ratio for an sd that is twice the stated one.
// `tests` of them share the false alarms.
bool raises_alarm(Squares& suspect, double square, Index tests) {
  suspect = {suspect.count + 1, suspect.sum + square};
  const double evidence =
      3 * suspect.sum / 8 - static_cast<double>(suspect.count) * std::numbers::ln2;
  if (evidence <= 0) suspect = {};
  return evidence > std::log(kRunsPerFalseAlarm * static_cast<double>(tests));
}

Index test_count(const Watch& watch) { return length(watch.errors) + 2; }

double squared_ratio(double miss, double sd) {
  const double square = miss == 0 ? 0 : std::pow(miss / sd, 2);
  return square < Squares::kMostEach ? square : Squares::kMostEach;
}

// What the jitter and rounding leave of a response, whatever the sd says.
double least_sd(const Range& response) {
  return std::sqrt(kBaseJitter) * response.half_width() + kBaseJitter * std::abs(response.centre());
}

// Of each member's process at the one run that `after` has more. Empty unless its factors tell.
Vector variances_from_growth(const Predictor& before, const Predictor& after) {
  if (before.mixture() == nullptr || after.mixture() == nullptr) return {};
  const std::vector<Member>& members = before.mixture()->members;
  if (after.mixture()->members.size() != members.size()) return {};
  Vector variances;
  for (Index k = 0; k < length(members); ++k) {
    const DensePosterior* smaller = members[k].posterior().dense();
    const DensePosterior* larger = after.mixture()->members[k].posterior().dense();
    if (smaller == nullptr || larger == nullptr) return {};
    const std::optional<double> variance = smaller->variance_at_next(*larger);
    if (!variance) return {};
    variances.push_back(*variance);
  }
  return variances;
}

// A column of means, and one of the sd of each run's error. `variances` are as above, or empty.
Matrix forecast(const Predictor& predictor, const Table& runs, ConstSpan variances,
                const Context& context) {
  Matrix found(runs.rows(), 2);
  Vector sd(runs.rows());
  try {
    if (variances.empty()) {
      predictor.predict(runs.x, found.col(0), sd, found.col(1), context);
    } else {
      predictor.mixture()->predict_given(runs.x, variances, found.col(0), sd, found.col(1));
    }
  } catch (const Error& error) {
    // A run was too far away for a finite prediction.
    if (error.status() != Status::data) throw;
    return unknown_values(runs.rows(), 2);
  }
  const double least = least_sd(predictor.training().response_range());
  for (Index i = 0; i < runs.rows(); ++i) {
    if (!runs.noise.empty()) found(i, 1) = std::hypot(sd[i], std::sqrt(runs.noise[i]));
    found(i, 1) = std::hypot(found(i, 1), least);
  }
  return found;
}

// For each new run, the mean over the inputs that are plain numbers. It is 1 on average for runs
// that are drawn as the first ones were, from a normal distribution.
Vector squared_distances(const Dataset& old, Index first_runs, const Matrix& x) {
  const Index n = std::min(first_runs, old.rows());
  Vector squares(x.rows());
  Index inputs = 0;
  for (Index k = 0; k < x.cols() && n > 3; ++k) {
    const ConstSpan first = old.x.col(k).first(n);
    if (!old.inputs.levels[k].empty() || old.inputs.period(k) > 0 || range_of(first).is_flat())
      continue;
    const double centre = mean_of(first);
    const double sd =
        deviation_of(first) * std::sqrt(static_cast<double>(n + 1) / static_cast<double>(n - 3));
    for (Index i = 0; i < x.rows(); ++i) squares[i] += squared_ratio(x(i, k) - centre, sd);
    ++inputs;
  }
  for (double& square : squares) square /= static_cast<double>(std::max<Index>(inputs, 1));
  return squares;
}

// For each new run, the mean over the responses of what the basis leaves, over their whole sd.
// `sds` are those of the components.
Vector squared_misfits(const ReducedBasis& basis, ConstView y, ConstView scores, ConstView sds) {
  Vector squares(y.rows());
  for (Index i = 0; i < y.rows(); ++i) {
    const Vector missed = reconstruction_errors(y.block(i, 0, 1, y.cols()),
                                                scores.block(i, 0, 1, scores.cols()), basis);
    for (Index j = 0; j < y.cols(); ++j) {
      double variance = std::pow(basis.left_out[j], 2) + std::pow(kBaseJitter * y(i, j), 2);
      for (Index k = 0; k < sds.cols(); ++k)
        variance += std::pow(basis.loadings(k, j) * sds(i, k), 2);
      squares[i] += squared_ratio(missed[j], std::sqrt(variance)) / static_cast<double>(y.cols());
    }
  }
  return squares;
}

void sound_alarm(Squares& suspect, Watch& watch) {
  suspect = {};
  watch.has_alarm = watch.was_belied = watch.is_wary = true;
}

void test_each(ConstSpan squares, Squares& suspect, Watch& watch) {
  for (const double square : squares) {
    if (raises_alarm(suspect, square, test_count(watch))) sound_alarm(suspect, watch);
  }
}

void record_error(double square, ErrorRecord& record, Watch& watch) {
  record.recent = {record.recent.count + 1, record.recent.sum + square};
  if (!raises_alarm(record.suspect, square, test_count(watch))) return;
  // The good runs before the change must not dilute it.
  if (record.suspect.mean() > record.recent.mean()) record.recent = record.suspect;
  sound_alarm(record.suspect, watch);
}

bool is_past_widening(const ErrorRecord& record) {
  return record.recent.mean() > Mixture::kMostInflation;
}

}  // namespace

Watch watch_of(const ResponseSet& set) {
  Watch watch = set.watch();
  if (watch.first_runs == 0) watch.first_runs = set.dataset().rows();
  // Format 1's allowance for estimation stands until new runs have been measured.
  for (Index k = length(watch.errors); k < length(set.models()); ++k)
    watch.errors.push_back({{}, {}, set.models()[k]->leading().inflation});
  return watch;
}

void watch_inputs(const ResponseSet& before, const Matrix& x, Watch& watch) {
  watch.new_runs += x.rows();
  test_each(squared_distances(before.dataset(), watch.first_runs, x), watch.inputs, watch);
}

void watch_errors(const ResponseSet& before, const ResponseSet& after, Dataset best, Watch& watch,
                  const Context& context) {
  Matrix curves;
  if (before.is_reduced()) {
    if (!best.is_complete()) return;
    curves = best.y;
    best = scores_of(best, before.basis());
  }
  Matrix sds(best.rows(), best.responses());
  for (Index k = 0; k < best.responses(); ++k) {
    const Table runs = best.table(k, best.rows_with(k, first_indices(best.rows())));
    if (runs.rows() == 0) continue;
    const Predictor& model = *before.models()[k];
    const Vector variances = runs.rows() == 1 && k < length(after.models())
                                 ? variances_from_growth(model, *after.models()[k])
                                 : Vector();
    const Matrix found =
        forecast(before.watch().is_wary ? unwidened(model) : model, runs, variances, context);
    for (Index i = 0; i < runs.rows(); ++i)
      record_error(squared_ratio(runs.y[i] - found(i, 0), found(i, 1)), watch.errors[k], watch);
    std::ranges::copy(found.col(1), sds.col(k).begin());
  }
  if (before.is_reduced())
    test_each(squared_misfits(before.basis(), curves, best.y, sds), watch.misfit, watch);
}

bool is_due(const Watch& watch, Index runs) {
  if (!watch.is_wary) return false;
  if (std::ranges::any_of(watch.errors, is_past_widening)) return true;
  // Under a cap the runs stop growing, and only an alarm calls for a fit.
  const Index gained = watch.has_alarm ? watch.new_runs : runs - watch.first_runs;
  return kPeriodParts * gained >= watch.first_runs;
}

bool are_errors_telling(const Watch& watch, Index last_batch) {
  return (last_batch == 1 || kPeriodParts * last_batch < watch.first_runs) &&
         std::ranges::none_of(watch.errors, is_past_widening);
}

void begin_period(const ResponseSet& set, bool keeps_errors, Watch& watch) {
  watch.errors.resize(set.models().size());
  for (ErrorRecord& record : watch.errors)
    record = {{}, {}, keeps_errors ? record.recent.mean() : 0};
  watch.first_runs = set.dataset().rows();
  watch.new_runs = 0;
  watch.has_alarm = false;
  watch.inputs = watch.misfit = {};
}

ResponseSet under_watch(ResponseSet set, Watch watch) {
  watch.errors.resize(set.models().size());
  if (!watch.is_wary) return std::move(set).with_watch(std::move(watch));
  std::vector<Fit> fits;
  for (Index k = 0; k < length(set.models()); ++k) {
    const Model& model = *set.models()[k];
    const ErrorRecord& record = watch.errors[k];
    const bool is_fixed = set.spec().variance > 0 || !can_be_widened(model);
    const double factor = std::max(record.earlier, record.recent.mean());
    Fit& fit =
        fits.emplace_back(Fit{is_fixed ? Predictor(model) : widened(model, factor), model.notes()});
    if (!watch.was_belied) continue;
    add_note(concat("New runs lay far from the model's own runs, or from its predictions. ",
                    is_fixed ? "Its sd cannot be widened, and may be too small."
                             : "Its sd now allows for its errors on recent runs, and grows "
                               "outside the ranges of its runs."),
             fit.notes);
  }
  return set.with_fits(std::move(fits)).with_watch(std::move(watch));
}

}  // namespace lkr
