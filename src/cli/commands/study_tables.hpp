// The ranges that `design` and `suggest` take, and the tables of runs that they write.
#pragma once

#include "library.hpp"
#include "table_output.hpp"

namespace lkr::cli {

struct RangeOperand {
  std::string name;
  std::string values;  // With its numbers as the library reads them.

  std::string text() const { return concat(name, '=', values); }

  // The items of a list that is not all numbers. None for any other range.
  Texts words() const;
};

// NAME=VALUES. The library checks the values.
RangeOperand range_operand(const std::string& operand);

// The library's options for a scope, without those that operands and flags stand for.
Texts study_options(std::string_view scope);

Flag constraint_flag(const std::string& help);
Flag append_flag();

// Those of the flags, with the ranges and each --constraint.
lassokrig::Options options_with(const Arguments& arguments,
                                const std::vector<RangeOperand>& ranges);

// The names of some inputs, and the levels of those that have any.
struct InputNames {
  Texts names;
  std::vector<Texts> levels;

  // A level's name, or a number as a person would type it.
  std::string cell(Index input, double value) const;
};

// Standard output, or the file of -o, which --append adds to. Faults show before any long work.
class RunWriter {
 public:
  RunWriter(const Arguments& arguments, InputNames inputs);

  void write(const lassokrig::Matrix& x);
  void write_text(std::string_view text);

 private:
  void learn_layout(const Arguments& arguments);
  void append(const lassokrig::Matrix& x);

  std::string path_;
  InputNames inputs_;
  std::optional<TableOutput> table_;  // A new one.
  std::optional<Output> text_;        // JSON, or a table that is added to.

  // The form of the rows: for each column, its input or -1.
  std::vector<Index> input_of_;
  char delimiter_ = ',';
  char decimal_mark_ = '.';
  std::string line_end_ = "\n";
};

}  // namespace lkr::cli
