// A table's faults, gathered so that one message can name them all.
#pragma once

#include "text/text.hpp"

namespace lkr::cli {

// Any number of lines, of which the first few are remembered.
class LineList {
 public:
  void add(Index line);
  Index count() const { return count_; }

  // "line 3", "lines 3, 5, 8, 9, 12, ...".
  std::string text() const;

 private:
  Index count_ = 0, last_ = 0;
  Texts first_;
};

class Complaints {
 public:
  // Of the faults with one `kind`, the first is told and the others add their lines to it.
  void add(const std::string& kind, Index line, std::string message);
  void add(const std::string& message) { add(message, 0, message); }

  bool empty() const { return complaints_.empty(); }

  // Fails unless there are none.
  void raise(const std::string& table_name) const;

 private:
  struct Complaint {
    std::string kind, message;
    Index line = 0;
    LineList others;
  };

  std::vector<Complaint> complaints_;
  bool has_more_ = false;
};

}  // namespace lkr::cli
