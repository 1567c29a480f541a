#include "basis/input_law.hpp"

#include "linalg/triangular.hpp"
#include "support/error.hpp"
#include "support/normal_tails.hpp"
#include "support/points.hpp"

namespace lkr {
namespace {

// The text is one of StatedDistributions.
Distribution distribution_of(const InputVariable& input, const std::string& text) {
  if (input.levels.empty()) return parse_distribution(text.empty() ? "auto" : text, input.range);
  if (text.empty() || text == "auto") {
    const Indices all = first_indices(length(input.levels));
    return Distribution::among(input.levels_in_use.empty() ? Vector(all.begin(), all.end())
                                                           : input.levels_in_use);
  }
  const auto level = std::ranges::find(input.levels, text.substr(input.name.size() + 1));
  return Distribution::among({static_cast<double>(level - input.levels.begin())});
}

Distribution distribution_of_column(ConstSpan column) {
  Vector values(column.begin(), column.end());
  std::ranges::sort(values);
  if (values.front() == values.back()) values.resize(1);
  return Distribution::among(std::move(values));
}

Texts names_of(const std::vector<InputVariable>& inputs) {
  Texts names(inputs.size());
  std::ranges::transform(inputs, names.begin(), &InputVariable::name);
  return names;
}

}  // namespace

InputLaw::InputLaw(const std::vector<Distribution>& independent)
    : transforms_(independent.begin(), independent.end()) {}

InputLaw::InputLaw(const std::vector<InputVariable>& inputs, const InputTexts& given,
                   const InputTexts& kept) {
  const Texts names = names_of(inputs);
  std::vector<Texts> levels;
  levels.reserve(inputs.size());
  for (const InputVariable& input : inputs) levels.push_back(input.levels);
  take_samples(inputs, given.samples);
  const auto [own, shared] =
      stated_distributions(given.distributions, names, levels, Origin::caller);
  const Texts before = distributions_by_input(kept.distributions, names, levels, Origin::file);
  bool has_used_shared = shared.empty();
  for (Index j = 0; j < length(inputs); ++j) {
    if (std::ranges::binary_search(tabulated_, j)) {
      if (!own[j].empty() && own[j] != "auto") {
        fail(Status::option, "input ", cited(names[j]),
             " is both in option 'input_samples' and in ",
             "option 'distributions': leave it out of one");
      }
      transforms_.emplace_back(distribution_of_column(samples_.col(j)));
    } else if (own[j].empty() && !shared.empty() && levels[j].empty()) {
      has_used_shared = true;
      transforms_.emplace_back(distribution_of(inputs[j], shared));
    } else {
      transforms_.emplace_back(distribution_of(inputs[j], own[j].empty() ? before[j] : own[j]));
    }
  }
  if (!has_used_shared) {
    fail_option("distributions", "holds ", cited(shared), ", which would be ",
                "ignored: option 'input_samples' has all the inputs that it could be for");
  }
  const bool keeps = given.correlations.empty();
  correlate(inputs, (keeps ? kept : given).correlations, keeps ? Origin::file : Origin::caller);
}

void InputLaw::take_samples(const std::vector<InputVariable>& inputs, const Vector& values) {
  if (values.empty()) return;
  const Index width = length(inputs);
  if (length(values) % width != 0) {
    fail_option("input_samples", "has ", counted(length(values), "value"),
                ", which are not whole rows of ", counted(width, "input"));
  }
  const Matrix table = Points(values.data(), length(values) / width, width, width, 1).to_matrix();
  for (Index j = 0; j < width; ++j) {
    if (std::ranges::all_of(table.col(j), [](double x) { return std::isnan(x); })) continue;
    const auto levels = static_cast<double>(inputs[j].levels.size());
    for (Index i = 0; i < table.rows(); ++i) {
      const double x = table(i, j);
      if (levels == 0 ? !std::isnan(x) : x >= 0 && x < levels && x == std::floor(x)) continue;
      fail_option("input_samples", "has no ", levels == 0 ? "value" : "level", " of input ",
                  cited(inputs[j].name), " in row ", i + 1, " (counting from 1)");
    }
    tabulated_.push_back(j);
  }
  if (tabulated_.empty()) fail_option("input_samples", "holds none of the inputs");
  // In order, so that a small step of the normal variable changes at least one input little.
  Indices order = first_indices(table.rows());
  std::ranges::stable_sort(order, {}, [&](Index i) { return table(i, tabulated_[0]); });
  samples_ = select_rows(table, order);
}

// A fit's correlations lapse for an input that the caller now fixes or takes from a table.
void InputLaw::correlate(const std::vector<InputVariable>& inputs, const Texts& items,
                         Origin origin) {
  const CopulaCorrelations stated = copula_correlations(items, names_of(inputs));
  Indices places;
  for (Index k = 0; k < length(stated.inputs); ++k) {
    const Index j = stated.inputs[k];
    const bool is_category = !inputs[j].levels.empty();
    if (marginal(j).kind != Distribution::Kind::discrete) {
      places.push_back(k);
    } else if (origin == Origin::caller || is_category) {
      fail_option("correlations", "names ", cited(inputs[j].name), ", which is ",
                  is_category              ? "a category"
                  : marginal(j).is_fixed() ? "fixed"
                                           : "in option 'input_samples'",
                  ": only inputs with a distribution can be correlated");
    }
  }
  if (places.size() < 2) return;
  for (const Index k : places) copula_.inputs.push_back(stated.inputs[k]);
  copula_factor_ = copula_.matrix = select_rows(select_columns(stated.matrix, places), places);
  TileSpace space;
  cholesky(copula_factor_, space);
}

Vector InputLaw::copula_scores(ConstSpan normals) const {
  Vector scores(copula_.inputs.size());
  for (Index k = 0; k < length(scores); ++k) {
    for (Index m = 0; m <= k; ++m) scores[k] += copula_factor_(m, k) * normals[copula_.inputs[m]];
  }
  return scores;
}

Matrix InputLaw::all_points() const {
  Matrix x = samples_;
  for (Index j = 0; j < x.cols(); ++j) {
    if (std::ranges::binary_search(tabulated_, j)) continue;
    if (!marginal(j).is_fixed()) return {};
    std::ranges::fill(x.col(j), value(j, 0));
  }
  return x;
}

Matrix InputLaw::points(ConstView normals) const {
  Matrix x(normals.cols(), inputs());
  Vector scores(inputs());
  for (Index i = 0; i < x.rows(); ++i) {
    std::ranges::copy(normals.col(i), scores.begin());
    const Vector joined = copula_scores(scores);
    for (Index k = 0; k < length(joined); ++k) scores[copula_.inputs[k]] = joined[k];
    for (Index j = 0; j < inputs(); ++j) x(i, j) = value(j, scores[j]);
    if (tabulated_.empty()) continue;
    const Index row = stratum_of_score(scores[tabulated_[0]], samples_.rows());
    for (const Index j : tabulated_) x(i, j) = samples_(row, j);
  }
  return x;
}

}  // namespace lkr
