// The features of a fit that can be combined, and a small table that has any of them.
#pragma once

#include <cmath>
#include <set>

#include "helpers/fitting.hpp"
#include "options/option_table.hpp"
#include "trend/candidates.hpp"

namespace lkr::test {

using Names = std::set<std::string>;

struct Facet {
  const char* name;
  const char* option = nullptr;  // Null for a feature of the data.
  const char* value = nullptr;
};

// clang-format off
inline const std::vector<Facet> kFeatures = {
  {"several"}, {"curve"}, {"missing"}, {"fidelity"}, {"gradients"}, {"known_noise"}, {"category"},
  {"failed"}, {"folds"}, {"periodic"},
  {"basis", "method", "universal"},
  {"lasso", "method", "lasso"},
  {"pbk", "method", "pbk"},
  {"sparse", "method", "sparse"},
  {"varying_noise", "noise", "varying"},
  {"dropped_outliers", "outliers", "drop"},
  {"input_warps", "warp", "inputs"},
  {"response_warp", "warp", "response"},
  {"metric", "metric", "full"},
  {"vecchia", "solver", "vecchia"},
  {"fixed_variance", "variance", "4"},
  {"fixed_scales", "length_scales", "0.8"},
  {"bounded_scales", "length_scale_max", "5"},
  {"exponential", "kernel", "exponential"},
  {"product", "kernel", "matern52_product"},
  {"distributions", "distributions", "uniform(0,1)"},
};
// clang-format on

// Response j is a mixture of two shapes. The third input is a number or a category.
inline double truth(const Vector& x, Index j) {
  const double mix = static_cast<double>(j) / 8;
  return 4 + std::sin(3 * x[0]) + x[1] * x[1] + mix * x[0] * x[1] + 0.5 * x[2];
}

inline Vector true_gradient(const Vector& x, Index j) {
  const double mix = static_cast<double>(j) / 8;
  return {3 * std::cos(3 * x[0]) + mix * x[1], 2 * x[1] + mix * x[0], 0.5};
}

inline Matrix points(const Names& with, Index rows, Random& random) {
  Matrix x = hypercube(rows, 3, random);
  for (double& value : x.col(2)) value = with.contains("category") ? std::round(value) : value;
  return x;
}

inline Dataset runs(const Names& with, Index best, Index cheap, Random& random) {
  const Index count = with.contains("curve")                                 ? 18
                      : with.contains("several") || with.contains("missing") ? 2
                                                                             : 1;
  Dataset data{Variables::numeric(3), points(with, best, random), {}, Matrix(best + cheap, count)};
  if (with.contains("category")) data.inputs.levels[2] = {"off", "on"};
  if (with.contains("periodic")) data.inputs.periods = {4, 0, 0};
  if (cheap > 0) data.x = stack_rows(data.x, points(with, cheap, random));
  for (Index i = 0; i < data.rows(); ++i) {
    if (cheap > 0) data.fidelity.push_back(i < best ? 7 : 3);
    if (with.contains("folds")) data.folds.push_back(static_cast<double>(i % 4));
  }
  for (Index j = 0; j < count; ++j) {
    data.names.push_back(concat('r', j));
    Matrix slopes(data.rows(), 3);
    for (Index i = 0; i < data.rows(); ++i) {
      const Vector x = row_of(data.x, i);
      const double gain = i < best ? 1 : 0.8;
      data.y(i, j) =
          gain * truth(x, j) + (with.contains("varying_noise") ? 0.02 * x[0] * random.normal() : 0);
      for (Index k = 0; k < 3; ++k) slopes(i, k) = gain * true_gradient(x, j)[k];
    }
    if (with.contains("gradients")) data.gradients.push_back(std::move(slopes));
    if (with.contains("known_noise")) data.noise.emplace_back(data.rows(), 1e-6);
  }
  if (with.contains("missing")) data.y(0, 0) = data.y(1, 1) = NAN;
  if (with.contains("failed")) data.failed = points(with, 2, random);
  return data;
}

// Nothing if the method does not take one of them.
inline std::optional<Options> options_for(const Facet& first, const Facet& second,
                                          const Dataset& data) {
  const Names with = {first.name, second.name};
  Options options;
  // Many fits of the default method would take long, and show no more.
  if (with.contains("curve")) options.set("method", with.contains("folds") ? "lasso" : "ordinary");
  if (with.contains("curve")) options.set("reduced_basis", "yes");
  for (const Facet& feature : {first, second}) {
    if (feature.option != nullptr) options.set(feature.option, feature.value);
  }
  if (with.contains("basis")) {
    const Matrix features = Encoding(data.inputs, data.x).encode(data.x);
    const TermSpec terms = FitSpec({}, Variables::numeric(features.cols())).terms;
    options.basis =
        std::make_shared<const Basis>(polynomial_basis(terms, features, {1, 1, -1, {}}));
  }
  const auto is_in_scope = [&](const auto& entry) {
    return lists_word(find_option(entry.first).scope, options.text("method"));
  };
  if (!std::ranges::all_of(options.values(), is_in_scope)) {
    // Least squares has no process, and so none of a process's settings.
    EXPECT_TRUE(with.contains("sparse"));
    return std::nullopt;
  }
  return options;
}

}  // namespace lkr::test
