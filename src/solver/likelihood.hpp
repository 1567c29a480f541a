// The plain and the restricted likelihood, with beta at its optimum. Nothing is allocated after
// the first call, and no n by n by d array is ever formed.
#pragma once

#include "covariance/tangents.hpp"
#include "solver/factorisation.hpp"

namespace lkr {

constexpr Index kExactTraces = 0;

// Adds the replicates' part to the last two of the derivatives below, where it is not in the
// variance's already.
void add_replicate_slopes(const ReplicateParts& replicates, const Parameters& parameters,
                          Span gradient, View information);

// Derivatives of minus the log-likelihood by `count` such parameters, by the noise ratio, and by
// the log of the variance, in that order. Without tangents, the parameters are the logs of the
// length scales.
//
// Their traces need A's inverse, which costs two factorisations. With `probes`, they are estimated
// from that many vectors of random signs instead (Hutchinson 1990), in O(probes n^2). The
// gradient's error then has at most 1 / probes of the Fisher information as its covariance.
class LikelihoodDerivatives {
 public:
  LikelihoodDerivatives(const Observations& observations, Index probes)
      : LikelihoodDerivatives(observations, probes, observations.inputs()) {}
  LikelihoodDerivatives(const Observations& observations, Index probes, Index count);

  void compute(const Observations& observations, const Parameters& parameters,
               const Factorisation& factorisation, bool restricted, const Context& context,
               const Tangents* tangents = nullptr);

  ConstSpan gradient() const { return gradient_; }

  // The average information (Gilmour, Thompson and Cullis 1995): a positive semidefinite stand-in
  // for the Hessian that costs O(d n^2).
  ConstView information() const { return information_; }

 private:
  // P is Y' Y, less W' W.
  struct Roots {
    Tiles y;
    Fill fill;
    Tiles w;
  };
  Roots exact_roots(const Factorisation& factorisation, bool restricted, const Context& context);
  Roots probed_roots(const Factorisation& factorisation, bool restricted);
  Tiles unwhitened_rows(const Factorisation& factorisation, TileSpace& space);
  void remove_trend(ConstView q, View whitened);

  void spell_out(const Tangents& tangents, ConstSpan mixing);
  void compute_traces(const Observations& observations, const Parameters& parameters,
                      ConstView sites, const Tangents* tangents, const Roots& roots,
                      const Context& context);
  void add_slope_tangents(const Observations& observations, const Parameters& parameters,
                          const Factorisation& factorisation, const Tangents& tangents);
  void compute_information(const Factorisation& factorisation, double variance);

  Index probes_;
  Index count_;
  Matrix u_;  // The moves as add_derivatives() takes them.
  Matrix v_;
  Matrix whitened_;  // The probes, or a copy of Q.
  Matrix strip_;     // Some columns of P.
  TileSpace y_space_;
  TileSpace w_space_;
  TileSpace solving_space_;
  Matrix products_;  // Column k is (dA / d parameter k) alpha.
  Matrix projections_;
  Matrix scratch_;
  Vector alpha_;
  Vector beta_;
  Vector gradient_;
  Matrix information_;
};

}  // namespace lkr
