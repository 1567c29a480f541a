// What a run at some point promises, given the runs that are done, failed and under way.
#pragma once

#include "analysis/probability/skew.hpp"
#include "study/space/search.hpp"
#include "study/standing.hpp"

namespace lkr {

// Runs without a response count as having confirmed the model's mean (the "Kriging believer" of
// Ginsbourger, Le Riche and Carraro 2010), so that the model is no longer curious about them.
class Outlook {
 public:
  struct Aim {
    double score = 0;
    double doubt = 0;  // The sd grows by this much for each unit of distance from the runs.
    bool shuns_bounds = false;  // For a run that is to tell of its surroundings.
  };

  // Knows the failed runs. Pending ones are added by expect().
  Outlook(const Study& study, const RunMap& map, const Context& context);

  // The same on a model of the scores themselves, in place of the response in question.
  Outlook(Outlook other, std::shared_ptr<const Model> scores, const Context& context);

  void expect(ConstView runs, const Context& context);

  // Each is minus the log of a criterion, times the chance that the run is feasible and of use.
  Costs improvement(const Aim& aim) const;
  Costs uncertainty() const;

  // The mean score in units of `spread`, with a steep penalty where a limit may be passed.
  Costs mean_score(double spread) const;

  struct Forecast {
    Vector scores;
    Vector sds;
    Vector log_chances;  // That the limits are kept.
    Vector shortfalls;   // The squares of how far, in their units, the limits are from safely kept.
  };
  enum class Sds { all, of_limits };  // The second is quicker, and leaves `sds` undefined.
  Forecast forecast(const Points& x, Sds sds = Sds::all) const;

  // Of the expected improvement alone.
  double log_gain(double aimed_score, double score, double sd, double added_sd = 0) const;

 private:
  template <class Criterion>
  Costs costs_of(Criterion log_criterion, bool shuns_bounds = false) const;

  const Study& study_;
  const RunMap& map_;
  double sign_;
  Models models_;  // Of the response in question, and then one for each limit.
  Matrix expected_;
  Vector units_;
  std::vector<Skew> skews_;
  double pending_radius_;  // A run this near to a pending one is worth little.
};

}  // namespace lkr
