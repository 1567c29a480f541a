// The next runs of an optimisation, or of a study that is to make the model sure everywhere.
#pragma once

#include <array>

#include "study/advice.hpp"
#include "study/close_up.hpp"
#include "study/rivals.hpp"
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
  SearchSettings search_settings() const;
  CostedPoint search(const Costs& costs, const Context& context) const;
  Outlook::Aim aim() const;
  CostedPoint most_promising(const Context& context) const;
  bool is_exhausted(const CostedPoint& best) const;
  double spells_of_polishing() const;
  bool is_polish(const CostedPoint& best) const;
  bool repeats_itself(const CostedPoint& best) const;
  bool has_evidence_to_converge(const Context& context) const;
  const Basins& basins() const;
  std::optional<CostedPoint> search_rival_basin(const Context& context) const;
  CostedPoint search_afar(const Context& context) const;

  // Counts the runs, so that the kinds of suggestion can take turns.
  Index turn() const { return study_.model->training().given().rows() + pending_; }

  // As many runs as it takes to see a slope.
  Index round() const { return length(study_.space.free()) + 1; }

  Suggestion suggestion_at(const CostedPoint& point, bool is_exploring) const;

  const Study& study_;
  Context context_;
  RunMap map_;
  Standing standing_;
  Outlook outlook_;
  Lazy<std::optional<CloseUp>> close_up_;
  Lazy<Basins> basins_;
  std::array<Lazy<std::shared_ptr<const Model>>, kMostRivals> rivals_models_;
  double best_score_ = HUGE_VAL;  // Of a feasible run, made or expected.
  bool best_is_expected_ = false;
  Index pending_ = 0;
  bool has_converged_ = false;
};

}  // namespace lkr
