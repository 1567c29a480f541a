// The next runs of a study with several objectives: those of greatest expected gain in hypervolume.
#pragma once

#include "study/advice.hpp"
#include "study/hypervolume.hpp"
#include "study/mean_search.hpp"

namespace lkr {

// The feasible runs within the space that no other such run dominates, by their first score.
std::vector<ScoredRun> front_of(const std::vector<ScoredRun>& runs);

// Spans the runs and the predicted ends, of which there must be some.
FrontScale scale_of_front(const std::vector<FrontPoint>& ends, const std::vector<ScoredRun>& runs,
                          ConstSpan spreads);

// Its functions are those of Optimisation.
class TradeOff {
 public:
  TradeOff(const Study& study, const Context& context);

  void describe(Advice& advice) const;
  void add_pending(ConstView runs);
  std::optional<Suggestion> next(const Context& given) const;

 private:
  // Each sd grows by `doubt` spreads for each unit of distance from the runs.
  Costs costs(double doubt) const;
  CostedPoint search(double doubt, const Context& context) const;
  double gain_of_latest(Index count) const;

  const Study& study_;
  Context context_;
  RunMap map_;
  Outlook outlook_;
  std::vector<ScoredRun> runs_;
  std::vector<ScoredRun> front_;
  Vector spreads_;
  FrontScale scale_;
  std::vector<Vector> reached_;  // The scaled scores of the front, and of the pending runs.
  OpenRegion region_;
  double least_gain_;
  Index pending_ = 0;
};

}  // namespace lkr
