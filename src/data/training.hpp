// The caller's table, checked, with repeated runs merged.
#pragma once

#include <optional>
#include <utility>

#include "data/encoding.hpp"
#include "data/table.hpp"
#include "support/statistics.hpp"
#include "support/text.hpp"

namespace lkr {

// What becomes of runs at one point. `merge` takes equal ones for copies of one run, and `keep` for
// evidence. `pool` keeps their mean and scatter, which is all that a fit needs of them. `by_noise`
// merges unless some differ, since equal results of a noisy trial are no copies.
enum class Replicates { by_noise, merge, keep, pool };

// Whether the table is long, and so many of its rows are replicates that pooling saves much.
bool is_worth_pooling(const Table& table);

class Training {
 public:
  // The table is finite. Throws Status::data if no model can be fitted to it.
  Training(Table table, Encoding encoding, Replicates replicates = Replicates::by_noise);

  // Every input is numeric.
  explicit Training(const Table& table)
      : Training(table, Encoding(Variables::numeric(table.inputs()), table.x)) {}

  const Table& given() const { return given_; }

  // Without the rows that repeat an earlier one and add nothing. Rows keep their order, so that
  // the distinct rows of an extended table begin with these.
  const Table& distinct() const { return distinct_; }
  const Indices& given_row_of() const { return given_row_of_; }
  const Indices& distinct_row_of() const { return distinct_row_of_; }

  // That of a periodic input is the arc that the runs cover. turned() moves a value towards it by
  // whole periods, and leaves that of any other input alone.
  const std::vector<Range>& ranges() const { return ranges_; }
  double turned(Index input, double value) const;
  const Range& response_range() const { return response_range_; }
  Indices varying_inputs() const;

  // The names of a categorical input's levels, which x holds by number. None for a numeric input.
  const Texts& levels(Index input) const { return encoding_.levels(input); }
  const Encoding& encoding() const { return encoding_; }

  // distinct(), ranges() and varying_inputs() as a member sees them: by feature.
  const Table& features() const { return encoding_.is_plain() ? distinct_ : features_; }
  const std::vector<Range>& feature_ranges() const { return feature_ranges_; }
  Indices varying_features() const;

  // Never by_noise.
  Replicates replicates() const { return replicates_; }
  bool is_pooled() const { return !distinct_.repeats.empty(); }

  // Whether two rows of unknown noise share their inputs and differ in response.
  bool repeats_disagree() const { return disagreement_.has_value(); }

  // Throws Status::data, naming two such rows, and ending in `advice`.
  [[noreturn]] void refuse_disagreement(std::string_view advice) const;

 private:
  Indices first_rows_at_points() const;
  bool agree(Index row, Index other) const;
  void encode_features();
  void merge_repeats();
  void keep_repeats();
  void pool_replicates();

  Table given_;
  Encoding encoding_;
  Replicates replicates_;
  Table distinct_;
  Table features_;
  Indices given_row_of_;
  Indices distinct_row_of_;
  std::vector<Range> ranges_;
  std::vector<Range> feature_ranges_;
  Range response_range_;
  std::optional<std::pair<Index, Index>> disagreement_;
};

}  // namespace lkr
