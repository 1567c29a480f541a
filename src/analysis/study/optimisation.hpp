// The next runs of an optimisation, or of a study that is to make the model sure everywhere.
#pragma once

#include "analysis/study/advice.hpp"
#include "analysis/study/close_up.hpp"
#include "analysis/study/outlook.hpp"
#include "support/lazy.hpp"

namespace lkr {

class Optimisation {
 public:
  // A space that shuts out runs may hold nothing as good as the best of them. With `aims_within`,
  // the response to improve on is then the best one predicted for the runs once moved inside.
  Optimisation(const Study& study, bool aims_within, const Context& context);

  // Each counts the earlier ones as pending.
  std::vector<Suggestion> suggest(Index count);

  // These describe the runs that are done. Call them before suggest().
  std::optional<BestRun> best_run() const;
  std::optional<Optimum> optimum() const;

  // Whether suggest() found that, with nothing pending, no run promised the least gain.
  bool has_converged() const { return has_converged_; }
  double least_gain() const { return standing_.least_gain; }

 private:
  void aim_at_best_of(ConstView points);
  void add_pending(ConstView runs);
  Suggestion next(const Context& context);
  // A criterion's cost is its logarithm, and a run is as good at 99.9% of the greatest.
  CostedPoint search(const Space& space, const Costs& costs, const Context& context,
                     double tolerance = 1e-3) const;
  Outlook::Aim aim() const;
  CostedPoint most_promising(const Context& context) const;
  bool is_exhausted(const CostedPoint& best) const;
  CostedPoint explore(const Context& context) const;
  bool has_basin_of_its_own(const ScoredRun& leader) const;
  std::optional<CostedPoint> search_rival_basin(const Context& context) const;
  Suggestion suggestion_at(const CostedPoint& point, bool is_exploring) const;

  const Study& study_;
  Context context_;
  RunMap map_;
  Standing standing_;
  Outlook outlook_;
  Lazy<std::optional<CloseUp>> close_up_;
  double best_score_ = HUGE_VAL;  // Of a feasible run, made or expected.
  bool best_is_expected_ = false;
  Index pending_ = 0;
  bool has_converged_ = false;
};

}  // namespace lkr
