#include "analysis/calibration/surrogate_error.hpp"

#include "linalg/lapack.hpp"
#include "linalg/triangular.hpp"
#include "support/error.hpp"
#include "support/parallel.hpp"

namespace lkr::calibration {
namespace {

constexpr Index kPriorPoints = 24;
constexpr Index kMostErrorRows = 400;
constexpr Index kErrorFolds = 5;

// New points leave out other things than the runs do, so the patterns get only this share.
constexpr Index kMostPatterns = 6;
constexpr double kShareOfPatterns = 0.8;

// The Cholesky factor of a correlation matrix, shrunk towards the identity by at least this share.
Matrix shrunk_factor(const Matrix& correlations, double least_share) {
  TileSpace space;
  for (double share = least_share;; share = std::min(10 * share, 1.0)) {
    Matrix factor(correlations.rows(), correlations.rows());
    for (Index j = 0; j < factor.cols(); ++j) {
      for (Index i = 0; i < j && share < 1; ++i) factor(i, j) = (1 - share) * correlations(i, j);
      factor(j, j) = 1;
    }
    if (cholesky(factor, space)) return factor;
  }
}

Matrix to_correlations(Matrix products) {
  Vector roots;
  for (Index j = 0; j < products.cols(); ++j) {
    roots.push_back(std::sqrt(products(j, j)));
    for (Index i = 0; i <= j; ++i) {
      products(i, j) = roots[i] > 0 && roots[j] > 0 ? products(i, j) / roots[i] / roots[j] : 0;
    }
  }
  return products;
}

Matrix correlations_about_zero(ConstView rows) {
  Matrix products(rows.cols(), rows.cols());
  rank_update(1, Op::transpose, rows, 0, products);
  return to_correlations(std::move(products));
}

// The sd is that of a new run, since what a fit takes for noise is also what it cannot foresee.
void predict_run(const Model& model, const Matrix& x, Span mean, Span sd) {
  try {
    model.predict(x, mean, {}, sd, {});
  } catch (const Error& error) {
    if (error.status() != Status::data) throw;
    fail(Status::data, "the model has no finite value at some parameters of the prior, or at some ",
         "setting: narrow the prior to where the runs are");
  }
}

Matrix factor_along_settings(const Model& model, const Field& field, const Matrix& parameters,
                             const Context& context) {
  const Index count = field.settings().rows();
  Matrix sum(count, count);
  Vector mean(count);
  Vector sd(count);
  for (Index i = 0; i < parameters.rows() && count > 1; ++i) {
    context.poll();
    const Matrix x = field.points(parameters.view().block(i, 0, 1, parameters.cols()), count);
    predict_run(model, x, mean, sd);
    Matrix covariance = model.covariance(x, mean, context);
    for (Index s = 0; s < count; ++s) covariance(s, s) = sd[s] * sd[s];
    add_scaled(1, to_correlations(std::move(covariance)).values(), sum.values());
  }
  return shrunk_factor(to_correlations(std::move(sum)), 1e-8);
}

// Evenly spaced rows, with each column scaled to a mean square of 1.
Matrix scaled_rows(const Matrix& table) {
  Indices rows(std::min(table.rows(), kMostErrorRows));
  for (Index i = 0; i < length(rows); ++i) rows[i] = i * table.rows() / length(rows);
  Matrix kept = select_rows(table, rows);
  for (Index j = 0; j < kept.cols(); ++j) {
    const double size = norm(kept.col(j)) / std::sqrt(kept.rows());
    for (double& value : kept.col(j)) value = size > 0 ? value / size : 0;
  }
  return kept;
}

// The errors' correlations are shrunk by the share that best predicts the rows of other folds.
Matrix factor_between_components(const Matrix& errors, const Context& context) {
  const Vector shares = {1, 0.7, 0.5, 0.3, 0.15, 0.07, 0.03, 0.01};
  Vector losses(shares.size());
  for (Index fold = 0; fold < kErrorFolds; ++fold) {
    std::array<Indices, 2> rows;
    for (Index i = 0; i < errors.rows(); ++i) rows[i % kErrorFolds == fold ? 1 : 0].push_back(i);
    const Matrix correlations = correlations_about_zero(select_rows(errors, rows[0]));
    for (Index k = 0; k < length(shares) && !rows[1].empty(); ++k) {
      context.poll();
      const Matrix factor = shrunk_factor(correlations, shares[k]);
      Matrix tested = transposed(select_rows(errors, rows[1]));
      solve_upper(Op::transpose, factor, tested.view());
      losses[k] += dot(tested.values(), tested.values());
      for (Index j = 0; j < factor.cols(); ++j) {
        losses[k] += 2 * static_cast<double>(tested.cols()) * std::log(factor(j, j));
      }
    }
  }
  return shrunk_factor(correlations_about_zero(errors),
                       shares[std::ranges::min_element(losses) - losses.begin()]);
}

}  // namespace

SurrogateError::SurrogateError(const ResponseSet& set, const Field& field, const Context& context)
    : components_(set, field.response_indices()), mixing_(1, 1) {
  Random random(1);
  Matrix normals(length(field.parameters()), kPriorPoints);
  for (double& value : normals.values()) value = random.normal();
  const Matrix parameters = field.parameter_values(normals);
  along_settings_ =
      parallel_map(context, length(components_.models), [&](Index k, const Context& part) {
        return factor_along_settings(*components_.models[k], field, parameters, part);
      });
  const Index settings = field.settings().rows();
  const Matrix sds = predict(field.points(parameters, settings), true).sd;
  least_sds_ = Matrix(sds.view().top(settings));
  for (Index k = 0; k < sds.cols(); ++k) {
    for (Index i = 0; i < sds.rows(); ++i) {
      least_sds_(i % settings, k) = std::min(least_sds_(i % settings, k), sds(i, k));
    }
  }
  mixing_(0, 0) = 1;
  if (components_.models.size() > 1) {
    mixing_ = factor_between_components(scaled_rows(components_.standardised_errors(set, context)),
                                        context);
  }
  find_patterns(set);
}

void SurrogateError::find_patterns(const ResponseSet& set) {
  const Matrix remainders = scaled_rows(components_.remainders(set));
  const Index rows = remainders.rows();
  const bool has_any = norm(remainders.values()) > 0;
  patterns_ =
      Matrix(remainders.cols(), has_any ? std::min({kMostPatterns, rows, remainders.cols()}) : 0);
  if (has_any) {
    Matrix directions(rows, rows);
    rank_update(1, Op::none, remainders, 0, directions);
    eigen_decompose(directions);
    multiply(std::sqrt(kShareOfPatterns / static_cast<double>(rows)), Op::transpose, remainders,
             Op::none, directions.view().left(patterns_.cols()), 0, patterns_);
  }
  for (Index r = 0; r < patterns_.rows(); ++r) {
    const double left_out = components_.sums[r].left_out;
    own_variances_.push_back(left_out * left_out);
    for (Index m = 0; m < patterns_.cols(); ++m) {
      patterns_(r, m) *= left_out;
      own_variances_[r] -= patterns_(r, m) * patterns_(r, m);
    }
  }
}

ComponentMoments SurrogateError::predict(const Matrix& points, bool with_sd) const {
  const Index count = length(components_.models);
  ComponentMoments moments{Matrix(points.rows(), count),
                           Matrix(with_sd ? points.rows() : 0, count)};
  for (Index k = 0; k < count; ++k) {
    predict_run(*components_.models[k], points, moments.mean.col(k), moments.sd.col(k));
  }
  return moments;
}

void SurrogateError::fill_factor(std::span<const Site> sites, ConstView sds, View factor) const {
  const Index settings = sds.rows();
  const Index count = mixing_.cols();
  for (Index i = 0; i < length(sites); ++i) {
    const Index s = sites[i].setting;
    for (Index t = 0; t <= s; ++t) {
      for (const auto& [k, loading] : components_.sums[sites[i].response].loadings) {
        const double size = loading * sds(s, k) * along_settings_[k](t, s);
        for (Index l = 0; l <= k; ++l) factor(i, l * settings + t) += size * mixing_(l, k);
      }
      for (Index m = 0; m < patterns_.cols(); ++m) {
        factor(i, (count + m) * settings + t) =
            patterns_(sites[i].response, m) * along_settings_.back()(t, s);
      }
    }
  }
}

}  // namespace lkr::calibration
