#include "table/layout.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <span>

#include "records/cell.hpp"
#include "records/csv_writer.hpp"
#include "records/words.hpp"
#include "text/failure.hpp"

namespace lkr::cli {
namespace {

using Records = std::span<const Record>;

template <class Test>
Index count_cells(const Record& record, Test test) {
  return std::count_if(record.cells.begin(), record.cells.end(), test);
}

// The commonest number of cells in the rows that hold numbers, or 0 if none does.
Index usual_cell_count(Records records) {
  std::map<Index, Index> rows;
  Index usual = 0;
  for (const Record& record : records) {
    if (!record.is_row() || count_cells(record, is_number) == 0) continue;
    const Index cells = std::ssize(record.cells);
    if (++rows[cells] >= rows[usual]) usual = cells;
  }
  return usual;
}

// pandas calls columns without names 0, 1, 2, ...
bool counts_columns(const Record& record, Index from) {
  for (Index j = from; j < record.width(); ++j) {
    if (record.cells[j] != concat(j - from)) return false;
  }
  return record.width() > 2;
}

class Detector {
 public:
  Detector(Records records, const TableSettings& settings, const RecordSource& file)
      : records_(records),
        settings_(settings),
        file_(file),
        cells_(usual_cell_count(records)),
        columns_(describe_columns(records, cells_)) {
    for (Index j = 0; j < cells_; ++j) {
      if (columns_[j].numbers > 0 && 2 * columns_[j].numbers >= columns_[j].texts - 2) {
        numeric_.push_back(j);
      }
    }
  }

  Layout run() const {
    const Index top = next_row(0);
    if (top == size()) fail(Exit::data, file_.name(), " is empty");
    if (settings_.has_header == false) return without_header(top);
    if (settings_.has_header == true || numeric_.empty()) return with_header(top, top + 1);
    const Record& first = records_[top];
    if (first.cells[0].empty() && counts_columns(first, 1)) return with_header(top, top + 1);

    const Index data = below_small_blocks(next_data(top));
    const Index declared = std::ranges::find_if(records_, &Record::is_header) - records_.begin();
    if (const std::optional<Index> header = declared < size() ? declared : find_header(data)) {
      note_titles(top, *header);
      return with_header(*header, after_units(*header));
    }
    return without_plain_header(top, data);
  }

 private:
  Index size() const { return std::ssize(records_); }

  Index next_row(Index from) const {
    while (from < size() && !records_[from].is_row()) ++from;
    return from;
  }

  Index next_data(Index from) const {
    from = next_row(from);
    while (from < size() && !looks_like_data(records_[from])) from = next_row(from + 1);
    return from;
  }

  // A few rows of settings may stand above the table, which then has a gap and a header of its own.
  Index below_small_blocks(Index data) const {
    const auto is_data = [this](const Record& row) { return row.is_row() && looks_like_data(row); };
    const Index rows = std::ranges::count_if(records_, is_data);
    bool follows_gap = false;
    for (Index k = data, above = 0; k < size() && above <= std::min(kMostRowsAround, rows / 3);
         ++k) {
      if (is_data(records_[k])) {
        ++above;
        follows_gap = false;
      } else if (!records_[k].is_row()) {
        follows_gap = true;
      } else if (follows_gap && has_new_names(k)) {
        data = next_data(k);
      }
    }
    return data;
  }

  bool has_new_names(Index k) const {
    const Record& names = records_[k];
    const auto is_new_name = [&](Index j) {
      const auto has_it = [&](const Record& row) { return row.cell(j) == names.cell(j); };
      return is_text(names.cell(j)) && !is_failure_mark(names.cell(j)) &&
             std::ranges::none_of(records_.first(k), has_it);
    };
    return 2 * std::ranges::count_if(numeric_, is_new_name) > std::ssize(numeric_) &&
           looks_like_header(names);
  }

  template <class Test>
  Index count_numeric_columns(const Record& record, Test test, Index shift = 0) const {
    return std::count_if(numeric_.begin(), numeric_.end(),
                         [&](Index j) { return j >= shift && test(record.cell(j - shift)); });
  }

  bool looks_like_data(const Record& record) const {
    // Over plain numbers, 50% is a name.
    const auto holds_value = [&](Index j) {
      const std::string_view cell = record.cell(j);
      return is_number(cell) || (columns_[j].is_in_percent() && is_percentage(cell));
    };
    return 2 * std::count_if(numeric_.begin(), numeric_.end(), holds_value) > std::ssize(numeric_);
  }

  // R's write.table gives its row names, which it quotes or counts, no cell in the header.
  Index shift_of(const Record& header) const {
    if (std::ssize(header.cells) != cells_ - 1) return 0;
    Index rows = 0;
    for (const Record& record : records_) {
      if (record.line <= header.line || !record.is_row()) continue;
      ++rows;
      const bool is_label =
          record.starts_with_quote || (cells_ > 2 && record.cells[0] == concat(rows));
      if (!is_label || (rows == 1 && record.width() < cells_)) return 0;
    }
    return rows > 0 ? 1 : 0;
  }

