// What the sheets of a workbook share: their list, their strings and their formats.
#pragma once

#include "records/cell_place.hpp"
#include "workbook/xml_reader.hpp"

namespace lkr::cli {

struct Sheet {
  std::string name, part;
  bool is_hidden = false;
};

// A range that the user made a table, with Excel's "Format as Table".
struct TablePart {
  CellRange cells;
  bool has_header = true, has_totals = false;
};

class Workbook {
 public:
  explicit Workbook(const Source& source);

  Archive& archive() { return archive_; }
  const std::vector<Sheet>& sheets() const { return sheets_; }
  std::vector<TablePart> tables_of(const Sheet& sheet);
  std::string_view shared_string(Index index) const;
  bool is_date_style(Index style) const;
  bool counts_from_1904() const { return counts_from_1904_; }

  // The file asks to be calculated when it is opened, or says that it was not when it was saved.
  bool may_be_out_of_date() const { return awaits_calculation_ || is_calculated_by_hand_; }
  bool is_calculated_by_hand() const { return is_calculated_by_hand_; }

  // Excel writes one whenever it has calculated formulas.
  bool has_calculation_chain() const { return has_calculation_chain_; }

 private:
  void read_strings(const std::string& part);
  void read_styles(const std::string& part);

  Archive archive_;
  std::vector<Sheet> sheets_;
  std::string strings_;  // One after another.
  std::vector<std::size_t> string_ends_ = {0};
  std::vector<bool> is_date_style_;
  bool counts_from_1904_ = false, awaits_calculation_ = false;
  bool is_calculated_by_hand_ = false, has_calculation_chain_ = false;
};

// Reads up to the end of `element`, and joins the runs of text in it.
std::string read_rich_text(XmlReader& xml, std::string_view element);

}  // namespace lkr::cli
