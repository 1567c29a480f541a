// The rows of a text file or a sheet, as cells of text.
#pragma once

#include "text/text.hpp"

namespace lkr::cli {

struct Record {
  Index line = 0;  // Where it starts: a quoted cell may hold line ends.
  Texts cells;     // Without quotes or surrounding spaces. Of a comment, what follows its mark.
  std::string comment_mark;  // The # and any spaces after it. Empty for a row.
  bool starts_with_quote = false;

  // What a workbook says of the row: that it heads a table, or that it sums up other rows.
  bool is_header = false, is_summary = false;

  std::string_view cell(Index column) const {
    return column < std::ssize(cells) ? cells[column] : std::string_view();
  }

  // The number of cells up to the last one that is not empty.
  Index width() const;
  bool is_comment() const { return !comment_mark.empty(); }
  bool is_row() const { return !is_comment() && !is_summary && width() > 0; }
};

// The form of a table is worked out from this many lines.
constexpr Index kSampleLines = 1000;

class RecordSource {
 public:
  virtual ~RecordSource() = default;

  // The first records. It is called once, and next() goes on after them.
  virtual std::vector<Record> sample() = 0;
  virtual bool next(Record& record) = 0;

  virtual const std::string& name() const = 0;
  virtual bool has_guessed_encoding() const { return false; }

  // False for a sheet whose workbook holds more than its records show.
  virtual bool is_whole_file() const { return true; }

  // What separates the cells, or 0 in a sheet.
  virtual char delimiter() const = 0;
  bool is_sheet() const { return delimiter() == 0; }

  // "runs.csv, line 3". The lines of a sheet are its rows.
  std::string place(Index line) const { return concat(name(), ", line ", line); }
};

// Splits as RFC 4180 does. False where the text ends inside quotes.
bool split_cells(std::string_view text, char delimiter, Texts& cells);

bool is_comment(std::string_view line, char delimiter);
std::string_view comment_mark(std::string_view comment);

}  // namespace lkr::cli
