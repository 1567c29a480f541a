#include "analysis/directions.hpp"

#include <cmath>

#include "basis/term_text.hpp"
#include "linalg/blas.hpp"
#include "linalg/lapack.hpp"
#include "support/random.hpp"

namespace lkr {
namespace {

constexpr Index kMostRunsVisited = 64;
constexpr double kLeastQ2 = 0.8;

// One direction must hold the first share of the slopes, or two the second.
constexpr double kShareOfOne = 0.8;
constexpr double kShareOfTwo = 0.9;

// An input with less of a direction than this is left out of it.
constexpr double kLeastPart = 0.004;

// The eigenvectors of the slopes' outer product, over inputs that are scaled to equal ranges.
struct Subspace {
  std::vector<bool> is_logarithmic;
  Vector widths;
  Matrix vectors;
  Vector shares;
  Vector mean_slope;
};

// Each slope counts by its length, and not its square, so that a steep corner does not decide.
Subspace subspace_of(const Model& model, const Matrix& x, Matrix slopes, bool in_logarithms) {
  const Index d = x.cols();
  Subspace found{{}, {}, Matrix(d, d), {}, Vector(d)};
  for (Index j = 0; j < d; ++j) {
    const Range& range = model.training().ranges()[j];
    const bool is_logarithmic = in_logarithms && range.low > 0;
    found.is_logarithmic.push_back(is_logarithmic);
    found.widths.push_back(is_logarithmic ? std::log(range.high / range.low)
                                          : range.high - range.low);
    const double unit = found.widths[j] / model.training().response_range().half_width();
    for (Index i = 0; i < x.rows(); ++i) slopes(i, j) *= unit * (is_logarithmic ? x(i, j) : 1);
  }
  double total = 0;
  for (Index i = 0; i < x.rows(); ++i) {
    const Vector slope = row_of(slopes, i);
    const double size = norm(slope);
    if (size == 0) continue;
    total += size;
    add_scaled(1, slope, found.mean_slope);
    for (Index j = 0; j < d; ++j) add_scaled(slope[j] / size, slope, found.vectors.col(j));
  }
  found.shares = eigen_decompose(found.vectors);
  for (double& share : found.shares) share = total > 0 ? share / total : 0;
  return found;
}

// The weights scaled so that they are whole numbers, or else halves, if that hardly turns them.
// Otherwise the input that matters most gets the weight 1, and the others two digits.
Vector readable_weights(const Vector& weights, const Vector& widths) {
  const auto spanned = [&](Vector values) {
    for (Index j = 0; j < length(values); ++j) values[j] *= widths[j];
    return values;
  };
  const Vector parts = spanned(weights);
  const auto leader =
      std::ranges::max_element(parts, {}, [](double part) { return std::abs(part); }) -
      parts.begin();
  const auto scaled_to = [&](double size, const auto& rounded) {
    Vector values = weights;
    for (double& value : values) value = rounded(size * value / std::abs(weights[leader]));
    return values;
  };
  for (const double grain : {1.0, 0.5}) {
    for (const double size : {1.0, 2.0, 3.0, 4.0}) {
      Vector values =
          scaled_to(size, [&](double value) { return grain * std::round(value / grain); });
      const Vector tried = spanned(values);
      const bool is_small =
          std::ranges::all_of(values, [](double value) { return std::abs(value) <= 6; });
      if (is_small && dot(tried, parts) > 0.9985 * norm(tried) * norm(parts)) return values;
    }
  }
  return scaled_to(
      1, [](double value) { return parse_real(format_digits(value, 2)).value_or(value); });
}

std::string text_of(const LeadingDirection& direction, const Texts& names) {
  Texts above;
  std::string below;
  std::string sum;
  for (Index j = 0; j < length(names); ++j) {
    const double weight = direction.weights[j];
    if (weight == 0) continue;
    const std::string name = quoted_name(names[j]);
    const std::string size = std::abs(weight) == 1 ? "" : format_digits(std::abs(weight), 2);
    if (!direction.is_logarithmic[j]) {
      sum += concat(sum.empty()  ? (weight < 0 ? "-" : "")
                    : weight < 0 ? " - "
                                 : " + ",
                    size, size.empty() ? "" : "*", name);
    } else if (weight > 0) {
      above.push_back(concat(name, size.empty() ? "" : "^", size));
    } else {
      below += concat('/', name, size.empty() ? "" : "^", size);
    }
  }
  if (above.empty() && below.empty()) return sum;
  if (!sum.empty()) above.push_back(concat("exp(", sum, ')'));
  return (above.empty() ? "1" : join(above, "*")) + below;
}

LeadingDirection direction_of(const Subspace& subspace, Index k, const Texts& names) {
  Vector rising(subspace.widths.size());
  add_scaled(dot(subspace.vectors.col(k), subspace.mean_slope) < 0 ? -1 : 1,
             subspace.vectors.col(k), rising);
  LeadingDirection direction =
      readable_direction(rising, subspace.widths, subspace.is_logarithmic, names);
  direction.share = subspace.shares[k];
  return direction;
}

}  // namespace

LeadingDirection readable_direction(ConstSpan vector, const Vector& widths,
                                    const std::vector<bool>& is_logarithmic, const Texts& names) {
  Vector weights(vector.size());
  for (Index j = 0; j < length(vector); ++j) {
    const bool counts =
        vector[j] * vector[j] >= std::min(kLeastPart, 0.5 / static_cast<double>(vector.size()));
    if (counts && widths[j] > 0) weights[j] = vector[j] / widths[j];
  }
  LeadingDirection direction{readable_weights(weights, widths), is_logarithmic, 0, {}};
  direction.text = text_of(direction, names);
  return direction;
}

double LeadingDirection::coordinate(ConstSpan point) const {
  double sum = 0;
  for (Index j = 0; j < length(weights); ++j) {
    if (weights[j] != 0) sum += weights[j] * (is_logarithmic[j] ? std::log(point[j]) : point[j]);
  }
  return sum;
}

std::vector<LeadingDirection> leading_directions(const Model& model, double q2,
                                                 const Context& context) {
  const Training& training = model.training();
  const Index d = length(training.varying_inputs());
  // Slopes say nothing of a category, or of a direction in which the runs do not vary.
  if (d < 2 || !(q2 >= kLeastQ2) || !training.encoding().is_plain() ||
      (model.mixture() != nullptr && model.mixture()->gaps.has_unseen()) || model.has_callback()) {
    return {};
  }
  Indices rows = Random(1).permutation(training.distinct().rows());
  rows.resize(std::min(length(rows), kMostRunsVisited));
  const Matrix x = select_rows(training.distinct().x, rows);
  Matrix slopes(x.rows(), x.cols());
  model.gradients(x, slopes, {}, context);
  const Subspace plain = subspace_of(model, x, slopes, false);
  const Subspace logarithmic = subspace_of(model, x, slopes, true);
  const Subspace& best = logarithmic.shares[0] > plain.shares[0] ? logarithmic : plain;
  Index count = 0;
  if (best.shares[0] >= kShareOfOne) {
    count = 1;
  } else if (d > 2 && best.shares[0] + best.shares[1] >= kShareOfTwo) {
    count = 2;
  }
  std::vector<LeadingDirection> directions;
  for (Index k = 0; k < count; ++k)
    directions.push_back(direction_of(best, k, model.input_names()));
  // A single input is no combination, and the Sobol' indices say more of it.
  if (count == 1 && std::ranges::count(directions[0].weights, 0.0) + 1 == x.cols()) return {};
  return directions;
}

}  // namespace lkr
