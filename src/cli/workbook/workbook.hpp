// What the sheets of a workbook share: their list, their strings and their formats.
#pragma once

#include "workbook/xml_reader.hpp"

namespace lkr::cli {

struct Sheet {
  std::string name, part;
  bool is_hidden = false;
};

class Workbook {
 public:
  explicit Workbook(const Source& source);

  Archive& archive() { return archive_; }
  const std::vector<Sheet>& sheets() const { return sheets_; }
  std::string_view shared_string(Index index) const;
  bool is_date_style(Index style) const;
  bool counts_from_1904() const { return counts_from_1904_; }

  // Programs that write formulas without working them out ask for this.
  bool awaits_calculation() const { return awaits_calculation_; }

 private:
  void read_strings(const std::string& part);
  void read_styles(const std::string& part);

  Archive archive_;
  std::vector<Sheet> sheets_;
  std::string strings_;  // One after another.
  std::vector<std::size_t> string_ends_ = {0};
  std::vector<bool> is_date_style_;
  bool counts_from_1904_ = false, awaits_calculation_ = false;
};

// Reads up to the end of `element`, and joins the runs of text in it.
std::string read_rich_text(XmlReader& xml, std::string_view element);

}  // namespace lkr::cli
