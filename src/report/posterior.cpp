#include "report/posterior.hpp"

#include "analysis/accuracy.hpp"
#include "analysis/dependence.hpp"
#include "report/histogram.hpp"
#include "report/markup.hpp"
#include "report/sections.hpp"

namespace lkr::report {
namespace {

using calibration::Calibrated;
using calibration::Summary;

constexpr Index kMostPairs = 12;
constexpr Index kDotsOfPair = 400;
constexpr Index kMostResponseCharts = 12;

Texts parameter_names(const ResponseSet& set, const Calibrated& found) {
  Texts names;
  for (const Index j : found.field.parameters()) names.push_back(set.models()[0]->input_names()[j]);
  return names;
}

std::string marginals_section(const Texts& names, const Calibrated& found) {
  const Index shown = std::min(length(names), kMostInputsShown);
  const Index columns = std::max<Index>(columns_for(shown), 2);
  Random random(1);
  Matrix normals(length(names), 20000);
  for (double& value : normals.values()) value = random.normal();
  const Matrix prior = found.field.parameter_values(normals);
  std::string charts;
  for (Index k = 0; k < shown; ++k) {
    const Range range = range_of(found.draws.col(k));
    const Vector edges = even_edges(range.low, range.high, 30);
    const Vector shares = shares_in_bins(found.draws.col(k), edges);
    Plot plot = histogram_plot(column_width(columns), edges, shares, names[k]);
    draw_bins(plot, edges, shares);
    draw_bins(plot, edges, shares_in_bins(prior.col(k), edges), "observed");
    charts += figure(plot.svg("Posterior of " + names[k]),
                     found.is_identified[k] ? "" : "not identified");
  }
  return section("The parameters", "The posterior of each, and as a dashed line its prior.",
                 side_by_side(columns, charts));
}

std::string pairs_section(const Texts& names, const Calibrated& found) {
  const Matrix correlations = correlations_of(found.scores);
  std::vector<std::pair<Index, Index>> pairs;
  Vector strengths;
  for (Index b = 0; b < length(names); ++b) {
    for (Index a = 0; a < b; ++a) {
      pairs.emplace_back(a, b);
      strengths.push_back(std::abs(correlations(a, b)));
    }
  }
  if (pairs.empty()) return "";
  Indices order = descending_order(strengths);
  order.resize(std::min(length(order), kMostPairs));
  const Index columns = std::max<Index>(columns_for(length(order)), 2);
  const auto scale_of = [&](Index k) {
    return Scale::around({found.draws.col(k).begin(), found.draws.col(k).end()}, names[k]);
  };
  std::string charts;
  for (const Index k : order) {
    const auto [a, b] = pairs[k];
    Plot plot(column_width(columns), chart_height(column_width(columns)), scale_of(a), scale_of(b));
    for (Index dot = 0; dot < kDotsOfPair; ++dot) {
      const Index i = dot * found.draws.rows() / kDotsOfPair;
      plot.dot(found.draws(i, a), found.draws(i, b), "run draw", "");
    }
    charts += figure(plot.svg(concat("Draws of ", names[a], " and ", names[b])));
  }
  return section(
      "Pairs of parameters",
      concat("Draws of the posterior. Along a narrow band, the measurements cannot tell ",
             "one parameter from the other.",
             order.size() < pairs.size() ? " These are the most correlated pairs." : ""),
      side_by_side(columns, charts));
}

// Some cells of the table, in rising order of a place along the foot.
struct Series {
  Vector x, measured, mean, lower, upper, observed_lower, observed_upper, simulator;

  // With `is_relative`, as the difference from the prediction in its sd.
  void add(double place, const Calibrated& found, Index response, Index row, bool is_relative) {
    const calibration::CorrectedResponse& corrected = found.responses[response];
    const Summary& reality = corrected.reality[row];
    const double sd = corrected.sd_observed[row];
    const auto shown = [&](double value) {
      return is_relative ? (value - reality.mean) / sd : value;
    };
    x.push_back(place);
    measured.push_back(shown(found.field.responses()[response].values[row]));
    mean.push_back(shown(reality.mean));
    lower.push_back(shown(reality.lower));
    upper.push_back(shown(reality.upper));
    observed_lower.push_back(shown(reality.mean - kInterval95 * sd));
    observed_upper.push_back(shown(reality.mean + kInterval95 * sd));
    simulator.push_back(shown(corrected.simulator[row]));
  }

