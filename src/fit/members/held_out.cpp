#include "fit/members/held_out.hpp"

#include <cmath>

#include "fit/members/tuning.hpp"
#include "linalg/blas.hpp"
#include "solver/vecchia/local_kriging.hpp"
#include "support/random.hpp"
#include "support/statistics.hpp"

namespace lkr {
namespace {

// Levels are left out of a sample of this many rows at most, since each costs a factorisation.
constexpr Index kMostRowsForLevels = 256;

bool is_unknown(double residual) { return std::isnan(residual); }

Trial trial_of(const Member& member, const Groups& groups, const Context& context) {
  return {groups.points, member.posterior().leave_out(groups, context)};
}

// The mean squared error on some rows of the sample, from its other rows.
double error_on(const Member& member, const Indices& rows, const Indices& sample,
                const Context& context) {
  if (rows.empty()) return 1;
  const Vector misses =
      trial_of(member, {rows, Indices(rows.size()), sample}, context).found.residuals;
  return std::fmin(1.0, dot(misses, misses) / static_cast<double>(rows.size()));
}

// Of a grid over the table's box, whose cells would each hold so many evenly spread rows that none
// is empty by chance.
bool has_empty_cell(const Training& training) {
  constexpr Index kRowsInCell = 20;
  constexpr Index kMostCells = 4096;
  const Matrix& x = training.features().x;
  const Indices features = training.varying_features();
  const double side = std::floor(std::pow(std::min(x.rows() / kRowsInCell, kMostCells),
                                          1 / static_cast<double>(features.size())));
  std::vector<bool> is_empty(std::lround(std::pow(side, features.size())), true);
  for (Index i = 0; i < x.rows(); ++i) {
    double cell = 0;
    for (const Index k : features) {
      const Range& range = training.feature_ranges()[k];
      const double share = ((x(i, k) - range.centre()) / range.half_width() + 1) / 2;
      cell = cell * side + std::clamp(std::floor(side * share), 0.0, side - 1);
    }
    is_empty[static_cast<Index>(cell)] = false;
  }
  return std::ranges::count(is_empty, true) > 0;
}

}  // namespace

bool is_sampled(const Problem& problem) {
  return problem.approximation.estimates && !problem.design->clusters.exist();
}

Trial held_out_rows(const Problem& problem, const Member& member, const Context& context) {
  const Index n = member.observations().points();
  const Clusters& clusters = problem.design->clusters;
  if (const Sweeps& sweeps = problem.design->sweeps; sweeps.exist()) {
    Indices rows =
        problem.approximation.estimates ? sweeps.sample(kCalibrationSample) : first_indices(n);
    return trial_of(member, Groups::by_sweep(std::move(rows), sweeps), context);
  }
  if (is_sampled(problem))
    return trial_of(member, {held_out_sample(n, kCalibrationSample)}, context);
  if (!clusters.exist()) return trial_of(member, {first_indices(n)}, context);
  Trial held = trial_of(member, {clusters.leaders()}, context);
  const HeldOut apart = member.posterior().leave_out({held.rows, {}, held.rows}, context);
  if (std::ranges::all_of(apart.residuals, is_unknown)) return held;
  Indices sizes(n);
  for (const Index leader : clusters.leader_of) ++sizes[leader];
  for (Index k = 0; k < length(held.rows); ++k) {
    if (sizes[held.rows[k]] == 1) continue;
    held.found.residuals[k] = apart.residuals[k];
    held.found.variances[k] = apart.variances[k];
  }
  return held;
}

std::pair<Vector, Vector> misses_of(const Member& member, const Trial& held) {
  const Axis& axis = member.spec().response_axis;
  Vector on_axis = held.found.residuals;
  Vector unwarped = on_axis;
  for (Index k = 0; k < length(held.rows); ++k) {
    const double truth = member.observations().y[held.rows[k]];
    if (!std::isfinite(on_axis[k])) {
      on_axis[k] = unwarped[k] = 1;
    } else if (axis.is_warped()) {
      unwarped[k] = axis.rise(truth - on_axis[k], truth);
    }
  }
  return {on_axis, unwarped};
}

double typical_miss(ConstSpan misses) {
  double sum = 0;
  for (const double miss : misses) sum += std::abs(miss);
  return std::max(sum / static_cast<double>(misses.size()), tuning::kExact);
}

// Leaving out one row cannot tell a trend that is right between the levels from one that only
// passes through them. So an inner level is left out whole, and its mirror image with it: for a
// symmetric response, that would stand in for it.
Vector level_errors(const Problem& problem, const Member& member, const Context& context) {
  const Matrix& x = problem.table().x;
  Indices sample = Random(problem.spec.seed, 2).permutation(x.rows());
  sample.resize(std::min(x.rows(), kMostRowsForLevels));
  // What is missed on the levels too is in the process's variance already.
  const Indices some(sample.begin(), sample.begin() + (length(sample) + 5) / 6);
  const double usual = error_on(member, some, sample, context);
  Vector errors(x.cols());
  for (const GridInput& input : problem.design->gaps.grid_inputs) {
    const Index last = length(input.levels) - 1;
    const Index inner = std::max<Index>(1, last / 3);
    const Vector left_out = {input.levels[inner], input.levels[last == 1 ? 1 : last - inner]};
    Indices rows = sample;
    std::erase_if(rows, [&](Index row) {
      const double value = x(row, input.feature);
      return std::ranges::none_of(left_out, [&](double level) {
        return Range{std::min(value, level), std::max(value, level)}.is_flat();
      });
    });
    // Of two levels, the one that is left out shows the whole effect, and not only its curvature.
    const double share = tuning::kLevelErrorShare / (last == 1 ? 4 : 1);
    errors[input.feature] =
        share * share * std::max(0.0, error_on(member, rows, sample, context) - usual);
  }
  return errors;
}

bool has_close_rows(const Problem& problem) {
  return problem.approximation.predicts && problem.rows() >= 2000 &&
         length(problem.training.varying_features()) <= kMostInputsWithHoles;
}

bool has_holes(const Problem& problem) {
  // Between runs with steps lie the holes that leaving a run out has made already. Only the lines
  // of a map can be both.
  if (problem.design->sweeps.exist() && length(problem.training.varying_features()) > 2)
    return false;
  return has_close_rows(problem) && has_empty_cell(problem.training);
}

// In a large table every row has close neighbours, so leaving one out says nothing of a hole in the
// table. Holes of three sizes are cut around some rows instead.
double score_in_holes(const Member& member, const Context& context) {
  constexpr Index kRowsTried = 300;
  const Index n = member.observations().points();
  Vector scores;
  for (const Index hole : {n / 512, n / 128, n / 32}) {
    const Trial held = trial_of(member, {held_out_sample(n, kRowsTried), {}, {}, hole}, context);
    scores.push_back(2 * std::log(typical_miss(misses_of(member, held).second)));
  }
  return mean_of(scores) + (member.observations().terms() > 1 ? tuning::kTrendInHoles : 0);
}

}  // namespace lkr
