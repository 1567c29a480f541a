#include "cv/folds.hpp"

#include <bit>
#include <cmath>
#include <queue>

#include "support/error.hpp"
#include "support/random.hpp"

namespace lkr {
namespace {

Indices rows_where(const Folds& folds, Index fold, bool inside) {
  Indices rows;
  for (Index row = 0; row < length(folds.of_row); ++row) {
    if ((folds.of_row[row] == fold) == inside) rows.push_back(row);
  }
  return rows;
}

}  // namespace

Indices Folds::training_rows(Index fold) const { return rows_where(*this, fold, false); }
Indices Folds::held_out_rows(Index fold) const { return rows_where(*this, fold, true); }

// By a hash table with linear probing, since every extension of a model asks.
Indices first_equal_rows(ConstView x) {
  std::vector<std::uint64_t> hashes(x.rows());
  for (Index j = 0; j < x.cols(); ++j) {
    for (Index i = 0; i < x.rows(); ++i) {
      // Adding 0 makes the two zeros one.
      hashes[i] = Random::mix(hashes[i] + std::bit_cast<std::uint64_t>(x(i, j) + 0.0));
    }
  }
  const auto are_equal = [&](Index a, Index b) {
    Index j = 0;
    while (j < x.cols() && x(a, j) == x(b, j)) ++j;
    return j == x.cols();
  };
  Indices slots(std::bit_ceil(2 * hashes.size() + 1), -1);
  Indices first(x.rows());
  for (Index i = 0; i < x.rows(); ++i) {
    std::uint64_t slot = hashes[i] & (slots.size() - 1);
    while (slots[slot] >= 0 && !(hashes[slots[slot]] == hashes[i] && are_equal(slots[slot], i)))
      slot = (slot + 1) & (slots.size() - 1);
    if (slots[slot] < 0) slots[slot] = i;
    first[i] = slots[slot];
  }
  return first;
}

Folds random_folds(ConstView x, Index count, std::uint64_t seed) {
  const Indices first = first_equal_rows(x);
  Indices repeats(x.rows());
  for (const Index row : first) ++repeats[row];
  Indices groups = Random(seed).permutation(x.rows());
  std::erase_if(groups, [&](Index row) { return repeats[row] == 0; });
  std::ranges::stable_sort(groups, [&](Index a, Index b) { return repeats[a] > repeats[b]; });

  // The largest group that is left goes to the smallest fold.
  Folds folds{std::min(count, length(groups)), Indices(x.rows())};
  using SizeAndFold = std::pair<Index, Index>;
  std::priority_queue<SizeAndFold, std::vector<SizeAndFold>, std::greater<>> smallest;
  for (Index fold = 0; fold < folds.count; ++fold) smallest.emplace(0, fold);
  for (const Index group : groups) {
    const auto [size, fold] = smallest.top();
    smallest.pop();
    smallest.emplace(size + repeats[group], fold);
    folds.of_row[group] = fold;
  }
  for (Index row = 0; row < x.rows(); ++row) folds.of_row[row] = folds.of_row[first[row]];
  return folds;
}

Folds folds_from_ids(ConstSpan ids) {
  for (Index row = 0; row < length(ids); ++row) {
    if (ids[row] == std::floor(ids[row])) continue;
    fail(Status::option, "option 'fold_ids' is ", format_exact(ids[row]), " in row ", row + 1,
         " (counting from 1), but must be a whole number");
  }
  Vector distinct(ids.begin(), ids.end());
  std::ranges::sort(distinct);
  distinct.erase(std::unique(distinct.begin(), distinct.end()), distinct.end());
  if (distinct.size() < 2) {
    fail(Status::option, "option 'fold_ids' puts all rows in one fold, but must make at least two");
  }
  Folds folds{length(distinct), {}};
  for (const double id : ids) {
    folds.of_row.push_back(std::ranges::lower_bound(distinct, id) - distinct.begin());
  }
  return folds;
}

}  // namespace lkr
