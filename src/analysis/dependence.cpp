#include "analysis/dependence.hpp"

#include <cmath>
#include <numeric>

#include "linalg/blas.hpp"
#include "support/random.hpp"

namespace lkr {
namespace {

constexpr Index kMostRowsExamined = 2000;
constexpr Index kMostRegressors = 48;
constexpr double kMostShareLeft = 1 - 0.8 * 0.8;
constexpr double kChanceIfCertain = 1e-3;

// Below this, a share of the variance that is computed from correlations is rounding error.
constexpr double kLeastShare = 1e-13;

Indices drawn_rows(Index rows, Index most) {
  if (rows <= most) return first_indices(rows);
  Indices drawn = Random(1).permutation(rows);
  drawn.resize(most);
  return drawn;
}

// Equal values share the mean of their ranks.
Vector ranks_of(ConstSpan values) {
  Vector sorted(values.begin(), values.end());
  std::sort(sorted.begin(), sorted.end());
  Vector ranks;
  for (const double value : values) {
    const auto [first, last] = std::equal_range(sorted.begin(), sorted.end(), value);
    ranks.push_back(static_cast<double>((first - sorted.begin()) + (last - sorted.begin())));
  }
  return ranks;
}

// One far row or a pile of rows can give columns a high correlation, but not their ranks.
double rank_correlation(ConstSpan a, ConstSpan b) {
  Matrix ranks(length(a), 2);
  std::ranges::copy(ranks_of(a), ranks.col(0).begin());
  std::ranges::copy(ranks_of(b), ranks.col(1).begin());
  return correlations_of(ranks)(0, 1);
}

// Roughly, the log of the chance that unrelated regressors leave no more than this share of the
// variance: the tail of a beta distribution.
double log_chance_of_fit(Index rows, Index regressors, double share_left) {
  const auto terms = static_cast<double>(regressors);
  const double freedom = static_cast<double>(rows) - 1 - terms;
  return (freedom * std::log(share_left) + (terms - 1) * std::log(freedom + 2)) / 2;
}

double log_choices(Index from, Index chosen) {
  double sum = 0;
  for (Index k = 0; k < chosen; ++k)
    sum += std::log(static_cast<double>(from - k) / static_cast<double>(k + 1));
  return sum;
}

// Least squares of the last column on a changing set of the others, by Goodnight's (1979) sweep.
class Stepwise {
 public:
  explicit Stepwise(Matrix correlations)
      : a_(std::move(correlations)), last_(a_.rows() - 1), is_in_(last_) {}

  Index size() const { return std::count(is_in_.begin(), is_in_.end(), true); }
  bool holds(Index k) const { return is_in_[k]; }
  double coefficient(Index k) const { return a_(k, last_); }
  double share_left() const { return std::max(a_(last_, last_), kLeastShare); }

  // Adds the column that explains most. False if none adds anything.
  bool add_best() {
    Index best = -1;
    for (Index k = 0; k < last_; ++k) {
      if (!is_in_[k] && a_(k, k) > 1e-10 && (best < 0 || change(k) > change(best))) best = k;
    }
    if (best >= 0) toggle(best);
    return best >= 0;
  }

  void drop_weakest() {
    Index weakest = -1;
    for (Index k = 0; k < last_; ++k) {
      if (is_in_[k] && (weakest < 0 || change(k) < change(weakest))) weakest = k;
    }
    toggle(weakest);
  }

 private:
  double change(Index k) const { return a_(k, last_) * a_(k, last_) / a_(k, k); }

  void toggle(Index k) {
    const double pivot = a_(k, k);
    for (Index j = 0; j <= last_; ++j) {
      if (j == k) continue;
      const double factor = a_(k, j) / pivot;
      for (Index i = 0; i <= last_; ++i) a_(i, j) -= factor * a_(i, k);
      a_(k, j) = factor;
    }
    for (Index i = 0; i <= last_; ++i) a_(i, k) /= -pivot;
    a_(k, k) = 1 / pivot;
    is_in_[k] = !is_in_[k];
  }

  Matrix a_;
  Index last_;
  std::vector<bool> is_in_;
};

class RelationSearch {
 public:
  // A column that has no logarithm takes no part in a search among logarithms.
  RelationSearch(Matrix table, bool in_logarithms)
      : table_(std::move(table)), in_logarithms_(in_logarithms) {
    for (Index j = 0; j < table_.cols() && in_logarithms; ++j) {
      const Range range = range_of(table_.col(j));
      const bool has_logarithm = range.low > 0 && !range.is_flat();
      for (double& value : table_.col(j)) value = has_logarithm ? std::log(value) : 0;
    }
    correlations_ = correlations_of(table_);
  }

