#include "report/front.hpp"

#include "report/markup.hpp"
#include "report/plot.hpp"
#include "report/sections.hpp"
#include "study/front.hpp"

namespace lkr::report {
namespace {

constexpr Index kFrontPointsDrawn = 30;
constexpr Index kMostInputsInTip = 8;

const char* option_of_front_in(const Options& options) {
  for (const char* name : {"objectives", "constraints", "ranges", "region"}) {
    if (!options.is(name, "none") && !options.is(name, "auto")) return name;
  }
  return nullptr;
}

Vector values_in(ConstSpan column) { return {column.begin(), column.end()}; }

std::string setting_of(const ResponseSet& set, const Vector& x) {
  const Texts& names = set.training().encoding().input_names();
  Texts cells;
  for (Index j = 0; j < std::min(length(x), kMostInputsInTip); ++j) {
    const Texts& levels = set.training().levels(j);
    cells.push_back(names[j] + " = " +
                    (levels.empty() ? typeset(x[j], 4) : levels[static_cast<Index>(x[j])]));
  }
  return join(cells, ", ") + (length(x) > kMostInputsInTip ? ", …" : "");
}

// The chart reaches a little beyond the front, since poor runs would squeeze it into a corner.
Scale scale_of_front(const ResponseSet& set, const PredictedFront& front, Index k) {
  const auto [response, sign] = front.objectives[k];
  const Vector bounds = together(values_in(front.lower.col(k)), values_in(front.upper.col(k)));
  return Scale::around(
      together(bounds, select(set.values(response), front.runs)),
      set.names()[response] + (sign > 0 ? " (less is better)" : " (more is better)"), 0.1);
}

std::string front_chart(const ResponseSet& set, const PredictedFront& front, Index across, Index up,
                        double width) {
  const Scale x = scale_of_front(set, front, across);
  const Scale y = scale_of_front(set, front, up);
  Plot plot(width, std::min(0.75 * width, 480.0), x, y);
  const Vector xs = values_in(front.means.col(across));
  const Vector ys = values_in(front.means.col(up));
  plot.whiskers(xs, values_in(front.lower.col(up)), values_in(front.upper.col(up)), "interval");
  for (Index i = 0; i < length(xs); ++i) {
    plot.line({front.lower(i, across), front.upper(i, across)}, {ys[i], ys[i]}, "interval");
  }
  const ConstSpan run_xs = set.values(front.objectives[across].response);
  const ConstSpan run_ys = set.values(front.objectives[up].response);
  const auto draw_run = [&](Index row, const char* style) {
    if (!(std::abs(x.share(run_xs[row]) - 0.5) <= 0.5 &&
          std::abs(y.share(run_ys[row]) - 0.5) <= 0.5))
      return;
    plot.dot(run_xs[row], run_ys[row], style,
             concat("Row ", row + 1, ": ", setting_of(set, row_of(set.training().given().x, row))));
  };
  for (Index row = 0; row < length(run_xs); row += 1 + length(run_xs) / kMostDots) {
    if (std::ranges::count(front.runs, row) == 0) draw_run(row, "run third2");
  }
  for (Index k = 0; k < length(front.runs); k += 1 + length(front.runs) / kMostDots) {
    draw_run(front.runs[k], "run dark");
  }
  for (Index i = 0; i < length(xs); ++i) {
    plot.dot(xs[i], ys[i], "run outside", "Predicted at " + setting_of(set, row_of(front.x, i)));
  }
  return plot.svg("The predicted Pareto front, and the runs");
}

}  // namespace

void refuse_front(const Options& options) {
  if (const char* name = option_of_front_in(options)) {
    fail_option(name, "would be ignored: it is for the front of a model of several responses");
  }
}

std::string front_section(const ResponseSet& set, const Options& options, const Context& context) {
  if (option_of_front_in(options) == nullptr) return "";
  const PredictedFront front = predicted_front(set, kFrontPointsDrawn, options, context);
  const Index count = length(front.objectives);
  const Index columns = columns_for(count * (count - 1) / 2);
  std::string charts;
  for (Index across = 0; across < count; ++across) {
    for (Index up = across + 1; up < count; ++up) {
      charts += figure(front_chart(set, front, across, up, column_width(columns)));
    }
  }
  return section(
      "The Pareto front",
      concat("On the front, no objective can get better unless another gets worse. Orange points "
             "are the front that the model predicts, with their 95% intervals. Dark points are the "
             "feasible runs that no other run beats, and pale points the other runs nearby. ",
             join(front.notes, " ")),
      side_by_side(columns, charts));
}

}  // namespace lkr::report
