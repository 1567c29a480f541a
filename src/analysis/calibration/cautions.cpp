#include "analysis/calibration/cautions.hpp"

#include <cmath>

#include "analysis/dependence.hpp"
#include "linalg/lapack.hpp"

namespace lkr::calibration {
namespace {

constexpr Index kMostNamed = 8;

// Of a parameter's normal score, whose prior sd is 1: the posterior sd above which little was
// learned, and that above which a parameter is loose on a ridge.
constexpr double kUninformed = 0.8;
constexpr double kLoose = 0.3;

// On a ridge, the other parameters leave less than this share of its variance.
constexpr double kRidgeWidth = 0.1;

// The mean score beyond which the posterior is at the prior's edge.
constexpr double kEdgeScore = 2.3;

// Modes are separate where no draw lies in this share of the 95% interval.
constexpr double kGapBetweenModes = 0.2;

// Empty if there are no names.
void caution(Texts& warnings, Texts names, std::string_view before, std::string_view after) {
  if (names.empty()) return;
  const Index more = length(names) - kMostNamed;
  names.resize(std::min(length(names), kMostNamed));
  warnings.push_back(
      concat(before, join(names, ", "), more > 0 ? concat(" and ", more, " more") : "", after));
}

// A tenth of the range beyond its ends is let pass, since a design seldom reaches them.
bool is_beyond(double value, const Range& range) {
  return std::abs(value - range.centre()) > 1.2 * range.half_width() &&
         !Range{std::min(value, range.low), std::max(value, range.high)}.is_flat();
}

void check_coverage(const ResponseSet& set, Calibrated& found) {
  const Field& field = found.field;
  const Model& model = *set.models()[0];
  Texts settings;
  Texts parameters;
  for (Index j = 0; j < model.inputs(); ++j) {
    const Range& range = model.region().ranges()[j];
    const auto is_outside = [&](double value) {
      return is_beyond(model.region().turned(j, value), range);
    };
    const std::string name = concat(cited(model.input_names()[j]), " (the runs have ", range.low,
                                    " to ", range.high, ')');
    const Index k = std::ranges::find(field.parameters(), j) - field.parameters().begin();
    if (k == length(field.parameters())) {
      if (std::ranges::any_of(field.settings().col(j), is_outside)) settings.push_back(name);
    } else if (10 * std::ranges::count_if(found.draws.col(k), is_outside) > found.draws.rows()) {
      parameters.push_back(name);
    }
  }
  caution(found.warnings, settings, "A setting lies outside the runs in ",
          ", so the model extrapolates. Add runs there.");
  caution(found.warnings, parameters, "Much of the posterior lies outside the runs in ",
          ", so the model extrapolates. Add runs there.");
  Texts responses;
  for (Index r = 0; r < length(field.responses()); ++r) {
    const MeasuredResponse& response = field.responses()[r];
    Vector runs(set.values(response.index).begin(), set.values(response.index).end());
    std::erase_if(runs, [](double value) { return std::isnan(value); });
    const double slack =
        response.spread + (response.sds.empty() ? 0 : 3 * found.responses[r].noise);
    const Range range{range_of(runs).low - slack, range_of(runs).high + slack};
    const auto is_outside = [&](const Site& site) {
      return site.response == r && site.count > 0 && is_beyond(site.mean, range);
    };
    if (std::ranges::any_of(field.sites(), is_outside))
      responses.push_back(cited(set.names()[response.index]));
  }
  caution(found.warnings, responses, "A measurement lies well outside what the runs gave for ",
          ". Check its units, and whether the runs cover the right values of the parameters.");
  if (const Index failed = model.failed_runs().rows(); failed > 0) {
    found.warnings.push_back(concat(counted(failed, "run"), " failed. The posterior does not rule ",
                                    "out the parameters at which the simulator fails."));
  }
}

void check_fit(const ResponseSet& set, Calibrated& found) {
  if (found.chance_of_worse_fit < 0.005) {
    found.warnings.emplace_back(
        "No parameters can explain the measurements: the best ones miss them by more than the "
        "noise "
        "and the model's error allow. The intervals are then too narrow. Check the sds, widen the "
        "priors, or allow for a discrepancy.");
  } else if (found.chance_of_discrepancy > 0.9) {
    found.warnings.emplace_back(
        "No parameters can explain the measurements without a discrepancy between simulator and "
        "reality. The predictions are corrected for it. The parameters are confounded with it, so "
        "they may differ from their physical values.");
  }
  Texts drowned;
  for (Index r = 0; r < length(found.responses); ++r) {
    const MeasuredResponse& response = found.field.responses()[r];
    if (response.sds.empty() && found.responses[r].noise > response.spread &&
        found.field.responses().size() == 1) {
      drowned.push_back(cited(set.names()[response.index]));
    }
  }
  caution(found.warnings, drowned,
          "The estimated noise is larger than all that the simulator varies by in ",
          ". Unless the measurements are that noisy, no parameters can explain them.");
}

bool has_gap(ConstSpan draws) {
  Vector sorted(draws.begin(), draws.end());
  std::ranges::sort(sorted);
  const Index first = length(sorted) / 40;
  const Index last = length(sorted) - 1 - first;
  double widest = 0;
  for (Index i = first; i < last; ++i) widest = std::max(widest, sorted[i + 1] - sorted[i]);
  return widest > kGapBetweenModes * (sorted[last] - sorted[first]);
}

// The share of each column's variance that a linear regression on the others leaves.
Vector unexplained_shares(const Matrix& table) {
  Matrix vectors = correlations_of(table);
  const Vector values = eigen_decompose(vectors);
  Vector shares;
  for (Index j = 0; j < table.cols(); ++j) {
    double precision = 0;
    for (Index k = 0; k < table.cols(); ++k) {
      precision += vectors(j, k) * vectors(j, k) / std::max(values[k], 1e-12);
    }
    shares.push_back(1 / precision);
  }
  return shares;
}

void check_parameters(const Texts& names, Calibrated& found) {
  const Vector unexplained = unexplained_shares(found.scores);
  Texts split;
  Texts ridged;
  Texts uninformed;
  Texts pressed;
  for (Index k = 0; k < found.scores.cols(); ++k) {
    const std::string name = cited(names[found.field.parameters()[k]]);
    const double sd = deviation_of(found.scores.col(k));
    const double mean = std::abs(mean_of(found.scores.col(k)));
    Texts* fault = has_gap(found.draws.col(k))                   ? &split
                   : sd > kLoose && unexplained[k] < kRidgeWidth ? &ridged
                   : sd > kUninformed && mean < 1                ? &uninformed
                                                                 : nullptr;
    found.is_identified.push_back(fault == nullptr);
    if (fault != nullptr) fault->push_back(name);
    if (mean > kEdgeScore) pressed.push_back(name);
  }
  caution(found.warnings, split, "Not identified: ",
          ". Separate values fit the measurements, so look at the draws and not at the mean.");
  caution(found.warnings, ridged,
          "Not identified: ", ". The measurements fix only a combination of the parameters.");
  caution(found.warnings, uninformed,
          "Not identified: ", ". The posterior is about as wide as the prior.");
  caution(found.warnings, pressed, "The posterior is at the edge of the prior for ",
          ". The best value may lie beyond it.");
}

}  // namespace

void add_cautions(const ResponseSet& set, Calibrated& found) {
  found.warnings = found.field.warnings();
  if (!found.has_converged) {
    found.warnings.push_back(concat(
        "The sampler has not converged: its chains differ so much that they are worth only ",
        std::llround(found.effective_draws), " independent draws. Do not rely on the intervals. ",
        "Fix some parameters, or narrow their priors."));
  }
  check_fit(set, found);
  check_coverage(set, found);
  check_parameters(set.models()[0]->input_names(), found);
}

}  // namespace lkr::calibration