  std::optional<Relation> explain(Index column) const {
    if (correlations_(column, column) == 0) return std::nullopt;
    const Indices columns = regressors_and(column);
    Stepwise fit(select_rows(select_columns(correlations_, columns), columns));
    while (fit.size() + 3 < table_.rows() && fit.share_left() > kLeastShare && fit.add_best()) {
    }
    std::optional<Stepwise> best;
    for (; fit.size() > 0; fit.drop_weakest()) {
      if (fit.share_left() > kMostShareLeft) break;
      const double chance = log_chance(fit.size(), fit.share_left());
      if (!best || chance <= log_chance(best->size(), best->share_left())) best = fit;
    }
    return best ? relation_from(*best, columns) : std::nullopt;
  }

 private:
  Indices regressors_and(Index column) const {
    Indices columns = first_indices(column);
    std::stable_sort(columns.begin(), columns.end(), [&](Index a, Index b) {
      return std::abs(correlations_(a, column)) > std::abs(correlations_(b, column));
    });
    columns.resize(std::min(column, kMostRegressors));
    std::sort(columns.begin(), columns.end());
    columns.push_back(column);
    return columns;
  }

  double log_chance(Index regressors, double share_left) const {
    return log_chance_of_fit(table_.rows(), regressors, share_left) +
           log_choices(table_.cols(), regressors + 1);
  }

  std::optional<Relation> relation_from(const Stepwise& fit, const Indices& columns) const {
    Relation relation;
    relation.column = columns.back();
    relation.form = in_logarithms_ ? Relation::Form::product : Relation::Form::sum;

    const ConstSpan target = table_.col(relation.column);
    Vector fitted(target.size());
    for (Index k = 0; k + 1 < length(columns); ++k) {
      if (!fit.holds(k)) continue;
      const ConstSpan other = table_.col(columns[k]);
      relation.others.push_back(columns[k]);
      relation.coefficients.push_back(fit.coefficient(k) * deviation_of(target) /
                                      deviation_of(other));
      add_scaled(relation.coefficients.back(), other, fitted);
    }
    relation.unexplained = std::sqrt(fit.share_left());
    relation.residual_sd = relation.unexplained * deviation_of(target);
    relation.constant = mean_of(target) - mean_of(fitted);
    if (!std::isfinite(relation.constant)) return std::nullopt;
    const double by_ranks = relation.is_exact() ? 1 : rank_correlation(target, fitted);
    const double chance =
        log_chance(fit.size(), std::max(fit.share_left(), 1 - by_ranks * by_ranks));
    relation.is_certain = chance < std::log(kChanceIfCertain);
    const bool is_likely_pair = fit.size() == 1 && !in_logarithms_ && chance < std::log(0.1);
    if (by_ranks < 0.7 || !(relation.is_certain || is_likely_pair)) return std::nullopt;
    return relation;
  }

