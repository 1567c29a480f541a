#include "report/histogram.hpp"

#include <cmath>

#include "report/markup.hpp"

namespace lkr::report {

Vector shares_in_bins(ConstSpan sample, const Vector& edges) {
  Vector shares(edges.size() - 1);
  for (const double value : sample) {
    if (value < edges.front() || value > edges.back()) continue;
    const auto next = std::upper_bound(edges.begin(), edges.end() - 1, value);
    shares[next - edges.begin() - 1] += 1 / static_cast<double>(sample.size());
  }
  return shares;
}

Vector even_edges(double low, double high, Index bins) {
  Vector edges;
  for (Index k = 0; k <= bins; ++k) {
    edges.push_back(std::lerp(low, high, static_cast<double>(k) / static_cast<double>(bins)));
  }
  return edges;
}

Plot histogram_plot(double width, const Vector& edges, const Vector& shares, std::string title) {
  return {width,
          chart_height(width),
          Scale::around(edges, std::move(title)),
          {0, 108 * std::ranges::max(shares), "% in the bin"}};
}

void draw_bins(Plot& plot, const Vector& edges, const Vector& shares, std::string_view outline) {
  Vector x;
  Vector y;
  for (Index k = 0; k < length(shares); ++k) {
    x.insert(x.end(), {edges[k], edges[k + 1]});
    y.insert(y.end(), 2, 100 * shares[k]);
  }
  if (outline.empty()) return plot.band(x, Vector(x.size()), y, "total");
  plot.line(x, y, outline);
}

}  // namespace lkr::report
