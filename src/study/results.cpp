#include "study/results.hpp"

#include "study/advice.hpp"
#include "study/front.hpp"

namespace lkr {
namespace {

constexpr Index kDefaultFrontPoints = 50;

Index count_in(const Options& options, Index otherwise) {
  const Index count = options.integer("count", otherwise);
  if (count <= kMostSuggestions) return count;
  fail_option("count", "is ", count, ", and ", kMostSuggestions, " is the most");
}

// Under `x` as a table with levels by number, and under `points` by name with levels as words.
void add_points(const ResponseSet& responses, const std::vector<StudyObjective>& objectives,
                const Matrix& x, Result& result) {
  const Texts& inputs = responses.dataset().inputs.names;
  Texts names;
  Texts goals;
  for (const auto& [response, sign] : objectives) {
    names.push_back(responses.names()[response]);
    goals.emplace_back(sign > 0 ? "minimize" : "maximize");
  }
  result.add("inputs", inputs);
  result.add("objectives", names);
  result.add("goals", goals);
  result.add("x", x);
  Frame points(x.rows());
  for (Index j = 0; j < x.cols(); ++j) {
    points.add(Column{inputs[j],
                      {x.col(j).begin(), x.col(j).end()},
                      ColumnRole::automatic,
                      responses.training().levels(j)});
  }
  result.add("points", points);
}

// With their values as measured, or NaN where they were not.
void add_best_runs(const ResponseSet& responses, const std::vector<StudyObjective>& objectives,
                   const Indices& rows, Result& result) {
  Matrix values(length(rows), length(objectives));
  for (Index k = 0; k < values.cols(); ++k) {
    std::ranges::copy(select(responses.values(objectives[k].response), rows),
                      values.col(k).begin());
  }
  result.add("best_runs.rows", rows);
  result.add("best_runs.x", select_rows(responses.training().given().x, rows));
  result.add("best_runs.values", std::move(values));
}

}  // namespace

Result suggest_result(const ResponseSet& responses, const Options& options,
                      const Context& context) {
  const Advice advice = advise(responses, count_in(options, 1), nullptr, options, context);
  const Index count = length(advice.suggestions);
  Matrix x(count, responses.training().given().inputs());
  Matrix bounds(count, x.cols());
  Vector values;
  std::vector<bool> exploring;
  for (Index i = 0; i < count; ++i) {
    for (Index j = 0; j < x.cols(); ++j) {
      x(i, j) = advice.suggestions[i].x[j];
      bounds(i, j) = advice.sides[i][j];
    }
    values.push_back(advice.suggestions[i].value);
    exploring.push_back(advice.suggestions[i].is_exploring);
  }
  Matrix means(count, length(advice.objectives));
  Matrix sds(count, means.cols());
  for (Index k = 0; k < means.cols() && count > 0; ++k) {
    responses.response(advice.objectives[k].response)
        ->predict(x, means.col(k), sds.col(k), {}, context.part(1, 1));
  }
  Result result;
  add_points(responses, advice.objectives, x, result);
  result.add("mean", std::move(means));
  result.add("sd", std::move(sds));
  result.add("criterion", values);
  result.add("exploring", exploring);
  result.add("bounds", std::move(bounds));
  add_best_runs(responses, advice.objectives,
                advice.best_run ? Indices{advice.best_run->row} : advice.front, result);
  result.add("best_runs.feasible", !advice.front.empty());
  if (const std::optional<Optimum>& optimum = advice.optimum) {
    result.add("optimum.x", optimum->x);
    result.add("optimum.mean", optimum->mean);
    result.add("optimum.sd", optimum->sd);
    result.add("optimum.lower", optimum->interval.low);
    result.add("optimum.upper", optimum->interval.high);
    result.add("optimum.chance", optimum->chance);
  }
  result.add("converged", advice.has_converged);
  result.add("shortage", advice.shortage);
  result.add("notes", advice.notes);
  return result;
}

Result ranges_result(const Options& options) {
  Result result;
  Texts names;
  Vector lows;
  Vector highs;
  for (const RangeText& text : range_texts(options.texts("ranges"))) {
    const InputRange range = parse_range(text);
    names.push_back(range.name);
    lows.push_back(range.low);
    highs.push_back(range.high);
    if (range.is_categorical()) result.add({"levels", range.name}, range.levels);
  }
  result.add("inputs", names);
  result.add("low", lows);
  result.add("high", highs);
  return result;
}

Result front_result(const ResponseSet& responses, const Options& options, const Context& context) {
  PredictedFront front =
      predicted_front(responses, count_in(options, kDefaultFrontPoints), options, context);
  Result result;
  add_points(responses, front.objectives, front.x, result);
  result.add("mean", std::move(front.means));
  result.add("sd", std::move(front.sds));
  result.add("lower", std::move(front.lower));
  result.add("upper", std::move(front.upper));
  result.add("chance", front.chances);
  add_best_runs(responses, front.objectives, front.runs, result);
  result.add("notes", front.notes);
  return result;
}

}  // namespace lkr
