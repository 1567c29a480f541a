// Holds an evaluator against the predictor that it was made from.
#pragma once

#include <cmath>

#include "helpers/fitting.hpp"
#include "program/evaluator.hpp"
#include "solver/dense_posterior.hpp"
#include "support/error.hpp"

namespace lkr::test {

inline program::Evaluator evaluator_of(const ResponseSet& set) {
  return {std::make_shared<const ResponseSet>(set), first_indices(set.count())};
}

struct Evaluated {
  Vector mean, jacobian, sd, sd_observed, sd_bound;

  Evaluated(program::Evaluator& evaluator, ConstSpan x)
      : mean(evaluator.responses()),
        jacobian(evaluator.responses() * length(x)),
        sd(mean),
        sd_observed(mean),
        sd_bound(mean) {
    evaluator.predict(
        x, {mean.data(), jacobian.data(), sd.data(), sd_observed.data(), sd_bound.data()});
  }
};

// Two noisy laws that cross, each fitted to all of the rows.
inline Model two_regimes(Join join, Index rows) {
  Random random(8);
  const Matrix x = hypercube(rows, 2, random);
  const Options fixed = options_of({{"method", "ordinary"},
                                    {"kernel", "matern32"},
                                    {"length_scales", "0.2,0.2"},
                                    {"noise", "0.01"}});
  const Model first = fit_function([](const Vector& at) { return std::sin(4 * at[0]); }, x, fixed);
  const Model second = fit_function([](const Vector& at) { return at[1]; }, x, fixed);
  Regimes regimes{{Piece{shared_predictor(first), first_indices(rows)},
                   Piece{shared_predictor(second), first_indices(rows)}},
                  join,
                  {},
                  Indices(rows)};
  if (join == Join::gate) {
    regimes.gate = shared_predictor(
        fit_function([](const Vector& at) { return at[0] > at[1] ? 1 : 0; },
                     hypercube(30, 2, random), options_of({{"family", "binomial"}})));
  }
  return first.with({Predictor(first.training(), std::move(regimes)), {}});
}

// Three runs, and points among the runs and up to three times as far from them.
inline Matrix points_around(const ResponseSet& set, Index count) {
  Random random(1);
  const Dataset& data = set.dataset();
  Matrix x(count, data.x.cols());
  for (Index i = 0; i < count; ++i) {
    const Index from = random.below(data.rows());
    const double reach = i < 3 ? 0 : i % 3 == 0 ? 3 : 1;
    for (Index k = 0; k < x.cols(); ++k) {
      const double to = data.x(random.below(data.rows()), k);
      x(i, k) = data.x(from, k);
      if (data.inputs.levels[k].empty()) x(i, k) += reach * random.uniform() * (to - x(i, k));
    }
  }
  return x;
}

// Observed derivatives are summed in another order than by predict(), and large weights cancel.
inline double rounding_of_means(const ResponseSet& set) {
  double sum = 0;
  for (const Member& member : set.models()[0]->leading().members) {
    if (member.observations().derivatives.empty()) continue;
    for (const double weight : member.posterior().dense()->alpha()) sum += std::abs(weight);
  }
  return sum * std::numeric_limits<double>::epsilon();
}

// Differences are over the response's range and the result's own size. An sd near 0 is the root of
// a rounding error, so it is its square that must agree.
inline void expect_agreement(const ResponseSet& set, Index points = 24) {
  const double tolerance = 1e-9 + rounding_of_means(set);
  program::Evaluator evaluator = evaluator_of(set);
  const Matrix x = points_around(set, points);
  const Index d = x.cols();
  Index compared = 0;
  for (Index i = 0; i < x.rows(); ++i) {
    SCOPED_TRACE(concat("point ", i));
    Matrix moments(set.count(), 3);
    Matrix slopes(1, set.count() * d);
    const auto row = [&](Index k) { return View(moments.col(k).data(), 1, set.count(), 1); };
    try {
      set.predict(Points(x).row(i), row(0), row(1), row(2), {});
      set.gradients(Points(x).row(i), slopes, {}, {});
    } catch (const Error&) {
      EXPECT_THROW(Evaluated(evaluator, row_of(x, i)), Error);
      continue;
    }
    ++compared;
    const Evaluated found(evaluator, row_of(x, i));
    for (Index j = 0; j < set.count(); ++j) {
      const double unit = Axis::spanning(set.response_range(j)).scale() + std::abs(moments(j, 0));
      EXPECT_NEAR(found.mean[j] / unit, moments(j, 0) / unit, tolerance);
      for (const auto& [own, expected] :
           {std::pair(found.sd[j], moments(j, 1)), {found.sd_observed[j], moments(j, 2)}}) {
        EXPECT_NEAR(std::pow(own / (unit + expected), 2), std::pow(expected / (unit + expected), 2),
                    tolerance);
      }
      EXPECT_GE(found.sd_bound[j], found.sd[j]);
      for (Index k = 0; k < d; ++k) {
        const double expected = slopes(0, j * d + k);
        const double usual = unit / Axis::spanning(set.training().ranges()[k]).scale();
        EXPECT_NEAR(found.jacobian[j * d + k], expected, tolerance * (usual + std::abs(expected)));
      }
    }
  }
  EXPECT_GT(compared, points / 2);
}

}  // namespace lkr::test
