// A response that follows one smooth law in a part of the space, and another in the rest.
#pragma once

#include <array>

#include "data/table.hpp"
#include "predictor/dual.hpp"
#include "predictor/piece.hpp"
#include "predictor/residuals.hpp"

namespace lkr {

// At a kink the response is the lesser or the greater of the two laws. At a jump a gate chooses.
enum class Join { least, greatest, gate };
constexpr std::array<std::string_view, 3> kJoinNames = {"least", "greatest", "gate"};

// What the two sides, and the gate if there is one, say of one point.
template <class Number>
struct Sides {
  std::array<Number, 2> means;
  std::array<Number, 2> sds;
  Number gate;  // The chance of the second side.
};

template <class Number>
struct Joined {
  Number mean;
  Number sd;
  Number second;  // The chance that the second side holds.
};

// At a kink the mean needs no sd. Number is double or Dual.
template <class Number>
Joined<Number> join_sides(Join join, const Sides<Number>& sides);

// Its functions are those of Predictor. The sides' errors count as independent.
struct Regimes {
  std::array<Piece, 2> sides;
  Join join;
  std::shared_ptr<const Predictor> gate;  // Binomial, on all rows. Null at a kink.
  Indices side_of;                        // 0 or 1 for each row.

  bool has_callback() const;

  void predict(const Points& x, Span mean, Span sd, Span sd_observed, const Context& context) const;
  void quantiles(const Points& x, ConstSpan probabilities, View of_function, View of_observed,
                 const Context& context) const;
  void gradients(const Points& x, View of_mean, View of_sd, const Context& context) const;
  Matrix covariance(const Points& x, ConstSpan mean, const Context& context) const;
  Matrix sample(const Points& x, std::uint64_t seed, Index draws, const Context& context) const;
  Residuals leave_one_out(const Table& runs, const Context& context, Index most) const;
};

// The residuals of a join, from what its sides and its gate say of each row without that row.
Residuals joined_residuals(Join join, const std::array<Normals, 2>& sides, ConstSpan gate,
                           ConstSpan y);

}  // namespace lkr
