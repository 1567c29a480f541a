// What a user can say about a table that the reader would otherwise work out.
#pragma once

#include <functional>
#include <optional>
#include <string>

#include "records/cell_place.hpp"

namespace lkr::cli {

struct TableSettings {
  std::string encoding;           // An iconv name. Empty: from the bytes.
  std::optional<char> delimiter;  // A space stands for any run of spaces and tabs.
  std::optional<char> decimal_mark;
  std::optional<bool> has_header;
  std::optional<std::string> sheet;  // Of a workbook, by name or number.
  std::optional<bool> has_comments;  // Whether a line that starts with # is one.
  std::optional<CellRange> cells;    // All of the table, and nothing else.
  Index skipped_lines = 0;
  bool is_for_a_fit = false;  // Then a sheet with a handful of rows is unlikely to be meant.
  bool drop_missing = false;

  // Hears of everything that the reader leaves out or assumes.
  std::function<void(const std::string&)> note = [](const std::string&) {};
};

}  // namespace lkr::cli
