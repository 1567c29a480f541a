#include "study/run_map.hpp"

#include "linalg/blas.hpp"
#include "support/normal_tails.hpp"

namespace lkr {
namespace {

// A point within this share of the ranges from a run is that run again.
constexpr double kSamePoint = 1e-6;

constexpr double kWidestPile = 0.03;

// No run is made nearer to a failed run than this share of its distance from a good one.
constexpr double kFailureShadow = 0.25;

// A fixed input is measured by the data's range.
std::vector<InputRange> rulers_of(const Study& study) {
  std::vector<InputRange> rulers = study.space.ranges();
  for (Index j = 0; j < length(rulers); ++j) {
    if (!rulers[j].is_fixed() || rulers[j].is_categorical) continue;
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
      grid_spacing_(std::pow(study.model->training().distinct().rows(), -unit_ * unit_)),
      pile_radius_(std::min(kWidestPile, grid_spacing_ / 4)),
      done_(all_coordinates(study.model->training().distinct().x)),
      pending_(all_coordinates({})),
      failed_(Matrix()) {
  const Matrix& failed = study.model->failed_runs();
  const PointTree under_way(all_coordinates(study.pending));
  Indices kept = first_indices(failed.rows());
  std::erase_if(kept, [&](Index i) {
    const Vector place = coordinates(row_of(failed, i));
    return std::min(done_.nearest_distance(place), under_way.nearest_distance(place)) == 0;
  });
  failed_runs_ = select_rows(failed, kept);
  failed_ = PointTree(all_coordinates(failed_runs_));
  if (!kept.empty()) viability_.emplace(done_.points(), failed_.points(), context);
}

double RunMap::share_of(ConstSpan x, Index j) const {
  return std::clamp(rulers_[j].share_of(x[j]), -1e9, 1e9);
}

// Two levels of a category are as far apart as the ends of a range.
Vector RunMap::coordinates(ConstSpan x) const {
  Vector place;
  place.reserve(x.size());
  for (Index j = 0; j < length(x); ++j) {
    const Index levels = length(study_.model->training().levels(j));
    if (levels == 0) place.push_back(unit_ * share_of(x, j));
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

double RunMap::log_chance_of_use(ConstSpan x, ConstSpan place) const {
  double log_chance = 0;
  if (study_.tether) {
    const double stretch = (*study_.tether)(x);
    if (stretch > 1) return -HUGE_VAL;
    log_chance += log_normal_chance((0.8 - stretch) / 0.05);  // A slope before the wall.
  }
  if (viability_) {
    // A lone failure may be smoothed away by the labels' model, but is still kept at a distance.
    const double to_failed = failed_.nearest_distance(place);
    if (to_failed < kFailureShadow * done_.nearest_distance(place)) return -HUGE_VAL;
    log_chance += viability_->log_chance(place) + log_room(to_failed, pile_radius_);
  }
  return log_chance;
}

RunMap::Surroundings RunMap::around(ConstSpan x) const {
  const Vector place = coordinates(x);
  const double to_pending = pending_.nearest_distance(place);
  const double to_any =
      std::min({done_.nearest_distance(place), failed_.nearest_distance(place), to_pending});
  return {to_any, to_pending,
          to_any <= kSamePoint * unit_ ? -HUGE_VAL : log_chance_of_use(x, place)};
}

bool RunMap::is_ruled_out(ConstSpan x) const {
  return (study_.tether || viability_) && log_chance_of_use(x, coordinates(x)) == -HUGE_VAL;
}

double RunMap::distance(ConstSpan a, ConstSpan b) const {
  double squares = 0;
  for (Index j = 0; j < length(a); ++j) {
    const double apart = rulers_[j].is_categorical ? static_cast<double>(a[j] != b[j])
                                                   : share_of(a, j) - share_of(b, j);
    squares += apart * apart;
  }
  return unit_ * std::sqrt(squares);
}

bool RunMap::is_piled(ConstSpan x) const {
  const Vector place = coordinates(x);
  const double first = done_.nearest_distance(place);
  const double second = done_.nearest_distance(place, first * (1 + 1e-9) + 1e-12);
  return second < pile_radius_ || (first > 0 && first < pile_radius_ / 20);
}

}  // namespace lkr
