// A line that starts with # is a comment, unless the # belongs to its first value, as in grit #80.
#pragma once

#include <set>

#include "records/record.hpp"
#include "records/settings.hpp"

namespace lkr::cli {

class HashRows {
 public:
  // Fails where many rows could be either.
  HashRows(const std::vector<Record>& sample, const TableSettings& settings,
           const RecordSource& file);

  // Makes a row of a comment that is none.
  void restore(Record& record) const;

 private:
  bool may_start_a_value(const Record& record) const;
  bool starts_a_value(const Record& record) const;

  bool has_words_first_ = false;
  bool has_digits_first_ = false;
  Index cells_ = 0;               // Of a row without #.
  std::set<std::string> firsts_;  // The first cells of those rows.
};

}  // namespace lkr::cli
