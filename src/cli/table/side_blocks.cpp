#include "table/side_blocks.hpp"

#include <algorithm>
#include <numeric>
#include <optional>

#include "records/cell.hpp"
#include "records/words.hpp"

namespace lkr::cli {
namespace {

// The columns from `first` up to but without `end`.
struct Band {
  Index first = 0, end = 0;
};

class Surroundings {
 public:
  explicit Surroundings(const std::vector<Record>& sample) {
    for (const Record& record : sample) {
      if (!record.is_row()) continue;
      rows_.push_back(&record);
      const Index width = record.width();
      values_.resize(std::max<Index>(width, std::ssize(values_)));
      is_used_.resize(values_.size());
      for (Index j = 0; j < width; ++j) {
        values_[j] += is_value(record.cells[j]) ? 1 : 0;
        is_used_[j] = is_used_[j] || !record.cells[j].empty();
      }
    }
  }

  std::vector<CellRange> blocks() {
    const std::vector<Band> all = bands();
    if (all.empty()) return {};
    const Band table = std::ranges::max(all, {}, [this](Band band) { return values_in(band); });
    anchor_ = std::max_element(values_.begin() + table.first, values_.begin() + table.end) -
              values_.begin();
    find_names();
    std::vector<CellRange> found;
    for (const Band band : all) {
      if (band.first == table.first) {
        const std::optional<Band> edge = unnamed_edge(band);
        if (edge && is_short_list(*edge)) found.push_back(cells_of(*edge));
      } else if (is_short_list(band) || is_stray(band)) {
        found.push_back(cells_of(band));
      }
    }
    return found;
  }

 private:
  // Empty columns part them.
  std::vector<Band> bands() const {
    std::vector<Band> all;
    for (Index j = 0; j < std::ssize(is_used_); ++j) {
      if (!is_used_[j]) continue;
      if (all.empty() || all.back().end < j) all.push_back({j, j});
      ++all.back().end;
    }
    return all;
  }

  Index values_in(Band band) const {
    return std::accumulate(values_.begin() + band.first, values_.begin() + band.end, Index{0});
  }

  static bool has_value_in(const Record& row, Band band) {
    for (Index j = band.first; j < band.end; ++j) {
      if (is_value(row.cell(j))) return true;
    }
    return false;
  }

  // Names stand in the rows that have text over the numbers of the table's fullest column.
  void find_names() {
    is_named_.assign(values_.size(), false);
    for (const Record* row : rows_) {
      if (is_value(row->cell(anchor_))) break;
      if (row->cell(anchor_).empty()) continue;
      for (Index j = 0; j < row->width(); ++j)
        is_named_[j] = is_named_[j] || is_text(row->cells[j]);
    }
  }

  bool has_named_values(Band band) const {
    for (Index j = band.first; j < band.end; ++j) {
      if (values_[j] > 0 && is_named_[j]) return true;
    }
    return false;
  }

  // A list may touch the table, if the header ends before its values.
  std::optional<Band> unnamed_edge(Band table) const {
    for (Index j = anchor_ + 2; j < table.end && is_named_[anchor_]; ++j) {
      if (values_[j] > 0 && !has_named_values({j, table.end})) return Band{j - 1, table.end};
    }
    return std::nullopt;
  }

  bool is_short_list(Band band) const {
    Texts labels;
    Index beside_runs = 0;
    for (const Record* row : rows_) {
      if (!has_value_in(*row, band)) continue;
      labels.emplace_back(row->cell(band.first));
      beside_runs += is_value(row->cell(anchor_)) ? 1 : 0;
    }
    const bool is_other_length =
        4 * beside_runs < 3 * values_[anchor_] || 4 * beside_runs < 3 * std::ssize(labels);
    return is_other_length && are_names_of_things(labels);
  }

  bool is_stray(Band band) const {
    const Index rows =
        std::ranges::count_if(rows_, [&](const Record* row) { return has_value_in(*row, band); });
    return rows > 0 && 2 * rows < values_[anchor_] && is_named_[anchor_] && !has_named_values(band);
  }

  CellRange cells_of(Band band) const {
    CellRange range{{band.first, 0}, {band.end - 1, 0}};
    for (const Record* row : rows_) {
      for (Index j = band.first; j < band.end; ++j) {
        if (row->cell(j).empty()) continue;
        if (range.first.row == 0) range.first.row = row->line;
        range.last.row = row->line;
      }
    }
    return range;
  }

  std::vector<const Record*> rows_;
  std::vector<Index> values_;  // For each column.
  std::vector<bool> is_used_, is_named_;
  Index anchor_ = 0;  // The table's column with most values.
};

}  // namespace

std::vector<CellRange> side_blocks(const std::vector<Record>& sample) {
  return Surroundings(sample).blocks();
}

}  // namespace lkr::cli
