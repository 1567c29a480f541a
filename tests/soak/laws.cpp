// The three laws of the default fit: more information never makes it worse, it is never clearly
// worse than a plainer option, and its intervals are neither too narrow nor too wide. A case gives
// a ratio, of two errors or of the sd to the error. Luck moves one ratio, but not their mean.
#include <array>
#include <cmath>
#include <iostream>
#include <lassokrig/lassokrig.hpp>

#include "suites.hpp"
#include "support/random.hpp"
#include "support/statistics.hpp"
#include "support/text.hpp"

namespace lkr::soak {
namespace {

using lassokrig::Model, lassokrig::Options;
using Points = lassokrig::Matrix;

constexpr double kMostMeanLoss = 1.1;
constexpr double kMostMeanMisfit = 2;

// As a share of the response's sd. Nobody minds a ratio of errors below this.
constexpr double kNegligible = 1e-3;

// A sum of ridges on the unit cube, with an sd near 1. It has the period 1 in its first input.
class Trial {
 public:
  explicit Trial(Index number)
      : random_(number, 3), inputs_(1 + random_.below(5)), ridges_(3, inputs_ + 1) {
    for (Index k = 0; k < ridges_.rows() * ridges_.cols(); ++k)
      ridges_.data()[k] = 2.5 * random_.normal() / std::sqrt(static_cast<double>(inputs_));
    x = design(inputs_ * (8 + random_.below(8)));
    fresh_ = design(200);
  }

  Points design(Index rows) {
    Points points(rows, inputs_);
    for (Index k = 0; k < rows * inputs_; ++k) points.data()[k] = random_.uniform();
    return points;
  }

  Vector values(const Points& at, double noise = 0, double floor = -INFINITY) {
    Vector y;
    for (Index i = 0; i < at.rows(); ++i)
      y.push_back(std::max(value(at.data() + i * inputs_), floor) + noise * random_.normal());
    return y;
  }

  Vector gradients() const {
    constexpr double kStep = 1e-6;
    Vector slopes;
    for (Index k = 0; k < x.rows() * inputs_; ++k) {
      const double* row = x.data() + k / inputs_ * inputs_;
      Vector above(row, row + inputs_);
      Vector below = above;
      above[k % inputs_] += kStep;
      below[k % inputs_] -= kStep;
      slopes.push_back((value(above.data()) - value(below.data())) / (2 * kStep));
    }
    return slopes;
  }

  static Model fit(const Points& at, const Vector& y, Options options = {}) {
    return Model::fit(at, y, options.set("threads", 1));
  }

  // With so many more runs of a cheaper source, which is this share the function itself.
  Model fit_with_cheap_runs(double share) {
    const Points all = stacked(design(3 * x.rows()));
    Vector y = values(all);
    Vector fidelity(y.size(), 2);
    for (Index i = x.rows(); i < all.rows(); ++i) {
      fidelity[i] = 1;
      y[i] = share * y[i] + (1 - share) * std::sin(5 * all(i, inputs_ - 1));
    }
    return fit(all, y, {{"fidelity", fidelity}});
  }

  Points stacked(const Points& more) const {
    Points all(x.rows() + more.rows(), inputs_);
    std::copy_n(more.data(), more.rows() * inputs_,
                std::copy_n(x.data(), x.rows() * inputs_, all.data()));
    return all;
  }

  double error(const Model& model, double floor = -INFINITY) {
    Vector misses = model.predict_mean(fresh_);
    const Vector truth = values(fresh_, 0, floor);
    for (Index i = 0; i < length(misses); ++i) misses[i] -= truth[i];
    return size_of(misses);
  }
  double over_plain(const Model& model) { return error(model) / error(fit(x, values(x))); }
  double over_option(const Options& plainer, double noise) {
    const Points at = noise > 0 ? design(3 * x.rows()) : x;
    const Vector y = values(at, noise);
    return error(fit(at, y)) / error(fit(at, y, plainer));
  }
  double width(const Model& model) { return size_of(model.predict(fresh_).sd) / error(model); }

  Points x;

 private:
  static double size_of(const Vector& values) {
    return std::max(std::hypot(mean_of(values), deviation_of(values)), kNegligible);
  }

  double value(const double* point) const {
    Vector angles(ridges_.rows());
    for (Index j = 0; j < ridges_.rows(); ++j) {
      angles[j] =
          ridges_(j, inputs_) + ridges_(j, 0) * std::sin(2 * std::numbers::pi * point[0]) / 3;
      for (Index k = 1; k < inputs_; ++k) angles[j] += ridges_(j, k) * point[k];
    }
    return std::sin(angles[0]) + std::tanh(angles[1]) + std::hypot(1, angles[2]) / 2;
  }

