// CSV whose cells can be changed while every other byte stays as the user wrote it.
#pragma once

#include <optional>

#include "text/text.hpp"

namespace lkr::cli {

class CsvDocument {
 public:
  // The first row is the header. The delimiter is the one under which it has most of `expected`.
  CsvDocument(const std::string& path, std::string_view bytes, const Texts& expected);

  char delimiter() const { return delimiter_; }
  Index rows() const { return std::ssize(rows_) - 1; }
  Index line_of(Index row) const { return rows_[row + 1].line; }
  std::optional<Index> column_named(const std::string& name) const;

  // As it reads, without quotes.
  const std::string& cell(Index row, Index column) const { return rows_[row + 1].cells[column]; }

  // `written` has its quotes, if it needs any.
  void set(Index row, Index column, const std::string& written);
  void add_column(const std::string& name);
  void add_row();

  std::string bytes() const;

 private:
  struct Row {
    Index line = 0;
    std::string before;  // Comments and empty lines.
    Texts written, cells;
    std::string end;
  };

  void choose_delimiter(std::string_view header, const Texts& expected);
  void read_row(const std::string& path, std::string_view text, Row& row) const;

  std::vector<Row> rows_;  // The header is the first.
  std::string after_;
  char delimiter_ = ',';
  std::string line_end_ = "\n";
};

}  // namespace lkr::cli
