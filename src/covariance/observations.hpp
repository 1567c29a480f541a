// What a Kriging fit works on, and what it estimates. Inputs and response are scaled to about
// [-1, 1]. The model is y = trend * beta + process + noise, whose covariance is variance * A with
//   A = correlation + noise_ratio * diag(noise_shape) + jitter * I.
#pragma once

#include "covariance/kernel.hpp"

namespace lkr {

// An observed derivative of the response, at one of the points and by one of the inputs. Along a
// circle it is by two: its direction is `share` times that input plus `next_share` times the next.
struct Derivative {
  Index point = 0;
  Index input = 0;
  double share = 1;
  double next_share = 0;

  // Calls visit(input, share) for each input of the direction.
  template <class Visit>
  void for_each_part(const Visit& visit) const {
    visit(input, share);
    if (next_share != 0) visit(input + 1, next_share);
  }

  // The product of the direction with a vector, and a multiple of it added to one.
  double along(ConstSpan vector) const {
    return share * vector[input] + (next_share != 0 ? next_share * vector[input + 1] : 0);
  }
  void add_to(Span vector, double multiple) const {
    for_each_part([&](Index k, double part) { vector[k] += multiple * part; });
  }
};

// x has a row for each point. The others have one for each point's value, and then one for each
// derivative, whose noise shape is a factor on `gradient_noise_ratio` instead.
struct Observations {
  Matrix x;
  Vector y;
  Matrix trend;  // With fewer columns than rows, and of full rank but for its random slopes.
  Vector noise_shape;

  // Whether the trend is a constant and then the columns of x, each with a coefficient that is
  // normal with mean 0 and variance `slope_ratio` * variance.
  bool has_random_slopes = false;

  std::vector<Derivative> derivatives = {};  // By rising point.

  // Where a value is the mean of replicates: how many more than one there were, and their squares
  // about it. Its noise shape is that of one of them over their number. Both may be empty.
  Vector repeats = {};
  Vector scatter = {};

  Index points() const { return x.rows(); }
  Index rows() const { return length(y); }
  Index inputs() const { return x.cols(); }
  Index terms() const { return trend.cols(); }
  Index random_slopes() const { return has_random_slopes ? inputs() : 0; }
  Index free_terms() const { return terms() - random_slopes(); }

  // The terms that these rows can tell from earlier ones; and some points with only such terms.
  Indices identifiable_terms() const;
  Observations identifiable_subset(IndexSpan kept) const;

  Observations subset(IndexSpan kept) const;
  Observations values() const;  // Without the derivatives.

  // The rows of these points' values, and then those of their derivatives, point by point.
  Indices rows_at(IndexSpan chosen) const;

  // The noise shape of a single run at the point.
  double run_noise_shape(Index point) const {
    return noise_shape[point] * (repeats.empty() ? 1 : 1 + repeats[point]);
  }
};

struct Parameters {
  Kernel kernel = Kernel::gaussian;
  Vector length_scales;
  double variance = 1;
  double noise_ratio = 0;
  double jitter = 0;
  double slope_ratio = 0;

  // The learned metric: a square matrix, by columns, that turns the inputs once they are divided by
  // their length scales. Empty stands for the identity.
  Vector mixing = {};

  // Half-widths as in warp.hpp. Only a search has them: a Posterior is given warped observations.
  Vector input_warps = {};
  double response_warp = 0;

  double gradient_noise_ratio = 0;

  // Above 0, the process predicts from this many nearest points, and its likelihood conditions each
  // point on `conditioning` earlier ones. At 0 it is dense.
  Index neighbours = 0;
  Index conditioning = 0;

  bool operator==(const Parameters&) const = default;
};

// The noise of a row, be it a value or a derivative, over the process's variance.
double noise_ratio_at(const Observations& observations, const Parameters& parameters, Index row);

// Column k is how fast a site moves with input k.
Matrix input_directions(const Parameters& parameters);

// S, with which two points that differ by D are at the squared distance D' S D.
Matrix scaled_metric(const Parameters& parameters);

Matrix identity_matrix(Index size);

// The places in the mixing that are off its diagonal and not 0.
Indices mixed_entries_of(const Parameters& parameters);

}  // namespace lkr
