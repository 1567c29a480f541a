#include "arrays.hpp"

#include <cmath>
#include <limits>

#include "boundary.hpp"

namespace lkr::capi {
namespace {

const char* describe(double value) { return std::isnan(value) ? "NaN" : "infinite"; }

}  // namespace

void check_layout(lkr_layout layout) {
  if (layout == LKR_ROW_MAJOR || layout == LKR_COL_MAJOR) return;
  fail(Status::argument, "argument 'layout' is ", layout,
       ", but must be LKR_ROW_MAJOR (101) or LKR_COL_MAJOR (102)");
}

Points borrowed_table(lkr_layout layout, Index rows, Index columns, const double* x, Index ldx,
                      Index least_rows, TableNames names) {
  check_layout(layout);
  check_size(rows, names.rows, least_rows);
  check_size(columns, names.columns, 1);
  if (rows > 0) required(x, names.table);
  const bool by_row = layout == LKR_ROW_MAJOR;
  const Index packed = by_row ? columns : rows;
  const Index lines = by_row ? rows : columns;
  if (ldx != 0 && ldx < packed) {
    fail(Status::argument, "argument '", names.stride, "' is ", ldx, ", but must be 0 or at least ",
         packed);
  }
  const Index stride = ldx == 0 ? packed : ldx;
  if (lines > 1 && stride > (Index{1} << 53) / lines) {
    fail(Status::argument, "arguments '", names.rows, "', '", names.columns, "' and '",
         names.stride, "' describe a table larger than any memory");
  }
  return {x, rows, columns, by_row ? stride : 1, by_row ? 1 : stride};
}

Points checked_table(lkr_layout layout, Index rows, Index columns, const double* x, Index ldx,
                     Index least_rows, TableNames names) {
  const Points table = borrowed_table(layout, rows, columns, x, ldx, least_rows, names);
  const bool by_row = layout == LKR_ROW_MAJOR;
  const Index packed = by_row ? columns : rows;
  const Index lines = by_row ? rows : columns;
  const Index stride = ldx == 0 ? packed : ldx;
  for (Index line = 0; line < lines; ++line) {
    for (Index k = 0; k < packed; ++k) {
      const double value = x[line * stride + k];
      if (std::isfinite(value)) continue;
      const Index row = by_row ? line : k;
      fail_about({.rows = {row}}, Status::data, names.table, " is ", describe(value), " in row ",
                 row + 1, ", column ", (by_row ? k : line) + 1,
                 " (counting from 1): mend or remove that row");
    }
  }
  return table;
}

ConstSpan checked_vector(const double* values, Index count, const char* name) {
  if (count > 0) required(values, name);
  for (Index i = 0; i < count; ++i) {
    if (std::isfinite(values[i])) continue;
    fail_about({.rows = {i}}, Status::data, name, " is ", describe(values[i]), " in row ", i + 1,
               " (counting from 1): it must be a finite number");
  }
  return {values, static_cast<std::size_t>(count)};
}

Span required_output(double* values, Index count, const char* name) {
  if (count > 0) required(values, name);
  return optional_output(values, count);
}

Span optional_output(double* values, Index count) {
  return values == nullptr ? Span() : Span(values, static_cast<std::size_t>(count));
}

void write_table(ConstView source, lkr_layout layout, double* out) {
  const Index row_step = layout == LKR_ROW_MAJOR ? source.cols() : 1;
  const Index column_step = layout == LKR_ROW_MAJOR ? 1 : source.rows();
  for (Index j = 0; j < source.cols(); ++j) {
    for (Index i = 0; i < source.rows(); ++i) out[i * row_step + j * column_step] = source(i, j);
  }
}

}  // namespace lkr::capi
