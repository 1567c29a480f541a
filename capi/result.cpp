// Running an analysis by its name, and reading its result.
#include "catalogue/analyses.hpp"
#include "model_arguments.hpp"

using namespace lkr;
using namespace lkr::capi;

namespace {

const Entry& entry_of(const lkr_result* result, Index index) {
  const std::vector<Entry>& entries = required(result, "result").result.entries();
  check_index(index, length(entries), "index");
  return entries[index];
}

const Entry& entry_holding(bool texts, const lkr_result* result, Index index) {
  const Entry& entry = entry_of(result, index);
  if ((entry.kind == EntryKind::text) == texts) return entry;
  fail(Status::unsupported, "the entry ", cited(entry.name()), " holds ",
       texts ? "numbers, not text" : "text, not numbers");
}

}  // namespace

lkr_status lkr_analyse(const lkr_options* options, const lkr_model* model, const char* name,
                       const lkr_table* table, lkr_result** out) {
  return create(out, [&] {
    const Analysis& analysis = find_analysis(&required(name, "name"));
    const Call call(options, analysis.scope);
    const Frame* frame = table != nullptr ? &table->frame : nullptr;
    if (model == nullptr) return analysis.run({nullptr, frame, call.options(), call.context()});
    return analysis.run({model->responses.get(), frame, call.options(), context_of(call, *model),
                         model->description.get(), model->set_description.get(), lkr_version()});
  });
}

void lkr_result_free(lkr_result* result) { delete result; }

lkr_status lkr_result_count(const lkr_result* result, int64_t* count) {
  return guard(
      [&] { required(count, "count") = length(required(result, "result").result.entries()); });
}

lkr_status lkr_result_find(const lkr_result* result, const char* name, int64_t* index) {
  return guard([&] {
    required(index, "index") = required(result, "result").result.find(&required(name, "name"));
  });
}

lkr_status lkr_result_entry(const lkr_result* result, int64_t index, lkr_kind* kind, int64_t* rank,
                            int64_t* rows, int64_t* columns, int64_t* parts) {
  return guard([&] {
    const Entry& entry = entry_of(result, index);
    store(kind, entry.kind);
    store(rank, entry.rank);
    store(rows, entry.rows());
    store(columns, entry.columns());
    store(parts, entry.parts.size());
  });
}

lkr_status lkr_result_name(const lkr_result* result, int64_t index, int64_t part, int64_t capacity,
                           char* text, int64_t* length) {
  return guard([&] {
    const Entry& entry = entry_of(result, index);
    if (part != -1) check_index(part, lkr::length(entry.parts), "part");
    return_text(part == -1 ? entry.name() : entry.parts[part], capacity, text, length);
  });
}

lkr_status lkr_result_numbers(const lkr_result* result, int64_t index, lkr_layout layout,
                              int64_t capacity, double* values, int64_t* count) {
  return guard([&] {
    const Matrix& numbers = entry_holding(false, result, index).numbers;
    check_layout(layout);
    if (wants_list(length(numbers.values()), capacity, values, count))
      write_table(numbers, layout, values);
  });
}

lkr_status lkr_result_text(const lkr_result* result, int64_t index, int64_t row, int64_t capacity,
                           char* text, int64_t* length) {
  return guard([&] {
    const Entry& entry = entry_holding(true, result, index);
    check_index(row, entry.rows(), "row");
    return_text(entry.texts[row], capacity, text, length);
  });
}

lkr_status lkr_result_json(const lkr_result* result, int64_t capacity, char* text,
                           int64_t* length) {
  return guard(
      [&] { return_text(required(result, "result").result.json(), capacity, text, length); });
}
