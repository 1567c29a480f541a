#include "analysis/calibration/sampler.hpp"

#include <numeric>

#include "analysis/calibration/chain_record.hpp"
#include "analysis/calibration/student_mixture.hpp"
#include "support/parallel.hpp"

namespace lkr::calibration {
namespace {

// A thread takes a group of chains at a time, and has their proposals evaluated together.
constexpr Index kGroupSize = 16;

constexpr Index kPriorDrawsPerChain = 16;
constexpr Index kStepsPerRound = 8;
constexpr Index kMostStepsPerStage = 32;
constexpr Index kMostStages = 200;
constexpr Index kPointsForMixture = 2048;

// Chains that never move would count as one draw each, so every goal is several times that.
constexpr double kDrawsPerStage = 3 * kChains;
constexpr double kLeastGoal = 4 * kChains;

// The last run starts over, with new proposals and twice the steps, at most this often.
constexpr Index kAttempts = 3;
constexpr Index kRecordsPerAttempt = 256;

constexpr double kWantedLocalAcceptance = 0.3;

class Chains {
 public:
  Chains(const SamplerGoal& goal, const Context& context)
      : context_(context),
        random_(goal.seed),
        points_(goal.variables, kChains),
        values_(kChains),
        bases_(kChains) {
    for (Index chain = 0; chain < kChains; ++chain) streams_.emplace_back(goal.seed, chain + 1);
  }

  Index evaluations() const { return evaluations_; }

  Record from_prior() {
    Record record = with_room({}, kPriorDrawsPerChain);
    for (Matrix& step : record.points) {
      for (double& value : step.values()) value = random_.normal();
    }
    return record;
  }

  // From here on the chains go from the likelihood `base`, if there is one, towards `target`.
  void aim(LogLikelihoods base, LogLikelihoods target, Record& record) {
    base_ = std::move(base);
    target_ = std::move(target);
    parallel_for(context_, record.steps() * kGroups, [&](Index task, int /*worker*/) {
      const Index step = task / kGroups;
      const Index first = task % kGroups * kGroupSize;
      evaluate(record.points[step].view().block(0, first, points_.rows(), kGroupSize),
               Span(record.bases[step]).subspan(first, kGroupSize),
               Span(record.log_likelihoods[step]).subspan(first, kGroupSize));
    });
    evaluations_ += record.states();
  }

  // At a power of 1 the base cancels, and need not be evaluated.
  void drop_base() {
    base_ = nullptr;
    for (Index chain = 0; chain < kChains; ++chain)
      values_[chain] += std::exchange(bases_[chain], 0);
  }

  void restart(const Record& record, const Vector& weights) {
    const Indices starts = resampled(weights, kChains, random_);
    points_ = record.points_of(starts);
    for (Index chain = 0; chain < kChains; ++chain) {
      values_[chain] = record.log_likelihood(starts[chain]);
      bases_[chain] = record.bases[starts[chain] % record.steps()][starts[chain] / record.steps()];
    }
  }

  void fit_proposals(const Record& record, const Vector& weights) {
    mixture_.emplace(record.points_of(resampled(weights, kPointsForMixture, random_)));
  }

  // Adds a round of states to the record, each `thinning` steps after the one before.
  void advance(Record& record, double power, Index thinning) {
    const Index done = record.steps();
    record = with_room(std::move(record), kStepsPerRound);
    parallel_for(context_, kGroups, [&](Index group, int /*worker*/) {
      for (Index step = done; step < record.steps(); ++step) {
        for (Index k = 0; k < thinning; ++k) move_group(group, power);
        for (Index chain = group * kGroupSize; chain < (group + 1) * kGroupSize; ++chain) {
          std::ranges::copy(points_.col(chain), record.points[step].col(chain).begin());
          record.log_likelihoods[step][chain] = values_[chain];
          record.bases[step][chain] = bases_[chain];
        }
      }
    });
    evaluations_ += kChains * kStepsPerRound * thinning;
  }

  // From the moves since the last call.
  void tune() {
    const auto rate = [&](Index kind) {
      double tried = 1;
      double accepted = 0;
      for (auto& tally : tallies_) {
        tried += std::exchange(tally[kind].tried, 0);
        accepted += std::exchange(tally[kind].accepted, 0);
      }
      return accepted / tried;
    };
    stride_ = std::clamp(stride_ * std::exp(2 * (rate(0) - kWantedLocalAcceptance)), 1e-4, 1.0);
    share_of_jumps_ = std::clamp(4 * rate(1), 0.15, 0.75);
  }

 private:
  static constexpr Index kGroups = kChains / kGroupSize;

  struct Tally {
    double tried = 0;
    double accepted = 0;
  };

  Record with_room(Record record, Index steps) const {
    record.points.resize(record.steps() + steps, points_);
    record.log_likelihoods.resize(record.steps(), values_);
    record.bases.resize(record.steps(), bases_);
    return record;
  }

  void evaluate(ConstView points, Span bases, Span values) const {
    context_.poll();
    target_(points, values);
    if (!base_) return;
    base_(points, bases);
    for (Index k = 0; k < length(values); ++k)
      values[k] = std::isfinite(bases[k]) ? values[k] - bases[k] : -HUGE_VAL;
  }

