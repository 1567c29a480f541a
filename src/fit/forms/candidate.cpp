#include "fit/forms/candidate.hpp"

#include "fit/members/weighting.hpp"
#include "support/error.hpp"
#include "support/normal_tails.hpp"

namespace lkr {

Candidate::Candidate(Fit found, const Context& context)
    : fit(std::move(found)), held_out(fit.predictor.leave_one_out(context)), score(INFINITY) {
  Vector losses;
  for (Index row = 0; row < length(held_out.values); ++row) {
    if (!std::isnan(held_out.values[row]))
      losses.push_back(normal_crps(held_out.values[row], held_out.deviations[row]));
  }
  if (!losses.empty()) score = 2 * std::log(mean_of(losses)) + optimism_of(fit.predictor.leading());
}

bool try_to_beat(std::optional<Candidate>& best, const std::function<std::optional<Fit>()>& make,
                 const Context& context) {
  if (best && context.out_of_time()) return false;
  try {
    std::optional<Fit> fit = make();
    if (!fit) return false;
    Candidate found(*std::move(fit), context);
    if (best && !(found.score < best->score)) return false;
    best = std::move(found);
    return true;
  } catch (const Error& error) {
    if (error.status() != Status::data && error.status() != Status::numerical) throw;
    return false;
  }
}

}  // namespace lkr
