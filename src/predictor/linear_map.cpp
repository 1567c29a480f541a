#include "predictor/linear_map.hpp"

#include <cmath>

#include "cv/folds.hpp"
#include "linalg/blas.hpp"
#include "predictor/mixing.hpp"
#include "predictor/predictor.hpp"
#include "predictor/quantile_sum.hpp"
#include "support/random.hpp"

namespace lkr {
namespace {

void add_in_quadrature(double factor, ConstSpan deviations, Span squares) {
  for (Index i = 0; i < length(squares); ++i) {
    squares[i] += (factor * deviations[i]) * (factor * deviations[i]);
  }
}

// A column for each component. The sds have no rows unless they were asked for.
struct ComponentPredictions {
  Matrix mean;
  Matrix sd;
  Matrix sd_observed;

  ComponentPredictions(const Predictors& components, const Points& x, bool with_sd,
                       const Context& context)
      : mean(x.rows(), length(components)),
        sd(with_sd ? x.rows() : 0, length(components)),
        sd_observed(sd) {
    for (Index k = 0; k < length(components); ++k) {
      components[k]->predict(x, mean.col(k), sd.col(k), sd_observed.col(k), context);
    }
  }
};

// Fills `out`, unless it has no rows, with the responses' sds from those of the components.
void combine_deviations(const ReducedBasis& basis, const Matrix& parts, View out) {
  for (Index j = 0; j < basis.responses() && out.rows() > 0; ++j) {
    std::ranges::fill(out.col(j), basis.left_out[j] * basis.left_out[j]);
    for (Index k = 0; k < parts.cols(); ++k)
      add_in_quadrature(basis.loadings(k, j), parts.col(k), out.col(j));
    for (double& value : out.col(j)) value = std::sqrt(value);
  }
}

void skewed_quantiles(const LinearMap& map, const Points& x, ConstSpan probabilities,
                      bool is_observed, View out, const Context& context) {
  std::vector<Spreads> parts;
  for (const auto& component : map.components)
    parts.emplace_back(*component, x, probabilities, is_observed, context);
  for (Index q = 0; q < length(probabilities); ++q) {
    const double z = quantile_of_normal(probabilities[q]);
    for (Index j = 0; j < map.basis.responses(); ++j) {
      for (Index i = 0; i < x.rows(); ++i) {
        double median = map.basis.offsets[j];
        double squares = std::pow(z * map.basis.left_out[j], 2);
        for (Index k = 0; k < length(parts); ++k) {
          median += map.basis.loadings(k, j) * parts[k].median(i);
          squares += std::pow(parts[k].distance(i, q, map.basis.loadings(k, j)), 2);
        }
        const double quantile = quantile_from(median, squares, probabilities[q]);
        require_finite(out(i, j * length(probabilities) + q) = quantile, i);
      }
    }
  }
}

}  // namespace

ReducedBasis ReducedBasis::of_responses(IndexSpan kept) const {
  return {
      select_columns(loadings, kept), select(offsets, kept), {}, select(left_out, kept), is_skewed};
}

bool LinearMap::has_callback() const {
  return std::ranges::any_of(components, [](const auto& one) { return one->has_callback(); });
}

void LinearMap::predict(const Points& x, View mean, View sd, View sd_observed,
                        const Context& context) const {
  const ComponentPredictions each(components, x, sd.rows() + sd_observed.rows() > 0, context);
  for (Index j = 0; j < basis.responses(); ++j) {
    std::ranges::fill(mean.col(j), basis.offsets[j]);
    for (Index k = 0; k < length(components); ++k)
      add_scaled(basis.loadings(k, j), each.mean.col(k), mean.col(j));
  }
  combine_deviations(basis, each.sd, sd);
  combine_deviations(basis, each.sd_observed, sd_observed);
}

void LinearMap::quantiles(const Points& x, ConstSpan probabilities, View of_function,
                          View of_observed, const Context& context) const {
  const Index count = length(probabilities);
  for (const auto& [out, is_observed] : {std::pair(of_function, false), {of_observed, true}}) {
    if (out.rows() == 0) continue;
    if (basis.is_skewed) {
      skewed_quantiles(*this, x, probabilities, is_observed, out, context);
      continue;
    }
    Matrix mean(x.rows(), basis.responses());
    Matrix sd = mean;
    predict(x, mean, is_observed ? View() : sd.view(), is_observed ? sd.view() : View(), context);
    for (Index j = 0; j < basis.responses(); ++j)
      normal_quantiles(mean.col(j), sd.col(j), probabilities,
                       out.block(0, j * count, x.rows(), count));
  }
}

void LinearMap::gradients(const Points& x, View of_mean, View of_sd, const Context& context) const {
  const Index d = x.cols();
  const ComponentPredictions each(components, x, of_sd.rows() > 0, context);
  Matrix sd(of_sd.rows(), basis.responses());
  combine_deviations(basis, each.sd, sd);
  for (const View out : {of_mean, of_sd}) {
    for (Index j = 0; j < out.cols(); ++j) std::ranges::fill(out.col(j), 0.0);
  }
  Matrix own_mean(of_mean.rows(), d);
  Matrix own_sd(of_sd.rows(), d);
  for (Index k = 0; k < length(components); ++k) {
    components[k]->gradients(x, own_mean, own_sd, context);
    for (Index column = 0; column < d * basis.responses(); ++column) {
      const Index j = column / d;
      const double loading = basis.loadings(k, j);
      if (of_mean.rows() > 0) add_scaled(loading, own_mean.col(column % d), of_mean.col(column));
      for (Index i = 0; i < of_sd.rows(); ++i) {
        if (sd(i, j) > 0)
          of_sd(i, column) += loading * each.sd(i, k) / sd(i, j) * loading * own_sd(i, column % d);
      }
    }
  }
}

// What is left out is independent from point to point, and from response to response.
Matrix LinearMap::covariance(const Points& x, ConstSpan /*mean*/, const Context& context) const {
  const Index m = x.rows();
  Matrix total(m * basis.responses(), m * basis.responses());
  Vector mean(m);
  for (Index k = 0; k < length(components); ++k) {
    const Matrix own = components[k]->covariance(x, mean, context);
    for (Index column = 0; column < total.cols(); ++column) {
      for (Index j = 0; j < basis.responses(); ++j) {
        add_scaled(basis.loadings(k, j) * basis.loadings(k, column / m), own.col(column % m),
                   total.col(column).subspan(j * m, m));
      }
    }
  }
  const Indices first = first_equal_rows(x.to_matrix());
  for (Index column = 0; column < total.cols(); ++column) {
    const Index j = column / m;
    for (Index i = 0; i < m; ++i) {
      if (first[i] == first[column % m])
        total(j * m + i, column) += basis.left_out[j] * basis.left_out[j];
    }
  }
  return total;
}

Matrix LinearMap::sample(const Points& x, std::uint64_t seed, Index draws,
                         const Context& context) const {
  const Index m = x.rows();
  const Indices first = first_equal_rows(x.to_matrix());
  Matrix paths(m * basis.responses(), draws);
  for (Index draw = 0; draw < draws; ++draw) {
    Random random(seed_of_part(seed, length(components)), draw);
    for (Index place = 0; place < paths.rows(); ++place) {
      const Index j = place / m;
      const Index twin = j * m + first[place % m];
      paths(place, draw) =
          twin < place ? paths(twin, draw) : basis.offsets[j] + basis.left_out[j] * random.normal();
    }
  }
  for (Index k = 0; k < length(components); ++k) {
    const Matrix own = components[k]->sample(x, seed_of_part(seed, k), draws, context);
    for (Index draw = 0; draw < draws; ++draw) {
      for (Index j = 0; j < basis.responses(); ++j)
        add_scaled(basis.loadings(k, j), own.col(draw), paths.col(draw).subspan(j * m, m));
    }
  }
  return paths;
}

std::vector<Residuals> LinearMap::leave_one_out(ConstView y, const Context& context,
                                                Index most) const {
  std::vector<Residuals> each;
  for (const auto& component : components) each.push_back(component->leave_one_out(context, most));
  std::vector<Residuals> results;
  for (Index j = 0; j < basis.responses(); ++j) {
    Residuals& result =
        results.emplace_back(Residuals{{y.col(j).begin(), y.col(j).end()},
                                       Vector(y.rows(), basis.left_out[j] * basis.left_out[j])});
    for (double& value : result.values) value -= basis.offsets[j];
    for (Index k = 0; k < length(components); ++k) {
      add_scaled(-basis.loadings(k, j), components[k]->training().given().y, result.values);
      add_scaled(basis.loadings(k, j), each[k].values, result.values);
      add_in_quadrature(basis.loadings(k, j), each[k].deviations, result.deviations);
    }
    for (Index i = 0; i < y.rows(); ++i) {
      result.deviations[i] =
          std::isnan(result.values[i]) ? INFINITY : std::sqrt(result.deviations[i]);
    }
    result.q2 = q2_of(result.values, y.col(j));
  }
  return results;
}

}  // namespace lkr
