#include "optim/differential_evolution.hpp"

#include <array>
#include <limits>
#include <optional>

#include "optim/box.hpp"
#include "support/memory.hpp"
#include "support/parallel.hpp"
#include "support/random.hpp"

namespace lkr {
namespace {

constexpr double kInfinity = std::numeric_limits<double>::infinity();
constexpr Index kLeastPopulation = 4;

// Equal values in a young population mean a plateau, not a minimum.
constexpr Index kLeastGenerations = 20;

struct Control {
  double mutation = 0.5;
  double crossover = 0.5;
};

// The means of F and CR over the successful trials of the last few generations.
class SuccessHistory {
 public:
  Control draw(Random& random) const {
    const Control mean = means_[random.below(length(means_))];
    double mutation = 0;
    while (mutation <= 0) {
      mutation = mean.mutation + 0.1 * std::tan(std::numbers::pi * (random.uniform() - 0.5));
    }
    return {std::min(mutation, 1.0), std::clamp(mean.crossover + 0.1 * random.normal(), 0.0, 1.0)};
  }

  void record(Control control, double gain) {
    if (!std::isfinite(gain)) return;
    gain_ += gain;
    crossover_ += gain * control.crossover;
    mutation_ += gain * control.mutation;
    squared_mutation_ += gain * control.mutation * control.mutation;
  }

  // F takes the Lehmer mean, which offsets the easier success of small steps.
  void close_generation() {
    if (squared_mutation_ > 0 && std::isfinite(4 * gain_)) {
      means_[oldest_] = {squared_mutation_ / mutation_, crossover_ / gain_};
      oldest_ = (oldest_ + 1) % length(means_);
    }
    gain_ = crossover_ = mutation_ = squared_mutation_ = 0;
  }

 private:
  std::array<Control, 6> means_;
  Index oldest_ = 0;
  double gain_ = 0;
  double crossover_ = 0;
  double mutation_ = 0;
  double squared_mutation_ = 0;
};

// All random numbers are drawn on the calling thread, between the parallel evaluations.
class Evolution {
 public:
  Evolution(const Objective& objective, ConstSpan lower, ConstSpan upper,
            const EvolutionSettings& settings, const Context& context)
      : objective_(objective),
        lower_(lower),
        upper_(upper),
        settings_(settings),
        context_(context),
        random_(settings.seed) {
    for (Index j = 0; j < length(lower); ++j) {
      if (lower[j] < upper[j]) free_.push_back(j);
    }
    const Index d = length(free_);
    size_ = settings.population > 0 ? settings.population : default_population(d);
    size_ = d == 0 ? 1 : std::max(size_, kLeastPopulation);
    const Index enough = std::max(20000 * (d + 1), kLeastGenerations * size_);
    budget_ = settings.max_evaluations > 0 ? settings.max_evaluations : enough;
    size_ = std::min(size_, budget_);
    require_memory(24.0 * static_cast<double>(size_) * static_cast<double>(lower.size() + 2),
                   "the population");
    members_ = Matrix(length(lower), 2 * size_);
    trials_ = Matrix(length(lower), size_);
    values_.assign(size_, kInfinity);
    trial_values_.resize(size_);
    controls_.resize(size_);
    ranking_ = first_indices(size_);
  }

  EvolutionResult run() {
    scatter_trials();
    copy(trials_, members_.view().left(size_));
    std::optional<Stop> stop;
    while (!stop) {
      context_.report("searching",
                      static_cast<double>(evaluations_) / static_cast<double>(budget_));
      evaluate_trials();
      select_survivors();
      stop = reason_to_stop();
      if (!stop) breed_trials();
    }
    const ConstSpan best = members_.col(ranking_[0]);
    return {Vector(best.begin(), best.end()), values_[ranking_[0]], evaluations_, *stop};
  }

 private:
  // A random Latin hypercube, with the caller's starts in its first places.
  void scatter_trials() {
    for (Index j = 0; j < trials_.rows(); ++j) {
      const Indices strata = random_.permutation(size_);
      for (Index i = 0; i < size_; ++i) {
        const double place = static_cast<double>(strata[i]) + random_.uniform();
        trials_(j, i) = point_between(lower_[j], upper_[j], place / static_cast<double>(size_));
      }
      if (generations_ > 0) continue;
      for (Index i = 0; i < std::min(size_, length(settings_.starts)); ++i) {
        const double start = settings_.starts[i].at(j);
        if (!std::isnan(start)) trials_(j, i) = std::clamp(start, lower_[j], upper_[j]);
      }
    }
  }

  // A trial that the budget or the time leaves out keeps the value NaN.
  void evaluate_trials() {
    std::fill(trial_values_.begin(), trial_values_.end(), std::nan(""));
    parallel_for(context_, std::min(size_, budget_ - evaluations_), [this](Index i, int worker) {
      if (evaluations_ + i > 0 && context_.out_of_time()) return;
      const double value = objective_(trials_.col(i), worker);
      trial_values_[i] = std::isnan(value) ? kInfinity : value;
    });
  }

