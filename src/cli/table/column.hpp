// What the first rows of a table tell about one of its columns.
#pragma once

#include <span>

#include "records/record.hpp"

namespace lkr::cli {

struct Column {
  std::string name;   // Empty where the header gives none.
  Index numbers = 0;  // How many of the first rows hold a number here, and how many hold text.
  Index texts = 0;
  Index percentages = 0;   // Of the numbers.
  Index truths = 0;        // Of the texts: TRUE and FALSE.
  Index words = 0;         // Of the texts: all but the marks of failed runs.
  Index quantities = 0;    // Of the words: numbers with a unit or the like.
  Index pluses = 0;        // Of the words: signs with a + in them.
  Index zeros = 0;         // Of the numbers.
  Texts first_texts = {};  // The first four that differ in more than case.
  bool words_differ = false;
  bool is_whole = true;     // All its numbers are whole.
  bool counts_rows = true;  // It holds 0, 1, 2, ... or 1, 2, 3, ...

  bool is_empty() const { return numbers + texts == 0; }
  bool is_numeric() const { return numbers > 0 && numbers >= texts; }
  bool is_in_percent() const { return 2 * percentages > numbers; }
  bool holds_truths() const { return truths > numbers && 2 * truths > texts; }

  // +, - and perhaps 0, as in a factorial plan. A dash is then a level, not a missing value.
  bool holds_signs() const { return pluses > 0 && numbers == zeros; }

  // Two words and no number, such as pass and fail. The first rows may show only one of them,
  // and a third is a slip for the reader to name.
  bool may_hold_outcomes() const {
    return numbers + quantities == 0 && texts > 0 && first_texts.size() < 4;
  }

  // A category, labels or dates, and not numbers with faults among them.
  bool holds_words() const;
};

// They have no names yet.
std::vector<Column> describe_columns(std::span<const Record> records, Index count);

}  // namespace lkr::cli
