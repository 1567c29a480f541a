#include "study/front.hpp"

#include "study/trade_off.hpp"

namespace lkr {
namespace {

// A point that adds less hypervolume than this is no new trade-off.
constexpr double kLeastNewVolume = 1e-7;

std::vector<Vector> scores_at(const std::vector<FrontPoint>& points) {
  std::vector<Vector> scores;
  scores.reserve(points.size());
  for (const FrontPoint& point : points) scores.push_back(point.scores);
  return scores;
}

void keep_undominated(std::vector<FrontPoint>& points) {
  std::vector<FrontPoint> kept;
  for (const Index k : undominated(scores_at(points))) kept.push_back(points[k]);
  points = std::move(kept);
}

std::vector<FrontPoint> front_points(const Study& study, const std::vector<ScoredRun>& best_runs,
                                     Index count, const Context& context) {
  const RunMap map(study, context);
  const Outlook outlook(study, map);
  const Vector spreads = spreads_of(study, map);
  const MeanSearch search{study, outlook, spreads, best_runs, context};
  std::vector<FrontPoint> points = search.ends();
  if (points.empty()) return points;
  keep_undominated(points);
  const FrontScale scale = scale_of_front(points, best_runs, spreads);
  const Vector sure(spreads.size());
  for (Index tries = 0; length(points) < count && tries < 2 * count; ++tries) {
    context.report("searching", static_cast<double>(points.size()) / static_cast<double>(count));
    if (context.out_of_time()) break;
    std::vector<Vector> places;
    std::vector<Vector> reached;
    for (const FrontPoint& point : points) {
      places.push_back(point.x);
      reached.push_back(scale.scaled(point.scores));
    }
    const OpenRegion region(reached, length(spreads));
    const auto cost = [&](const Vector& scores) {
      return -region.log_expected_gain(scale.scaled(scores), sure);
    };
    SearchSettings settings = study.search_settings(tries);
    anchor_along(places, settings);
    std::optional<FrontPoint> found = search.least(cost, settings);
    if (!found || std::exp(-cost(found->scores)) < kLeastNewVolume) break;
    points.push_back(std::move(*found));
    keep_undominated(points);
  }
  points.resize(std::min(length(points), count));
  return points;
}

void add_doubt(const ResponseSet& responses, PredictedFront& front, const Context& context) {
  const Index count = length(front.objectives);
  front.means = front.sds = front.lower = front.upper = Matrix(front.x.rows(), count);
  Matrix bounds(front.x.rows(), 2);
  for (Index k = 0; k < count; ++k) {
    const std::shared_ptr<const Model> model = responses.response(front.objectives[k].response);
    model->predict(front.x, front.means.col(k), front.sds.col(k), {}, context);
    model->quantiles(front.x, Vector{0.025, 0.975}, bounds, {}, context);
    std::ranges::copy(bounds.col(0), front.lower.col(k).begin());
    std::ranges::copy(bounds.col(1), front.upper.col(k).begin());
  }
}

}  // namespace

PredictedFront predicted_front(const ResponseSet& responses, Index count, const Options& options,
                               const Context& context) {
  if (options.texts("objectives").size() < 2) {
    fail_option("objectives", "must name two responses or more for a front, as in ",
                "min:mass,max:life");
  }
  const Study study(responses, nullptr, options);
  const std::vector<ScoredRun> best_runs = front_of(scored_runs(study, context.part(0, 0)));
  PredictedFront front;
  front.objectives = study.objectives;
  for (const ScoredRun& run : best_runs) front.runs.push_back(run.row);
  std::vector<Vector> points;
  for (const FrontPoint& point : front_points(study, best_runs, count, study.fit_for(context))) {
    points.push_back(point.x);
    front.chances.push_back(point.chance);
  }
  if (points.empty()) {
    fail(Status::undefined, "there is no front: the model expects no point within the ranges to ",
         "keep the limits and give a response");
  }
  front.x = rows_of(points, study.space.inputs());
  add_doubt(responses, front, context.part(1, 1));
  if (context.out_of_time()) {
    front.notes.emplace_back("The time limit ended the search, so the front may have gaps.");
  } else if (points.size() == 1 && count > 1) {
    front.notes.emplace_back("The model sees no trade-off: one point is best in every objective.");
  }
  if (!study.relations.empty()) front.notes.push_back(study.note_of_relations());
  return front;
}

}  // namespace lkr
