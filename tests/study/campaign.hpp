// A study from its first runs on.
#pragma once

#include "helpers/fitting.hpp"
#include "study/advice.hpp"
#include "study/space/design.hpp"

namespace lkr::test {

// Runs that are made so far. A run fails where its first response is NaN.
class Campaign {
 public:
  using Simulator = std::function<Vector(const Vector&)>;

  Campaign(Simulator simulator, const Matrix& first, Options fit_options = {})
      : simulator_(std::move(simulator)), fit_options_(std::move(fit_options)) {
    for (Index i = 0; i < first.rows(); ++i) run(row_of(first, i));
  }

  void run(const Vector& point) {
    const Vector responses = simulator_(point);
    if (std::isnan(responses[0])) {
      failed.insert(failed.end(), point.begin(), point.end());
      return fit_options_.set_reals("failed_runs", failed);
    }
    x.push_back(point);
    y.push_back(responses);
  }

  ResponseSet fit() const {
    return test::fit_responses(matrix_from_rows(x), matrix_from_rows(y), fit_options_, {});
  }

  Advice step(const Options& options, Index count = 1) {
    Advice advice = advise(fit(), count, nullptr, options, {});
    for (const Suggestion& next : advice.suggestions) run(next.x);
    return advice;
  }

  std::vector<Vector> x, y;
  Vector failed;

 private:
  Simulator simulator_;
  Options fit_options_;
};

inline Matrix first_runs(Index runs, Index inputs, const Options& options) {
  return plan_design(runs, inputs, nullptr, options, {});
}

inline bool tells(const Advice& advice, const std::string& words) {
  return join(advice.notes, " ").find(words) != std::string::npos;
}

inline Vector bowl(const Vector& x) {
  return {1 + std::pow(x[0] - 0.3, 2) + std::cosh(x[1] - 0.6) - 1};
}

}  // namespace lkr::test
