// Expectation propagation (Minka 2001; Rasmussen and Williams 2006, section 3.6). The likelihood of
// each row is replaced by a site: a normal pseudo-observation of the latent variable that has the
// same effect on the latent mean and variance there.
#pragma once

namespace lkr {

struct Normal {
  double mean = 0;
  double variance = 1;
};

// The moments of a normal variable which, plus a normal noise of this variance, has this sign.
Normal given_sign(const Normal& prior, double sign, double noise = 0);

// The moments of the latent variable once one row is known too. `cavity` is what the other rows say
// of it. A count that scatters `dispersion` times as much as Poisson's counts as so many times less
// evidence.
Normal given_trial(const Normal& cavity, bool is_one);
Normal given_count(const Normal& cavity, double count, double dispersion);

// The site that turns the cavity into `tilted`.
Normal site_between(const Normal& cavity, const Normal& tilted);

// A share of the way from one site to another, in their natural parameters.
Normal damped(const Normal& from, const Normal& to, double share);

}  // namespace lkr
