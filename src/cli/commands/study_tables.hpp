// The ranges that `design`, `suggest` and `front` take, and the tables of runs that they write.
#pragma once

#include "library.hpp"
#include "table/input_names.hpp"
#include "table_output.hpp"

namespace lkr::cli {

struct RangeOperand {
  std::string name;
  std::string values;  // With its numbers as the library reads them.

  std::string text() const { return concat(name, '=', values); }

  // The levels, if the library takes the range for a category in a design.
  Texts words() const;
};

// NAME=VALUES. The library checks the values.
RangeOperand range_operand(const std::string& operand);

// The library's options for a scope, without those that operands and flags stand for.
Texts study_options(std::string_view scope);

Flag constraint_flag(const std::string& help);
Flag objective_flag(const std::string& help);
Flag append_flag();

// Those of the flags, with the ranges, each --constraint and each --objective.
lassokrig::Options options_with(const Arguments& arguments,
                                const std::vector<RangeOperand>& ranges);

// The same for a command whose operands are a model and ranges. Names may be in any case.
lassokrig::Options options_for(const Model& model, const Arguments& arguments);

void add_cells(const InputNames& inputs, const lassokrig::Matrix& x, Index row, TableOutput& table);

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
