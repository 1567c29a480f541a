#include "study/run_map.hpp"

#include "data/circle.hpp"
#include "linalg/blas.hpp"
#include "support/normal_tails.hpp"

namespace lkr {
namespace {

// A point within this share of the ranges from a run is that run again.
constexpr double kSamePoint = 1e-6;

// A run that is this many ranges away is as good as nowhere.
constexpr double kFarthestShare = 100;

// A criterion times the plain chance would send three runs in four beyond the edge of the failures,
// where the mean goes on improving. With the cube it is about two in five.
constexpr double kAversionToFailure = 3;

// A fixed input is measured by the data's range.
std::vector<InputRange> rulers_of(const Study& study) {
  std::vector<InputRange> rulers = study.space.ranges();
  for (Index j = 0; j < length(rulers); ++j) {
    if (!rulers[j].is_fixed() || rulers[j].is_categorical()) continue;
    const Axis axis = Axis::spanning(study.model->training().ranges()[j]);
    rulers[j] = {{}, axis.centre() - axis.scale(), axis.centre() + axis.scale()};
  }
  return rulers;
}

}  // namespace

RunMap::RunMap(const Study& study, const Context& context)
    : study_(study),
      rulers_(rulers_of(study)),
      unit_(1 / std::sqrt(std::max<Index>(length(study.space.free()), 1))),
      grid_spacing_(std::pow(study.responses.training().distinct().rows(), -unit_ * unit_)),
      done_(all_coordinates(study.responses.training().distinct().x)),
      pending_(all_coordinates({})),
      failed_(Matrix()) {
  const Matrix& failed = study.model->failed_runs();
  const PointTree under_way(all_coordinates(study.pending));
  // A failed run that was made again counts no more.
  Indices kept = first_indices(failed.rows());
  std::erase_if(kept, [&](Index i) {
    const Vector place = coordinates(row_of(failed, i));
    return std::min(done_.nearest_distance(place), under_way.nearest_distance(place)) == 0;
  });
  failed_ = PointTree(all_coordinates(select_rows(failed, kept)));
  if (kept.empty()) return;
  // A probit finds a sharp edge only after many more runs, and a sharp edge around each mishap
  // would wall off the optimum.
  luck_.emplace(study.responses.dataset().inputs, study.runs(), select_rows(failed, kept), context);
  if (luck_->are_mostly_luck()) return;
  luck_.reset();
  viability_.emplace(done_.points(), failed_.points(), context);
}

double RunMap::log_success(ConstSpan x, ConstSpan place) const {
  if (luck_) return luck_->log_success(x);
  return viability_ ? viability_->log_chance(place) : 0;
}

double RunMap::share_of(ConstSpan x, Index j) const {
  return std::clamp(rulers_[j].share_of(x[j]), -kFarthestShare, kFarthestShare);
}

// Two levels of a category are as far apart as the ends of a range.
Vector RunMap::coordinates(ConstSpan x) const {
  const Encoding& encoding = study_.model->training().encoding();
  Vector place;
  place.reserve(x.size());
  for (Index j = 0; j < length(x); ++j) {
    const Index levels = length(encoding.levels(j));
    if (const double period = encoding.period(j); period > 0) {
      const double radius = unit_ * encoding.input_unit(j) / (rulers_[j].high - rulers_[j].low);
      place.insert(place.end(), {radius * cosine_of(x[j], period), radius * sine_of(x[j], period)});
    } else if (levels == 0) {
      place.push_back(unit_ * share_of(x, j));
    }
    for (Index level = 0; level < levels; ++level) {
      place.push_back(x[j] == static_cast<double>(level) ? unit_ / std::numbers::sqrt2 : 0);
    }
  }
  return place;
}

Matrix RunMap::all_coordinates(ConstView runs) const {
  Matrix places(length(coordinates(Vector(rulers_.size()))), runs.rows());
  for (Index i = 0; i < runs.rows(); ++i) {
    std::ranges::copy(coordinates(row_of(runs, i)), places.col(i).begin());
  }
  return places;
}

void RunMap::add_pending(ConstView runs) {
  const Matrix& old = pending_.points();
  Matrix places(old.rows(), old.cols() + runs.rows());
  copy(old, places.view().left(old.cols()));
  copy(all_coordinates(runs), places.view().block(0, old.cols(), old.rows(), runs.rows()));
  pending_ = PointTree(std::move(places));
}

double RunMap::log_viability(ConstSpan x) const {
  if (study_.tether && (*study_.tether)(x) > 1) return -HUGE_VAL;
  if (!viability_ && !luck_) return 0;
  const Vector place = coordinates(x);
  return done_.nearest_distance(place) == 0 ? 0 : log_success(x, place);
}

RunMap::Surroundings RunMap::around(ConstSpan x) const {
  const Vector place = coordinates(x);
  const double to_done = done_.nearest_distance(place);
  const double to_pending = pending_.nearest_distance(place);
  const double to_others = std::min(failed_.nearest_distance(place), to_pending);
  Surroundings found{std::min(to_done, to_others), to_pending};
  const double stretch = study_.tether ? (*study_.tether)(x) : 0;
  const bool may_repeat = study_.repeats == Study::Repeats::useful;
  if ((may_repeat ? to_others : found.to_any) <= kSamePoint * unit_ || stretch > 1) {
    found.log_worth = -HUGE_VAL;
    return found;
  }
  // A slope before the wall.
  if (study_.tether) found.log_worth += log_normal_chance((0.8 - stretch) / 0.05);
  if (to_done > 0) found.log_worth += kAversionToFailure * log_success(x, place);
  return found;
}

double RunMap::distance(ConstSpan a, ConstSpan b) const {
  double squares = 0;
  for (Index j = 0; j < length(a); ++j) {
    double apart = rulers_[j].is_categorical() ? static_cast<double>(a[j] != b[j])
                                               : share_of(a, j) - share_of(b, j);
    if (const double period = study_.model->training().encoding().period(j); period > 0)
      apart = std::remainder(a[j] - b[j], period) / (rulers_[j].high - rulers_[j].low);
    squares += apart * apart;
  }
  return unit_ * std::sqrt(squares);
}

}  // namespace lkr
