// The one description of uncertain inputs: their joint distribution, as a function of independent
// standard normal variables.
#pragma once

#include "basis/input_texts.hpp"
#include "basis/normal_transform.hpp"

namespace lkr {

// What is known of an input before the caller says how it varies.
struct InputVariable {
  std::string name;
  Range range;
  Texts levels = {};
  Vector levels_in_use = {};  // The numbers of those that can be drawn. None stands for all.
};

// The options distributions, correlations and input_samples.
struct InputTexts {
  Texts distributions = {};
  Texts correlations = {};
  Vector samples = {};  // One row after another, with NaN for the inputs that the table lacks.
};

class InputLaw {
 public:
  explicit InputLaw(const std::vector<Distribution>& independent);

  // What `given` leaves open is as in `kept`, which is what a fit was given, and else uniform.
  InputLaw(const std::vector<InputVariable>& inputs, const InputTexts& given,
           const InputTexts& kept = {});

  Index inputs() const { return length(transforms_); }
  const Distribution& marginal(Index input) const { return transforms_[input].distribution(); }
  double value(Index input, double z) const { return transforms_[input](z); }

  // Whether an input's upper tail is far longer than its lower one.
  bool is_skewed(Index input) const {
    return value(input, 4) - value(input, 0) > 3 * (value(input, 0) - value(input, -4));
  }

  bool is_independent() const { return copula_.inputs.empty() && tabulated_.empty(); }
  const CopulaCorrelations& copula() const { return copula_; }

  // The normal scores of the copula's inputs, from a column of independent ones for all inputs.
  Vector copula_scores(ConstSpan normals) const;

  // The inputs that come together from a row of samples(), which has a column for every input.
  const Indices& tabulated() const { return tabulated_; }
  const Matrix& samples() const { return samples_; }

  // Every point, where a table and fixed values are all that there is. Else it has no rows.
  Matrix all_points() const;

  // Points are columns of `normals`, and rows of the result.
  Matrix points(ConstView normals) const;

 private:
  void take_samples(const std::vector<InputVariable>& inputs, const Vector& values);
  void correlate(const std::vector<InputVariable>& inputs, const Texts& items, Origin origin);

  std::vector<NormalTransform> transforms_;
  CopulaCorrelations copula_;
  Matrix copula_factor_;
  Indices tabulated_;
  Matrix samples_;
};

}  // namespace lkr
