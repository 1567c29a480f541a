// Which members a blend keeps, and how much each counts.
#pragma once

#include <map>
#include <mutex>

#include "fit/members/calibration.hpp"
#include "predictor/mixture.hpp"

namespace lkr {

struct ScoredMember {
  Member member;
  Scores scores;
};

using Standings = std::vector<ScoredMember>;

// At the rows and between a grid's levels, by its calibration. Such a member gets all the weight.
bool is_exact_everywhere(const Member& member);

// The most that a member's weight can be, over that of one with the score `best`.
double relative_weight(const Scores& scores, double best);

// Both of them, which lowers the weight.
void raise_scores(Scores& scores, double by);

// Keeps the `count` best of the members that it is shown, but none too light to speak of. It also
// keeps those to hand over to: the best whose trend is not curved, and the best between a grid's
// levels. The rest are freed at once, since each holds an n by n factor. Any thread may add one.
class RankedMembers {
 public:
  explicit RankedMembers(Index count) : count_(count) {}

  // The lower `order` wins a tie, so that the order of arrival does not matter.
  void add(Index order, ScoredMember entry);

  // The best first.
  Standings take();

 private:
  Index count_;
  std::mutex mutex_;
  std::map<std::pair<double, Index>, ScoredMember> members_;
};

// That of its members, by their weights.
double optimism_of(const Mixture& mixture);

// The best entry comes first. A weight falls by a factor e for each standard error of the member's
// lag behind it, row by row, or as relative_weight() does if that is faster. The mixture is yet to
// be given its runs.
Mixture weigh(Standings entries);

}  // namespace lkr
