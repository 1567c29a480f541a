// The tree of a predictor in format 3, written and read side by side.
#pragma once

#include "predictor/predictor.hpp"
#include "storage/columns.hpp"

namespace lkr {

void write_predictor(JsonWriter& out, ColumnWriter& columns, const Predictor& predictor);

// It is a function of `inputs`, or of the first of them.
Predictor read_predictor(const Json& in, const ColumnReader& columns, const Variables& inputs,
                         const Context& context);

}  // namespace lkr
