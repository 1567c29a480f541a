#include "study/space/search.hpp"

#include "study/space/sampler.hpp"
#include "support/parallel.hpp"

namespace lkr {
namespace {

constexpr Index kLeastScreened = 200;
constexpr Index kMostScreened = 4000;
constexpr Index kScreenedAtOnce = 96;
constexpr Index kDefaultStarts = 5;
constexpr Index kScoutingSteps = 4;
constexpr Index kSearchFinalists = 2;
constexpr Index kFinishingSteps = 60;
constexpr Index kMostDiscreteMoves = 10;

// Starts differ by at least this share of some input's range.
constexpr double kStartsApart = 0.08;

class SpaceSearch {
 public:
  SpaceSearch(const Space& space, const Costs& costs, const SearchSettings& settings,
              const Context& context)
      : space_(space),
        costs_(costs),
        settings_(settings),
        context_(context),
        budget_(settings.max_evaluations > 0 ? settings.max_evaluations : Index{1} << 60) {}

  CostedPoint run() {
    if (std::vector<Vector> all = space_.settings(std::min(kMostSettingsListed, budget_));
        !all.empty()) {
      std::vector<CostedPoint> points;
      points.reserve(all.size());
      for (Vector& x : all) points.push_back({std::move(x)});
      return ranked(std::move(points))[0];
    }
    const std::vector<CostedPoint> screened = screen();
    std::vector<CostedPoint> points =
        apart(screened, settings_.starts > 0 ? settings_.starts : kDefaultStarts);
    const Index scouting = steps_within(budget_ / 2, length(points), kScoutingSteps);
    improve_each(points, context_.part(0.3, 0.6),
                 [&](CostedPoint& point) { slide(point, scouting, settings_.scouting); });

    points = apart(points, kSearchFinalists);
    if (length(points) > 1 && points[1].cost > points[0].cost + settings_.reach) points.resize(1);
    const Index finishing = steps_within(budget_, length(points), kFinishingSteps);
    improve_each(points, context_.part(0.6, 1),
                 [&](CostedPoint& point) { finish(point, finishing); });

    // Rounding may take every finalist to a point to avoid.
    for (Index k = 0; k < length(screened) && (points.empty() || points[0].cost == HUGE_VAL); ++k) {
      points = {screened[k]};
      settle(points[0]);
      if (screened[k].cost == HUGE_VAL) break;
    }
    return points[0];
  }

 private:
  static void sort_by_cost(std::vector<CostedPoint>& points) {
    std::ranges::stable_sort(points, {}, &CostedPoint::cost);
  }

  void evaluate(std::span<CostedPoint> points) const {
    Matrix x(length(points), space_.inputs());
    for (Index i = 0; i < x.rows(); ++i) {
      for (Index j = 0; j < x.cols(); ++j) x(i, j) = points[i].x[j];
    }
    Vector values(points.size());
    costs_(x, values);
    for (Index i = 0; i < x.rows(); ++i)
      points[i].cost = std::isnan(values[i]) ? HUGE_VAL : values[i];
  }

  Vector near(Vector point, double radius, Random& random) const {
    for (const Index j : space_.free()) {
      const InputRange& range = space_.range(j);
      if (!range.is_categorical()) {
        point[j] = range.at(range.share_of(point[j]) + radius * random.normal());
      }
      if (range.is_discrete() && random.uniform() < radius) {
        point[j] = range.stratum(random.uniform());
      }
    }
    return point;
  }

  std::vector<CostedPoint> screen() {
    const Index wanted = std::clamp(settings_.screened_per_input * (length(space_.free()) + 1),
                                    kLeastScreened, kMostScreened);
    const Index count = std::clamp<Index>(budget_ / 2, 1, std::max(wanted, settings_.starts));
    budget_ -= count;
    Random random(settings_.seed, 1);
    SpaceSampler sampler(space_, random);
    std::vector<CostedPoint> points(count);
    const Index anchors = length(settings_.anchors);
    for (Index k = 0; k < count; ++k) {
      if (k % 64 == 0) context_.poll();
      Vector& x = points[k].x;
      if (k % 2 == 1 && anchors > 0) {
        const double radius = k / 2 < anchors ? 0 : std::pow(10, random.uniform(-3.5, -0.4));
        x = near(settings_.anchors[k / 2 % anchors], radius, random);
      } else if (k % 8 == 2) {
        x = near(sampler.next(), 0.5, random);  // Often on a bound.
      }
      if (x.empty() || !space_.place(x)) x = sampler.next();
    }
    return ranked(std::move(points));
  }

  std::vector<CostedPoint> ranked(std::vector<CostedPoint> points) const {
    const Index count = length(points);
    parallel_for(context_, (count + kScreenedAtOnce - 1) / kScreenedAtOnce, [&](Index task, int) {
      if (task > 0 && context_.out_of_time()) return;
      const Index first = task * kScreenedAtOnce;
      context_.report("searching", 0.3 * static_cast<double>(first) / static_cast<double>(count));
      evaluate(std::span(points).subspan(first, std::min(kScreenedAtOnce, count - first)));
    });
    sort_by_cost(points);
    return points;
  }

