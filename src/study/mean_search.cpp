#include "study/mean_search.hpp"

namespace lkr {
namespace {

constexpr Index kMostFrontAnchors = 30;

// The weight of the other objectives at an end of the front, which only breaks ties.
constexpr double kTieBreak = 0.01;

}  // namespace

void anchor_along(const std::vector<Vector>& front, SearchSettings& settings) {
  const Index count = length(front);
  const Index stride = 1 + count / kMostFrontAnchors;
  for (auto k = static_cast<Index>(settings.seed % stride); k < count; k += stride) {
    settings.anchors.push_back(front[k]);
    if (k + 1 == count) break;
    Vector between = front[k];
    for (Index j = 0; j < length(between); ++j) between[j] = between[j] / 2 + front[k + 1][j] / 2;
    settings.anchors.push_back(std::move(between));
  }
}

std::optional<FrontPoint> MeanSearch::least(const std::function<double(const Vector&)>& cost,
                                            SearchSettings settings) const {
  std::vector<Vector> known;
  for (const ScoredRun& run : best_runs) known.push_back(run.x);
  anchor_along(known, settings);
  settings.finishing = Care::thorough;
  const Costs costs = [&](const Points& x, Span values) {
    const Outlook::Forecast there = outlook.forecast(x, Outlook::Sds::of_limits);
    Vector point(x.cols());
    for (Index i = 0; i < x.rows(); ++i) {
      x.copy_row(i, point);
      const double penalty = outlook.risk_at(point, there, i).penalty;
      Vector scores = row_of(there.scores, i);
      for (Index k = 0; k < length(scores); ++k) scores[k] += penalty * spreads[k];
      values[i] = penalty < HUGE_VAL ? cost(scores) : HUGE_VAL;
    }
  };
  const CostedPoint found = search_space(study.space, costs, settings, context.part(0, 0));
  if (found.cost == HUGE_VAL) return std::nullopt;
  const Outlook::Forecast there =
      outlook.forecast(Points::single(found.x), Outlook::Sds::of_limits);
  const double chance = outlook.risk_at(found.x, there, 0).chance;
  if (chance < 0.5) return std::nullopt;
  return FrontPoint{found.x, row_of(there.scores, 0), chance};
}

std::vector<FrontPoint> MeanSearch::ends() const {
  SearchSettings settings = study.search_settings(0);
  settings.tolerance = 1e-6;
  std::vector<FrontPoint> found;
  for (Index objective = 0; objective < length(spreads); ++objective) {
    const auto weighted = [&](const Vector& scores) {
      double sum = 0;
      for (Index k = 0; k < length(scores); ++k) {
        sum += (k == objective ? 1 : kTieBreak) * scores[k] / spreads[k];
      }
      return sum;
    };
    if (std::optional<FrontPoint> end = least(weighted, settings)) found.push_back(std::move(*end));
  }
  return found;
}

}  // namespace lkr
