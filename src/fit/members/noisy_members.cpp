#include "fit/members/noisy_members.hpp"

#include <cmath>

#include "fit/members/held_out.hpp"
#include "linalg/blas.hpp"
#include "solver/full_scale/choice.hpp"

namespace lkr {
namespace {

// A member's held-out misses, and how much of their sum of squares it takes for its own error.
struct Claim {
  Vector misses;
  double square;
  double own;

  Claim(const Member& member, const Groups& groups, const Context& context) {
    const Trial held{groups.points, member.posterior().leave_out(groups, context)};
    misses = misses_of(member, held).second;
    square = dot(misses, misses);
    own = square * share_beside_noise(member.posterior(), held.rows, held.found);
  }

  bool supersedes(const Claim& other) const {
    Vector differences = misses;
    add_scaled(-1, other.misses, differences);
    const double apart = dot(differences, differences);
    // The standard error of the difference between the two sums of squares.
    const double chance = 2 * std::sqrt(apart * square / static_cast<double>(misses.size()));
    const bool is_far_more_precise = 2 * other.own < other.square && 2 * own < other.own;
    return is_far_more_precise && apart < 2 * other.own && square <= other.square + chance;
  }
};

// It takes a share of all rows to see an error beside the noise. Without neighbours, that costs the
// same share of a pass over them.
Index rows_to_compare(const Standings& standings, const Sweeps& sweeps) {
  constexpr Index kLeastRows = 200;
  const bool has_neighbours = std::ranges::any_of(standings, [](const ScoredMember& entry) {
    return entry.member.parameters().neighbours > 0;
  });
  if (has_neighbours || sweeps.exist()) return kLeastRows;
  return std::max(kLeastRows, standings[0].member.observations().points() / 10);
}

}  // namespace

// An honest normal's mean CRPS is its sd over the root of pi, so this asks for a third of the
// variance.
bool is_mostly_noise(const ScoredMember& entry) {
  return entry.member.scaled_noise() > std::pow(mean_of(entry.scores.losses), 2);
}

void drop_superseded(Standings& standings, const Sweeps& sweeps, const Context& context) {
  if (standings.size() < 2) return;
  const Groups groups = Groups::by_sweep(sweeps.sample(rows_to_compare(standings, sweeps)), sweeps);
  std::vector<Claim> claims;
  for (const ScoredMember& entry : standings) claims.emplace_back(entry.member, groups, context);
  Standings kept;
  for (Index k = 0; k < length(standings); ++k) {
    if (std::ranges::none_of(claims, [&](const Claim& one) { return one.supersedes(claims[k]); }))
      kept.push_back(std::move(standings[k]));
  }
  standings = std::move(kept);
}

}  // namespace lkr
