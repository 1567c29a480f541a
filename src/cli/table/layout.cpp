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

std::string_view cell_at(const Record& record, Index column) {
  return column < std::ssize(record.cells) ? record.cells[column] : std::string_view();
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

void count_text(Column& column, std::string_view cell, std::string_view& first_word) {
  ++column.texts;
  if (is_failure_mark(cell)) return;
  if (column.words++ == 0) first_word = cell;
  column.words_differ = column.words_differ || cell != first_word;
  column.truths += parse_truth(cell) ? 1 : 0;
  column.quantities += is_quantity(cell) ? 1 : 0;
}

std::vector<Column> describe_columns(Records records, Index count) {
  std::vector<Column> columns(count);
  Index rows = 0;
  std::vector<bool> from_one(count);
  std::vector<std::string_view> first_words(count);
  for (const Record& record : records) {
    if (!record.is_row()) continue;
    for (Index j = 0; j < std::min<Index>(count, std::ssize(record.cells)); ++j) {
      const std::string& cell = record.cells[j];
      Column& column = columns[j];
      const bool percentage = is_percentage(cell);
      const bool number = percentage || is_number(cell);
      column.numbers += number ? 1 : 0;
      column.percentages += percentage ? 1 : 0;
      if (!number && !is_missing(cell)) count_text(column, cell, first_words[j]);
      column.is_whole = column.is_whole && (!number || is_whole_number(cell));
      if (rows == 0) from_one[j] = cell == "1";
      column.counts_rows = column.counts_rows && cell == concat(rows + (from_one[j] ? 1 : 0));
    }
    ++rows;
  }
  for (Column& column : columns) column.counts_rows &= column.numbers == rows && rows > 2;
  return columns;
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

    Index data = top;
    while (data < size() && !looks_like_data(records_[data])) data = next_row(data + 1);
    if (const std::optional<Index> header = find_header(data)) {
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

  template <class Test>
  Index count_numeric_columns(const Record& record, Test test, Index shift = 0) const {
    return std::count_if(numeric_.begin(), numeric_.end(),
                         [&](Index j) { return j >= shift && test(cell_at(record, j - shift)); });
  }

  bool looks_like_data(const Record& record) const {
    // Over plain numbers, 50% is a name.
    const auto holds_value = [&](Index j) {
      const std::string_view cell = cell_at(record, j);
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
                          ", and the text above it was left out"));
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
    if (start > 0 && records_[start - 1].is_comment && looks_like_header(records_[start - 1]) &&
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

bool Column::holds_words() const {
  if (is_empty()) return is_name_of_remarks(name);
  if (words == quantities || holds_truths()) return false;
  // Grades such as 304 beside 316L, or a remark that happens to be a number.
  return numbers == 0 || (words_differ && words > (is_whole ? numbers : 10 * numbers));
}

Layout detect_layout(const std::vector<Record>& records, const TableSettings& settings,
                     const RecordSource& file) {
  return Detector(records, settings, file).run();
}

}  // namespace lkr::cli
