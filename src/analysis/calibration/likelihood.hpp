// measurement = simulator(setting, parameters) + discrepancy + noise, as in Kennedy and O'Hagan
// (2001). The model's error, the discrepancy and the noise are normal, and are integrated out.
//
// What is left to sample is a vector of variables with a standard normal prior. The first give the
// parameters, and the others the sizes of those three.
#pragma once

#include <functional>

#include "analysis/calibration/surrogate_error.hpp"
#include "support/random.hpp"

namespace lkr::calibration {

// What the variables after the parameters stand for. Lists are by measured response.
struct Sizes {
  double surrogate = 1;  // A factor on the model's sd.
  Vector discrepancy;    // Its sd. Empty where there is none.
  double roughness = 0;  // The sd of each of its shapes over that of the one before.
  Vector noise;          // The sd of one measurement, where it is not given.
};

// The sites at one vector of variables. Reality there is mean + factor u + e, for standard normal u
// and independent e.
struct SiteModel {
  Sizes sizes;
  Vector mean;
  Vector surrogate_variances;
  Matrix factor;
  Vector own_variances;    // Of e.
  Vector noise_variances;  // Of the mean measurement, at the sites that have one.
};

class Likelihood {
 public:
  enum class Sites { measured, all };

  Likelihood(const ResponseSet& set, const Field& field, const SurrogateError& error,
             bool allows_discrepancy, Sites which, const Context& context);

  Index variables() const { return variables_; }
  Sizes sizes(ConstSpan variables) const;

  // Where runs are dense the model's sd is small, and so the likelihood has narrow peaks in deep
  // moats. A fixed sd gives one without the moats, which also costs less.
  enum class Sd { local, fixed };

  // Calls use(k, model) for each column k of variables.
  void visit(ConstView variables, Sd sd,
             const std::function<void(Index, const SiteModel&)>& use) const;

  struct Fit {
    double log_likelihood = 0;
    double misfit = 0;  // Chi-square, with a degree of freedom for each measured site.
  };
  Fit fit(const SiteModel& model) const;

  // A draw of reality at the sites, given the measurements.
  Vector draw_reality(const SiteModel& model, Random& random) const;

 private:
  double scale_of(Index response, double z) const;
  SiteModel model_at(ConstSpan variables, ConstView means, ConstView sds) const;

  const Field& field_;
  const SurrogateError& error_;
  std::span<const Site> sites_;
  Index settings_;
  std::vector<Matrix> shapes_;  // Empty without a discrepancy.
  double typical_spread_ = 1;
  Indices noisy_;  // The responses whose noise is not given.
  bool shares_noise_ = false;
  Index variables_ = 0;
};

}  // namespace lkr::calibration
