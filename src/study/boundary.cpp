#include "study/boundary.hpp"

#include <numeric>
#include <set>

#include "analysis/probability/probability.hpp"
#include "analysis/probability/rare_event.hpp"
#include "analysis/probability/shrinking_covariance.hpp"
#include "analysis/trials.hpp"
#include "linalg/blas.hpp"
#include "study/standing.hpp"
#include "support/normal_tails.hpp"

namespace lkr {
namespace {

constexpr Index kBoundarySample = 1200;
constexpr Index kWitnesses = 120;
constexpr Index kLeastCandidates = 80;

// One run in this many tests the model, and one in two after convergence. It doubts the model more
// the farther it is from the runs, and goes to the loneliest point that may then be on the
// boundary.
constexpr Index kExploringPeriod = 4;
constexpr double kBoundaryDoubt = 2;

// The study has converged once the model leaves this share of the probability in doubt.
constexpr double kNarrowEnough = 0.1;
constexpr Index kRunsToSettleBoundary = 6;  // For each input and one more.

// Points that may be on the rarer side of the limit, as likely as the distributions make them.
struct DoubtfulSample {
  double chance = 0;
  Matrix points;
  Vector margins;  // The mean's distance from the limit. It is negative on the rarer side.
  Vector sds;

  // The share of the points that is on the rarer side if the mean is off by this many sd.
  double share(double shift) const {
    double count = 0;
    for (Index i = 0; i < length(sds); ++i) count += margins[i] < shift * sds[i] ? 1 : 0;
    return count / static_cast<double>(sds.size());
  }

  // Rows, each drawn as often as its side is likely to be the wrong one.
  Indices drawn(Index count, Random& random) const {
    // Where the band of doubt is so thin that no point is in it, the nearest ones stand in.
    Vector gaps;
    for (const double margin : margins) gaps.push_back(std::abs(margin));
    std::sort(gaps.begin(), gaps.end());
    const double least_sd = std::max(gaps[gaps.size() / 30], 1e-300);
    Vector sums;
    for (Index i = 0; i < length(sds); ++i) {
      sums.push_back(normal_chance(-std::abs(margins[i]) / std::max(1.5 * sds[i], least_sd)));
    }
    std::partial_sum(sums.begin(), sums.end(), sums.begin());
    Indices rows;
    for (const Index k : random.permutation(count)) {
      const double share = (static_cast<double>(k) + random.uniform()) / static_cast<double>(count);
      rows.push_back(std::lower_bound(sums.begin(), sums.end() - 1, share * sums.back()) -
                     sums.begin());
    }
    return rows;
  }
};

// By what share of their first sd a run at this point shrinks the witnesses', on average. The band
// of doubt about the boundary is as wide as the sd, so it narrows by as much.
double narrowing(const ShrinkingCovariance& covariance, Index point) {
  double sum = 0;
  for (Index i = 0; i < kWitnesses; ++i) {
    if (!(covariance.variance(i) > 0)) continue;
    sum += (std::sqrt(covariance.variance(i)) - std::sqrt(covariance.variance_after(i, point))) /
           std::sqrt(covariance.first_variance(i));
  }
  return sum / kWitnesses;
}

// A target on a limit asks where the response leaves it.
Crossing crossing_of(const Model& model, double target) {
  const Range limits = model.limits();
  Crossing crossing(model, target, target == limits.high);
  if (!crossing.is_settled()) return crossing;
  fail_option("target", "is ", target, ", which the mean of ", cited(model.name()),
              " never crosses: it stays between ", limits.low, " and ", limits.high);
}

class BoundarySearch {
 public:
  BoundarySearch(const Study& study, const Model& model, double target, const Context& context)
      : study_(study),
        model_(model),
        context_(context),
        law_(checked_law(model_, study.options)),
        crossing_(crossing_of(model_, target)),
        side_(common_side(crossing_, law_, context)),
        runs_(model_.training().given().rows() + study.pending.rows()),
        random_(study.options.seed(), runs_),
        map_(study, context) {
    map_.add_pending(study.pending);
  }

