// The cells of a workbook that calculate: the working columns beside each row of inputs, and the
// tables on the sheet of data.
#pragma once

#include <map>

#include "export/subject.hpp"

namespace lkr::exporting {

constexpr std::string_view kDataSheet = "Data";

// In a formula, this stands for the number of the row that holds it.
constexpr char kThisRow = '#';

// A part of a formula that needs no further parentheses, and its value in the example's row.
struct Formula {
  std::string text;
  double value = 0;
};
using Formulas = std::vector<Formula>;

class Calculation {
 public:
  // It has numbers, or else a column of texts.
  struct DataTable {
    std::string label;
    Matrix numbers;
    Texts texts = {};

    Index rows() const { return std::max(numbers.rows(), length(texts)); }
  };

  // The working columns start at `first_column`, and fill `rows` rows.
  Calculation(Index first_column, Index rows, Index most_cells)
      : first_column_(first_column), rows_(rows), most_cells_(most_cells) {}

  // A cell that holds the formula.
  Formula cell(const Formula& formula);

  // A range of cells side by side that hold them.
  std::string row(const Formulas& formulas);

  // A range on the sheet of data.
  std::string table(DataTable table);
  std::string table(std::string label, ConstView numbers);
  std::string ones(Index rows);

  // Excel keeps only 15 digits of a number in a formula, so a longer one gets a cell.
  std::string number(double value);

  // Throws Status::limit unless there is room for so many more.
  void require_room(Index cells) const;

  const Formulas& columns() const { return columns_; }
  const std::vector<DataTable>& tables() const { return tables_; }

 private:
  std::string reference_to(Index column) const;

  Index first_column_, rows_, most_cells_;
  Index cells_ = 0, table_rows_ = 0;
  Formulas columns_;
  std::vector<DataTable> tables_;
  std::map<std::string, std::string> known_;  // Where each formula or constant already stands.
};

// The formula of each response's mean, given the cells of the inputs.
Formulas mean_formulas(const Subject& subject, const Formulas& inputs, Calculation& calculation);

// The text of each result of a routine.
Texts routine_formulas(const program::Routine& routine, const Formulas& operands,
                       Calculation& calculation);

}  // namespace lkr::exporting
