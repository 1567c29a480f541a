#include "helpers/fitting.hpp"

#include <cmath>

#include "spec/data_options.hpp"
#include "storage/model_file.hpp"

namespace lkr::test {

Options options_of(std::initializer_list<std::pair<const char*, const char*>> settings) {
  Options options;
  for (const auto& [name, value] : settings) options.set(name, value);
  return options;
}

Matrix hypercube(Index rows, Index inputs, Random& random) {
  Matrix x(rows, inputs);
  for (Index j = 0; j < inputs; ++j) {
    const Indices order = random.permutation(rows);
    for (Index i = 0; i < rows; ++i) {
      x(i, j) = (static_cast<double>(order[i]) + random.uniform()) / static_cast<double>(rows);
    }
  }
  return x;
}

Matrix full_grid(Index levels, Index inputs) {
  Matrix x(std::llround(std::pow(levels, inputs)), inputs);
  for (Index i = 0; i < x.rows(); ++i) {
    for (Index j = 0, rest = i; j < inputs; ++j, rest /= levels) {
      x(i, j) = static_cast<double>(rest % levels) / static_cast<double>(levels - 1);
    }
  }
  return x;
}

ResponseSet fit_responses(Matrix x, Matrix y, const Options& options, const Context& context) {
  Dataset data = dataset_from(options, std::move(x), std::move(y));
  const FitSpec spec(options, data.inputs);
  return lkr::fit_responses(std::move(data), spec, context);
}

ResponseSet extend_responses(const ResponseSet& set, Matrix x, Matrix y, const Options& options,
                             const Context& context) {
  return lkr::extend_responses(
      set, more_runs_from(options, set.dataset(), std::move(x), std::move(y)), options, context);
}

Model fit_model(Matrix x, const Vector& y, const Options& options, const Context& context) {
  return *fit_responses(std::move(x), Matrix(as_const_column(y)), options, context).response(0);
}

Model extend_model(const Model& model, Matrix x, const Vector& y, const Options& options,
                   const Context& context) {
  return *extend_responses(ResponseSet(model), std::move(x), Matrix(as_const_column(y)), options,
                           context)
              .response(0);
}

Vector values_of(const Function& function, ConstView x) {
  Vector y;
  for (Index i = 0; i < x.rows(); ++i) y.push_back(function(row_of(x, i)));
  return y;
}

Model fit_function(const Function& function, const Matrix& x, const Options& options) {
  return fit_model(x, values_of(function, x), options, {});
}

Predicted predicted(const Model& model, const Points& x) {
  Predicted found{Vector(x.rows()), Vector(x.rows()), Vector(x.rows())};
  model.predict(x, found.mean, found.sd, found.sd_observed, {});
  return found;
}

Judged judge(const Model& model, const Function& function, const Matrix& x) {
  const Predicted found = predicted(model, x);
  const Vector truth = values_of(function, x);
  const auto count = static_cast<double>(x.rows());
  Judged judged;
  for (Index i = 0; i < x.rows(); ++i) {
    const double miss = std::abs(found.mean[i] - truth[i]);
    judged.rmse += miss * miss / count;
    judged.coverage += miss <= 1.96 * found.sd[i] ? 1 / count : 0;
  }
  judged.rmse = std::sqrt(judged.rmse);
  Vector sds = found.sd;
  std::ranges::sort(sds);
  judged.width = sds[sds.size() / 2] / judged.rmse;
  return judged;
}

testing::AssertionResult is_honest(const Judged& found, double least, double most) {
  if (found.coverage > least && found.width < most) return testing::AssertionSuccess();
  return testing::AssertionFailure()
         << "the coverage is " << found.coverage << ", and the width " << found.width;
}

Judged typical_of(const std::vector<Judged>& all) {
  const auto count = static_cast<double>(all.size());
  Judged typical{.width = 1};
  for (const Judged& one : all) {
    typical.rmse += one.rmse / count;
    typical.coverage += one.coverage / count;
    typical.width *= std::pow(one.width, 1 / count);
  }
  return typical;
}

double gradient_error(const Model& model, const Matrix& x, double step) {
  Matrix of_mean(x.rows(), x.cols());
  Matrix of_sd = of_mean;
  model.gradients(x, of_mean, of_sd, {});
  Matrix mean_slopes = of_mean;
  Matrix sd_slopes = of_sd;
  for (Index j = 0; j < x.cols(); ++j) {
    if (!model.training().levels(j).empty()) continue;
    Matrix above = x;
    Matrix below = x;
    for (Index i = 0; i < x.rows(); ++i) above(i, j) += step, below(i, j) -= step;
    const Predicted high = predicted(model, above);
    const Predicted low = predicted(model, below);
    for (Index i = 0; i < x.rows(); ++i) {
      mean_slopes(i, j) = (high.mean[i] - low.mean[i]) / (2 * step);
      sd_slopes(i, j) = (high.sd[i] - low.sd[i]) / (2 * step);
    }
  }
  const auto relative = [](const Matrix& found, const Matrix& expected) {
    const Vector zeros(expected.values().size());
    return max_difference(found.values(), expected.values()) /
           max_difference(expected.values(), zeros);
  };
  return std::max(relative(of_mean, mean_slopes), relative(of_sd, sd_slopes));
}

Model reloaded(const Model& model) { return *reloaded(ResponseSet(model)).response(0); }

ResponseSet reloaded(const ResponseSet& set) { return decode_model(encode_model(set), {}); }

}  // namespace lkr::test
