#include "support/formats/workbook_writer.hpp"

#include <array>
#include <charconv>
#include <cmath>

#include "support/formats/characters.hpp"

namespace lkr::formats {
namespace {

using std::to_string;

// The namespaces of ECMA-376, which are names and are never fetched.
std::string schema(const char* name) {
  return "http://schemas.openxmlformats.org/" + std::string(name);
}
std::string sheet_namespace() { return schema("spreadsheetml/2006/main"); }
std::string link_namespace() { return schema("officeDocument/2006/relationships"); }

// A character that XML cannot hold is written as _x000D_, and so is the _ of such a text.
std::string cell_text(std::string_view text) {
  constexpr std::string_view kHexDigits = "0123456789ABCDEF";
  std::string escaped;
  for (; !text.empty(); text.remove_prefix(1)) {
    const bool looks_escaped = text.starts_with("_x") && text.size() > 6 && text[6] == '_';
    const auto byte = static_cast<unsigned char>(text.front());
    if (looks_escaped || (byte < ' ' && byte != '\n' && byte != '\t')) {
      escaped += {'_', 'x', '0', '0', kHexDigits[byte / 16], kHexDigits[byte % 16], '_'};
    } else {
      escaped += text.front();
    }
  }
  return xml_text(escaped);
}

void require_length(std::string_view text, std::int64_t most, const std::string& what) {
  std::int64_t count = 0;
  for (const char byte : text) count += continues_character(byte) ? 0 : 1;
  if (count <= most) return;
  throw TooLarge(what + " holds at most " + to_string(most) + " characters, and one would have " +
                 to_string(count));
}

std::string link_to(std::size_t id, const std::string& kind, const std::string& target) {
  return R"(<Relationship Id="rId)" + to_string(id) + R"(" Type=")" + link_namespace() + '/' +
         kind + R"(" Target=")" + target + R"("/>)";
}

std::string link_list(const std::string& links) {
  return R"(<Relationships xmlns=")" + schema("package/2006/relationships") + R"(">)" + links +
         "</Relationships>";
}

std::string type_of_part(const std::string& part, const std::string& type) {
  return R"(<Override PartName="/xl/)" + part + R"(" ContentType="application/vnd.)" +
         "openxmlformats-officedocument.spreadsheetml." + type + R"(+xml"/>)";
}

std::string sheet_part(std::size_t number) {
  return "worksheets/sheet" + to_string(number) + ".xml";
}

std::string before_cells(const SheetLayout& layout) {
  std::string xml, columns;
  if (layout.keeps_header_in_view) {
    xml = R"(<sheetViews><sheetView workbookViewId="0"><pane ySplit="1" topLeftCell="A2" )"
          R"(activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>)";
  }
  for (std::size_t k = 1; k <= layout.widths.size(); ++k) {
    columns += R"(<col min=")" + to_string(k) + R"(" max=")" + to_string(k) + R"(" width=")" +
               to_string(layout.widths[k - 1]) + R"(" customWidth="1"/>)";
  }
  return columns.empty() ? xml : xml + "<cols>" + columns + "</cols>";
}

std::string after_cells(const SheetLayout& layout) {
  std::string xml;
  for (const auto& [cells, values] : layout.choices) {
    xml.append(R"(<dataValidation type="list" allowBlank="1" sqref=")").append(cells);
    xml.append(R"("><formula1>)").append(values).append("</formula1></dataValidation>");
  }
  return xml.empty() ? xml : "<dataValidations>" + xml + "</dataValidations>";
}

}  // namespace

std::string column_letters(std::int64_t column) {
  std::string letters;
  for (std::int64_t rest = column; rest >= 0; rest = rest / 26 - 1) {
    letters.insert(letters.begin(), static_cast<char>('A' + rest % 26));
  }
  return letters;
}

void WorkbookWriter::add_part(const std::string& path, const std::string& xml) {
  zip_.add_part(path, kXmlDeclaration);
  zip_.write(xml);
}

void WorkbookWriter::add_sheet(const std::string& name, SheetLayout layout) {
  end_sheet();
  sheets_.push_back(name);
  layout_ = std::move(layout);
  add_part("xl/" + sheet_part(sheets_.size()), R"(<worksheet xmlns=")" + sheet_namespace() +
                                                   R"(">)" + before_cells(layout_) + "<sheetData>");
  row_ = 1;
}

void WorkbookWriter::end_sheet() {
  if (!sheets_.empty()) zip_.write("</sheetData>" + after_cells(layout_) + "</worksheet>");
}

void WorkbookWriter::add_cell(const std::string& type, const std::string& content) {
  if (row_ > kExcelRows || column_ >= kExcelColumns) {
    throw TooLarge("a sheet holds at most " + to_string(kExcelRows) + " rows and " +
                   to_string(kExcelColumns) + " columns");
  }
  cells_ += R"(<c r=")" + column_letters(column_++) + to_string(row_) + R"(" t=")" + type +
            R"(">)" + content + "</c>";
}

void WorkbookWriter::add_result(const std::string& formula, double value) {
  if (!std::isfinite(value)) return add_cell("e", formula + "<v>#NUM!</v>");
  std::array<char, 32> digits{};
  std::to_chars(digits.data(), &digits.back(), value);
  add_cell("n", formula + "<v>" + digits.data() + "</v>");
}

void WorkbookWriter::add_number(double value) { add_result("", value); }

void WorkbookWriter::add_text(std::string_view text) {
  require_length(text, kExcelCharacters, "a cell");
  if (text.empty()) {
    ++column_;
  } else {
    add_cell("inlineStr", R"(<is><t xml:space="preserve">)" + cell_text(text) + "</t></is>");
  }
}

void WorkbookWriter::add_formula(std::string_view formula, std::optional<double> result) {
  require_length(formula, kExcelFormulaCharacters, "a formula");
  const std::string element = "<f>" + xml_text(formula) + "</f>";
  if (result) return add_result(element, *result);
  add_cell("str", element + "<v></v>");
}

void WorkbookWriter::end_row() {
  if (!cells_.empty()) zip_.write(R"(<row r=")" + to_string(row_) + R"(">)" + cells_ + "</row>");
  ++row_;
  cells_.clear();
  column_ = 0;
}

std::string WorkbookWriter::finish() {
  end_sheet();
  std::string list, links, types = type_of_part("workbook.xml", "sheet.main");
  for (std::size_t k = 1; k <= sheets_.size(); ++k) {
    list += R"(<sheet name=")" + cell_text(sheets_[k - 1]) + R"(" sheetId=")" + to_string(k) +
            R"(" r:id="rId)" + to_string(k) + R"("/>)";
    links += link_to(k, "worksheet", sheet_part(k));
    types += type_of_part(sheet_part(k), "worksheet");
  }
  add_part("xl/workbook.xml", R"(<workbook xmlns=")" + sheet_namespace() + R"(" xmlns:r=")" +
                                  link_namespace() +
                                  R"("><bookViews><workbookView/></bookViews><sheets>)" + list +
                                  "</sheets></workbook>");
  add_part("xl/_rels/workbook.xml.rels", link_list(links));
  add_part("_rels/.rels", link_list(link_to(1, "officeDocument", "xl/workbook.xml")));
  add_part("[Content_Types].xml",
           R"(<Types xmlns=")" + schema("package/2006/content-types") + R"(">)" +
               R"(<Default Extension="rels" ContentType="application/vnd.)"
               R"(openxmlformats-package.relationships+xml"/>)"
               R"(<Default Extension="xml" ContentType="application/xml"/>)" +
               types + "</Types>");
  return zip_.finish();
}

}  // namespace lkr::formats