  Random random_;
  Index inputs_;
  Points ridges_, fresh_;
};

double with_more_runs(Trial& trial) {
  const Points all = trial.stacked(trial.design(trial.x.rows() / 2));
  return trial.over_plain(Trial::fit(all, trial.values(all)));
}

double with_repeats(Trial& trial) {
  const Points twice = trial.stacked(trial.x);
  const Vector y = trial.values(twice, 0.2);
  return trial.error(Trial::fit(twice, y)) /
         trial.error(Trial::fit(trial.x, {y.begin(), y.begin() + trial.x.rows()}));
}

double with_other_responses(Trial& trial) {
  const Vector y = trial.values(trial.x);
  Points all(trial.x.rows(), 4);
  for (Index i = 0; i < all.rows(); ++i) {
    for (Index j = 0; j < all.cols(); ++j)
      all(i, j) = j == 0 ? y[i] : std::sin(static_cast<double>(j) * (y[i] + trial.x(i, 0)));
  }
  return trial.over_plain(Model::fit_responses(trial.x, all, {{"threads", 1}}).response(0));
}

double with_stated_floor(Trial& trial) {
  const double floor = mean_of(trial.values(trial.x));
  const Vector y = trial.values(trial.x, 0, floor);
  return trial.error(Trial::fit(trial.x, y, {{"limits", format_exact(floor) + ':'}}), floor) /
         trial.error(Trial::fit(trial.x, y, {{"limits", "none"}}), floor);
}

double with_option(Trial& trial, const Options& information) {
  return trial.over_plain(Trial::fit(trial.x, trial.values(trial.x), information));
}

double width_under_noise(Trial& trial) {
  const Points at = trial.design(3 * trial.x.rows());
  return trial.width(Trial::fit(at, trial.values(at, 0.2)));
}

struct Law {
  const char* name;
  double (*ratio)(Trial&);
  bool is_width = false;  // Then it may be neither too large nor too small.
};

// clang-format off
constexpr auto kLaws = std::to_array<Law>({
  {"more runs", with_more_runs},
  {"repeats of noisy runs", with_repeats},
  {"gradients", [](Trial& t) { return with_option(t, {{"gradients", t.gradients()}}); }},
  {"good cheap runs", [](Trial& t) { return t.over_plain(t.fit_with_cheap_runs(0.9)); }},
  {"useless cheap runs", [](Trial& t) { return t.over_plain(t.fit_with_cheap_runs(0)); }},
  {"other responses", with_other_responses},
  {"a stated period", [](Trial& t) { return with_option(t, {{"periodic", "x1=1"}}); }},
  {"a stated floor", with_stated_floor},
  {"against ordinary", [](Trial& t) { return t.over_option({{"method", "ordinary"}}, 0); }},
  {"against ordinary, noisy", [](Trial& t) { return t.over_option({{"method", "ordinary"}}, 0.2); }},
  {"against no warps", [](Trial& t) { return t.over_option({{"warp", "none"}}, 0); }},
  {"against no regimes", [](Trial& t) { return t.over_option({{"regimes", "no"}}, 0); }},
  {"sd", [](Trial& t) { return t.width(Trial::fit(t.x, t.values(t.x))); }, true},
  {"sd, noisy", width_under_noise, true},
  {"sd, cheap runs", [](Trial& t) { return t.width(t.fit_with_cheap_runs(0.9)); }, true},
});
// clang-format on

// Of the logarithms of a law's ratios.
struct Tally {
  double count = 0, sum = 0, squares = 0;
};
std::array<Tally, kLaws.size()> tallies;

}  // namespace

bool try_law(std::int64_t number, const Announce& announce) {
  const std::size_t place = number % kLaws.size();
  const Law& law = kLaws.at(place);
  Trial trial(number);
  announce(concat(law.name, ", ", trial.x.rows(), " by ", trial.x.cols()));
  const double ratio = law.ratio(trial);
  Tally& tally = tallies.at(place);
  tally = {tally.count + 1, tally.sum + std::log(ratio),
           tally.squares + std::pow(std::log(ratio), 2)};
  require((law.is_width ? 1 / ratio : ratio) <= kFarAbove, concat("the ratio is ", ratio));
  return true;
}

std::int64_t laws_broken_on_average() {
  constexpr double kFewestCases = 20;
  Index broken = 0;
  for (std::size_t k = 0; k < kLaws.size(); ++k) {
    const auto [count, sum, squares] = tallies.at(k);
    if (count < kFewestCases) continue;
    const double mean = sum / count;
    const double error = std::sqrt(std::max(squares / count - mean * mean, 0.0) / (count - 1));
    const Law& law = kLaws.at(k);
    const bool holds = (law.is_width ? std::abs(mean) : mean) - 2 * error <=
                       std::log(law.is_width ? kMostMeanMisfit : kMostMeanLoss);
    std::cout << law.name << ": the geometric mean is " << format_digits(std::exp(mean), 3)
              << (holds ? "\n" : ", which breaks the law\n");
    broken += holds ? 0 : 1;
  }
  return broken;
}

}  // namespace lkr::soak
