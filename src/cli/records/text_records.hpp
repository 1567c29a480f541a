// The records of delimited text, and the choice of the character that splits them.
#pragma once

#include <memory>

#include "records/record.hpp"
#include "records/settings.hpp"
#include "records/source.hpp"

namespace lkr::cli {

std::unique_ptr<RecordSource> text_records(Source source, const TableSettings& settings);

}  // namespace lkr::cli
