// The dataset in format 3, written and read side by side.
#pragma once

#include "data/dataset.hpp"
#include "storage/columns.hpp"

namespace lkr {

void write_dataset(JsonWriter& out, ColumnWriter& columns, const Dataset& data);
Dataset read_dataset(const Json& in, const ColumnReader& columns);

}  // namespace lkr