  void select_survivors() {
    for (Index i = 0; i < size_; ++i) {
      if (std::isnan(trial_values_[i])) continue;
      ++evaluations_;
      if (trial_values_[i] > values_[i]) continue;
      if (trial_values_[i] < values_[i] && values_[i] < kInfinity) {
        history_.record(controls_[i], values_[i] - trial_values_[i]);
        const Index place = archived_ < size_ ? archived_++ : random_.below(size_);
        std::ranges::copy(members_.col(i), members_.col(size_ + place).begin());
      }
      std::ranges::copy(trials_.col(i), members_.col(i).begin());
      values_[i] = trial_values_[i];
    }
    history_.close_generation();
    std::sort(ranking_.begin(), ranking_.end(), [this](Index a, Index b) {
      return values_[a] != values_[b] ? values_[a] < values_[b] : a < b;
    });
    ++generations_;
  }

  bool points_agree() const {
    const ConstSpan best = members_.col(ranking_[0]);
    for (const Index j : free_) {
      const double allowed = 2 * settings_.tolerance * (upper_[j] / 2 - lower_[j] / 2);
      for (Index i = 0; i < size_; ++i) {
        if (std::abs(members_(j, i) - best[j]) > allowed) return false;
      }
    }
    return true;
  }

  std::optional<Stop> reason_to_stop() const {
    const double best = values_[ranking_.front()];
    if (free_.empty() || best == -kInfinity) return Stop::converged;
    if (best < kInfinity && generations_ > 1) {
      const double allowed = settings_.absolute_tolerance + settings_.tolerance * std::abs(best);
      const bool values_agree = values_[ranking_.back()] - best <= allowed;
      if ((values_agree && generations_ >= kLeastGenerations) || points_agree()) {
        return Stop::converged;
      }
    }
    if (evaluations_ == budget_) return Stop::step_limit;
    if (context_.out_of_time()) return Stop::time_limit;
    return std::nullopt;
  }

  Index draw_other(Index count, std::initializer_list<Index> taken) {
    while (true) {
      const Index drawn = random_.below(count);
      if (std::find(taken.begin(), taken.end(), drawn) == taken.end()) return drawn;
    }
  }

  void breed_trials() {
    if (values_[ranking_[0]] == kInfinity) return scatter_trials();
    for (Index i = 0; i < size_; ++i) breed(i);
  }

  // The mutant is base + F (guide - base) + F (plus - minus). In DE/rand/1 base and guide are one
  // random member; in current-to-pbest/1 they are the parent and one of the best fifth.
  void breed(Index parent) {
    const bool classic = settings_.mutation > 0;
    Control& control = controls_[parent];
    control = history_.draw(random_);
    if (classic) control.mutation = settings_.mutation;
    if (settings_.crossover >= 0) control.crossover = settings_.crossover;
    const Index base = classic ? draw_other(size_, {parent}) : parent;
    const Index guide = classic ? base : ranking_[random_.below(std::max<Index>(2, size_ / 5))];
    const Index plus = draw_other(size_, {parent, base});
    const Index minus = draw_other(classic ? size_ : size_ + archived_, {parent, base, plus});
    const Index always_crossed = free_[random_.below(length(free_))];
    for (const Index j : free_) {
      const double own = members_(j, parent);
      double value = own;
      if (random_.uniform() < control.crossover || j == always_crossed) {
        value = members_(j, base) + control.mutation * (members_(j, guide) - members_(j, base) +
                                                        (members_(j, plus) - members_(j, minus)));
      }
      // Halfway to a bound that was crossed, since clipping would pile the population up on it.
      if (!(value >= lower_[j])) value = point_between(lower_[j], own, 0.5);
      if (value > upper_[j]) value = point_between(own, upper_[j], 0.5);
      trials_(j, parent) = value;
    }
  }

  const Objective& objective_;
  ConstSpan lower_;
  ConstSpan upper_;
  const EvolutionSettings& settings_;
  const Context& context_;
  Random random_;
  Indices free_;  // The inputs whose bounds differ.
  Index size_ = 0;
  Index budget_ = 0;

  Matrix members_;  // A column each, and after them an archive of replaced parents.
  Index archived_ = 0;
  Vector values_;
  Indices ranking_;
  Matrix trials_;
  Vector trial_values_;
  std::vector<Control> controls_;
  SuccessHistory history_;
  Index evaluations_ = 0;
  Index generations_ = 0;
};

}  // namespace

EvolutionResult evolve(const Objective& objective, ConstSpan lower, ConstSpan upper,
                       const EvolutionSettings& settings, const Context& context) {
  check_box(lower, upper);
  return Evolution(objective, lower, upper, settings, context).run();
}

}  // namespace lkr
