#include "analysis/calibration/student_mixture.hpp"

#include "basis/distribution.hpp"
#include "linalg/triangular.hpp"

namespace lkr::calibration {
namespace {

using Part = StudentMixture::Part;
using Parts = std::vector<Part>;

constexpr double kFreedom = 10;
constexpr double kShareOfPrior = 0.02;
constexpr Index kMostParts = 32;
constexpr int kFittingRounds = 6;

bool factorise(Part& part) {
  TileSpace space;
  part.factor = part.scatter;
  if (!cholesky(part.factor, space)) return false;
  part.log_height = std::log(part.weight);
  for (Index j = 0; j < part.factor.cols(); ++j) part.log_height -= std::log(part.factor(j, j));
  return true;
}

Part standard_part(Index size, double weight) {
  Part part{weight, Vector(size), Matrix(size, size)};
  for (Index j = 0; j < size; ++j) part.scatter(j, j) = 1;
  factorise(part);
  return part;
}

double squared_distance(const Part& part, ConstSpan point, Vector& scratch) {
  scratch.resize(point.size());
  double sum = 0;
  for (Index j = 0; j < length(point); ++j) {
    const ConstSpan column = part.factor.col(j);
    double rest = point[j] - part.centre[j];
    for (Index i = 0; i < j; ++i) rest -= column[i] * scratch[i];
    scratch[j] = rest / column[j];
    sum += scratch[j] * scratch[j];
  }
  return sum;
}

double log_density(const Parts& parts, ConstSpan point, Span shares, Vector& scratch) {
  const double power = (kFreedom + static_cast<double>(point.size())) / 2;
  for (Index k = 0; k < length(parts); ++k) {
    shares[k] = parts[k].log_height -
                power * std::log(1 + squared_distance(parts[k], point, scratch) / kFreedom);
  }
  const double most = std::ranges::max(shares);
  double sum = 0;
  for (double& share : shares) sum += share = std::exp(share - most);
  for (double& share : shares) share /= sum;
  return most + std::log(sum);
}

// A row for each part and a column for each point. Also gives the points' mean log density.
Matrix shares_of(const Parts& parts, ConstView points, double* mean_log_density = nullptr) {
  Matrix shares(length(parts), points.cols());
  Vector scratch;
  double sum = 0;
  for (Index i = 0; i < points.cols(); ++i) {
    sum += log_density(parts, points.col(i), shares.col(i), scratch);
  }
  if (mean_log_density != nullptr) *mean_log_density = sum / static_cast<double>(points.cols());
  return shares;
}

// The weighted moments. The scatter is drawn a little towards the one before, so that a few
// repeated points cannot make it singular. Nothing if there are too few points.
std::optional<Part> refitted(const Part& before, ConstView points, const Vector& weights,
                             double memory) {
  const Index size = points.rows();
  Part part{0, Vector(size), before.scatter};
  for (Index i = 0; i < points.cols(); ++i) {
    part.weight += weights[i];
    for (Index j = 0; j < size; ++j) part.centre[j] += weights[i] * points(j, i);
  }
  if (part.weight < memory) return std::nullopt;
  for (double& value : part.centre) value /= part.weight;
  Matrix apart = Matrix::unset(size, points.cols());
  Index kept = 0;
  for (Index i = 0; i < points.cols(); ++i) {
    if (weights[i] < 1e-4) continue;
    const double root = std::sqrt(weights[i]);
    for (Index j = 0; j < size; ++j) apart(j, kept) = root * (points(j, i) - part.centre[j]);
    ++kept;
  }
  const double total = part.weight + memory;
  rank_update(1 / total, Op::none, apart.view().left(kept), memory / total, part.scatter);
  part.weight /= static_cast<double>(points.cols());
  return factorise(part) ? std::optional(part) : std::nullopt;
}

double memory_for(ConstView points) { return static_cast<double>(points.rows() + 2); }

Parts improved(Parts parts, ConstView points, int rounds) {
  for (int round = 0; round < rounds; ++round) {
    const Matrix shares = shares_of(parts, points);
    Parts next;
    for (Index k = 0; k < length(parts); ++k) {
      if (auto part = refitted(parts[k], points, row_of(shares, k), memory_for(points))) {
        next.push_back(std::move(*part));
      }
    }
    if (!next.empty()) parts = std::move(next);
  }
  return parts;
}

// The one whose skewness and kurtosis are most like those of two modes (Sarle's coefficient).
Index coordinate_to_split(const Part& part, ConstView points, const Vector& weights) {
  Vector coefficients;
  for (Index j = 0; j < points.rows(); ++j) {
    std::array<double, 5> sums{};
    for (Index i = 0; i < points.cols(); ++i) {
      double power = weights[i];
      for (double& sum : sums) sum += std::exchange(power, power * (points(j, i) - part.centre[j]));
    }
    const double variance = sums[2] / sums[0];
    const double third = sums[3] / sums[0];
    coefficients.push_back(
        sums[4] > 0 ? (third * third / variance + variance * variance) * sums[0] / sums[4] : 0);
  }
  return std::ranges::max_element(coefficients) - coefficients.begin();
}

Parts split(const Parts& parts, ConstView points) {
  const Matrix shares = shares_of(parts, points);
  Parts halves;
  for (Index k = 0; k < length(parts); ++k) {
    const Vector weights = row_of(shares, k);
    const Index j = coordinate_to_split(parts[k], points, weights);
    for (const bool upper : {false, true}) {
      Vector side = weights;
      for (Index i = 0; i < points.cols(); ++i) {
        if ((points(j, i) > parts[k].centre[j]) != upper) side[i] = 0;
      }
      if (auto half = refitted(parts[k], points, side, memory_for(points))) {
        halves.push_back(std::move(*half));
      }
    }
  }
  return halves.empty() ? parts : halves;
}

double chi_square(double freedom, Random& random) {
  return Distribution{Distribution::Kind::gamma, {freedom / 2, 2}}.draw(random);
}

void add_normal(const Part& part, double scale, Random& random, Span point) {
  for (Index i = 0; i < length(point); ++i) {
    const double normal = scale * random.normal();
    for (Index j = i; j < length(point); ++j) point[j] += part.factor(i, j) * normal;
  }
}

template <class Weight>
Index drawn_index(Index count, Random& random, const Weight& weight) {
  double left = random.uniform();
  Index k = 0;
  while (k + 1 < count && (left -= weight(k)) > 0) ++k;
  return k;
}

}  // namespace

StudentMixture::StudentMixture(ConstView points) {
  const Index half = points.cols() / 2;
  const ConstView fitting = points.left(half);
  const ConstView testing = points.block(0, half, points.rows(), points.cols() - half);
  const Part standard = standard_part(points.rows(), 1);
  Parts trial = {refitted(standard, points, Vector(points.cols(), 1), 1e-12).value_or(standard)};
  double best = -HUGE_VAL;
  for (Index count = 1, misses = 0; count <= kMostParts && misses < 2; count *= 2) {
    trial = count == 1 ? improved(trial, fitting, 2)
                       : improved(split(trial, fitting), fitting, kFittingRounds);
    double score = 0;
    shares_of(trial, testing, &score);
    misses = score > best ? 0 : misses + 1;
    if (score > best || parts_.empty()) parts_ = trial;
    best = std::max(best, score);
  }
  parts_ = improved(std::move(parts_), points, 3);
  double total = 0;
  for (const Part& part : parts_) total += part.weight;
  for (Part& part : parts_) {
    part.weight *= (1 - kShareOfPrior) / total;
    factorise(part);
  }
  parts_.push_back(standard_part(points.rows(), kShareOfPrior));
}

StudentMixture::Density StudentMixture::density(ConstSpan point) const {
  Density found{0, Vector(parts_.size())};
  Vector scratch;
  found.log = log_density(parts_, point, found.shares, scratch);
  return found;
}

void StudentMixture::draw(Random& random, Span point) const {
  const Part& part =
      parts_[drawn_index(length(parts_), random, [&](Index k) { return parts_[k].weight; })];
  std::ranges::copy(part.centre, point.begin());
  add_normal(part, std::sqrt(kFreedom / chi_square(kFreedom, random)), random, point);
}

// Student's distribution is a normal one of random scale, which is drawn given the point.
void StudentMixture::step(ConstSpan from, const Density& there, double stride, Random& random,
                          Span to) const {
  const Part& part =
      parts_[drawn_index(length(parts_), random, [&](Index k) { return there.shares[k]; })];
  Vector scratch;
  const double scale = std::sqrt((kFreedom + squared_distance(part, from, scratch)) /
                                 chi_square(kFreedom + static_cast<double>(from.size()), random));
  const double kept = std::sqrt(1 - stride * stride);
  for (Index j = 0; j < length(from); ++j)
    to[j] = part.centre[j] + kept * (from[j] - part.centre[j]);
  add_normal(part, stride * scale, random, to);
}

}  // namespace lkr::calibration
