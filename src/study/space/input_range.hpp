// The values that one input may take in a design or a suggestion.
#pragma once

#include "support/matrix.hpp"
#include "support/text.hpp"

namespace lkr {

struct InputRange {
  std::string name;
  double low = 0;
  double high = 0;
  bool is_whole = false;
  bool is_logarithmic = false;
  bool is_categorical = false;
  Vector choices = {};    // Ascending, where the values are listed. For a category, level numbers.
  bool is_stated = true;  // False if it is only where the data happen to end.

  bool is_fixed() const { return half_width() == 0; }  // Also where the width underflows.
  bool is_discrete() const { return is_whole || !choices.empty(); }
  double half_width() const { return high / 2 - low / 2; }

  // From low at share 0 to high at 1, and back. These do not round a discrete input.
  double at(double share) const;
  double share_of(double value) const;

  // Like at(), but each value of a discrete input has its fair part of the shares.
  double stratum(double share) const;

  // The nearest value that is allowed. A continuous one is rounded to `digits` digits of the
  // range's width, so that it can be typed.
  double rounded(double value, int digits = 6) const;

  // The allowed values next to a rounded one. For a category, all other levels.
  Vector neighbours(double value, int digits = 6) const;

  bool holds(double value) const;
};

// An item of the option `ranges`: a name, and what follows its "=".
struct RangeText {
  std::string name;
  std::string values;
};

// An item without "=" goes on with the list before it, since a comma also separates the items.
std::vector<RangeText> range_texts(const Texts& items);

// For an input of a design, of which nothing else is known. Words are numbered from 0.
InputRange parse_range(const RangeText& text);

// For an input of a model, with its levels if it has any. What the text leaves open stays as it is
// in `known`.
InputRange parse_range(const RangeText& text, const InputRange& known, const Texts& levels);

// `known` between other bounds.
InputRange with_bounds(InputRange known, double low, double high);

}  // namespace lkr
