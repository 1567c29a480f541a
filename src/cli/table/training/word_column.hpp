// A column of words in a table of runs, and whether it is a category.
#pragma once

#include "table/training/column_plan.hpp"

namespace lkr::cli {

class WordColumn {
 public:
  static constexpr Index kMissing = -1;

  WordColumn(TableReader& table, PlannedInput input) : table_(table), input_(input) {}

  // Takes the word in the table's present row.
  void add_row();
  void add_failed_run() { failed_codes_.push_back(code_of_cell()); }

  void drop_last_rows(Index count);

  struct Doubt {
    std::string what;  // As in "labels".
    // What to do, if the column may well matter. It is then not left out unasked.
    std::string remedy = {};
  };

  // Why the column is no input, or nothing if it is a category.
  std::optional<Doubt> reason_to_leave_out(bool precedes_response) const;

  // Tells of rows that are no runs: totals under the table, and runs that a status calls failed.
  void check_rows(const std::vector<Index>& lines) const;

  bool is_missing(Index row) const { return codes_[row] == kMissing; }

  // Numbers the levels that occur in the rows which are kept, and gives their names.
  Texts settle_levels(const std::vector<bool>& is_kept, const std::vector<Index>& lines);

  // After that: an index among those names, or kMissing.
  Index level(Index row) const { return codes_[row]; }
  Index level_of_failed_run(Index run) const { return failed_codes_[run]; }

 private:
  struct Word {
    std::string name;
    Index rows = 0;
    Index first_row = 0;
  };

  Index code_of_cell();
  std::optional<Doubt> doubt_about_ratios(bool do_words_repeat, bool precedes_response) const;
  Doubt doubt_about_gaps(bool may_be_input) const;
  void check_spellings(const std::vector<Index>& order, const std::vector<Index>& lines) const;

  TableReader& table_;
  PlannedInput input_;
  std::unordered_map<std::string, Index> by_cell_, by_name_;
  std::vector<Word> words_;
  std::vector<Index> codes_, failed_codes_;  // Places in words_.
  bool has_too_many_ = false;
};

}  // namespace lkr::cli
