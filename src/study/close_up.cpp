#include "study/close_up.hpp"

#include <cmath>

#include "study/side_models.hpp"

namespace lkr {
namespace {

// More would make the second fit slow beside the search.
constexpr Index kMostRunsCloseUp = 300;

constexpr double kLeastMagnification = 5;
constexpr double kMostMagnification = 1000;

// A logarithm puts a funnel into a smooth bowl, so it has to earn its place by this much.
constexpr double kClearlyCloser = 0.7;

}  // namespace

double CloseUp::magnified(double score) const {
  return score > least ? gap * std::log1p((score - least) / gap) : score - least;
}

std::optional<CloseUp> CloseUp::of(const Study& study, const Standing& standing,
                                   const Context& context) {
  const Model& model = *study.model;
  const Table& table = model.training().given();
  if (standing.leaders.size() < 4 || standing.leaders[1].violation > 0 ||
      !plain_fit_can_stand_in(model) || table.rows() > kMostRunsCloseUp)
    return std::nullopt;
  Vector scores = table.y;
  for (double& score : scores) score *= goal_sign(study.options);
  CloseUp found{std::ranges::min(scores)};
  // Two optima may be equally good, and a noise must not be magnified.
  found.gap = std::max({scores[standing.leaders[1].row] - found.least,
                        standing.spread / kMostMagnification, 3 * standing.noise});
  if (!(standing.spread > kLeastMagnification * found.gap)) return std::nullopt;

  // The mean miss, on the magnified scale, of the better half of the leaders when each is left out.
  const auto miss_of = [&](const auto& at_row) {
    Vector misses;
    for (const ScoredRun& run : std::span(standing.leaders).first(standing.leaders.size() / 2))
      misses.push_back(std::abs(at_row(run.row)));
    return mean_of(misses);
  };
  const Vector own = model.leave_one_out(context).values;
  const double own_miss = miss_of([&](Index row) {
    return found.magnified(scores[row]) -
           found.magnified(scores[row] - goal_sign(study.options) * own[row]);
  });
  if (!(own_miss > found.gap)) return std::nullopt;

  for (double& score : scores) score = found.magnified(score);
  found.model = fit_scores(model, table.x, std::move(scores), Effort::full, context);
  const Vector close = found.model->leave_one_out(context).values;
  if (!(miss_of([&](Index row) { return close[row]; }) < kClearlyCloser * own_miss))
    return std::nullopt;
  return found;
}

}  // namespace lkr