  Matrix table_;
  bool in_logarithms_;
  Matrix correlations_;
};

// A numeric input by its mean at each level of a category, or a category by its one level there.
std::optional<Relation> relation_to_category(const Matrix& runs, const Training& training,
                                             Index column, Index category) {
  const ConstSpan values = runs.col(column);
  if (range_of(values).is_flat()) return std::nullopt;
  const bool is_nested = !training.levels(column).empty();
  std::vector<Vector> groups(training.levels(category).size());
  for (Index i = 0; i < runs.rows(); ++i)
    groups[static_cast<Index>(runs(i, category))].push_back(values[i]);
  Relation relation{
      is_nested ? Relation::Form::nested : Relation::Form::by_level, column, {category}, {}};
  const double deviation = is_nested ? 0.5 : deviation_of(values);
  double share_left = kLeastShare;
  Index seen = 0;
  Vector fitted;
  for (const Vector& group : groups) {
    relation.coefficients.push_back(group.empty() ? NAN : mean_of(group));
    if (group.empty()) continue;
    ++seen;
    if (is_nested && !range_of(group).is_flat()) return std::nullopt;
    share_left += std::pow(deviation_of(group) / deviation, 2) * static_cast<double>(group.size()) /
                  static_cast<double>(runs.rows());
  }
  relation.unexplained = std::sqrt(share_left);
  relation.residual_sd = relation.unexplained * deviation;
  relation.is_certain = true;
  for (const double level : runs.col(category))
    fitted.push_back(relation.coefficients[static_cast<Index>(level)]);
  // Levels agree by luck far more often than numbers do: as often as a coin does, if there are two.
  const double left =
      is_nested ? 0.25 : std::max(share_left, 1 - std::pow(rank_correlation(values, fitted), 2));
  const double chance = log_chance_of_fit(runs.rows(), is_nested ? 1 : seen - 1, left) +
                        (is_nested ? static_cast<double>(seen) * std::log(2) : 0) +
                        log_choices(runs.cols(), 2);
  if (share_left > kMostShareLeft || chance > std::log(kChanceIfCertain)) return std::nullopt;
  return relation;
}

// For the columns from `first` on. A sum is preferred unless a product fits far better.
std::vector<Relation> relations_in(const Matrix& table, Index first) {
  const RelationSearch sums(table, false);
  const RelationSearch products(table, true);
  std::vector<Relation> relations;
  for (Index column = first; column < table.cols(); ++column) {
    std::optional<Relation> best = sums.explain(column);
    std::optional<Relation> product = products.explain(column);
    if (product && (!best || product->unexplained < best->unexplained / 2)) best.swap(product);
    if (best) relations.push_back(*std::move(best));
  }
  return relations;
}

}  // namespace

Matrix numeric_part(Matrix runs, const Training& training) {
  for (Index j = 0; j < runs.cols(); ++j) {
    if (!training.levels(j).empty()) std::ranges::fill(runs.col(j), 0);
  }
  return runs;
}

Matrix sample_of_runs(const Training& training, Index most) {
  return select_rows(training.distinct().x, drawn_rows(training.distinct().rows(), most));
}

Matrix correlations_of(ConstView table) {
  Matrix scaled(table.rows(), table.cols());
  for (Index j = 0; j < table.cols(); ++j) {
    if (range_of(table.col(j)).is_flat()) continue;
    const double mean = mean_of(table.col(j));
    for (Index i = 0; i < table.rows(); ++i) scaled(i, j) = table(i, j) - mean;
    const double size = deviation_of(scaled.col(j)) * std::sqrt(table.rows());
    for (double& value : scaled.col(j)) value /= size;
  }
  Matrix products(table.cols(), table.cols());
  multiply(1, Op::transpose, scaled, Op::none, scaled, 0, products);
  return products;
}

std::vector<Relation> input_relations(const Training& training) {
  Matrix runs = sample_of_runs(training, kMostRowsExamined);
  // A relation with a periodic input would not hold a period further on.
  for (Index j = 0; j < runs.cols(); ++j) {
    if (training.encoding().period(j) > 0) std::ranges::fill(runs.col(j), 0);
  }
  std::vector<Relation> relations = relations_in(numeric_part(runs, training), 1);
  for (Index category = 0; category < runs.cols(); ++category) {
    for (Index column = 0; column < runs.cols() && !training.levels(category).empty(); ++column) {
      const auto known = std::ranges::find(relations, column, &Relation::column);
      const auto is_converse = [&](const Relation& other) {
        return other.column == category && other.involves(column);
      };
      if (column == category || training.encoding().period(column) > 0 ||
          std::ranges::any_of(relations, is_converse))
        continue;
      std::optional<Relation> found = relation_to_category(runs, training, column, category);
      if (found && known == relations.end()) {
        relations.push_back(*std::move(found));
      } else if (found && found->unexplained < known->unexplained) {
        *known = *std::move(found);
      }
    }
  }
  return relations;
}

std::optional<Relation> response_relation(const Training& training) {
  const Table& all = training.distinct();
  const Indices rows = drawn_rows(all.rows(), kMostRowsExamined);
  Matrix table(length(rows), all.inputs() + 1);
  copy(numeric_part(select_rows(all.x, rows), training), table.view().left(all.inputs()));
  std::ranges::copy(select(all.y, rows), table.col(all.inputs()).begin());
  std::vector<Relation> found = relations_in(table, all.inputs());
  if (found.empty()) return std::nullopt;
  return std::move(found[0]);
}

std::vector<Indices> dependent_sets(const Training& training,
                                    const std::vector<Relation>& relations) {
  const Matrix runs = numeric_part(sample_of_runs(training, kMostRowsExamined), training);
  const Index inputs = runs.cols();
  Indices set_of = first_indices(inputs);
  const auto unite = [&](Index a, Index b) {
    std::ranges::replace(set_of, Index{set_of[b]}, Index{set_of[a]});
  };
  for (const Relation& relation : relations) {
    for (const Index other : relation.others) unite(other, relation.column);
  }
  // Four standard errors of Fisher's transformation, and enough to matter.
  const double clear = std::max(0.1, std::tanh(4 / std::sqrt(std::max<Index>(runs.rows() - 3, 1))));
  const Matrix correlations = correlations_of(runs);
  for (Index j = 0; j < inputs; ++j) {
    for (Index k = 0; k < j; ++k) {
      if (set_of[j] != set_of[k] && std::abs(correlations(k, j)) > clear) unite(k, j);
    }
  }
  std::vector<Indices> sets(inputs);
  for (Index j = 0; j < inputs; ++j) sets[set_of[j]].push_back(j);
  std::erase_if(sets, [](const Indices& set) { return set.empty(); });
  return sets;
}

}  // namespace lkr
