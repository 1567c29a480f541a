// Packs any XML as an .xlsx workbook, for the tests and the fuzzer.
#pragma once

#include <map>

#include "text/text.hpp"

namespace lkr::cli {

using Parts = std::map<std::string, std::string>;  // The content of each path.

struct SheetXml {
  std::string name;
  std::string content;  // What its <worksheet> element holds.
  bool is_hidden = false;
};

// The sheets are xl/worksheets/1.xml and so on. `properties` are elements of the <workbook>.
Parts workbook_parts(const std::vector<SheetXml>& sheets, const std::string& properties = "");

// A cell that starts with < is XML, one that starts with a digit is a number, and any other is an
// inline string.
std::string sheet_of(const std::vector<Texts>& rows);

// A workbook of that one sheet.
std::string book_of(const std::vector<Texts>& rows, const std::string& properties = "");

std::string zipped(const Parts& parts, bool is_zip64 = false);

}  // namespace lkr::cli
