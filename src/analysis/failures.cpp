#include "analysis/failures.hpp"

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

// A bound on one input, with the failed runs on one side.
struct FailingSide {
  Index misplaced;
  Index input = 0;
  double bound = 0;
  bool is_below = false;
};

void improve_side(const Training& runs, Index input, FailingSide& best) {
  const Table& table = runs.given();
  std::vector<std::pair<double, double>> sorted;
  for (Index i = 0; i < table.rows(); ++i)
    sorted.emplace_back(runs.turned(input, table.x(i, input)), table.y[i]);
  std::ranges::sort(sorted);
  Index misplaced = std::ranges::count(table.y, 1.0);  // If failures are to lie below the bound.
  for (Index i = 1; i < table.rows(); ++i) {
    misplaced += sorted[i - 1].second == 1 ? -1 : 1;
    const Index fewer = std::min(misplaced, table.rows() - misplaced);
    if (sorted[i - 1].first == sorted[i].first || fewer >= best.misplaced) continue;
    best = {fewer, input, sorted[i - 1].first / 2 + sorted[i].first / 2, fewer == misplaced};
  }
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
  const Index too_many = std::min(failed, runs.given().rows() - failed) / 2;
  FailingSide best{too_many};
  for (const Index j : runs.varying_inputs()) {
    if (runs.levels(j).empty()) improve_side(runs, j, best);
  }
  if (best.misplaced == too_many) return "";
  return concat(", mostly where ", classifier_->input_names()[best.input], " is ",
                best.is_below ? "below " : "above ", format_digits(best.bound, 4));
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
