// Tells a workbook from delimited text, by its first bytes.
#pragma once

#include <memory>

#include "records/record.hpp"
#include "records/settings.hpp"
#include "records/source.hpp"

namespace lkr::cli {

std::unique_ptr<RecordSource> open_records(Source source, const TableSettings& settings);

}  // namespace lkr::cli
