// The sections of a model of many related responses.
#include <cmath>

#include "analysis/dependence.hpp"
#include "analysis/sensitivity/sensitivity.hpp"
#include "report/curve.hpp"
#include "report/markup.hpp"
#include "report/sections.hpp"
#include "report/slices.hpp"
#include "support/error.hpp"

namespace lkr::report {
namespace {

constexpr Index kMostStations = 300;
constexpr Index kMostStationsSampled = 100;

// Over the runs that the others can predict.
struct CurveErrors {
  Indices rows;
  Vector by_row;      // The root mean square error of each of those.
  Vector by_station;  // Likewise.
  Vector spreads;     // Each station's sd.
  double coverage = 0;
};

double root_mean_square(ConstSpan values) {
  return std::hypot(mean_of(values), deviation_of(values));
}

CurveErrors errors_of(const Matrix& observed, const CurvePredictions& predicted) {
  CurveErrors errors;
  for (Index i = 0; i < observed.rows(); ++i) {
    if (std::isnan(predicted.mean(i, 0))) continue;
    errors.rows.push_back(i);
    errors.by_row.push_back(
        root_mean_square(plus(row_of(observed, i), -1, row_of(predicted.mean, i))));
  }
  for (Index t = 0; t < observed.cols() && !errors.rows.empty(); ++t) {
    const Vector values = select(observed.col(t), errors.rows);
    const Vector misses = plus(values, -1, select(predicted.mean.col(t), errors.rows));
    errors.by_station.push_back(root_mean_square(misses));
    errors.spreads.push_back(deviation_of(values));
    for (Index k = 0; k < length(misses); ++k) {
      if (!is_covered(values[k], misses[k], predicted.sd(errors.rows[k], t))) continue;
      errors.coverage += 1 / static_cast<double>(length(misses) * observed.cols());
    }
  }
  return errors;
}

std::string curve_overview(const CurveErrors& errors) {
  const double rmse = root_mean_square(errors.by_station);
  const std::string figures =
      headline(q2_in_figures(1 - std::pow(rmse / root_mean_square(errors.spreads), 2)),
               "Q² of the whole curve") +
      headline(typeset(rmse, 3), "typical error (RMSE)") +
      headline(typeset(range_of(errors.by_row).high, 3), "RMSE of the worst run") +
      headline(percent(errors.coverage), "of values lie in their 95% band");
  return element("section", "",
                 element("dl", "", figures) + element("p", "class='help'", kLeaveOneOutCaveat));
}

std::string runs_chart(const Curve& curve) {
  constexpr Index kMostCurves = 60;
  const Matrix& y = curve.stations.values();
  const double width = column_width(2);
  Plot plot(width, chart_height(width), curve.along,
            Scale::around({y.values().begin(), y.values().end()}, ""));
  const Index count = std::min(y.rows(), kMostCurves);
  for (Index k = 0; k < count; ++k)
    plot.line(curve.places, row_of(y, k * y.rows() / count), "sample");
  return figure(plot.svg("The curves of the runs"),
                count < y.rows() ? concat("The curves of ", count, " of the runs.")
                                 : "The curve of each run.");
}

std::string error_chart(const Curve& curve, const CurveErrors& errors) {
  const double width = column_width(2);
  Plot plot(width, chart_height(width), curve.along,
            Scale::around(together(together({0}, errors.by_station), errors.spreads), ""));
  plot.line(curve.places, errors.spreads, "observed");
  plot.line(curve.places, errors.by_station, "curve");
  return figure(plot.svg("The error along the curve"),
                "The typical error, and the sd of the runs (dashed).");
}

std::string left_out_chart(const Curve& curve, const CurvePredictions& predicted, Index row,
                           std::string_view which) {
  const Vector observed = row_of(curve.stations.values(), row);
  const Vector mean = row_of(predicted.mean, row);
  const Vector low = plus(mean, -kInterval95, row_of(predicted.sd, row));
  const Vector high = plus(mean, kInterval95, row_of(predicted.sd, row));
  const double width = column_width(3);
  Plot plot(width, chart_height(width), curve.along,
            Scale::around(together(together(low, high), observed), ""));
  plot.band(curve.places, low, high, "band");
  plot.line(curve.places, mean, "curve");
  plot.line(curve.places, observed, "observed");
  return figure(plot.svg(which), concat(which, ": row ", row + 1));
}

std::string curve_accuracy(const Curve& curve, const CurvePredictions& predicted,
                           const CurveErrors& errors) {
  const Indices rows = descending_order(errors.by_row);
  const auto example = [&](Index rank, std::string_view which) {
    return left_out_chart(curve, predicted, errors.rows[rows[rank]], which);
  };
  return section("How well it predicts",
                 "Each run is predicted from the others. The lower charts show three of those "
                 "predictions with their 95% bands, and the run itself dashed.",
                 side_by_side(2, runs_chart(curve) + error_chart(curve, errors)) +
                     side_by_side(3, example(length(rows) - 1, "The best run") +
                                         example(length(rows) / 2, "A typical run") +
                                         example(0, "The worst run")));
}

// The inputs by their greatest share anywhere.
Indices order_by_peak(const Matrix& shares) {
  Vector peaks(shares.rows());
  for (Index j = 0; j < shares.rows(); ++j) {
    for (const double share : row_of(shares, j)) peaks[j] = std::fmax(peaks[j], share);
  }
  return descending_order(peaks);
}

Importance importance_along(const Curve& curve, const Options& options, const Context& context) {
  const Model& first = *curve.stations.models()[0];
  const bool is_dependent = has_dependent_inputs(first, options);
  if (first.inputs() == 1) return {"", {0}};
  Matrix shares;
  try {
    shares = shares_by_response(curve.stations, options, context);
  } catch (const Error& error) {
    if (error.status() != Status::undefined) throw;
    return {"", first_indices(first.inputs())};
  }
  const Indices order = order_by_peak(shares);
  Plot plot(kFullWidth, 340, curve.along, {-2, 102, "share of the variance, %"}, 170);
  std::vector<Plot::Label> labels;
  for (Index k = std::min(length(order), kMostInputsShown) - 1; k >= 0; --k) {
    Vector line = row_of(shares, order[k]);
    double last = 0;
    for (double& share : line) {
      share = 100 * std::clamp(share, 0.0, 1.0);
      if (!std::isnan(share)) last = share;
    }
    plot.line(curve.places, line, k < kColours ? concat("trace c", k) : "trace kept");
    if (k < kColours) labels.push_back({last, first.input_names()[order[k]], concat('c', k)});
  }
  plot.labels(labels);
  return {
      section(
          "Which inputs matter",
          concat("Each input's share in the variance at each place on the curve, when the "
                 "inputs vary ",
                 samples_runs(first, options) ? "together as they do in the runs (Shapley effects)."
                 : is_dependent               ? "together (Shapley effects)."
                                : "independently (total Sobol' indices). An interaction counts for "
                                  "each of its inputs, so the shares may sum to more than 100%."),
          figure(plot.svg("Importance along the curve"))),
      order};
}

// Curves at some values of one input, with their names.
struct Family {
  Index input = 0;
  Texts names;
  Matrix mean, sd;
};

// Dependent inputs cannot be moved alone, so their curves are those of runs.
Family family_of(const Curve& curve, const Centre& centre, Index input, bool at_runs,
                 const Context& context) {
  const Training& training = curve.stations.training();
  const Texts& levels = training.levels(input);
  Vector values = values_along(training, input, 3);
  values.resize(std::min(length(values), kColours));
  Matrix points = moved_along(centre.point, input, values);
  Family family{input,
                {},
                Matrix(points.rows(), curve.stations.count()),
                Matrix(points.rows(), curve.stations.count())};
  const ConstSpan column = training.given().x.col(input);
  for (Index k = 0; k < points.rows(); ++k) {
    if (at_runs) {
      const auto apart = [&](double value) { return std::abs(value - values[k]); };
      const Index row = std::ranges::min_element(column, {}, apart) - column.begin();
      for (Index j = 0; j < points.cols(); ++j) points(k, j) = training.given().x(row, j);
    }
    const double value = points(k, input);
    family.names.push_back(levels.empty() ? typeset(value, 3) : levels[static_cast<Index>(value)]);
  }
  curve.stations.predict(points, family.mean, family.sd, Matrix(0, curve.stations.count()).view(),
                         context);
  return family;
}

std::string family_chart(const Curve& curve, const Family& family, const Scale& response,
                         double width) {
  const std::string& name = curve.stations.training().encoding().input_names()[family.input];
  Plot plot(width, chart_height(width), curve.along, response);
  std::string legend = element("div", "class='name'", escaped(name));
  for (Index k = 0; k < family.mean.rows(); ++k) {
    const Vector mean = row_of(family.mean, k);
    const Vector sd = row_of(family.sd, k);
    plot.band(curve.places, plus(mean, -kInterval95, sd), plus(mean, kInterval95, sd),
              concat("band c", k));
    plot.line(curve.places, mean, concat("trace c", k));
    legend += element("span", "class='entry'",
                      concat("<span class='key c", k, "'></span> ", escaped(family.names[k])));
  }
  return figure(plot.svg("The effect of " + name) + element("figcaption", "", legend));
}

std::string curve_effects(const Curve& curve, Indices inputs, const Context& context) {
  constexpr Index kMostFamilies = 12;
  const Training& training = curve.stations.training();
  std::erase_if(inputs, [&](Index j) { return training.ranges()[j].is_flat(); });
  const bool shows_all = length(inputs) <= kMostFamilies;
  inputs.resize(std::min(length(inputs), kMostFamilies));
  const bool at_runs = std::ranges::any_of(input_relations(training), &Relation::is_certain);
  const Centre centre = centre_of(training, false);
  std::vector<Family> families;
  Vector means;
  for (const Index j : inputs) {
    families.push_back(family_of(curve, centre, j, at_runs, context));
    means.insert(means.end(), families.back().mean.values().begin(),
                 families.back().mean.values().end());
  }
  const Scale response = Scale::around(means, "", 0.08);
  const Index columns = length(inputs) == 4 ? 2 : std::min<Index>(length(inputs), 3);
  std::string figures;
  for (const Family& family : families)
    figures += family_chart(curve, family, response, column_width(columns));
  return section(
      "What each input does",
      concat("The predicted curve with its 95% band at some values of one input. ",
             at_runs ? "The inputs depend on each other, so each curve is that of a run, in which "
                       "the others differ too."
                     : concat("The others stay ", centre.words, '.'),
             shows_all ? "" : concat(" These are the leading ", kMostFamilies, " inputs.")),
      side_by_side(columns, figures));
}

}  // namespace

CurveSections curve_sections(const ResponseSet& set, const Options& options,
                             const Context& context) {
  const Curve curve = curve_of(set, kMostStations);
  const CurvePredictions predicted = left_out_curves(curve.stations, context);
  const CurveErrors errors = errors_of(curve.stations.values(), predicted);
  const Importance importance =
      importance_along(curve_of(set, kMostStationsSampled), options, context);
  const std::string charts = importance.section + curve_effects(curve, importance.order, context);
  if (errors.rows.empty()) return {"", charts};
  return {curve_overview(errors), curve_accuracy(curve, predicted, errors) + charts};
}

}  // namespace lkr::report
