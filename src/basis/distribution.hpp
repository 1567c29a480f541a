// The distribution of one input.
#pragma once

#include <array>
#include <optional>

#include "support/random.hpp"
#include "support/statistics.hpp"
#include "support/text.hpp"

namespace lkr {

struct Distribution {
  enum class Kind {
    uniform,
    normal,
    lognormal,
    gamma,
    beta,
    gumbel,
    weibull,
    triangular,
    loguniform,
    truncnormal,
    discrete
  };

  Kind kind = Kind::uniform;
  std::array<double, 4> parameters = {-1, 1};  // In the order of the text form.
  Vector values = {};                          // Those of a discrete one, all equally likely.

  static Distribution among(Vector values) { return {Kind::discrete, {}, std::move(values)}; }

  double draw(Random& random) const;

  // Whether it has one value: as given, or since the input never varies in the data.
  bool is_fixed() const {
    if (kind == Kind::discrete) return values.size() == 1;
    return kind == Kind::uniform && Range{parameters[0], parameters[1]}.is_flat();
  }
};

// As in "normal(0, 1)". A number fixes the input, and "auto" or a bare "uniform" gives the uniform
// distribution over the range. Throws Status::option.
Distribution parse_distribution(std::string_view text, Range range = {-1, 1});

// That form of a continuous distribution, to six digits.
std::string text_of(const Distribution& distribution);

// The weights of orthogonal polynomials, one for each range, from no text, one for all, or one
// each. An input that is fixed still varies in the data, so it gets its range.
std::vector<Distribution> parse_distributions(const Texts& texts, std::span<const Range> ranges);

}  // namespace lkr
