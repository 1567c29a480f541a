// Finds, in the first records of a file, where the table starts and what its columns are.
#pragma once

#include "records/record.hpp"
#include "records/settings.hpp"

namespace lkr::cli {

struct Column {
  std::string name;   // Empty where the header gives none.
  Index numbers = 0;  // How many of the first rows hold a number here, and how many hold text.
  Index texts = 0;
  Index percentages = 0;  // Of the numbers.
  Index truths = 0;       // Of the texts: TRUE and FALSE.
  Index words = 0;        // Of the texts: all but the marks of failed runs.
  Index quantities = 0;   // Of the words: numbers with a unit or the like.
  bool words_differ = false;
  bool is_whole = true;     // All its numbers are whole.
  bool counts_rows = true;  // It holds 0, 1, 2, ... or 1, 2, 3, ...

  bool is_empty() const { return numbers + texts == 0; }
  bool is_numeric() const { return numbers > 0 && numbers >= texts; }
  bool is_in_percent() const { return 2 * percentages > numbers; }
  bool holds_truths() const { return truths > numbers && 2 * truths > texts; }

  // A category, labels or dates, and not numbers with faults among them.
  bool holds_words() const;
};

struct Layout {
  std::vector<Column> columns;
  std::optional<Record> header;
  Index first_row = 0;  // Among the records.
};

Layout detect_layout(const std::vector<Record>& records, const TableSettings& settings,
                     const RecordSource& file);

}  // namespace lkr::cli
