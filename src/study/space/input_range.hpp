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
  Texts levels = {};      // Of a category: all that it has, allowed or not.
  Vector choices = {};    // Ascending, where the values are listed. For a category, level numbers.
  bool is_stated = true;  // False if it is only where the data happen to end.

  bool is_fixed() const { return half_width() == 0; }  // Also where the width underflows.
  bool is_discrete() const { return is_whole || !choices.empty(); }
  bool is_categorical() const { return !levels.empty(); }
  double half_width() const { return high / 2 - low / 2; }

  // Of an input that is discrete or fixed.
  double value_count() const {
    return choices.empty() ? high - low + 1 : static_cast<double>(choices.size());
  }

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

  // As normal(0, 1) is, and also a slip for one. A level such as Fe(III) is not.
  bool is_distribution() const;
};

// An item without "=" goes on with the list before it, since a comma also separates the items.
std::vector<RangeText> range_texts(const Texts& items);

// For an input of a design, of which nothing else is known. Words are numbered from 0. A
// distribution gives the range from its 0.1% to its 99.9% quantile.
InputRange parse_range(const RangeText& text);

// For an input of a model. What the text leaves open stays as it is in `known`.
InputRange parse_range(const RangeText& text, const InputRange& known);

// `known` between other bounds.
InputRange with_bounds(InputRange known, double low, double high);

}  // namespace lkr
