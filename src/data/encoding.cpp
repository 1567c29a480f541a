#include "data/encoding.hpp"

#include <cmath>
#include <numbers>

#include "data/circle.hpp"
#include "support/error.hpp"

namespace lkr {

Variables Variables::numeric(Index count) {
  Variables variables{{}, std::vector<Texts>(count)};
  for (Index k = 1; k <= count; ++k) variables.names.push_back(concat('x', k));
  return variables;
}

Matrix Variables::in_one_period(Matrix x) const {
  for (Index input = 0; input < x.cols(); ++input) {
    if (period(input) == 0) continue;
    for (double& value : x.col(input)) {
      value = std::remainder(value, period(input));
      if (2 * value == -period(input)) value = -value;
    }
  }
  return x;
}

Index Variables::level_at(const Points& x, Index row, Index input, IndexSpan places) const {
  const double value = x(row, input);
  const Texts& known = levels[input];
  if (value >= 0 && value < static_cast<double>(known.size()) && value == std::floor(value)) {
    return static_cast<Index>(value);
  }
  Texts listed;
  for (Index k = 0; k < length(known); ++k) listed.push_back(concat(k, " = ", cited(known[k])));
  const Index place = places.empty() ? row : places[row];
  fail_about({.rows = {place}, .column = names[input]}, Status::data, "input ", cited(names[input]),
             " is ", format_exact(value), " in row ", place + 1,
             " (counting from 1), which is none of its levels: ", join(listed, ", "));
}

void Variables::check_levels(const Points& x, IndexSpan places) const {
  for (Index input = 0; input < count(); ++input) {
    for (Index row = 0; !levels[input].empty() && row < x.rows(); ++row)
      level_at(x, row, input, places);
  }
}

Encoding::Encoding(Variables variables, ConstView x) : variables_(std::move(variables)) {
  for (Index input = 0; input < x.cols(); ++input) {
    if (period(input) > 0) {
      features_.insert(features_.end(), {{input, Feature::kCosine}, {input, Feature::kSine}});
      continue;
    }
    if (levels(input).empty()) {
      features_.push_back({input});
      continue;
    }
    has_levels_ = true;
    std::vector<bool> listed(levels(input).size());
    const auto add = [&](Index level) {
      if (!listed[level]) features_.push_back({input, level});
      listed[level] = true;
    };
    for (Index row = 0; row < x.rows(); ++row) add(variables_.level_at(x, row, input));
    for (Index level = 0; level < length(listed); ++level) add(level);
  }
}

Encoding Encoding::with_input(std::string name) const {
  Encoding wider = *this;
  wider.features_.push_back({variables_.count()});
  wider.variables_.names.push_back(std::move(name));
  wider.variables_.levels.emplace_back();
  return wider;
}

Encoding Encoding::without_last_input() const {
  Encoding narrower = *this;
  narrower.features_.pop_back();
  narrower.variables_.names.pop_back();
  narrower.variables_.levels.pop_back();
  return narrower;
}

Encoding Encoding::reordered(std::vector<Feature> features) const {
  const auto has_its_place = [](const Feature& one, const Feature& was) {
    return one.is_level() ? one.input == was.input : one == was;
  };
  if (!std::ranges::is_permutation(features, features_) ||
      !std::ranges::equal(features, features_, has_its_place)) {
    fail(Status::data, "the features do not match the levels");
  }
  Encoding other = *this;
  other.features_ = std::move(features);
  return other;
}

Indices Encoding::features_of(Index input) const {
  Indices found = first_indices(length(features_));
  std::erase_if(found, [&](Index k) { return features_[k].input != input; });
  return found;
}

double Encoding::input_unit(Index input) const {
  return period(input) > 0 ? period(input) / (2 * std::numbers::pi) : 1;
}

double Encoding::rate(const Feature& feature, double value) const {
  if (!feature.is_periodic()) return feature.is_level() ? 0 : 1;
  const double turn = period(feature.input);
  return (feature.level == Feature::kSine ? cosine_of(value, turn) : -sine_of(value, turn)) /
         input_unit(feature.input);
}

Vector Encoding::typical_by_input(ConstSpan by_feature) const {
  Vector typical;
  for (Index input = 0; input < variables_.count(); ++input) {
    Vector values = select(by_feature, features_of(input));
    std::erase(values, INFINITY);
    double product = values.empty() ? INFINITY : input_unit(input);
    for (const double value : values)
      product *= std::pow(value, 1.0 / static_cast<double>(values.size()));
    typical.push_back(product);
  }
  return typical;
}

Texts Encoding::feature_names() const {
  Texts names;
  for (const auto& [input, level] : features_) {
    names.push_back(variables_.names[input]);
    if (level >= 0) names.back() += '=' + levels(input)[level];
    if (period(input) > 0)
      names.back() = concat(level == Feature::kSine ? "sin(" : "cos(", names.back(), ')');
  }
  return names;
}

void Encoding::encode(const Points& x, Index first, View out) const {
  for (Index k = 0; k < length(features_); ++k) {
    const auto [input, level] = features_[k];
    for (Index i = 0; i < out.rows(); ++i) {
      const double value = x(first + i, input);
      if (level == Feature::kNumeric) {
        out(i, k) = value;
      } else if (level >= 0) {
        out(i, k) = static_cast<double>(variables_.level_at(x, first + i, input) == level);
      } else {
        out(i, k) = (level == Feature::kSine ? sine_of : cosine_of)(value, period(input));
      }
    }
  }
}

Matrix Encoding::encode(const Points& x) const {
  Matrix features = Matrix::unset(x.rows(), length(features_));
  encode(x, 0, features);
  return features;
}

}  // namespace lkr
