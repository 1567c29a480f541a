#include "run/csv_document.hpp"

#include <algorithm>
#include <utility>

#include "records/csv_writer.hpp"
#include "records/record.hpp"
#include "text/failure.hpp"

namespace lkr::cli {
namespace {

// Up to the first `separator` that stands outside quotes. Empty if a quote never closes.
std::optional<std::string_view> up_to(char separator, std::string_view text, char delimiter) {
  Texts cells;
  for (std::size_t end = text.find(separator);; end = text.find(separator, end + 1)) {
    if (split_cells(text.substr(0, end), delimiter, cells)) return text.substr(0, end);
    if (end == std::string_view::npos) return std::nullopt;
  }
}

}  // namespace

CsvDocument::CsvDocument(const std::string& path, std::string_view bytes, const Texts& expected) {
  if (!is_valid_utf8(bytes) || bytes.find('\0') != std::string_view::npos) {
    fail(Exit::data, path, " is not UTF-8 text, so runs cannot be added to it. Save it as CSV");
  }
  if (bytes.starts_with(kByteOrderMark)) after_ = kByteOrderMark;
  bytes.remove_prefix(after_.size());
  for (Index line = 1; !bytes.empty();) {
    std::string_view text = bytes.substr(0, bytes.find('\n'));
    const bool is_row = text.find_first_not_of(concat(" \t\r", delimiter_)) != std::string::npos &&
                        !is_comment(text, delimiter_);
    if (is_row) {
      if (rows_.empty()) choose_delimiter(text.substr(0, text.find('\r')), expected);
      const std::optional<std::string_view> whole = up_to('\n', bytes, delimiter_);
      if (!whole) fail(Exit::data, path, ", line ", line, ": a quote opens here and never closes");
      text = *whole;
      Row row{line, std::exchange(after_, ""), {}, {}, text.ends_with('\r') ? "\r\n" : "\n"};
      read_row(path, text.substr(0, text.size() + 1 - row.end.size()), row);
      rows_.push_back(std::move(row));
    } else {
      after_ += concat(text, '\n');
    }
    line += 1 + std::ranges::count(text, '\n');
    bytes.remove_prefix(std::min(text.size() + 1, bytes.size()));
  }
  if (rows_.empty()) rows_.push_back({1, std::exchange(after_, ""), {}, {}, line_end_});
  line_end_ = rows_[0].end;
}

void CsvDocument::choose_delimiter(std::string_view header, const Texts& expected) {
  Index most = 0;
  for (const char delimiter : {',', ';', '\t', '|'}) {
    Texts names;
    split_cells(header, delimiter, names);
    const Index found = std::ranges::count_if(names, [&](const std::string& name) {
      return std::ranges::count(expected, without_formula_guard(name)) > 0;
    });
    if (found > most) delimiter_ = delimiter;
    most = std::max(most, found);
  }
}

void CsvDocument::read_row(const std::string& path, std::string_view text, Row& row) const {
  split_cells(text, delimiter_, row.cells);
  while (row.written.size() < row.cells.size()) {
    row.written.emplace_back(up_to(delimiter_, text, delimiter_).value_or(text));
    text.remove_prefix(std::min(row.written.back().size() + 1, text.size()));
  }
  const std::size_t width = (rows_.empty() ? row : rows_[0]).cells.size();
  for (std::size_t j = width; j < row.cells.size(); ++j) {
    if (row.cells[j].empty()) continue;
    fail(Exit::data, path, ", line ", row.line, " has more cells than the header, which must be ",
         "the first row");
  }
  row.cells.resize(width);
  row.written.resize(width);
}

std::optional<Index> CsvDocument::column_named(const std::string& name) const {
  const Texts& names = rows_[0].cells;
  const auto found = std::ranges::find(names, name, without_formula_guard);
  return found == names.end() ? std::nullopt : std::optional(found - names.begin());
}

void CsvDocument::set(Index row, Index column, const std::string& written) {
  Texts cells;
  split_cells(written, delimiter_, cells);
  rows_[row + 1].written[column] = written;
  rows_[row + 1].cells[column] = cells[0];
}

void CsvDocument::add_column(const std::string& name) {
  for (Row& row : rows_) {
    row.written.emplace_back();
    row.cells.emplace_back();
  }
  set(-1, std::ssize(rows_[0].cells) - 1, csv_text(name));
}

void CsvDocument::add_row() {
  const Texts empty(rows_[0].cells.size());
  const Index line = rows_.back().line + 1 + std::ranges::count(after_, '\n');
  rows_.push_back({line, std::exchange(after_, ""), empty, empty, line_end_});
}

std::string CsvDocument::bytes() const {
  std::string text;
  for (const Row& row : rows_) {
    text += row.before;
    for (const std::string& cell : row.written) text.append(cell).push_back(delimiter_);
    if (!row.written.empty()) text.pop_back();
    text += row.end;
  }
  return text + after_;
}

}  // namespace lkr::cli
