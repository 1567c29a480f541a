#include "study/viability.hpp"

#include <set>

#include "linalg/blas.hpp"
#include "study/side_models.hpp"
#include "support/normal_tails.hpp"

namespace lkr {
namespace {

constexpr Index kMostOfEachLabel = 120;
constexpr Index kMostNeighboursExamined = 20000;

// Some from all over, and the nearest to each of those failed runs.
Indices telling_successes(const Matrix& done, const Matrix& failed) {
  std::set<Index> chosen;
  for (Index i = 0; i < done.cols(); i += 1 + done.cols() / kMostOfEachLabel) chosen.insert(i);
  Vector apart;
  for (Index k = 0; k < failed.cols(); ++k) {
    std::pair<double, Index> nearest_run = {HUGE_VAL, 0};
    for (Index i = 0; i < done.cols(); i += 1 + done.cols() / kMostNeighboursExamined) {
      apart.assign(done.col(i).begin(), done.col(i).end());
      add_scaled(-1, failed.col(k), apart);
      nearest_run = std::min(nearest_run, {dot(apart, apart), i});
    }
    chosen.insert(nearest_run.second);
  }
  return {chosen.begin(), chosen.end()};
}

std::shared_ptr<const Model> labels_model(const Matrix& done, const Matrix& all_failed,
                                          const Context& context) {
  Indices some;
  for (Index k = 0; k < all_failed.cols(); k += 1 + all_failed.cols() / kMostOfEachLabel) {
    some.push_back(k);
  }
  const Matrix failed = select_columns(all_failed, some);
  const Matrix good = select_columns(done, telling_successes(done, failed));
  Vector labels(good.cols(), 1);
  labels.resize(good.cols() + failed.cols(), -1);
  return fit_labels(stack_rows(transposed(good), transposed(failed)), labels, context);
}

}  // namespace

Viability::Viability(const Matrix& done, const Matrix& failed, const Context& context)
    : labels_(labels_model(done, failed, context.part(0, 0))) {}

double Viability::log_chance(ConstSpan point) const {
  double mean = 0;
  labels_->predict(Points::single(point), {&mean, 1}, {}, {}, {});
  // The chance is a half at the label 0.2, which gives the search a slope before the wall.
  return mean < 0 ? -HUGE_VAL : log_normal_chance((mean - 0.2) / 0.15);
}

}  // namespace lkr
