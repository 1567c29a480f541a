// The section on runs that failed.
#include "report/markup.hpp"
#include "report/plot.hpp"
#include "report/sections.hpp"
#include "report/slices.hpp"

namespace lkr::report {
namespace {

constexpr Index kMostFailureCharts = 6;

struct FailureCurve {
  Index input;
  Vector x;
  Vector chances;
};

// Failed runs may lie beyond the range of the others.
FailureCurve failure_curve(const Training& runs, const Failures& failures, const Vector& held,
                           Index input, const Context& context) {
  Range range = runs.ranges()[input];
  for (const double value : failures.runs().col(input)) {
    range = {std::min(range.low, runs.turned(input, value)),
             std::max(range.high, runs.turned(input, value))};
  }
  Vector x;
  for (int k = 0; k <= 80; ++k) x.push_back(std::lerp(range.low, range.high, k / 80.0));
  return {input, x, failures.chances(moved_along(held, input, x), context)};
}

std::string failure_chart(const Training& runs, const Failures& failures, const FailureCurve& curve,
                          double width) {
  const std::string& name = runs.encoding().input_names()[curve.input];
  Plot plot(width, chart_height(width), Scale::around(curve.x, name, 0.02),
            Scale::around({0, 1}, "", 0.06));
  plot.line(curve.x, curve.chances, "curve");
  Vector marks;
  for (const double value : failures.runs().col(curve.input))
    marks.push_back(runs.turned(curve.input, value));
  plot.rug(marks);
  return figure(plot.svg("The chance of failure along " + name), "");
}

}  // namespace

std::string failures_section(const Model& model, const Failures& failures, const Context& context) {
  if (failures.runs().rows() == 0) return "";
  const Vector at_runs = failures.chances(failures.runs(), context);
  const Vector held = row_of(failures.runs(), std::ranges::max_element(at_runs) - at_runs.begin());
  const Training& runs = model.region();
  std::vector<FailureCurve> curves;
  for (const Index j : runs.varying_inputs()) {
    if (runs.levels(j).empty()) curves.push_back(failure_curve(runs, failures, held, j, context));
  }
  std::ranges::stable_sort(curves, std::greater(), [](const FailureCurve& curve) {
    return range_of(curve.chances).half_width();
  });
  curves.resize(std::min(length(curves), kMostFailureCharts));
  const std::string words = failures.in_words(context);
  if (curves.empty()) return section("Runs that failed", words, "");
  const Index columns = columns_for(length(curves));
  std::string charts;
  for (const FailureCurve& curve : curves)
    charts += failure_chart(runs, failures, curve, column_width(columns));
  return section("Runs that failed",
                 words +
                     " The charts show the chance of failure as one input moves from the failed "
                     "run where it is greatest. Marks at the foot are the failed runs.",
                 side_by_side(columns, charts));
}

}  // namespace lkr::report
