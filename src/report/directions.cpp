// The section on the few combinations of the inputs that the response mostly follows.
#include <cmath>

#include "report/markup.hpp"
#include "report/plot.hpp"
#include "report/sections.hpp"

namespace lkr::report {
namespace {

// A product of powers stands on a logarithmic axis, or as its logarithm where it would overflow.
struct Abscissa {
  Vector values;
  Scale scale;
};

Abscissa abscissa_of(const LeadingDirection& direction, const Matrix& x) {
  Vector values;
  for (Index i = 0; i < x.rows(); ++i) values.push_back(direction.coordinate(row_of(x, i)));
  bool is_product = false;
  for (Index j = 0; j < x.cols(); ++j)
    is_product |= direction.is_logarithmic[j] && direction.weights[j] != 0;
  if (!is_product) return {values, Scale::around(values, direction.text)};
  if (const Range range = range_of(values); range.low < -600 || range.high > 600) {
    return {values, Scale::around(values, concat("log(", direction.text, ')'))};
  }
  for (double& value : values) value = std::exp(value);
  return {values, Scale::logarithmic_around(values, direction.text)};
}

// The runs are the darker the higher `shades` is, in three steps. It may be empty.
std::string direction_chart(const Abscissa& along, const Vector& y, const Vector& shades,
                            const Indices& rows, const std::string& response) {
  const Range range = range_of(y);
  const bool has_decades = range.low > 0 && range.high > 100 * range.low;
  Plot plot(kFullWidth, 360, along.scale,
            has_decades ? Scale::logarithmic_around(y, response) : Scale::around(y, response));
  const Indices order = shades.empty() ? first_indices(length(y)) : descending_order(shades);
  for (Index rank = 0; rank < length(order); ++rank) {
    const Index k = order[rank];
    plot.dot(along.values[k], y[k],
             shades.empty() ? "run" : concat("run third", 3 * rank / length(order)),
             concat("Row ", rows[k] + 1, ": ", typeset(y[k], 6)));
  }
  return plot.svg("The response along its leading direction");
}

}  // namespace

std::string directions_section(const Model& model,
                               const std::vector<LeadingDirection>& directions) {
  if (directions.empty()) return "";
  const Table& table = model.training().given();
  const Index count = std::min(table.rows(), kMostDots);
  Indices rows;
  for (Index k = 0; k < count; ++k) rows.push_back(k * table.rows() / count);
  const Matrix x = select_rows(table.x, rows);
  const std::string& response = model.name();
  const bool has_second = directions.size() > 1;
  const std::string chart =
      direction_chart(abscissa_of(directions[0], x), select(table.y, rows),
                      has_second ? abscissa_of(directions[1], x).values : Vector(), rows, response);
  const double share = directions[0].share + (has_second ? directions[1].share : 0);
  return section(
      "The shape of the response",
      concat(response, " is mostly a function of ", directions[0].text,
             has_second ? " and of " + directions[1].text : "", ", which ",
             has_second ? "hold " : "holds ", percent(share),
             " of the model's slopes at the runs."),
      figure(chart,
             has_second
                 ? "Each dot is a run. Darker dots have higher values of the second quantity."
                 : "Each dot is a run. The scatter about one curve is what this quantity leaves "
                   "out."));
}

}  // namespace lkr::report
