#include "workbook/workbook_writer.hpp"

#include <zip.h>

#include <cmath>
#include <utility>

#include "records/cell_place.hpp"
#include "text/failure.hpp"
#include "workbook/memory_file.hpp"

namespace lkr::cli {
namespace {

// The namespaces of ECMA-376, which are names and are never fetched.
const std::string kSchemas = "http://schemas.openxmlformats.org/";
const std::string kSheetNamespace = kSchemas + "spreadsheetml/2006/main";
const std::string kLinkNamespace = kSchemas + "officeDocument/2006/relationships";

// A character that XML cannot hold is written as _x000D_, and so is the _ of such a text.
std::string xml_text(std::string_view text) {
  constexpr std::string_view kHexDigits = "0123456789ABCDEF";
  std::string xml;
  while (!text.empty()) {
    const bool looks_escaped = text.starts_with("_x") && text.size() > 6 && text[6] == '_';
    const std::int32_t code = take_character(text);
    if (code < 0 || code == 0xFFFE || code == 0xFFFF) {
      xml += '?';
    } else if (looks_escaped || (code < ' ' && code != '\n' && code != '\t')) {
      xml += concat("_x00", kHexDigits[code / 16], kHexDigits[code % 16], '_');
    } else if (code == '<' || code == '>' || code == '&' || code == '"') {
      xml += concat("&#", code, ';');
    } else {
      append_character(xml, code);
    }
  }
  return xml;
}

std::string link_to(std::size_t id, std::string_view kind, std::string_view target) {
  return concat(R"(<Relationship Id="rId)", id, R"(" Type=")", kLinkNamespace, '/', kind,
                R"(" Target=")", target, R"("/>)");
}

std::string link_list(std::string_view links) {
  return concat(R"(<Relationships xmlns=")", kSchemas, R"(package/2006/relationships">)", links,
                "</Relationships>");
}

std::string type_of_part(std::string_view part, std::string_view type) {
  return concat(R"(<Override PartName="/xl/)", part, R"(" ContentType="application/vnd.)",
                "openxmlformats-officedocument.spreadsheetml.", type, R"(+xml"/>)");
}

std::string sheet_part(std::size_t number) { return concat("worksheets/sheet", number, ".xml"); }

}  // namespace

class WorkbookWriter::Zip {
 public:
  Zip() {
    zlib_filefunc64_def functions = functions_over(memory_);
    file_ = zipOpen2_64("", APPEND_STATUS_CREATE, nullptr, &functions);
    require(file_ != nullptr);
  }
  Zip(const Zip&) = delete;
  Zip& operator=(const Zip&) = delete;
  ~Zip() { zipClose(file_, nullptr); }

  void add_part(const std::string& path, std::string_view xml) {
    zip_fileinfo info{};  // A fixed date, so that the same cells give the same bytes.
    info.tmz_date.tm_mday = 1;
    info.tmz_date.tm_year = 1980;
    require(zipOpenNewFileInZip(file_, path.c_str(), &info, nullptr, 0, nullptr, 0, nullptr,
                                Z_DEFLATED, Z_BEST_SPEED) == ZIP_OK);
    write(concat(R"(<?xml version="1.0" encoding="UTF-8" standalone="yes"?>)", '\n', xml));
  }

  void write(std::string_view xml) {
    require(zipWriteInFileInZip(file_, xml.data(), static_cast<unsigned>(xml.size())) == ZIP_OK);
  }

  std::string finish() {
    require(zipCloseFileInZip(file_) == ZIP_OK);
    require(zipClose(std::exchange(file_, nullptr), nullptr) == ZIP_OK);
    return std::move(memory_.bytes);
  }

 private:
  static void require(bool has_worked) {
    if (!has_worked) fail(Exit::limit, "the workbook is too large to pack. Write CSV instead");
  }

  MemoryFile memory_;
  zipFile file_ = nullptr;
};

WorkbookWriter::WorkbookWriter() : zip_(std::make_unique<Zip>()) {}

WorkbookWriter::~WorkbookWriter() = default;

void WorkbookWriter::add_sheet(const std::string& name) {
  end_sheet();
  sheets_.push_back(name);
  zip_->add_part("xl/" + sheet_part(sheets_.size()),
                 concat(R"(<worksheet xmlns=")", kSheetNamespace, R"("><sheetData>)"));
  row_ = 1;
}

void WorkbookWriter::end_sheet() {
  if (!sheets_.empty()) zip_->write("</sheetData></worksheet>");
}

void WorkbookWriter::add_cell(std::string_view type, std::string_view content) {
  if (row_ > kExcelRows || column_ >= kExcelColumns) {
    fail(Exit::limit, "a sheet holds at most ", kExcelRows, " rows and ", kExcelColumns,
         " columns. Write CSV instead");
  }
  cells_ +=
      concat(R"(<c r=")", cell_name({column_++, row_}), R"(" t=")", type, R"(">)", content, "</c>");
}

void WorkbookWriter::add_number(double value) {
  if (!std::isfinite(value)) return add_cell("e", "<v>#NUM!</v>");
  add_cell("n", concat("<v>", exact(value), "</v>"));
}

void WorkbookWriter::add_text(std::string_view text) {
  if (character_count(text) > kExcelCharacters) {
    fail(Exit::limit, "a cell holds at most ", kExcelCharacters, " characters, and ",
         in_quotes(text), " has more. Write CSV instead");
  }
  if (text.empty()) {
    ++column_;
  } else {
    add_cell("inlineStr", concat(R"(<is><t xml:space="preserve">)", xml_text(text), "</t></is>"));
  }
}

void WorkbookWriter::end_row() {
  if (!cells_.empty()) zip_->write(concat(R"(<row r=")", row_, R"(">)", cells_, "</row>"));
  ++row_;
  cells_.clear();
  column_ = 0;
}

std::string WorkbookWriter::finish() {
  end_sheet();
  std::string list, links, types = type_of_part("workbook.xml", "sheet.main");
  for (std::size_t k = 1; k <= sheets_.size(); ++k) {
    list += concat(R"(<sheet name=")", xml_text(sheets_[k - 1]), R"(" sheetId=")", k,
                   R"(" r:id="rId)", k, R"("/>)");
    links += link_to(k, "worksheet", sheet_part(k));
    types += type_of_part(sheet_part(k), "worksheet");
  }
  zip_->add_part("xl/workbook.xml",
                 concat(R"(<workbook xmlns=")", kSheetNamespace, R"(" xmlns:r=")", kLinkNamespace,
                        R"("><sheets>)", list, "</sheets></workbook>"));
  zip_->add_part("xl/_rels/workbook.xml.rels", link_list(links));
  zip_->add_part("_rels/.rels", link_list(link_to(1, "officeDocument", "xl/workbook.xml")));
  zip_->add_part(
      "[Content_Types].xml",
      concat(R"(<Types xmlns=")", kSchemas, R"(package/2006/content-types">)",
             R"(<Default Extension="rels" ContentType="application/vnd.)",
             R"(openxmlformats-package.relationships+xml"/>)",
             R"(<Default Extension="xml" ContentType="application/xml"/>)", types, "</Types>"));
  return zip_->finish();
}

}  // namespace lkr::cli
