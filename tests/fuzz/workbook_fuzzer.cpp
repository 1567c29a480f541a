// Any bytes, as a workbook. Changes to an archive seldom get past its checksums, so the bytes are
// also taken as the XML of its parts, separated by form feeds.
#include <cstdint>

#include "round_trip.hpp"
#include "workbook_parts.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
  using namespace lkr::cli;
  TableSettings settings;
  settings.drop_missing = size % 2 == 1;
  if (size % 11 == 1) settings.decimal_mark = ',';
  if (size % 13 == 1) settings.sheet = "1";
  std::string input(bytes, bytes + size);
  if (!input.starts_with("PK")) {
    const Texts paths = {"xl/worksheets/1.xml", "xl/sharedStrings.xml", "xl/styles.xml",
                         "xl/workbook.xml", "xl/_rels/workbook.xml.rels"};
    const Texts contents = split(input, '\f');
    Parts parts = workbook_parts({{"Runs", ""}});
    for (std::size_t k = 0; k < std::min(paths.size(), contents.size()); ++k)
      parts[paths[k]] = contents[k];
    input = zipped(parts);
  }
  check_table(input, settings, {});
  return 0;
}
