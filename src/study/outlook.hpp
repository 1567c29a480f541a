// What a run at some point promises, given the runs that are done, failed and under way.
#pragma once

#include "analysis/probability/crossing.hpp"
#include "study/standing.hpp"

namespace lkr {

// Pending runs count as having confirmed the model's mean (the "Kriging believer" of Ginsbourger,
// Le Riche and Carraro 2010), so that the model is no longer curious about them.
class Outlook {
 public:
  Outlook(const Study& study, const RunMap& map);

  // The same on a model of the scores themselves, in place of the one objective's.
  Outlook(Outlook other, std::shared_ptr<const Model> scores, const Context& context);

  void expect(ConstView runs, const Context& context);

  struct Forecast {
    Matrix scores;  // A column for each objective.
    Matrix sds;
    Vector log_chances;  // That the limits are kept.
    Vector shortfalls;   // The squares of how far, in their units, the limits are from safely kept.
  };
  enum class Sds { all, of_limits };  // The second is quicker, and leaves `sds` at 0.
  Forecast forecast(const Points& x, Sds sds = Sds::all) const;

  // For a point that is to be recommended. The penalty is to be added to a score of order 1. It is
  // steep where a limit may be passed or the run may fail.
  struct Risk {
    double penalty = 0;
    double chance = 1;  // That the run gives a response, and keeps the limits.
  };
  Risk risk_at(ConstSpan x, const Forecast& forecast, Index row) const;

  // A normal distribution that is as likely as an objective's score to pass the threshold.
  Skew::Normal normal_about(double threshold, Index objective, double score, double sd) const;

  // Minus the log of a criterion, times the chance that the run is feasible and of use. `distance`
  // is to the nearest run. `reach` scales it and the sds, for a run that is to explore.
  using Criterion =
      std::function<double(const Forecast& forecast, Index row, double distance, double reach)>;
  Costs costs_of(Criterion log_criterion, bool explores = false) const;

  // The rest is for one objective.
  struct Aim {
    double score = 0;
    double doubt = 0;       // The sd grows by this much for each unit of distance from the runs.
    bool explores = false;  // For a run that is to tell of its surroundings.
    double noise = 0;       // A run is worth less where it would add little to those made there.
  };
  Costs improvement(const Aim& aim) const;
  Costs uncertainty() const;

  // Of the expected improvement alone.
  double log_gain(double aimed_score, double score, double sd, double added_sd = 0) const;

 private:
  void find_crossings();

  const Study& study_;
  const RunMap& map_;
  Vector signs_;   // Of the objectives.
  Models models_;  // Of the objectives, and then one for each limit.
  Matrix expected_;
  Vector units_;
  std::vector<Skew> skews_;
  std::vector<Crossing> crossings_;  // One for each limit, of its model.
  double pending_radius_;            // A run this near to a pending one is worth little.
};

}  // namespace lkr
