// The next runs of a study with one objective, or of one that is to make the model sure everywhere.
#pragma once

#include "study/advice.hpp"
#include "study/basins.hpp"

namespace lkr {

class Optimisation {
 public:
  // A space that shuts out runs may hold nothing as good as the best of them. With `aims_within`,
  // the response to improve on is then the best one predicted for the runs once moved inside.
  Optimisation(const Study& study, bool aims_within, const Context& context);

  // Describes the runs that are done. Call it before add_pending().
  void describe(Advice& advice);

  void add_pending(ConstView runs);

  // None if no point is left.
  std::optional<Suggestion> next(const Context& given);

 private:
  void aim_at_best_of(ConstView points);
  Outlook::Aim aim() const;
  bool aims_at_best() const;
  bool is_on_limit() const;
  SearchSettings search_settings() const;
  CostedPoint search(const Costs& costs, const Context& context) const;
  CostedPoint search_basin(const Basin& basin, bool explores, const Context& context);
  std::optional<CostedPoint> polish(const Context& context);
  std::optional<CostedPoint> search_other_basins(const Context& context);
  CostedPoint search_afar(const Context& context) const;
  bool is_stalled(const CostedPoint& best) const;
  bool has_converged(const Context& context);
  std::optional<Optimum> optimum(const Context& context) const;
  std::optional<Suggestion> suggestion_at(const CostedPoint& point, bool is_exploring) const;

  // Counts the runs, so that the kinds of suggestion can take turns.
  Index turn() const {
    return study_.runs().rows() + study_.model->failed_runs().rows() + pending_;
  }

  const Study& study_;
  Context context_;
  RunMap map_;
  Standing standing_;
  Outlook outlook_;
  std::optional<OtherBasins> other_basins_;
  std::map<Index, std::shared_ptr<const Model>> local_models_;  // By the row of a basin's leader.
  bool is_small_;                 // Whether every point of the space is tried.
  double best_score_ = HUGE_VAL;  // Of a feasible run, made or expected.
  bool best_is_expected_ = false;
  Index pending_ = 0;
};

}  // namespace lkr
