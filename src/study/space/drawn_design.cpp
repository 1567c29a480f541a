#include "study/space/drawn_design.hpp"

#include <map>

#include "basis/input_texts.hpp"
#include "basis/normal_transform.hpp"
#include "linalg/blas.hpp"
#include "linalg/triangular.hpp"
#include "support/error.hpp"
#include "support/normal_tails.hpp"

namespace lkr {
namespace {

constexpr double kFarthestScore = 7;
constexpr Index kMostDrawsRejected = 200000;

double share_below(const NormalTransform& quantile, double value) {
  double low = -kFarthestScore;
  double high = kFarthestScore;
  while (high - low > 1e-9) {
    const double middle = (low + high) / 2;
    (quantile(middle) < value ? low : high) = middle;
  }
  return normal_chance(low);
}

void turn_shares_into_values(const NormalTransform& quantile, Span column) {
  InputRange reach{{}, quantile(-kFarthestScore), quantile(kFarthestScore)};
  reach.is_logarithmic = reach.low > 0 && reach.high > 100 * reach.low;
  for (double& value : column) value = reach.rounded(quantile(normal_score(value)), 7);
}

Indices ascending_order(ConstSpan values) {
  Indices order = first_indices(length(values));
  std::ranges::stable_sort(order, {}, [&](Index i) { return values[i]; });
  return order;
}

// Iman and Conover (1982): each column keeps its values, and takes the order of correlated scores.
void correlate_by_rank(const CopulaCorrelations& copula, Matrix& design) {
  const Index runs = design.rows();
  const Index count = length(copula.inputs);
  if (count == 0) return;
  Matrix scores(count, runs);
  for (Index k = 0; k < count; ++k) {
    double rank = 0.5;
    for (const Index i : ascending_order(design.col(copula.inputs[k]))) {
      scores(k, i) = normal_score(rank++ / static_cast<double>(runs));
    }
  }
  TileSpace space;
  Matrix by_chance(count, count);
  multiply(1, Op::none, scores, Op::transpose, scores, 0, by_chance);
  if (cholesky(by_chance, space)) solve_upper(Op::transpose, by_chance, scores.view(), space);
  Matrix factor = copula.matrix;
  cholesky(factor, space);
  for (Index k = 0; k < count; ++k) {
    Vector joined(runs);
    for (Index i = 0; i < runs; ++i) {
      joined[i] = dot(factor.col(k).first(k + 1), scores.col(i).first(k + 1));
    }
    const Span column = design.col(copula.inputs[k]);
    const Vector sorted = select(column, ascending_order(column));
    const Indices order = ascending_order(joined);
    for (Index rank = 0; rank < runs; ++rank) column[order[rank]] = sorted[rank];
  }
}

CopulaCorrelations correlations_within(const Space& space, const Options& options) {
  Texts names;
  for (const InputRange& range : space.ranges()) names.push_back(range.name);
  CopulaCorrelations copula = copula_correlations(options.texts("correlations"), names);
  for (const Index j : copula.inputs) {
    if (std::ranges::binary_search(space.numeric(), j)) continue;
    fail_option("correlations", "names ", cited(names[j]), ", which is fixed or a category");
  }
  return copula;
}

}  // namespace

bool is_drawn_design(const Options& options) {
  return !options.texts("correlations").empty() ||
         std::ranges::any_of(range_texts(options.texts("ranges")), &RangeText::is_distribution);
}

Matrix drawn_design(Index runs, const Space& space, Matrix existing, const Options& options,
                    const Spread& spread) {
  const CopulaCorrelations copula = correlations_within(space, options);
  const std::vector<RangeText> texts = range_texts(options.texts("ranges"));
  std::vector<InputRange> ranges = space.ranges();
  std::map<Index, NormalTransform> quantiles;
  for (Index j = 0; j < length(texts); ++j) {
    if (!texts[j].is_distribution()) continue;
    quantiles.emplace(j, parse_distribution(texts[j].values));
    ranges[j] = {ranges[j].name, 0, 1};
    for (double& value : existing.col(j)) value = share_below(quantiles.at(j), value);
  }

  std::vector<InputConstraint> met_by_spreading;
  std::vector<InputConstraint> met_by_rejecting;
  Texts rejecting_texts;
  for (const InputConstraint& constraint : space.constraints()) {
    const bool is_on_drawn = std::ranges::any_of(constraint.inputs(), [&](Index j) {
      return quantiles.contains(j) || std::ranges::count(copula.inputs, j) > 0;
    });
    if (is_on_drawn && constraint.low == constraint.high) {
      fail_option("constraints", "has the equality ", cited(constraint.text),
                  ", which an input with a distribution or a correlation cannot meet");
    }
    (is_on_drawn ? met_by_rejecting : met_by_spreading).push_back(constraint);
    if (is_on_drawn) rejecting_texts.push_back(constraint.text);
  }
  const Space of_shares(std::move(ranges), std::move(met_by_spreading));
  const Space sieve(space.ranges(), std::move(met_by_rejecting));

  for (Index drawn = runs;;) {
    Matrix design = spread(drawn, of_shares, existing);
    correlate_by_rank(copula, design);
    for (const auto& [j, quantile] : quantiles) turn_shares_into_values(quantile, design.col(j));
    Indices kept;
    for (Index i = 0; i < drawn && length(kept) < runs; ++i) {
      if (Vector run = row_of(design, i); sieve.project(run, {})) kept.push_back(i);
    }
    if (length(kept) == runs) return select_rows(design, kept);
    const Index most = 10 * runs + kMostDrawsRejected;
    if (drawn == most) {
      fail(Status::undefined, "only ", length(kept), " of ", drawn,
           " runs drawn from the distributions meet ", join(rejecting_texts, " and "));
    }
    drawn = std::min(most, drawn * (2 + runs / (1 + length(kept))));
  }
}

}  // namespace lkr