  // The best `count` of sorted points, without any that lies beside a better one.
  std::vector<CostedPoint> apart(const std::vector<CostedPoint>& points, Index count) const {
    std::vector<CostedPoint> kept;
    for (const CostedPoint& point : points) {
      if (length(kept) == count || point.cost == HUGE_VAL) break;
      const auto is_beside = [&](const CostedPoint& other) {
        return std::ranges::all_of(space_.free(), [&](Index j) {
          const InputRange& range = space_.range(j);
          return std::abs(range.share_of(point.x[j]) - range.share_of(other.x[j])) <
                 (range.is_categorical() ? 1e-9 : kStartsApart);
        });
      };
      if (std::ranges::none_of(kept, is_beside)) kept.push_back(point);
    }
    return kept;
  }

  Index steps_within(Index evaluations, Index points, Index most) {
    const Index each = std::max<Index>(points, 1) * evaluations_per_step(length(space_.numeric()));
    const Index steps = std::min(most, evaluations / each);
    budget_ -= steps * each;
    return steps;
  }

  template <class Improve>
  static void improve_each(std::vector<CostedPoint>& points, const Context& context,
                           const Improve& improve) {
    context.report("searching", 0);
    parallel_for(context, length(points), [&](Index k, int) { improve(points[k]); });
    sort_by_cost(points);
  }

  // Descends along the inputs `moving`. Each trial is first projected on the constraints.
  void descend_along(CostedPoint& point, const Indices& moving, Index steps, Care care) const {
    if (moving.empty()) return evaluate({&point, 1});
    const Vector start = point.x;
    const auto fill = [&](ConstSpan shares, Span x) {
      std::ranges::copy(start, x.begin());
      for (Index k = 0; k < length(moving); ++k)
        x[moving[k]] = space_.range(moving[k]).at(shares[k]);
      if (space_.project(x, moving)) return true;
      std::ranges::copy(start, x.begin());
      return false;
    };
    const auto objective = [&](ConstView shares, Span values) {
      const Index d = space_.inputs();
      Matrix x(d, shares.cols());
      std::vector<bool> is_inside(x.cols());
      for (Index i = 0; i < x.cols(); ++i) is_inside[i] = fill(shares.col(i), x.col(i));
      costs_(Points(x.data(), x.cols(), d, d, 1), values);
      for (Index i = 0; i < x.cols(); ++i) {
        if (!is_inside[i] || std::isnan(values[i])) values[i] = HUGE_VAL;
      }
    };
    Vector shares;
    for (const Index j : moving) shares.push_back(space_.range(j).share_of(start[j]));
    point.cost = descend(objective, shares, steps, settings_.tolerance, context_, care);
    fill(shares, point.x);
  }

  // Discrete numbers first move as if they were continuous, and are then rounded.
  void slide(CostedPoint& point, Index steps, Care care) const {
    if (space_.numeric() != space_.continuous()) {
      CostedPoint relaxed = point;
      descend_along(relaxed, space_.numeric(), steps, care);
      if (space_.place(relaxed.x)) {
        descend_along(relaxed, space_.continuous(), steps, care);
        if (relaxed.cost < point.cost) return void(point = std::move(relaxed));
      }
    }
    descend_along(point, space_.continuous(), steps, care);
  }

  // Gives one discrete input another value, if that gains anything.
  bool hop(CostedPoint& point) const {
    std::vector<CostedPoint> trials;
    for (const Index j : space_.free()) {
      if (!space_.range(j).is_discrete()) continue;
      for (const double value : space_.range(j).neighbours(point.x[j])) {
        Vector x = point.x;
        x[j] = value;
        Indices others = space_.constrained();
        std::erase(others, j);
        if (space_.project(x, others) && space_.place(x)) trials.push_back({std::move(x)});
      }
    }
    if (trials.empty()) return false;
    evaluate(trials);
    sort_by_cost(trials);
    if (!(trials[0].cost < point.cost)) return false;
    point = std::move(trials[0]);
    return true;
  }

  void settle(CostedPoint& point) const {
    point.cost = HUGE_VAL;
    if (space_.settle(point.x)) evaluate({&point, 1});
  }

  void finish(CostedPoint& point, Index steps) const {
    slide(point, steps, settings_.finishing);
    for (Index moves = 0; moves < std::min(kMostDiscreteMoves, steps) && hop(point); ++moves) {
      descend_along(point, space_.continuous(), steps / 4, settings_.finishing);
    }
    settle(point);
  }

  const Space& space_;
  const Costs& costs_;
  const SearchSettings& settings_;
  const Context& context_;
  Index budget_;
};

}  // namespace

CostedPoint search_space(const Space& space, const Costs& costs, const SearchSettings& settings,
                         const Context& context) {
  return SpaceSearch(space, costs, settings, context).run();
}

}  // namespace lkr
