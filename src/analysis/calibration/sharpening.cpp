#include "analysis/calibration/sharpening.hpp"

#include <set>

#include "analysis/components.hpp"
#include "analysis/probability/shrinking_covariance.hpp"
#include "support/memory.hpp"

namespace lkr::calibration {
namespace {

constexpr Index kSharpeningWitnesses = 128;
constexpr Index kLeastSharpeningCandidates = 192;

// Draws of the posterior, each at the next of the measured settings.
Matrix posterior_points(const Calibrated& found, Index count, Random& random) {
  const Field& field = found.field;
  const Indices settings = random.permutation(field.measured_settings());
  Matrix points(count, field.settings().cols());
  for (Index i = 0; i < count; ++i) {
    const Index draw = random.below(found.draws.rows());
    for (Index j = 0; j < points.cols(); ++j) {
      points(i, j) = field.settings()(settings[i % length(settings)], j);
    }
    for (Index k = 0; k < found.draws.cols(); ++k)
      points(i, field.parameters()[k]) = found.draws(draw, k);
  }
  return points;
}

Matrix allowed_points(Matrix points, const std::function<bool(Span)>& settle) {
  std::set<Vector> seen;
  Indices kept;
  for (Index i = 0; i < points.rows(); ++i) {
    Vector x = row_of(points, i);
    if (!settle(x) || !seen.insert(x).second) continue;
    for (Index j = 0; j < points.cols(); ++j) points(i, j) = x[j];
    kept.push_back(i);
  }
  return select_rows(points, kept);
}

// How exactly the measurements at one setting fix each component, as one over a variance.
Vector component_precisions(const Components& components, const Calibrated& found) {
  const Field& field = found.field;
  Vector precisions(components.models.size());
  for (Index i = 0; i < field.measured_sites(); ++i) {
    const Site& site = field.sites()[i];
    const double variance =
        noise_variance(found, site) * static_cast<double>(field.measured_settings());
    for (const auto& [k, loading] : components.sums[site.response].loadings) {
      precisions[k] += loading * loading / variance;
    }
  }
  return precisions;
}

}  // namespace

Sharpening sharpening_runs(const ResponseSet& set, const Calibrated& found, const Matrix& pending,
                           Index count, const std::function<bool(Span)>& settle,
                           const Context& context) {
  Random random(1, set.training().given().rows() + pending.rows());
  const Matrix witnesses = posterior_points(found, kSharpeningWitnesses, random);
  const Matrix candidates = allowed_points(
      posterior_points(found, std::max(kLeastSharpeningCandidates, 2 * count), random), settle);
  const Matrix points = stack_rows(stack_rows(witnesses, pending), candidates);
  const Components components(set, found.field.response_indices());
  const Vector precisions = component_precisions(components, found);
  require_memory(8 * static_cast<double>(length(precisions) * points.rows() * points.rows()),
                 "the choice of runs");
  std::vector<ShrinkingCovariance> covariances;
  for (const auto& model : components.models) {
    context.poll();
    covariances.emplace_back(*model, points, 1, context);
  }
  // Calls use(ratio), with each component's variance over the noise's at each witness.
  const auto visit_ratios = [&](std::optional<Index> run, const auto& use) {
    for (Index k = 0; k < length(covariances); ++k) {
      for (Index i = 0; i < kSharpeningWitnesses; ++i) {
        use(precisions[k] *
            (run ? covariances[k].variance_after(i, *run) : covariances[k].variance(i)));
      }
    }
  };
  const auto share_of_model = [&] {
    double sum = 0;
    visit_ratios(std::nullopt, [&](double ratio) { sum += ratio / (1 + ratio); });
    return sum / static_cast<double>(kSharpeningWitnesses * length(covariances));
  };
  const auto run_at = [&](Index row) {
    for (ShrinkingCovariance& covariance : covariances) covariance.run_at(row);
  };

  const double before = share_of_model();
  const Index first = kSharpeningWitnesses + pending.rows();
  for (Index row = kSharpeningWitnesses; row < first; ++row) run_at(row);
  Indices open = first_indices(points.rows());
  open.erase(open.begin(), open.begin() + first);
  Indices chosen;
  while (length(chosen) < count && !open.empty()) {
    context.poll();
    // The entropy that the model's error adds to the measurements.
    Vector entropies(open.size());
    for (Index c = 0; c < length(open); ++c) {
      visit_ratios(open[c], [&](double ratio) { entropies[c] += std::log1p(ratio); });
    }
    const auto best = open.begin() + (std::ranges::min_element(entropies) - entropies.begin());
    run_at(chosen.emplace_back(*best));
    open.erase(best);
  }
  return {select_rows(points, chosen), before, share_of_model()};
}

}  // namespace lkr::calibration
