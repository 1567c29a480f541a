// How a mixture's members combine at one point.
//   mean = sum w_k mean_k      variance = inflation * sum w_k (variance_k + (mean_k - mean)^2)
// A member's weight falls where its extrapolation variance rises above its usual error, so that
// outside the data and between a grid's levels the mixture hands over to those that hold up there.
#pragma once

#include "predictor/mixture.hpp"

namespace lkr {

// What a member makes of one point, on its own response axis.
template <class Number>
struct Latent {
  Number centre;
  Number variance;       // The process's.
  Number extrapolation;  // A further variance, for what the process takes on trust.
  Number edge = 0;       // Another, which all members share and which leaves their weights alone.
};

// The mean is in the caller's units. Variances are in units of the response axis's scale squared,
// which the members share, so that they neither overflow nor underflow.
template <class Number>
struct Moments {
  Number mean;
  Number variance;
  Number noise;
};

// These take a Latent for each member. Number is double or Dual.
template <class Number>
void local_weights(const Mixture& mixture, const Latent<Number>* latents, Number* weights);

template <class Number>
Moments<Number> member_moments(const Member& member, const Latent<Number>& latent,
                               bool with_variance);

template <class Number>
Moments<Number> mixture_moments(const Mixture& mixture, const Latent<Number>* latents,
                                bool with_variance);

double quantile_of_normal(double probability);

// Of the mixture of the members' distributions, each of which is normal on its own axis. z is the
// probability's normal quantile. `noise_factor` is on the members' noise, and 0 for the function.
double mixture_quantile(const Mixture& mixture, const Latent<double>* latents, double probability,
                        double z, double noise_factor);

}  // namespace lkr
