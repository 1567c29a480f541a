// What the search minimises: minus the log-likelihood and the log prior, as a function of the free
// parameters. Those are the log length scales, unless fixed, and then the log noise ratio.
#pragma once

#include <array>
#include <limits>
#include <optional>

#include "kriging/likelihood.hpp"
#include "optim/newton.hpp"

namespace lkr {

enum class Optimizer { hybrid, de, local };

// `detect` estimates the noise, and drops it unless the data call for it.
enum class Noise { none, known, estimate, detect };

// `quick` stops the search a little sooner. `draft` also searches only a subsample of a large
// table.
enum class Effort { full, quick, draft };

// In the units of the Observations.
struct EstimationSettings {
  Kernel kernel = Kernel::gaussian;
  bool restricted = true;  // Also brings in the prior.
  Optimizer optimizer = Optimizer::hybrid;
  Effort effort = Effort::full;
  Noise noise = Noise::detect;
  double noise_variance = 0;  // If known: the factor on the noise shape.
  double variance = 0;        // 0 estimates it.
  Vector length_scales;       // Empty estimates them.
  Vector shortest;            // Bounds on the length scales.
  Vector longest;
  std::uint64_t seed = 1;
};

// Pivots above this are not moved by the base jitter, which can then be left out.
constexpr double kSafePivot = 1e-5;

// The default bounds, and the prior's median, for inputs on [-1, 1].
constexpr double kShortestLengthScale = 0.03;
constexpr double kLongestLengthScale = 400;
double typical_length_scale(Index inputs);

// Where a search starts that knows nothing.
Parameters neutral_parameters(Index inputs);

class KrigingObjective final : public SmoothObjective {
 public:
  KrigingObjective(const Observations& observations, const EstimationSettings& settings,
                   const Context& context);

  const Observations& observations() const { return observations_; }
  const EstimationSettings& settings() const { return settings_; }
  const Vector& lower() const { return lower_; }
  const Vector& upper() const { return upper_; }
  Vector point_of(const Parameters& parameters) const;

  double value(ConstSpan point) override;
  void differentiate(Span gradient, View curvature) override;

  // Lets the gradient be inexact where that saves time, by little enough for a search that ends
  // within this of the optimum. It must precede differentiate().
  void tolerate(double loss);

  // Switches an estimated noise off, which leaves its coordinate idle, or on again.
  void suppress_noise(bool suppressed) { noise_suppressed_ = suppressed; }
  bool has_noise_coordinate() const { return has_noise_coordinate_; }

  // The best point that value() has seen, with the noise as it is now: on, or suppressed.
  struct Record {
    double value = std::numeric_limits<double>::infinity();
    Parameters parameters;
    double least_pivot = 0;
    // What the curvature says that the value would rise by without the noise. It is from the last
    // derivatives on the way here, or 0.
    double noise_evidence = 0;
  };
  const Record& best() const { return records_[noise_suppressed_ ? 1 : 0]; }
  void forget_best();

  // Ends the objective's use. Empty unless value() was last at these parameters.
  std::optional<Factorisation> factorisation_at(const Parameters& parameters) &&;

  Index evaluations() const { return evaluations_; }

 private:
  bool ties_variance_to_noise() const;
  void choose_variance();

  const Observations& observations_;
  const EstimationSettings& settings_;
  Context context_;
  Index free_scales_;
  bool has_noise_coordinate_;
  bool noise_suppressed_ = false;
  bool variance_is_profiled_ = false;
  Vector lower_;
  Vector upper_;
  Parameters parameters_;
  Factorisation factorisation_;
  std::optional<LikelihoodDerivatives> derivatives_;
  std::array<Record, 2> records_;
  double least_noise_shape_;
  double last_value_ = std::numeric_limits<double>::infinity();
  double noise_evidence_ = 0;
  Index probes_ = kExactTraces;
  Index evaluations_ = 0;
};

}  // namespace lkr