  // Both kinds of move leave the mixture invariant, so each is accepted by the posterior's density
  // over the mixture's.
  void move_group(Index group, double power) {
    const Index first = group * kGroupSize;
    Matrix trials(points_.rows(), kGroupSize);
    std::array<double, kGroupSize> log_ratios{};
    std::array<bool, kGroupSize> jumps{};
    const auto log_prior = [](ConstSpan z) {
      return -std::inner_product(z.begin(), z.end(), z.begin(), 0.0) / 2;
    };
    for (Index k = 0; k < kGroupSize; ++k) {
      Random& random = streams_[first + k];
      const ConstSpan from = points_.col(first + k);
      const Span to = trials.col(k);
      const StudentMixture::Density there = mixture_->density(from);
      jumps[k] = random.uniform() < share_of_jumps_;
      if (jumps[k]) {
        mixture_->draw(random, to);
      } else {
        mixture_->step(from, there, std::min(1.0, stride_ * std::exp(0.7 * random.normal())),
                       random, to);
      }
      log_ratios[k] = log_prior(to) - mixture_->density(to).log - log_prior(from) + there.log;
      // So far out that the prior rules it out, and the model may overflow.
      if (std::ranges::any_of(to, [](double z) { return !(std::abs(z) < kFarthest); })) {
        std::ranges::copy(from, to.begin());
        log_ratios[k] = -HUGE_VAL;
      }
    }
    std::array<double, kGroupSize> values{};
    std::array<double, kGroupSize> bases{};
    evaluate(trials, bases, values);
    for (Index k = 0; k < kGroupSize; ++k) {
      const Index chain = first + k;
      Tally& tally = tallies_[group][jumps[k] ? 1 : 0];
      ++tally.tried;
      if (!(std::log(streams_[chain].uniform()) <
            log_ratios[k] + bases[k] - bases_[chain] + power * (values[k] - values_[chain]))) {
        continue;
      }
      ++tally.accepted;
      std::ranges::copy(trials.col(k), points_.col(chain).begin());
      values_[chain] = values[k];
      bases_[chain] = bases[k];
    }
  }

  static constexpr double kFarthest = 20;

  LogLikelihoods base_;
  LogLikelihoods target_;
  const Context& context_;
  Random random_;
  std::vector<Random> streams_;
  Matrix points_;
  Vector values_;
  Vector bases_;
  std::optional<StudentMixture> mixture_;
  double stride_ = 0.7;
  double share_of_jumps_ = 0.5;
  std::array<std::array<Tally, 2>, kGroups> tallies_{};
  Index evaluations_ = 0;
};

// Leaves the record of the last stage, and gives the power of the likelihood that it reached.
double temper(Chains& chains, Record& record, Index variables, const Context& context) {
  double power = 0;
  for (Index stage = 0; power < 1 && stage < kMostStages; ++stage) {
    context.report("finding the posterior", 1 - std::exp(-0.15 * static_cast<double>(stage)));
    const double rise = next_rise(record, 1 - power);
    power = rise == 1 - power ? 1 : power + rise;
    const Vector weights = weights_for(record, rise);
    chains.fit_proposals(record, weights);
    chains.restart(record, weights);
    record = {};
    do {
      chains.advance(record, power, 1);
      chains.tune();
    } while (record.steps() < kMostStepsPerStage &&
             mean_of(record.effective_draws(variables)) < kDrawsPerStage);
  }
  return power;
}

}  // namespace

PosteriorSample sample_posterior(const LogLikelihoods& guide, const LogLikelihoods& likelihoods,
                                 const SamplerGoal& goal, const Context& context) {
  Chains chains(goal, context);
  Record record = chains.from_prior();
  bool has_arrived = true;
  if (guide) {
    chains.aim(nullptr, guide, record);
    has_arrived = temper(chains, record, goal.variables, context.part(0, 0.4)) == 1;
  }
  chains.aim(guide, likelihoods, record);
  has_arrived = temper(chains, record, goal.variables, context.part(0.4, 0.7)) == 1 && has_arrived;
  chains.drop_base();
  const double wanted = std::max(static_cast<double>(goal.effective_draws), kLeastGoal);
  const auto steps_kept = static_cast<Index>(std::ceil(4 * wanted / kChains));
  const Index most_records = kRecordsPerAttempt * std::max<Index>(1, goal.effective_draws / 2000);
  double effective = 0;
  for (Index attempt = 0; attempt < kAttempts && effective < wanted; ++attempt) {
    chains.fit_proposals(record, Vector(record.states(), 1));
    record = {};
    chains.advance(record, 1, 1);
    chains.tune();
    record = {};
    // A run that has come a third of the way is worth finishing.
    const auto has_steps_left = [&] {
      return record.steps() < most_records * (3 * effective > wanted ? 4 : 1);
    };
    for (effective = 0; effective < wanted && has_steps_left();) {
      chains.advance(record, 1, Index{1} << attempt);
      effective = std::ranges::min(record.thinned(steps_kept).effective_draws(goal.watched));
      context.report("sampling the posterior", 0.7 + 0.3 * std::min(effective / wanted, 1.0));
    }
  }
  record = record.thinned(steps_kept);
  return {record.points_of(first_indices(record.states())), effective,
          has_arrived && effective >= wanted, chains.evaluations()};
}

}  // namespace lkr::calibration
