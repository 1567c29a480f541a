// The one driver. A fit is a list of stages. Each proposes members, given the standings so far, and
// the driver fits, scores and ranks them. At the end it weighs those that are left.
#pragma once

#include <functional>
#include <variant>

#include "fit/members/weighting.hpp"

namespace lkr {

// One way to make a member.
struct Recipe {
  std::function<Member(const Context&)> make;

  // Allows for what held-out rows cannot show of this member.
  std::function<void(const Member&, Scores&)> adjust = {};

  // For a member that is there already, and only has to be scored.
  static Recipe of(Member member);
};

// A member of an earlier round may go on with its score.
using Entrant = std::variant<Recipe, ScoredMember>;

struct Round {
  // The earlier wins a tie. The longest work should come first, so that threads finish together.
  std::vector<Entrant> entrants;

  // As for RankedMembers. Without it, all are kept in their order.
  std::optional<Index> keep = {};

  // For what depends on all the scores. It runs last.
  std::function<void(Standings&)> settle = {};

  std::optional<int> most_threads = {};  // That memory has room for.
  bool is_side_by_side = true;           // If not, each recipe in turn has all threads.
  Texts notes = {};

  void carry(Standings standings);
};

struct Stage {
  std::function<Round(const Problem&, Standings, const Context&)> propose;

  // The shares of the fit's progress by which it has proposed, and has played.
  double proposed_by;
  double played_by;

  // It works on the sample of a large table, with the dense solver.
  bool is_on_sample = false;

  bool is_on_values = false;  // It does not see the gradients.
};

Standings play(const Problem& problem, Round round, const Context& context);

// `training` is the problem's.
Mixture run_stages(const Problem& problem, std::shared_ptr<const Training> training,
                   const std::vector<Stage>& stages, Texts& notes, const Context& context);

}  // namespace lkr
