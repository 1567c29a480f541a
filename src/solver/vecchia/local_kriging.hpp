// Kriging from each point's nearest observations, and a few farther ones. The trend's coefficients
// and their uncertainty come from Vecchia's likelihood of the first points in its order. With all
// observations as neighbours it is exact.
#pragma once

#include "solver/vecchia/likelihood.hpp"
#include "solver/vecchia/neighbourhood.hpp"

namespace lkr {

// Only in so few inputs can a table leave holes that are many times as wide as its spacing.
constexpr Index kMostInputsWithHoles = 3;

// A prediction takes up to so many derivatives for each neighbour that it is asked to use.
constexpr Index kDerivativesPerNeighbour = 2;

// One prediction. Its error is the process at the point less weights' (process and noise at the
// neighbours), plus `by_trend` times independent unit errors of the trend's coefficients.
struct LocalPrediction {
  Indices rows;  // Values, and then the derivatives at the nearest of their points.
  Index values = 0;
  Vector weights;       // Padded.
  Vector of_residuals;  // The neighbours' system, solved for their residuals.
  Vector by_trend;
  double mean = 0;
  double variance = 0;  // Over the process's.

  Vector value_weights() const;  // Padded.
};

// Which rows a prediction may not use: these, which rise, and about so many of the nearest.
struct Withheld {
  IndexSpan rows = {};
  Index hole = 0;
};

// The trend's coefficients, and the upper triangular root of their precision.
struct TrendEstimate {
  Vector coefficients;
  Matrix root;
};

class LocalKriging {
 public:
  // Estimates the trend unless it is given, and for that raises the jitter if it must. Throws
  // Status::numerical if nothing helps.
  LocalKriging(const Observations& observations, Parameters& parameters,
               std::optional<TrendEstimate> trend, const Context& context);

  // How many rows a prediction from `count` nearest ones can use.
  static Index most_rows(Index count, const Observations& observations);

  ConstView sites() const { return sites_.view(); }
  const TrendEstimate& trend() const { return trend_; }

  // The functions below take the observations and the parameters that it was made for, though the
  // number of neighbours may differ.

  // At a site with these trend terms. `near` is left with the system.
  LocalPrediction predict(const Observations& observations, const Parameters& parameters,
                          ConstSpan site, ConstSpan terms, Neighbourhood& near,
                          Withheld withheld = {}) const;

  // Of two predictions' errors, over the process's variance.
  double covariance(const Observations& observations, const Parameters& parameters,
                    const LocalPrediction& a, ConstSpan site_a, const LocalPrediction& b,
                    ConstSpan site_b) const;

  // deviance_by() for the sampled terms, scaled up to all points, at these or other parameters.
  double deviance(const Observations& observations, Parameters parameters, bool restricted,
                  Span gradient, const Context& context) const;

 private:
  double radius_of(ConstSpan site, Index hole) const;
  Indices rows_near(ConstSpan site, Index count, Withheld withheld) const;
  Sites sites_;
  Matrix directions_;  // Empty without derivatives.
  NeighbourTree tree_;
  TrendEstimate trend_;
  Vector residuals_;
};

}  // namespace lkr
