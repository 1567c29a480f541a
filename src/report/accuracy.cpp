// The sections on how well a model predicts its own runs, each from the others.
#include <cmath>

#include "report/markup.hpp"
#include "report/plot.hpp"
#include "report/sections.hpp"
#include "support/random.hpp"

namespace lkr::report {
namespace {

constexpr double kScatterWidth = 480;
constexpr double kScatterHeight = 360;

constexpr Index kWorstDots = 20;

// Some rows of the table, each of which the others can predict.
struct Scored {
  Indices rows;
  Vector observed;
  Vector residuals;
  Vector deviations;

  Scored(ConstSpan y, const Residuals& all, Indices kept)
      : rows(std::move(kept)),
        observed(select(y, rows)),
        residuals(select(all.values, rows)),
        deviations(select(all.deviations, rows)) {}

  bool covers(Index k) const { return is_covered(observed[k], residuals[k], deviations[k]); }
};

Indices predictable_rows(const Residuals& residuals) {
  Indices rows = first_indices(length(residuals.values));
  std::erase_if(rows, [&](Index i) { return std::isnan(residuals.values[i]); });
  return rows;
}

// Of a large table, the worst rows and a sample of the rest.
Indices rows_to_draw(const Residuals& residuals) {
  Indices rows = predictable_rows(residuals);
  if (length(rows) <= kMostDots) return rows;
  std::stable_sort(rows.begin(), rows.end(), [&](Index a, Index b) {
    return std::abs(residuals.values[a]) > std::abs(residuals.values[b]);
  });
  Random random(1);
  for (Index k = kWorstDots; k < kMostDots; ++k) {
    std::swap(rows[k], rows[k + random.below(length(rows) - k)]);
  }
  rows.resize(kMostDots);
  return rows;
}

// The rows outside their intervals come last, so that the others do not hide them.
void add_rows(Plot& plot, const Vector& x, const Vector& y, const Scored& scored) {
  for (const bool inside : {true, false}) {
    for (Index k = 0; k < length(x); ++k) {
      if (scored.covers(k) != inside) continue;
      plot.dot(x[k], y[k], inside ? "run" : "run outside",
               concat("Row ", scored.rows[k] + 1, ": observed ", typeset(scored.observed[k], 6),
                      ", predicted ", typeset(scored.observed[k] - scored.residuals[k], 6)));
    }
  }
}

std::string predicted_against_observed(const Scored& scored, const Model& model) {
  const Vector predicted = plus(scored.observed, -1, scored.residuals);
  const auto ends = [&](double sds) {
    Vector values = plus(predicted, sds, scored.deviations);
    for (double& value : values) value = std::clamp(value, model.limits().low, model.limits().high);
    return values;
  };
  const Scale y =
      Scale::around(together(scored.observed, predicted), "predicted from the other runs");
  Scale x = y;
  x.title = "observed " + model.name();
  Plot plot(kScatterWidth, kScatterHeight, x, y);
  plot.whiskers(scored.observed, ends(-kInterval95), ends(kInterval95), "interval");
  plot.line({x.low, x.high}, {x.low, x.high}, "guide");
  add_rows(plot, scored.observed, predicted, scored);
  return plot.svg("Leave-one-out predictions against observed values");
}

std::string errors_against_predicted(const Scored& scored, const std::string& response) {
  const Vector predicted = plus(scored.observed, -1, scored.residuals);
  const Scale x = Scale::around(predicted, "predicted " + response);
  const Vector mirrored = plus(scored.residuals, -2, scored.residuals);
  Plot plot(kScatterWidth, kScatterHeight, x,
            Scale::around(together(scored.residuals, mirrored), "observed − predicted"));
  plot.line({x.low, x.high}, {0, 0}, "guide");
  add_rows(plot, predicted, scored.residuals, scored);
  return plot.svg("Leave-one-out errors against predictions");
}

}  // namespace

std::string overview_section(const Model& model, const Residuals& leave_one_out) {
  const Accuracy accuracy =
      accuracy_of(model.training().given().y, leave_one_out.values, leave_one_out.deviations);
  if (accuracy.rows == 0) return element("section", "", element("p", "", accuracy.verdict()));
  const std::string figures =
      headline(q2_in_figures(accuracy.q2()), "Q² (1 is perfect, 0 is useless)") +
      (accuracy.is_of_trials ? headline(typeset(accuracy.brier(), 3), "Brier score (0 is perfect)")
                             : headline(typeset(accuracy.rmse, 3), "typical error (RMSE)")) +
      headline(typeset(accuracy.max_error, 3), "worst error") +
      headline(percent(accuracy.coverage), "of runs lie in their 95% interval");
  const Index lost = length(leave_one_out.values) - accuracy.rows;
  const std::string caveat =
      concat(kLeaveOneOutCaveat, lost > 0 ? concat(" They leave out ", counted(lost, "run"),
                                                   " that the others cannot predict.")
                                          : "");
  return element(
      "section", "",
      element("dl", "", figures) + element("p", "",
                                           concat(escaped(accuracy.verdict()), ' ',
                                                  element("span", "class='help'", caveat))));
}

std::string responses_section(const ResponseSet& set, const std::vector<Residuals>& leave_one_out) {
  std::vector<Texts> rows = {{"response", "Q²", "typical error (RMSE)", "in their 95% interval"}};
  for (Index k = 0; k < set.count(); ++k) {
    const Accuracy accuracy =
        accuracy_of(set.values(k), leave_one_out[k].values, leave_one_out[k].deviations);
    if (accuracy.rows == 0) continue;
    rows.push_back({set.names()[k], q2_in_figures(accuracy.q2()), typeset(accuracy.rmse, 3),
                    percent(accuracy.coverage)});
  }
  return section("The responses",
                 "Each run is predicted from the others. That is optimistic, because the model was "
                 "chosen on all runs.",
                 html_table(rows));
}

std::string accuracy_section(const Model& model, const Residuals& leave_one_out) {
  const Scored scored(model.training().given().y, leave_one_out, rows_to_draw(leave_one_out));
  if (scored.rows.empty()) return "";
  const std::string& response = model.name();
  const std::string sample =
      length(scored.rows) == kMostDots && length(leave_one_out.values) > kMostDots
          ? concat(" The charts show the ", kWorstDots, " worst runs and ", kMostDots - kWorstDots,
                   " others.")
          : "";
  return section(
      "How well it predicts",
      "Each run is predicted from the others. Orange runs miss their 95% interval, as one in "
      "twenty should." +
          sample,
      side_by_side(2,
                   figure(predicted_against_observed(scored, model),
                          "The diagonal is a perfect prediction. Bars are 95% intervals.") +
                       figure(errors_against_predicted(scored, response),
                              "A curve or a funnel here shows something that the model misses.")));
}

}  // namespace lkr::report
