#include "table/open_records.hpp"

#include "records/text_records.hpp"
#include "text/failure.hpp"
#include "workbook/sheet_records.hpp"

namespace lkr::cli {

std::unique_ptr<RecordSource> open_records(Source source, const TableSettings& settings) {
  constexpr std::string_view kZipSignature = "PK\3\4";
  std::string start;
  for (char byte = 0; start.size() < kZipSignature.size() && source.read(&byte, 1) == 1;) {
    start += byte;
  }
  const bool is_workbook = start == kZipSignature;
  source.read = [rest = std::move(source.read), start](char* bytes, std::size_t room) mutable {
    const std::size_t count = start.copy(bytes, room);
    start.erase(0, count);
    return count > 0 ? count : rest(bytes, room);
  };
  if (!is_workbook) {
    if (settings.sheet)
      fail(Exit::usage, "--sheet is for a workbook, and ", source.name, " is none");
    return text_records(std::move(source), settings);
  }
  if (settings.delimiter || !settings.encoding.empty()) {
    fail(Exit::usage, source.name, " is a workbook, which has no --delimiter or --encoding");
  }
#ifdef LASSOKRIG_WORKBOOKS
  return sheet_records(source, settings);
#else
  fail(Exit::data, source.name,
       " is a workbook or an archive, and this lassokrig was built without ",
       "minizip and expat, which read them. Save the sheet as CSV");
#endif
}

}  // namespace lkr::cli
