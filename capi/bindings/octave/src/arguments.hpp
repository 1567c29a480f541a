// Options and tables on their way into the library, and results on their way out.
#pragma once

#include "job.hpp"

namespace lassokrig_mex {

using Options = std::unique_ptr<lkr_options, void (*)(lkr_options*)>;
using Table = std::unique_ptr<lkr_table, void (*)(lkr_table*)>;

inline int32_t watch_for_cancel(void* job, const char* /*stage*/, double /*fraction*/) {
  return static_cast<Job*>(job)->is_cancelled() ? 1 : 0;
}

inline int32_t report_progress(void* job, const char* stage, double fraction) try {
  Value question(Kind::list);
  question.items = {text(stage), number(fraction)};
  double go_on = 0;
  return static_cast<Job*>(job)->ask("progress", std::move(question), go_on) && go_on != 0 ? 0 : 1;
} catch (const std::exception&) {
  return 1;
}

inline Options options_of(Job& job, const Value& record) {
  lkr_options* made = nullptr;
  check(lkr_options_create(&made));
  Options options(made, lkr_options_free);
  check(lkr_options_set_progress(made, watch_for_cancel, &job));
  for (size_t k = 0; k < record.names.size(); ++k) {
    const char* name = record.names[k].c_str();
    const Value& value = record.items[k];
    if (record.names[k] == "progress") {
      check(lkr_options_set_progress(made, report_progress, &job));
    } else if (value.kind == Kind::text) {
      check(lkr_options_set(made, name, value.c_str()));
    } else if (value.kind == Kind::list) {
      check(lkr_options_set_texts(made, name, value.items.size(), c_strings(value).data()));
    } else {
      check(lkr_options_set_reals(made, name, value.size(), value.numbers.data()));
    }
  }
  return options;
}

// A column is numbers, a list of texts, or a record of codes from 1 and their levels.
inline void add_column(lkr_table* table, const char* name, const Value& column) {
  if (column.kind == Kind::list) {
    check(lkr_table_add_texts(table, name, nullptr, column.items.size(), c_strings(column).data()));
  } else if (column.kind == Kind::record) {
    std::vector<int64_t> codes;
    codes.reserve(column.at(0).numbers.size());
    for (double code : column.at(0).numbers)
      codes.push_back(std::isnan(code) ? -1 : whole(code) - 1);
    const std::vector<const char*> levels = c_strings(column.at(1));
    check(lkr_table_add_levels(table, name, "category", codes.size(), codes.data(), levels.size(),
                               levels.data()));
  } else {
    check(lkr_table_add_numbers(table, &name, nullptr, LKR_COL_MAJOR, column.size(), 1,
                                column.numbers.data(), 0));
  }
}

// From a record of the row count, names, columns and roles. Anything else is no table.
inline Table table_of(const Value& record) {
  if (record.kind != Kind::record) return {nullptr, lkr_table_free};
  lkr_table* made = nullptr;
  check(lkr_table_create(whole(record.at(0).real()), &made));
  Table table(made, lkr_table_free);
  const std::vector<const char*> names = c_strings(record.at(1));
  for (size_t j = 0; j < names.size(); ++j) add_column(made, names[j], record.at(2).at(j));
  for (const Value& role : record.at(3).items) {
    std::vector<const char*> words = c_strings(role);
    words.resize(4);
    check(lkr_table_set_role(made, words[0], words[1], words[2], words[3]));
  }
  return table;
}

inline Value& part_of(Value& record, const std::string& name) {
  for (size_t k = record.names.size(); k-- > 0;) {
    if (record.names[k] == name) return record.items[k];
  }
  return record.add(name, Value());
}

// Frees the result, and gives its entries as nested records.
inline Value record_of(lkr_result* result) {
  const std::unique_ptr<lkr_result, void (*)(lkr_result*)> owner(result, lkr_result_free);
  Value record(Kind::record);
  int64_t count = 0;
  check(lkr_result_count(result, &count));
  for (int64_t k = 0; k < count; ++k) {
    lkr_kind kind = 0;
    int64_t rank = 0, rows = 0, columns = 0, parts = 0;
    check(lkr_result_entry(result, k, &kind, &rank, &rows, &columns, &parts));
    Value* entry = &record;
    for (const Value& part : read_texts(parts, lkr_result_name, result, k).items) {
      entry = &part_of(*entry, part.text);
    }
    if (kind == LKR_KIND_TEXT) {
      *entry = rank == 0 ? read_text(lkr_result_text, result, k, 0)
                         : read_texts(rows, lkr_result_text, result, k);
    } else {
      *entry = zeros(rows, columns, kind == LKR_KIND_BOOLEAN ? Kind::logicals : Kind::numbers);
      check(lkr_result_numbers(result, k, LKR_COL_MAJOR, entry->size(), entry->data(), nullptr));
    }
  }
  return record;
}

// A call that the host has asked for. After its name and its options come its arguments, from 0.
class Call {
 public:
  Call(Job& job, const Value& arguments)
      : job_(job), arguments_(arguments), options_(options_of(job, arguments.at(1))) {}

  Job& job() const { return job_; }
  const lkr_options* options() const { return options_.get(); }
  const Value& operator[](size_t index) const { return arguments_.at(index + 2); }
  const lkr_model* model() const { return (*this)[0].model.get(); }
  const lkr_path* path() const { return (*this)[0].path.get(); }
  int64_t integer(size_t index) const { return whole((*this)[index].real()); }

 private:
  Job& job_;
  const Value& arguments_;
  Options options_;
};

}  // namespace lassokrig_mex
