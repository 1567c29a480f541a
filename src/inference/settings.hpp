// What a search may vary, and how hard it tries.
#pragma once

#include "covariance/observations.hpp"

namespace lkr {

struct VecchiaTerms;

enum class Optimizer { hybrid, de, local };

// `detect` estimates the noise, and drops it unless the data call for it.
enum class Noise { none, known, estimate, detect };

// `quick` stops the search a little sooner. `draft` also searches only a subsample of a large
// table.
enum class Effort { full, quick, draft };

constexpr Index kNumericInput = -1;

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

  // Above 0, the likelihood is Vecchia's, with this many neighbours for each point. The search sets
  // the terms for itself.
  Index conditioning = 0;
  const VecchiaTerms* terms = nullptr;

  // Where runs crowd, one of each cluster. The parameters are estimated on these rows alone, unless
  // the others contradict them. A cluster would have them describe its own small spot.
  Indices spread_rows;

  // The inputs that are levels of one category share a number here, and have like length scales.
  // A numeric input has kNumericInput. It may be empty if all are.
  Indices categories;

  // The prior keeps all length scales near their common mean.
  bool ties_scales = false;

  // The geometry to learn: a warp of these inputs, a warp of the response, and these entries of
  // Parameters::mixing, by their places in it.
  Indices warped_inputs;
  bool warps_response = false;
  Indices mixed_entries;

  bool learns_geometry() const {
    return !warped_inputs.empty() || warps_response || !mixed_entries.empty();
  }
};

// Pivots above this are not moved by the base jitter, which can then be left out.
constexpr double kSafePivot = 1e-5;

// The default bounds, and the prior's median, for inputs on [-1, 1].
constexpr double kShortestLengthScale = 0.03;
constexpr double kLongestLengthScale = 400;
double typical_length_scale(Index inputs);

// Where a search starts that knows nothing.
Parameters neutral_parameters(Index inputs);

}  // namespace lkr
