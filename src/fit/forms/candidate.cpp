#include "fit/forms/candidate.hpp"

#include "fit/members/weighting.hpp"
#include "support/error.hpp"
#include "support/normal_tails.hpp"

namespace lkr {
namespace {

// Each regime's counts by its share of the rows.
double optimism_in(const Predictor& predictor) {
  if (predictor.transform() != nullptr)
    return optimism_in(*predictor.transform()->latent.predictor);
  if (predictor.regimes() == nullptr) return optimism_of(predictor.leading());
  const Regimes& regimes = *predictor.regimes();
  const double second = static_cast<double>(std::ranges::count(regimes.side_of, 1)) /
                        static_cast<double>(regimes.side_of.size());
  return (1 - second) * optimism_in(*regimes.sides[0].predictor) +
         second * optimism_in(*regimes.sides[1].predictor);
}

}  // namespace

double mean_loss(const Residuals& held_out) {
  Vector losses;
  for (Index row = 0; row < length(held_out.values); ++row) {
    if (!std::isnan(held_out.values[row]))
      losses.push_back(normal_crps(held_out.values[row], held_out.deviations[row]));
  }
  return losses.empty() ? kNoLimits.high : mean_of(losses);
}

Candidate::Candidate(Fit found, const Context& context)
    : fit(std::move(found)),
      held_out(fit.predictor.leave_one_out(context)),
      score(2 * std::log(mean_loss(held_out)) + optimism_in(fit.predictor)) {}

void Candidate::score_by(Residuals fresh) {
  held_out = std::move(fresh);
  score = 2 * std::log(mean_loss(held_out));
}

bool Candidate::is_clearly_better_than(const Candidate& other) const {
  const double own_mean = mean_loss(held_out);
  const double other_mean = mean_loss(other.held_out);
  if (own_mean == 0) return other_mean > 0;
  Vector differences;
  for (Index row = 0; row < length(held_out.values); ++row) {
    const double difference =
        normal_crps(held_out.values[row], held_out.deviations[row]) / own_mean -
        normal_crps(other.held_out.values[row], other.held_out.deviations[row]) / other_mean;
    if (!std::isnan(difference)) differences.push_back(difference);
  }
  return !differences.empty() && score + 2 * deviation_of(differences) /
                                             std::sqrt(static_cast<double>(differences.size())) <
                                     other.score;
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
