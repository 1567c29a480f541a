// From the caller's inputs to the features that a member works on. A numeric input is one feature.
// A categorical input is a 0/1 feature for each of its levels. A periodic input is its cosine and
// then its sine.
#pragma once

#include "support/points.hpp"
#include "support/text.hpp"

namespace lkr {

constexpr Index kMostLevels = 100;

// The caller's inputs.
struct Variables {
  Texts names;
  std::vector<Texts> levels;  // Of each, and none for a numeric one.
  Vector periods = {};        // Of the first inputs, and 0 for one that is not periodic.

  // x1, x2, ...
  static Variables numeric(Index count);

  Index count() const { return length(names); }
  double period(Index input) const { return input < length(periods) ? periods[input] : 0; }

  // With one value for all those of a periodic input that are whole periods apart.
  Matrix in_one_period(Matrix x) const;

  // Throws Status::data for a value that is no level's index. `places` is as in Table.
  Index level_at(const Points& x, Index row, Index input, IndexSpan places = {}) const;
  void check_levels(const Points& x, IndexSpan places = {}) const;

  bool operator==(const Variables&) const = default;
};

struct Feature {
  static constexpr Index kNumeric = -1;
  static constexpr Index kCosine = -2;  // Of 2 pi input / period.
  static constexpr Index kSine = -3;

  Index input = 0;
  Index level = kNumeric;

  bool is_level() const { return level >= 0; }
  bool is_periodic() const { return level == kCosine || level == kSine; }
  bool operator==(const Feature&) const = default;
};

class Encoding {
 public:
  // An input's features stand in the order in which x first shows its levels, so that neither their
  // names nor their numbers affect a fit.
  Encoding(Variables variables, ConstView x);

  // With a numeric input after the others, and without the last input, which is numeric.
  Encoding with_input(std::string name) const;
  Encoding without_last_input() const;

  // The same features, listed in another order. Throws Status::data if they are not the same.
  Encoding reordered(std::vector<Feature> features) const;

  // Whether every input is its own feature.
  bool is_plain() const { return length(features_) == variables_.count() && !has_levels_; }
  bool has_levels() const { return has_levels_; }

  const Variables& variables() const { return variables_; }
  const Texts& input_names() const { return variables_.names; }
  const Texts& levels(Index input) const { return variables_.levels[input]; }
  double period(Index input) const { return variables_.period(input); }
  const std::vector<Feature>& features() const { return features_; }

  Indices features_of(Index input) const;

  // How far the input moves for a step of length 1 in its features.
  double input_unit(Index input) const;

  // The derivative of a feature by its input, which has this value. It is 0 for a level.
  double rate(const Feature& feature, double value) const;

  // For each input and in its units, the geometric mean of its features' finite lengths, or else
  // infinity.
  Vector typical_by_input(ConstSpan by_feature) const;

  // A level's feature is named as in "material=steel", and a cosine as in "cos(angle)".
  Texts feature_names() const;

  // Fills `out` from the rows of x from `first` on. Throws Status::data for an unknown level.
  void encode(const Points& x, Index first, View out) const;
  Matrix encode(const Points& x) const;

 private:
  Variables variables_;
  std::vector<Feature> features_;
  bool has_levels_ = false;
};

}  // namespace lkr
