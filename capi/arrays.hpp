// The caller's arrays, checked on the way in and laid out on the way back.
#pragma once

#include <lassokrig/lassokrig.h>

#include "support/matrix.hpp"
#include "support/points.hpp"

namespace lkr::capi {

// The names of a table's arguments in the public header, for messages.
struct TableNames {
  const char* rows = "n";
  const char* columns = "d";
  const char* table = "x";
  const char* stride = "ldx";
};

// Checks the layout and the sizes. Copies nothing.
Points borrowed_table(lkr_layout layout, Index rows, Index columns, const double* x, Index ldx,
                      Index least_rows, TableNames names = {});

// The same, and that every entry is finite.
Points checked_table(lkr_layout layout, Index rows, Index columns, const double* x, Index ldx,
                     Index least_rows, TableNames names = {});

// Checks that there are `count` values, all finite.
ConstSpan checked_vector(const double* values, Index count, const char* name);

// An output of `count` values. An optional one is empty if it is NULL.
Span required_output(double* values, Index count, const char* name);
Span optional_output(double* values, Index count);

void check_layout(lkr_layout layout);

// Writes `source` packed in the caller's layout.
void write_table(ConstView source, lkr_layout layout, double* out);

}  // namespace lkr::capi