  Advice advise(Index count) {
    const DoubtfulSample sample = doubtful_sample(0, context_.part(0, 0.5));
    const double in_doubt = sample.share(kSdsOfInterval) - sample.share(-kSdsOfInterval);
    const Matrix aimed = candidates_from(sample, std::max(kLeastCandidates, 2 * count));
    const bool is_narrow = in_doubt <= kNarrowEnough * sample.share(0);
    const Index period = is_narrow ? 2 : kExploringPeriod;
    const auto explores = [&](Index k) { return (runs_ + k + 1) % period == 0; };
    Matrix lonely(0, model_.inputs());
    if (aimed.rows() < 2 || ((explores(0) || count > 1) && !context_.out_of_time())) {
      lonely = candidates_from(doubtful_sample(kBoundaryDoubt, context_.part(0.5, 1)),
                               std::max(kLeastCandidates, 2 * count));
    }
    const Matrix witnesses = select_rows(sample.points, sample.drawn(kWitnesses, random_));
    const Matrix points =
        stack_rows(stack_rows(witnesses, study_.pending), stack_rows(aimed, lonely));
    ShrinkingCovariance covariance(model_, points, response_unit(model_), context_);
    const Index first = kWitnesses + study_.pending.rows();
    for (Index i = kWitnesses; i < first; ++i) covariance.run_at(i);

    Advice advice;
    for (Index k = 0; k < count; ++k) {
      context_.poll();
      std::optional<Index> best;
      if (!explores(k)) {
        best = best_row(points, first, [&](Index i, double) { return narrowing(covariance, i); });
      }
      const bool is_exploring = !best;
      if (!best) best = best_row(points, first, [](Index, double distance) { return distance; });
      if (!best) {
        advice.shortage =
            "no point near the boundary was found that the ranges allow, and that is neither a run "
            "nor likely to fail";
        break;
      }
      const double value = sample.chance * in_doubt * narrowing(covariance, *best);
      advice.suggestions.push_back({row_of(points, *best), value, is_exploring});
      covariance.run_at(*best);
      map_.add_pending(points.view().block(*best, 0, 1, points.cols()));
    }
    // Runs that all gave one value show nothing of where another begins.
    advice.has_converged =
        is_narrow && !model_.training().response_range().is_flat() &&
        model_.training().distinct().rows() >= kRunsToSettleBoundary * (model_.inputs() + 1);
    if (advice.has_converged) {
      advice.notes.emplace_back(
          "The study has converged: the model leaves less than a tenth of the probability in "
          "doubt. "
          "Further runs can only show whether it has missed something.");
    }
    return advice;
  }

 private:
  void look_at(const Matrix& points, double doubt, Span margins, Span sds) const {
    crossing_.predict(points, margins, sds, context_);
    const double unit = doubt * response_unit(model_);
    for (Index i = 0; i < points.rows(); ++i) {
      margins[i] *= side_;
      if (doubt > 0) sds[i] = std::hypot(sds[i], unit * map_.around(row_of(points, i)).to_any);
    }
  }

  DoubtfulSample doubtful_sample(double doubt, const Context& context) {
    const Margins margins = [&](ConstView normals, Span values) {
      Vector sds(values.size());
      look_at(law_.points(normals), doubt, values, sds);
      add_scaled(-kSdsOfInterval, sds, values);
    };
    const RareEvent event =
        subset_simulation(margins, law_.inputs(), kBoundarySample, random_, context);
    const Vector zeros(event.points.cols());
    DoubtfulSample sample{event.chance, law_.points(event.points), zeros, zeros};
    look_at(sample.points, doubt, sample.margins, sample.sds);
    return sample;
  }

  // Settled in the space, and without repeats.
  Matrix candidates_from(const DoubtfulSample& sample, Index count) {
    Matrix points = select_rows(sample.points, sample.drawn(count, random_));
    std::set<Vector> seen;
    Indices kept;
    for (Index i = 0; i < count; ++i) {
      Vector x = row_of(points, i);
      if (!study_.space.settle(x) || map_.log_viability(x) < std::log(0.5) ||
          !seen.insert(x).second)
        continue;
      for (Index j = 0; j < points.cols(); ++j) points(i, j) = x[j];
      kept.push_back(i);
    }
    return select_rows(points, kept);
  }

  // The row from `first` on where merit(row, distance to the runs) is greatest.
  template <class Merit>
  std::optional<Index> best_row(const Matrix& points, Index first, const Merit& merit) const {
    std::optional<Index> best;
    double most = 0;
    for (Index i = first; i < points.rows(); ++i) {
      const RunMap::Surroundings around = map_.around(row_of(points, i));
      const double value = merit(i, around.to_any) * std::exp(around.log_worth);
      if (value > most) best = i;
      most = std::max(most, value);
    }
    return best;
  }

  const Study& study_;
  const Model& model_;
  const Context& context_;
  InputLaw law_;
  Crossing crossing_;
  double side_;
  Index runs_;
  Random random_;
  RunMap map_;
};

}  // namespace

Advice advise_boundary(const Study& study, Index count, const Context& context) {
  if (!study.limits.empty()) {
    fail(Status::option, "with criterion=boundary, a constraint on a response would be ignored");
  }
  const double target = study.options.real("target");
  const auto side =
      model_of_side(*study.model, target, target == study.model->limits().high, context);
  return BoundarySearch(study, side ? *side : *study.model, side ? 0.5 : target, context)
      .advise(count);
}

}  // namespace lkr
