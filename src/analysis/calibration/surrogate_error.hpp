// The model's error at the sites of a calibration, as a normal vector.
//
// Its sd follows the parameters. Its correlations are worked out once: between settings they are
// the model's own, averaged over the prior, and between components or separately fitted responses
// they are those of the leave-one-out errors, which the fits themselves know nothing of.
#pragma once

#include "analysis/calibration/field.hpp"
#include "analysis/components.hpp"

namespace lkr::calibration {

// A column for each component, at the rows of Field::points().
struct ComponentMoments {
  Matrix mean;
  Matrix sd;
};

class SurrogateError {
 public:
  SurrogateError(const ResponseSet& set, const Field& field, const Context& context);

  const Components& components() const { return components_; }
  ComponentMoments predict(const Matrix& points, bool with_sd) const;

  // A row for each setting: the least sd of each component at a few draws of the prior.
  const Matrix& least_sds() const { return least_sds_; }

  // The error at these sites is F u + e, for independent standard normal u and independent e. F has
  // so many columns where the sites are at the first `settings` settings.
  Index columns(Index settings) const { return (mixing_.cols() + patterns_.cols()) * settings; }

  // `sds` has a row for each of those settings. `factor` must be zero before.
  void fill_factor(std::span<const Site> sites, ConstView sds, View factor) const;

  // The variance of e.
  double own_variance(Index response) const { return own_variances_[response]; }

 private:
  void find_patterns(const ResponseSet& set);

  Components components_;
  Matrix least_sds_;

  // Upper triangular factors of the correlations: between the settings for each component, and
  // between the components.
  std::vector<Matrix> along_settings_;
  Matrix mixing_;

  Matrix patterns_;  // The main shapes, over the responses, of what the components leave out.
  Vector own_variances_;
};

}  // namespace lkr::calibration
