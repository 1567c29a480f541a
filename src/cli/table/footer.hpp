// The notes, constants and typed statistics that people put under a table.
#pragma once

#include <map>
#include <span>

#include "table/column.hpp"

namespace lkr::cli {

class Footer {
 public:
  Footer() = default;
  Footer(std::vector<Column> columns, std::span<const Record> rows);

  // Takes each record below the header in turn, and tells whether it is shaped like a run. The rows
  // after the last such are the footer. Before it, the others are runs with faults.
  bool is_run(const Record& record);

 private:
  struct Shape;

  Shape shape_of(const Record& row) const;
  bool may_hold(const Record& row) const;

  std::vector<Column> columns_;
  std::vector<Index> numeric_;
  Index used_columns_ = 0;
  std::map<std::string, Index, std::less<>> summary_words_;  // One that repeats is a level.
  bool has_runs_ = false, follows_gap_ = false;
};

}  // namespace lkr::cli
