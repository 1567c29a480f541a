#include "workbook/workbook.hpp"

#include <charconv>

#include "text/failure.hpp"
#include "workbook/dates.hpp"

namespace lkr::cli {
namespace {

struct Link {
  std::string kind;  // "worksheet", "styles".
  std::string part;
};

using Links = std::map<std::string, Link, std::less<>>;

std::string resolved(const std::string& folder, std::string_view target) {
  Texts path;
  for (const std::string& step :
       split(concat(target.starts_with('/') ? "" : folder, target), '/')) {
    if (step == ".." && !path.empty()) {
      path.pop_back();
    } else if (!step.empty() && step != ".") {
      path.push_back(step);
    }
  }
  return joined(path, "/");
}

// The parts that a part refers to, by their ids. The empty name stands for the whole archive.
Links links_of(Archive& archive, const std::string& part) {
  const std::string folder = part.substr(0, part.rfind('/') + 1);
  const std::string list = concat(folder, "_rels/", part.substr(folder.size()), ".rels");
  Links links;
  if (!archive.has(list)) return links;
  XmlReader xml(archive, list);
  while (const XmlTag* tag = xml.next()) {
    if (!tag->starts("Relationship")) continue;
    const std::string_view type = tag->attribute("Type");
    links[std::string(tag->attribute("Id"))] = {std::string(type.substr(type.rfind('/') + 1)),
                                                resolved(folder, tag->attribute("Target"))};
  }
  return links;
}

std::string part_of_kind(const Links& links, std::string_view kind, const std::string& usual) {
  for (const auto& [id, link] : links) {
    if (link.kind == kind) return link.part;
  }
  return usual;
}

// A character that XML cannot hold is written as _x000D_.
std::string unescaped(std::string_view text) {
  constexpr std::size_t kLength = 7;
  std::string plain;
  while (!text.empty()) {
    unsigned code = 0;
    const bool is_escape =
        text.size() >= kLength && text.starts_with("_x") && text[kLength - 1] == '_' &&
        std::from_chars(&text[2], &text[kLength - 1], code, 16).ptr == &text[kLength - 1] &&
        code < 0x80;
    plain += is_escape ? static_cast<char>(code == 0 ? ' ' : code) : text[0];
    text.remove_prefix(is_escape ? kLength : 1);
  }
  return plain;
}

}  // namespace

std::string read_rich_text(XmlReader& xml, std::string_view element) {
  std::string text;
  bool is_phonetic = false;  // A guide to the reading of Japanese.
  for (const XmlTag* tag = xml.next(); tag != nullptr && !tag->ends(element); tag = xml.next()) {
    if (tag->name == "rPh") is_phonetic = tag->is_start;
    if (tag->ends("t") && !is_phonetic) text += tag->text;
  }
  return unescaped(text);
}

Workbook::Workbook(const Source& source) : archive_(source) {
  const std::string main =
      part_of_kind(links_of(archive_, ""), "officeDocument", "xl/workbook.xml");
  const Links links = links_of(archive_, main);
  if (archive_.has(main) && !main.ends_with(".bin")) {
    XmlReader xml(archive_, main);
    while (const XmlTag* tag = xml.next()) {
      if (tag->starts("workbookPr")) counts_from_1904_ |= tag->is_true("date1904");
      if (tag->starts("calcPr")) {
        awaits_calculation_ = tag->is_true("fullCalcOnLoad");
        is_calculated_by_hand_ =
            tag->is_false("calcCompleted") ||
            (tag->attribute("calcMode") == "manual" && tag->is_false("calcOnSave"));
      }
      const auto link = tag->starts("sheet") ? links.find(tag->attribute("id")) : links.end();
      if (link == links.end() || link->second.kind == "chartsheet") continue;
      const std::string_view state = tag->attribute("state");
      archive_.count_unpacked(link->second.part.size());
      sheets_.push_back({std::string(tag->attribute("name")), link->second.part,
                         state == "hidden" || state == "veryHidden"});
    }
  }
  if (sheets_.empty()) {
    fail(Exit::data, source.name,
         " is an archive, but no .xlsx workbook. Save the sheet as .xlsx or as CSV");
  }
  has_calculation_chain_ = !part_of_kind(links, "calcChain", "").empty();
  read_strings(part_of_kind(links, "sharedStrings", "xl/sharedStrings.xml"));
  read_styles(part_of_kind(links, "styles", "xl/styles.xml"));
}

std::vector<TablePart> Workbook::tables_of(const Sheet& sheet) {
  constexpr std::size_t kMostTables = 100;
  std::vector<TablePart> tables;
  std::size_t tried = 0;
  for (const auto& [id, link] : links_of(archive_, sheet.part)) {
    if (link.kind != "table" || !archive_.has(link.part) || ++tried > kMostTables) continue;
    XmlReader xml(archive_, link.part);
    const XmlTag* table = xml.next();
    if (table == nullptr || !table->starts("table")) continue;
    tables.push_back({cell_range(table->attribute("ref")),
                      table->whole_number("headerRowCount", 1) > 0,
                      table->whole_number("totalsRowCount", 0) > 0});
  }
  return tables;
}

void Workbook::read_strings(const std::string& part) {
  if (!archive_.has(part)) return;
  XmlReader xml(archive_, part);
  while (const XmlTag* tag = xml.next()) {
    if (!tag->starts("si")) continue;
    strings_ += read_rich_text(xml, "si");
    string_ends_.push_back(strings_.size());
  }
}

void Workbook::read_styles(const std::string& part) {
  if (!archive_.has(part)) return;
  XmlReader xml(archive_, part);
  std::map<Index, bool> is_own_date_format;
  std::string section;  // Other sections have elements of the same names.
  while (const XmlTag* tag = xml.next()) {
    if (tag->name == "numFmts" || tag->name == "cellXfs") section = tag->is_start ? tag->name : "";
    const Index format = tag->whole_number("numFmtId", 0);
    if (section == "numFmts" && tag->starts("numFmt")) {
      is_own_date_format[format] = is_date_format(tag->attribute("formatCode"));
    } else if (section == "cellXfs" && tag->starts("xf")) {
      const auto own = is_own_date_format.find(format);
      is_date_style_.push_back(own == is_own_date_format.end() ? is_date_format(format)
                                                               : own->second);
    }
  }
}

std::string_view Workbook::shared_string(Index index) const {
  if (index < 0 || index >= std::ssize(string_ends_) - 1) {
    archive_.refuse("a cell refers to a text that is not there");
  }
  return std::string_view(strings_).substr(string_ends_[index],
                                           string_ends_[index + 1] - string_ends_[index]);
}

bool Workbook::is_date_style(Index style) const {
  return style >= 0 && style < std::ssize(is_date_style_) && is_date_style_[style];
}

}  // namespace lkr::cli
