// Short ways to fit and to judge a model, behind the ABI.
#pragma once

#include <gtest/gtest.h>

#include <functional>

#include "fit/extension.hpp"
#include "fit/responses.hpp"
#include "helpers/tables.hpp"

namespace lkr::test {

using Function = std::function<double(const Vector&)>;

Options options_of(std::initializer_list<std::pair<const char*, const char*>> settings);

// A random Latin hypercube on the unit cube, and a full factorial on it.
Matrix hypercube(Index rows, Index inputs, Random& random);
Matrix full_grid(Index levels, Index inputs);

using lkr::extend_responses;
using lkr::fit_responses;

// As the C functions on plain arrays do it, with any other data among the options.
ResponseSet fit_responses(Matrix x, Matrix y, const Options& options, const Context& context);
ResponseSet extend_responses(const ResponseSet& set, Matrix x, Matrix y, const Options& options,
                             const Context& context);
Model fit_model(Matrix x, const Vector& y, const Options& options, const Context& context);
Model extend_model(const Model& model, Matrix x, const Vector& y, const Options& options,
                   const Context& context);

Vector values_of(const Function& function, ConstView x);
Model fit_function(const Function& function, const Matrix& x, const Options& options = {});

struct Predicted {
  Vector mean;
  Vector sd;
  Vector sd_observed;
};
Predicted predicted(const Model& model, const Points& x);

struct Judged {
  double rmse = 0;
  double coverage = 0;  // The share within 1.96 sd.
  double width = 0;     // The median sd over the RMSE.
};

// Coverage alone would pass intervals of any size, so each test of it also bounds the width. Where
// the runs say nothing, as between a grid's levels, the sd allows for more than most functions do.
constexpr double kMostWidth = 5;
constexpr double kMostWidthUnseen = 25;

// Whether the coverage is above `least`, and the width below `most`.
testing::AssertionResult is_honest(const Judged& found, double least, double most = kMostWidth);

// The mean of the errors and of the coverages, and the geometric mean of the widths.
Judged typical_of(const std::vector<Judged>& all);

Judged judge(const Model& model, const Function& function, const Matrix& x);

// The largest difference between the model's gradients and central differences of its mean and sd,
// as a share of the largest of each.
double gradient_error(const Model& model, const Matrix& x, double step = 1e-5);

// The model after it has been saved and loaded.
Model reloaded(const Model& model);
ResponseSet reloaded(const ResponseSet& set);

}  // namespace lkr::test
