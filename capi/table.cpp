// Building a table of named columns.
#include <cmath>

#include "arrays.hpp"
#include "boundary.hpp"
#include "handles.hpp"
#include "support/memory.hpp"

using namespace lkr;
using namespace lkr::capi;

namespace {

std::string_view text_or_empty(const char* text) { return text != nullptr ? text : ""; }

ColumnRole role_from(const char* role) {
  return role != nullptr ? role_named(role) : ColumnRole::automatic;
}

Frame& frame_with_rows(lkr_table* table, Index n) {
  Frame& frame = required(table, "table").frame;
  check_matches(n, frame.rows(), "n", "the table");
  return frame;
}

}  // namespace

lkr_status lkr_table_create(int64_t n, lkr_table** out) {
  return create(out, [&] {
    check_size(n, "n", 0);
    return Frame(n);
  });
}

void lkr_table_free(lkr_table* table) { delete table; }

lkr_status lkr_table_add_numbers(lkr_table* table, const char* const* names, const char* role,
                                 lkr_layout layout, int64_t n, int64_t d, const double* x,
                                 int64_t ldx) {
  return guard([&] {
    Frame& frame = frame_with_rows(table, n);
    const Points block = borrowed_table(layout, n, d, x, ldx, 0);
    required(names, "names");
    require_memory(
        static_cast<double>(d) * static_cast<double>(n * sizeof(double) + sizeof(Column)),
        concat("a table of ", counted(n, "row"), " and ", counted(d, "column")));
    std::vector<Column> columns;
    columns.reserve(d);
    for (Index j = 0; j < d; ++j) {
      columns.push_back({&required(names[j], "names"), Vector(n), role_from(role)});
    }
    // In strips, so that a row-major block is read from the cache.
    constexpr Index kStrip = 32;
    for (Index first = 0; first < n; first += kStrip) {
      for (Index j = 0; j < d; ++j) {
        for (Index i = first; i < std::min(first + kStrip, n); ++i)
          columns[j].values[i] = block(i, j);
      }
    }
    frame.add(std::move(columns));
  });
}

lkr_status lkr_table_add_texts(lkr_table* table, const char* name, const char* role, int64_t n,
                               const char* const* texts) {
  return guard([&] {
    Frame& frame = frame_with_rows(table, n);
    if (n > 0) required(texts, "texts");
    std::vector<std::string_view> cells(n);
    std::transform(texts, texts + n, cells.begin(), text_or_empty);
    Column column = text_column(&required(name, "name"), cells);
    column.role = role_from(role);
    frame.add(std::move(column));
  });
}

lkr_status lkr_table_add_levels(lkr_table* table, const char* name, const char* role, int64_t n,
                                const int64_t* codes, int64_t k, const char* const* levels) {
  return guard([&] {
    Frame& frame = frame_with_rows(table, n);
    check_size(k, "k", 0);
    if (n > 0) required(codes, "codes");
    if (k > 0) required(levels, "levels");
    Column column{&required(name, "name"), Vector(n, NAN), role_from(role)};
    for (Index j = 0; j < k; ++j) column.texts.emplace_back(&required(levels[j], "levels"));
    for (Index i = 0; i < n; ++i) {
      if (codes[i] == -1) continue;
      check_index(codes[i], k, "codes");
      column.values[i] = static_cast<double>(codes[i]);
    }
    frame.add(std::move(column));
  });
}

lkr_status lkr_table_set_role(lkr_table* table, const char* name, const char* role,
                              const char* response, const char* input) {
  return guard([&] {
    required(table, "table")
        .frame.set_role(&required(name, "name"), role_from(role),
                        std::string(text_or_empty(response)), std::string(text_or_empty(input)));
  });
}
