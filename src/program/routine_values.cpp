#include "program/routine_values.hpp"

#include <cmath>
#include <utility>

#include "linalg/blas.hpp"
#include "linalg/substitution.hpp"
#include "program/site_loops.hpp"
#include "program/term_values.hpp"
#include "program/variance_bound.hpp"
#include "support/points.hpp"

namespace lkr::program {
namespace {

struct Arguments {
  Span operands;
  Span results;
  Span partials;
  Scratch scratch;
};

// The first operands, as in Posterior::to_site().
ConstSpan site_among(Span operands, const KernelSites& sites) {
  constexpr double kFarAway = 1e100;
  const Span site = operands.first(sites.rows.cols());
  for (double& value : site) value = value < kFarAway ? std::max(value, -kFarAway) : kFarAway;
  return site;
}

// Fills `apart` with the point less site i.
RadialSlopes slopes_at(const KernelSites& sites, Index i, ConstSpan point, Span apart) {
  double squares = 0;
  for (Index k = 0; k < length(point); ++k) {
    apart[k] = point[k] - sites.rows(i, k);
    squares += apart[k] * apart[k];
  }
  return traits_of(sites.kernel).slopes(squares);
}

Index sum_scratch_size(const KernelSites& sites) {
  return padded(sites.rows.rows()) + padded(sites.rows.cols());
}

double kernel_sum(const KernelSites& sites, const double* weights, ConstView slope_weights,
                  ConstSpan point, Span partials, Scratch scratch) {
  double sum =
      partials.empty()
          ? correlate(sites.kernel, sites.rows, point.data(), 1, weights, nullptr)
          : weighted_sum_with_slopes(sites.kernel, sites.rows, point.data(), weights,
                                     scratch.take(sites.rows.rows()).data(), partials.data());
  const Span apart = scratch.take(length(point));
  for (Index i = 0; i < slope_weights.rows(); ++i) {
    const auto [g, h, unused] = slopes_at(sites, i, point, apart);
    double along = 0;
    for (Index k = 0; k < length(point); ++k) along += slope_weights(i, k) * apart[k];
    sum += g * along;
    for (Index k = 0; k < length(partials); ++k)
      partials[k] += g * slope_weights(i, k) - h * along * apart[k];
  }
  return sum;
}

Index room_for(const Trend& trend) { return TermValues::scratch_size(trend.terms); }

void compute(const Trend& trend, Arguments& given) {
  const TermValues terms(trend.terms, given.operands, given.scratch);
  given.results[0] = dot(terms.values(), trend.coefficients);
  if (!given.partials.empty()) terms.differentiate(trend.coefficients, given.partials);
}

Index room_for(const Leverage& leverage) {
  return TermValues::scratch_size(leverage.terms) + 2 * padded(leverage.terms.size());
}

void compute(const Leverage& leverage, Arguments& given) {
  const TermValues terms(leverage.terms, given.operands, given.scratch);
  const Span orthonormal = given.scratch.take(leverage.terms.size());
  multiply_forward(leverage.upper, terms.values(), orthonormal);
  const double found = dot(orthonormal, orthonormal);
  given.results[0] = std::isnan(found) ? INFINITY : std::max(found, leverage.least);
  std::ranges::fill(given.partials, 0.0);
  if (given.partials.empty() || found <= leverage.least || !std::isfinite(found)) return;
  const Span weights = given.scratch.take(leverage.terms.size());
  std::ranges::fill(weights, 0.0);
  for (Index j = 0; j < length(weights); ++j)
    add_scaled(2 * orthonormal[j], leverage.upper.col(j).first(j + 1), weights.first(j + 1));
  terms.differentiate(weights, given.partials);
}

Index room_for(const KernelSum& sum) { return sum_scratch_size(sum.sites); }

void compute(const KernelSum& sum, Arguments& given) {
  given.results[0] =
      kernel_sum(sum.sites, sum.weights.data(), sum.slope_weights,
                 site_among(given.operands, sum.sites), given.partials, given.scratch);
}

Index room_for(const Variance& variance) {
  const ConstView sites = variance.sites.rows;
  return TermValues::scratch_size(variance.terms) +
         2 * padded(variance.u.rows() + variance.r.rows()) + sum_scratch_size(variance.sites) +
         padded(sites.rows()) * (1 + variance.directions.rows());
}

// Fills r, whose padding may be overwritten.
void correlate_all(const Variance& variance, ConstSpan site, Span r, Scratch scratch) {
  correlate(variance.sites.kernel, variance.sites.rows, site.data(), 1, nullptr, r.data());
  const Span apart = scratch.take(length(site));
  Index row = variance.sites.rows.rows();
  Index last_point = -1;
  double g = 0;
  for (Index j = 0; j < length(variance.derivative_sites); ++j) {
    const Index point = variance.derivative_sites[j];
    if (std::exchange(last_point, point) != point)
      g = slopes_at(variance.sites, point, site, apart).g;
    r[row++] = g * dot(variance.directions.col(j), apart);
  }
}

// Of the sum of r with these weights.
void differentiate_correlations(const Variance& variance, ConstSpan site, ConstSpan weights,
                                Span partials, Scratch scratch) {
  const Index n = variance.sites.rows.rows();
  if (n == 0) return;
  const Span of_values = scratch.take(padded(n));
  std::fill(std::copy_n(weights.begin(), n, of_values.begin()), of_values.end(), 0.0);
  const View of_slopes = scratch.take(variance.derivative_sites.empty() ? 0 : n, length(site));
  set_slope_weights(variance, weights.subspan(n), of_slopes);
  kernel_sum(variance.sites, of_values.data(), of_slopes, site, partials, scratch);
}

void compute(const Variance& variance, Arguments& given) {
  const Index n = variance.u.rows();
  const ConstSpan site = site_among(given.operands, variance.sites);
  const TermValues terms(variance.terms, given.operands.subspan(site.size()), given.scratch);
  const Span solved = given.scratch.take(n + variance.r.rows());
  const Span rest = given.scratch.take(length(solved));
  const Span v = solved.first(n);
  const Span w = solved.subspan(n);
  correlate_all(variance, site, v, given.scratch);
  std::ranges::copy(terms.values(), w.begin());
  substitute_forward(variance.u, v);
  add_column_dots(-1, variance.c, v, w);
  substitute_forward(variance.r, w);
  std::ranges::copy(solved, rest.begin());
  const bool has_root = variance.root.rows() > 0;
  if (has_root) substitute_forward(variance.root, rest);
  const ConstSpan remaining = has_root ? rest : w;
  given.results[0] = std::max(1 - dot(v, v), 0.0) + dot(remaining, remaining);
  if (given.partials.empty()) return;

  // Half of the derivatives by (v, w), and then by (r, terms).
  if (has_root) {
    substitute_backward(variance.root, rest);
  } else {
    std::ranges::fill(rest.first(n), 0.0);
  }
  add_scaled(-1, v, rest.first(n));
  substitute_backward(variance.r, rest.subspan(n));
  add_columns(-1, variance.c, rest.subspan(n), rest.first(n));
  substitute_backward(variance.u, rest.first(n));
  differentiate_correlations(variance, site, rest.first(n), given.partials.first(site.size()),
                             given.scratch);
  terms.differentiate(rest.subspan(n), given.partials.subspan(site.size()));
  for (double& partial : given.partials) partial *= 2;
}

Index room_for(const VarianceBound& bound) { return scratch_size(bound); }

void compute(const VarianceBound& bound, Arguments& given) {
  const ConstSpan site = site_among(given.operands, bound.sites);
  given.results[0] =
      variance_bound(bound, site, given.operands.subspan(site.size()), given.scratch);
}

Index room_for(const Lookup& /*lookup*/) { return 0; }

void compute(const Lookup& lookup, Arguments& given) {
  const Index row =
      std::ranges::upper_bound(lookup.breaks, given.operands[0]) - lookup.breaks.begin();
  Points(lookup.table).copy_row(row, given.results);
}

Index room_for(const Match& /*match*/) { return 0; }

// Each entry narrows the rows that the earlier ones left.
void compute(const Match& match, Arguments& given) {
  Index first = 0;
  Index count = match.keys.rows();
  for (Index k = 0; k < match.keys.cols(); ++k) {
    const ConstSpan rows = match.keys.col(k).subspan(first, count);
    const auto [begin, end] = std::equal_range(rows.begin(), rows.end(), given.operands[k]);
    first += begin - rows.begin();
    count = end - begin;
  }
  given.results[0] = count > 0 ? 1 : 0;
  given.results[1] = count > 0 ? match.values[first] : 0;
}

Index room_for(const Product& /*product*/) { return 0; }

void compute(const Product& product, Arguments& given) {
  std::ranges::fill(given.results, 0.0);
  add_columns(1, product.matrix, given.operands, given.results);
}

}  // namespace

Index scratch_size(const Routine& routine) {
  return std::visit([](const auto& kind) { return room_for(kind); }, routine.kind);
}

void run(const Routine& routine, Span operands, Span results, Span partials, Scratch scratch) {
  Arguments given{operands, results, partials, scratch};
  std::visit([&](const auto& kind) { compute(kind, given); }, routine.kind);
}

void set_slope_weights(const Variance& variance, ConstSpan weights, View slope_weights) {
  for (Index k = 0; k < slope_weights.cols(); ++k) {
    std::ranges::fill(slope_weights.col(k), 0.0);
    for (Index j = 0; j < length(variance.derivative_sites); ++j)
      slope_weights(variance.derivative_sites[j], k) += weights[j] * variance.directions(k, j);
  }
}

}  // namespace lkr::program
