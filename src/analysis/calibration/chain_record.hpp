// What the chains of the sampler have drawn, and how it is weighted and resampled.
#pragma once

#include "support/random.hpp"
#include "support/statistics.hpp"

namespace lkr::calibration {

constexpr Index kChains = 128;

// The states of all chains at some steps. The log of the tempered likelihood is the base, and the
// power times the log-likelihood that is recorded.
struct Record {
  std::vector<Matrix> points;
  std::vector<Vector> log_likelihoods;
  std::vector<Vector> bases;

  Index steps() const { return length(points); }

  // States are numbered one chain after another.
  Index states() const { return kChains * steps(); }
  double log_likelihood(Index state) const {
    return log_likelihoods[state % steps()][state / steps()];
  }
  Matrix points_of(const Indices& states) const {
    Matrix chosen(points[0].rows(), length(states));
    for (Index i = 0; i < length(states); ++i) {
      std::ranges::copy(points[states[i] % steps()].col(states[i] / steps()),
                        chosen.col(i).begin());
    }
    return chosen;
  }

  // The points of evenly spaced steps, up to the last.
  Record thinned(Index most_steps) const {
    const Index count = std::min(steps(), most_steps);
    Record kept;
    for (Index k = 1; k <= count; ++k) {
      kept.points.push_back(points[k * steps() / count - 1]);
    }
    return kept;
  }

  // The variance of all draws, over that of their mean as the chains' own means show it. This is
  // Gelman and Rubin's comparison, which many chains make sharp enough to count draws by.
  Vector effective_draws(Index variables) const {
    Vector counts;
    for (Index j = 0; j < variables; ++j) {
      Vector all;
      Vector means(kChains);
      for (const Matrix& step : points) {
        for (Index chain = 0; chain < kChains; ++chain) {
          means[chain] += all.emplace_back(step(j, chain)) / static_cast<double>(steps());
        }
      }
      const double ratio = deviation_of(all) / deviation_of(means);
      counts.push_back(
          ratio > 0 ? std::min((kChains - 1) * ratio * ratio, static_cast<double>(states())) : 1);
    }
    return counts;
  }
};

// Of each state, if the likelihood's power rises by this much.
Vector weights_for(const Record& record, double rise);

// The rise that halves the effective number of the states, or `most` if that is less.
double next_rise(const Record& record, double most);

// Systematic resampling, which keeps the order.
Indices resampled(Vector weights, Index count, Random& random);

}  // namespace lkr::calibration
