// What the search minimises: minus the log-likelihood and the log prior, as a function of the free
// parameters. Those are the coordinates of the Geometry, and then the log noise ratio.
#pragma once

#include <array>
#include <limits>
#include <memory>
#include <optional>

#include "inference/geometry.hpp"
#include "optim/newton.hpp"
#include "solver/solver.hpp"

namespace lkr {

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

  // The noise ratio that the last derivatives call for, if that gains more than `least_gain`. Far
  // below it the value is flat in the ratio's logarithm, and a search stops there.
  std::optional<double> larger_noise(double least_gain) const;

  Index evaluations() const { return evaluations_; }

  // How many of the geometry's coordinates the data decide, and not the prior: tr((H + prior)^-1 H)
  // at the last derivatives.
  double effective_parameters() const;

 private:
  bool ties_variance_to_noise() const;
  bool factorise();
  void choose_variance(const LikelihoodParts& parts);

  const Observations& observations_;
  const EstimationSettings& settings_;
  Context context_;
  Geometry geometry_;
  bool has_noise_coordinate_;
  bool noise_suppressed_ = false;
  bool variance_is_profiled_ = false;
  bool had_safe_pivots_ = false;  // With a margin, at the last derivatives.
  Vector lower_;
  Vector upper_;
  Parameters parameters_;
  std::unique_ptr<Solver> solver_;
  std::array<Record, 2> records_;
  double least_noise_shape_;
  double last_value_ = std::numeric_limits<double>::infinity();
  double noise_evidence_ = 0;
  double noise_slope_ = 0;  // By the ratio itself.
  double noise_curvature_ = 0;
  Index probes_ = kExactTraces;
  Index evaluations_ = 0;
  Matrix curvature_;
};

}  // namespace lkr