  // Names stand over most of the numbers, and reach as far as they do.
  bool looks_like_header(const Record& record) const {
    const Index shift = shift_of(record);
    const auto is_name = [](std::string_view cell) { return !cell.empty() && !is_number(cell); };
    const Index names = count_numeric_columns(record, is_name, shift) + shift;
    return count_cells(record, is_text) > 0 && 2 * names >= std::ssize(numeric_) &&
           record.width() + shift > numeric_.back();
  }

  // Of the candidates in the block above the data: the first that names most columns. Group names
  // over the header leave gaps or repeat, and units under it add nothing.
  std::optional<Index> find_header(Index data) const {
    std::optional<Index> best;
    std::pair<Index, Index> best_rank;
    for (Index k = data - 1; k >= 0; --k) {
      const Record& record = records_[k];
      if (!record.is_row() && best) break;
      if (!record.is_row() || !looks_like_header(record)) continue;
      std::set<std::string_view> names(record.cells.begin(), record.cells.end());
      names.erase("");
      const std::pair<Index, Index> rank(-count_cells(record, is_number), std::ssize(names));
      if (best && rank < best_rank) continue;
      best = k;
      best_rank = rank;
    }
    return best;
  }

  Index after_units(Index header) const {
    if (header + 1 == size()) return size();
    const Record& below = records_[header + 1];
    if (!below.is_row() || !looks_like_units(below)) return header + 1;
    const bool has_ones = count_cells(below, is_number) > 0;
    settings_.note(concat(file_.place(below.line), " holds no numbers", has_ones ? " but 1" : "",
                          ", and was left out as units"));
    return header + 2;
  }

  // A pure number has the unit 1. That may be a value too, so the other units must bear it out.
  bool looks_like_units(const Record& record) const {
    const Index ones = std::count(record.cells.begin(), record.cells.end(), "1");
    if (count_cells(record, is_number) > ones || count_cells(record, is_percentage) > 0)
      return false;
    const Index symbols = count_numeric_columns(record, is_unit_symbol);
    if (ones > 0 || numeric_.size() == 1) return symbols > 0;
    const auto may_be_unit = [](std::string_view cell) {
      return cell == "-" || (is_text(cell) && !is_failure_mark(cell));
    };
    return count_numeric_columns(record, may_be_unit) > 0;
  }

  void note_titles(Index top, Index end) const {
    if (top >= end) return;
    settings_.note(concat(file_.name(), ": the table starts on line ", records_[end].line,
                          ", and what stands above it was left out"));
  }

  Layout without_plain_header(Index top, Index data) const {
    // Rows with gaps may come before the first full one.
    const auto has_words = [this](Index k) {
      return records_[k].is_row() && count_cells(records_[k], is_text) > 0 &&
             (count_cells(records_[k], is_number) == 0 || std::ssize(records_[k].cells) != cells_);
    };
    Index start = data;
    while (start > top && !has_words(start - 1)) --start;
    if (start > top && start < size() && records_[start].is_row()) refuse_names(start - 1, start);
    start = next_row(start);
    if (start == size()) return with_header(top, top + 1);
    note_titles(top, start);
    // numpy.savetxt writes the header as a comment.
    if (start > 0 && records_[start - 1].is_comment() && looks_like_header(records_[start - 1]) &&
        records_[start - 1].width() <= cells_) {
      settings_.note(concat(file_.place(records_[start - 1].line),
                            ": this comment was taken for the header (--no-header if it is not)"));
      return with_header(start - 1, start);
    }
    if (counts_columns(records_[start], 0)) {
      fail(Exit::data, file_.place(records_[start].line), ": 0, 1, 2, ... could be names of ",
           "columns or a row of data. Say which with --header or --no-header");
    }
    settings_.note(concat(file_.name(), " has no header: line ", records_[start].line,
                          " was read as data (--header if it holds names)"));
    return without_header(start);
  }

  [[noreturn]] void refuse_names(Index names, Index row) const {
    fail(Exit::data, file_.place(records_[names].line), " has ",
         count_of(records_[names].width(), "name"), ", but line ", records_[row].line, " has ",
         count_of(records_[row].width(), "value"), ". Give each column a name, name the right ",
         "--delimiter, or leave out a title with --skip ", records_[names].line);
  }

  Layout without_header(Index first_row) const {
    const Index count = cells_ > 0 ? cells_ : records_[first_row].width();
    Layout layout{describe_columns(records_.subspan(first_row), count), std::nullopt, first_row};
    for (Index j = 0; j < count; ++j) {
      if (!layout.columns[j].is_empty()) layout.columns[j].name = concat('x', j + 1);
    }
    return layout;
  }

  Layout with_header(Index header, Index first_row) const {
    const Record& names = records_[header];
    const Index shift = shift_of(names);
    const Index count = std::ssize(names.cells) + shift;
    Layout layout{describe_columns(records_.subspan(first_row), count), names, first_row};
    for (Index j = shift; j < count; ++j) {
      layout.columns[j].name = without_formula_guard(trimmed(on_one_line(names.cells[j - shift])));
    }
    return layout;
  }

  Records records_;
  const TableSettings& settings_;
  const RecordSource& file_;
  Index cells_;
  std::vector<Column> columns_;
  std::vector<Index> numeric_;  // The columns that hold numbers, titles and names aside.
};

}  // namespace

Layout detect_layout(const std::vector<Record>& records, const TableSettings& settings,
                     const RecordSource& file) {
  return Detector(records, settings, file).run();
}

}  // namespace lkr::cli
