#include "workbook_parts.hpp"

#include <zlib.h>

#include <stdexcept>

namespace lkr::cli {
namespace {

std::string little_endian(std::uint64_t value, int bytes) {
  std::string text;
  for (int k = 0; k < bytes; ++k) text += static_cast<char>(value >> (8 * k) & 0xFF);
  return text;
}

// zlib's format, less its header of two bytes and its checksum of four.
std::string deflated(const std::string& text) {
  uLongf size = compressBound(text.size());
  std::string packed(size, '\0');
  if (compress2(reinterpret_cast<Bytef*>(packed.data()), &size,
                reinterpret_cast<const Bytef*>(text.data()), text.size(), Z_BEST_SPEED) != Z_OK) {
    throw std::runtime_error("zlib could not compress");
  }
  return packed.substr(2, size - 6);
}

std::string relationship(const std::string& id, std::string_view kind, const std::string& target) {
  return concat("<Relationship Id='", id, "' Target='", target,
                "' Type='http://schemas.openxmlformats.org/officeDocument/2006/relationships/",
                kind, "'/>");
}

}  // namespace

Parts workbook_parts(const std::vector<SheetXml>& sheets, const std::string& properties) {
  Parts parts;
  std::string list, links;
  for (const SheetXml& sheet : sheets) {
    const std::string id = concat(parts.size() + 1);
    list += concat("<sheet name='", sheet.name, "' r:id='", id,
                   sheet.is_hidden ? "' state='hidden'/>" : "'/>");
    links += relationship(id, "worksheet", concat("worksheets/", id, ".xml"));
    parts[concat("xl/worksheets/", id, ".xml")] =
        concat("<worksheet>", sheet.content, "</worksheet>");
  }
  parts["_rels/.rels"] =
      concat("<Relationships>", relationship("1", "officeDocument", "/xl/workbook.xml"),
             "</Relationships>");
  parts["xl/_rels/workbook.xml.rels"] = concat("<Relationships>", links, "</Relationships>");
  parts["xl/workbook.xml"] =
      concat("<workbook xmlns:r='r'>", properties, "<sheets>", list, "</sheets></workbook>");
  return parts;
}

std::string sheet_of(const std::vector<Texts>& rows) {
  std::string xml = "<sheetData>";
  for (const Texts& row : rows) {
    xml += "<row>";
    for (const std::string& cell : row) {
      xml += cell.starts_with('<') ? cell
             : cell.find_first_of("0123456789") == 0
                 ? concat("<c><v>", cell, "</v></c>")
                 : concat("<c t='inlineStr'><is><t>", cell, "</t></is></c>");
    }
    xml += "</row>";
  }
  return xml + "</sheetData>";
}

std::string book_of(const std::vector<Texts>& rows, const std::string& properties) {
  return zipped(workbook_parts({{"Runs", sheet_of(rows)}}, properties));
}

// The layout is that of PKWARE's APPNOTE, section 4.3.
std::string zipped(const Parts& parts, bool is_zip64) {
  std::string files, directory;
  for (const auto& [path, content] : parts) {
    const std::string packed = deflated(content);
    const uLong checksum =
        crc32_z(0, reinterpret_cast<const Bytef*>(content.data()), content.size());
    const auto narrow = [&](std::uint64_t value) {
      return little_endian(is_zip64 ? ~0U : value, 4);
    };
    const std::string extra =
        is_zip64
            ? concat(little_endian(1, 2), little_endian(24, 2), little_endian(content.size(), 8),
                     little_endian(packed.size(), 8), little_endian(files.size(), 8))
            : "";
    const std::string header =
        concat(little_endian(20, 4), little_endian(Z_DEFLATED, 6), little_endian(checksum, 4),
               narrow(packed.size()), narrow(content.size()), little_endian(path.size(), 2),
               little_endian(extra.size(), 2));
    directory += concat("PK\1\2", little_endian(20, 2), header, std::string(10, '\0'),
                        narrow(files.size()), path, extra);
    files += concat("PK\3\4", header, path, extra, packed);
  }
  const std::string count = little_endian(parts.size(), 2);
  return concat(files, directory, "PK\5\6", little_endian(0, 4), count, count,
                little_endian(directory.size(), 4), little_endian(files.size(), 6));
}

}  // namespace lkr::cli