  std::string chart(double width, const std::string& along, const std::string& title,
                    bool as_curve) const {
    Plot plot(width, chart_height(width), Scale::around(x, along),
              Scale::around(
                  together(together(measured, simulator), together(observed_lower, observed_upper)),
                  title));
    if (as_curve) {
      plot.band(x, observed_lower, observed_upper, "band pale");
      plot.band(x, lower, upper, "band");
      plot.line(x, mean, "curve");
      plot.line(x, simulator, "observed");
    } else {
      plot.whiskers(x, observed_lower, observed_upper, "whisker pale");
      plot.whiskers(x, lower, upper, "whisker");
    }
    for (Index i = 0; i < length(x); i += 1 + length(x) / kMostDots) {
      if (!as_curve) plot.dot(x[i], simulator[i], "sample", "simulator");
      const bool is_outside = measured[i] < observed_lower[i] || measured[i] > observed_upper[i];
      plot.dot(x[i], measured[i], is_outside ? "run outside" : "run dark", "measured");
    }
    return figure(plot.svg("Measurements and calibrated predictions of " + title));
  }
};

// Along the one input that varies, if there is only one, and else along the predictions.
std::string response_chart(const ResponseSet& set, const Calibrated& found, Index response,
                           double width) {
  const calibration::Field& field = found.field;
  Indices varying = field.set_inputs();
  std::erase_if(varying, [&](Index j) { return range_of(field.settings().col(j)).is_flat(); });
  const bool is_curve = varying.size() == 1 && set.training().levels(varying[0]).empty();
  Vector places;
  for (Index row = 0; row < length(field.setting_of_row()); ++row) {
    places.push_back(is_curve ? field.settings()(field.setting_of_row()[row], varying[0])
                              : found.responses[response].reality[row].mean);
  }
  Indices rows = descending_order(places);
  std::ranges::reverse(rows);
  Series series;
  for (const Index row : rows) series.add(places[row], found, response, row, false);
  return series.chart(
      width, is_curve ? set.models()[0]->input_names()[varying[0]] : "calibrated prediction",
      set.names()[field.responses()[response].index], is_curve);
}

std::string predictions_section(const ResponseSet& set, const Calibrated& found) {
  const Index responses = length(found.responses);
  const Index rows = length(found.field.setting_of_row());
  std::string charts;
  if (responses > kMostResponseCharts || (responses > 1 && rows == 1)) {
    for (Index row = 0; row < std::min(rows, kMostResponseCharts); ++row) {
      for (const bool is_relative : {false, true}) {
        Series series;
        for (Index r = 0; r < responses; ++r)
          series.add(static_cast<double>(r + 1), found, r, row, is_relative);
        charts += series.chart(column_width(2), concat("measured response, in row ", row + 1),
                               is_relative ? "difference, in sd" : "value",
                               responses > kMostResponseCharts);
      }
    }
    charts = side_by_side(2, charts);
  } else {
    const Index columns = columns_for(responses);
    for (Index r = 0; r < responses; ++r)
      charts += response_chart(set, found, r, column_width(columns));
    charts = side_by_side(columns, charts);
  }
  return section(
      "Measurements and calibrated predictions",
      "Dots are measurements. Blue is the 95% interval of reality, and pale blue that of a "
      "new measurement. The dashed line or the rings are the simulator alone, without the "
      "discrepancy.",
      charts);
}

}  // namespace

std::string posterior_overview(const ResponseSet& set, const Calibrated& found) {
  const Texts names = parameter_names(set, found);
  std::vector<Texts> rows = {{"parameter", "mean", "sd", "95% interval"}};
  for (Index k = 0; k < length(names); ++k) {
    const Summary summary = calibration::summary_of(found.draws.col(k));
    rows.push_back({names[k], typeset(summary.mean, 5), typeset(summary.sd, 2),
                    concat(typeset(summary.lower, 5), " to ", typeset(summary.upper, 5))});
  }
  const std::string headlines =
      concat(headline(typeset(found.effective_draws, 2),
                      found.has_converged ? "effective draws" : "effective draws: not converged"),
             headline(typeset(100 * found.not_ruled_out, 2) + '%', "of the prior is not ruled out"),
             headline(percent(found.chance_of_discrepancy), "of the posterior has a discrepancy"));
  return element("section", "", element("dl", "", headlines) + html_table(rows));
}

std::string posterior_charts(const ResponseSet& set, const Calibrated& found) {
  const Texts names = parameter_names(set, found);
  return concat(marginals_section(names, found), pairs_section(names, found),
                predictions_section(set, found));
}

}  // namespace lkr::report
