#include "analysis/failures.hpp"

#include "analysis/divide.hpp"
#include "analysis/trials.hpp"
#include "cv/folds.hpp"
#include "support/normal_tails.hpp"
#include "support/random.hpp"

namespace lkr {
namespace {

constexpr Index kMostRunsOfEachKind = 400;

Matrix never_made_good(const Variables& inputs, const Matrix& done, const Matrix& failed) {
  if (failed.rows() == 0) return failed;
  const Indices first = first_equal_rows(inputs.in_one_period(stack_rows(done, failed)));
  Indices kept = first_indices(failed.rows());
  std::erase_if(kept, [&](Index i) { return first[done.rows() + i] < done.rows(); });
  return select_rows(failed, kept);
}

Matrix some_runs(const Matrix& runs) {
  if (runs.rows() <= kMostRunsOfEachKind) return runs;
  Indices rows = Random(1).permutation(runs.rows());
  rows.resize(kMostRunsOfEachKind);
  return select_rows(runs, rows);
}

std::string chance_in_words(double chance) {
  const long percent = std::lround(100 * chance);
  return percent == 0 ? "under 1%" : percent == 100 ? "over 99%" : concat(percent, '%');
}

}  // namespace

Failures::Failures(const Variables& inputs, const Matrix& done, const Matrix& failed,
                   const Context& context)
    : failed_(never_made_good(inputs, done, failed)), done_(done.rows()) {
  if (failed_.rows() == 0) return;
  const Matrix good = some_runs(done);
  const Matrix bad = some_runs(failed_);
  odds_factor_ = static_cast<double>(failed_.rows() * good.rows()) /
                 static_cast<double>(done.rows() * bad.rows());
  Table table{stack_rows(good, bad), Vector(good.rows()), {}};
  table.y.resize(table.x.rows(), 1);
  classifier_ = fit_trials(table, inputs, context);
}

Failures::Failures(const Model& model, const Context& context)
    : Failures(model.training().encoding().variables(), model.region().given().x,
               model.failed_runs(), context) {}

Failures::Failures(const ResponseSet& set, const Context& context)
    : Failures(set.count() == 1 ? Failures(*set.models()[0], context)
                                : Failures(set.dataset().inputs, set.dataset().x,
                                           set.dataset().failed, context)) {}

// Bayes's rule, as for a case-control sample.
double Failures::corrected(double chance) const {
  return odds_factor_ * chance / (odds_factor_ * chance + (1 - chance));
}

Vector Failures::chances(const Points& x, const Context& context) const {
  Vector found(x.rows());
  if (classifier_) classifier_->predict(x, found, {}, {}, context);
  for (double& chance : found) chance = corrected(chance);
  return found;
}

double Failures::log_success(ConstSpan point) const {
  if (!classifier_) return 0;
  double mean = 0;
  double sd = 0;
  classifier_->core().predict(Points::single(point), {&mean, 1}, {&sd, 1}, {}, {});
  const double score = mean / std::hypot(1.0, sd);
  return log_normal_chance(-score) - std::log1p((odds_factor_ - 1) * normal_chance(score));
}

// The probit's own luck has the variance 1.
bool Failures::are_mostly_luck() const {
  if (!classifier_) return false;
  Vector latent(classifier_->training().given().rows());
  classifier_->core().predict(classifier_->training().given().x, latent, {}, {}, {});
  return deviation_of(latent) < 1;
}

// A bound must misplace fewer than half as many runs as the rarer kind has.
std::string Failures::place_in_words() const {
  const Training& runs = classifier_->training();
  const Index failed = std::ranges::count(runs.given().y, 1.0);
  const Divide best = divide_by_input(runs, runs.given());
  const Index rarer = std::min(failed, runs.given().rows() - failed);
  return best.misplaced < rarer / 2 ? ", mostly where " + best.text : "";
}

std::string Failures::in_words(const Context& context) const {
  if (!classifier_) return "";
  const Vector& y = classifier_->training().given().y;
  const Vector misses = classifier_->leave_one_out(context).values;
  const auto typical = [&](double outcome) {
    Vector found;
    for (Index i = 0; i < length(y); ++i) {
      if (y[i] == outcome && !std::isnan(misses[i])) found.push_back(corrected(y[i] - misses[i]));
    }
    return found.empty() ? "unknown" : chance_in_words(mean_of(found));
  };
  return concat(failed_.rows(), " of ", done_ + failed_.rows(), " runs failed", place_in_words(),
                ". Judged by the other runs, the chance of failure averages ", typical(1),
                " where a run failed and ", typical(0),
                " elsewhere. Predictions are of the response if the run gives one.");
}

}  // namespace lkr
