// Analyses by name, and what they give.
#ifndef LASSOKRIG_ANALYSIS_HPP
#define LASSOKRIG_ANALYSIS_HPP

#include <memory>
#include <string>
#include <vector>

#include "options.hpp"
#include "table.hpp"

namespace lassokrig {

// Named numbers, lists, tables and texts, as in result.number("parameters.a.mean").
class Result {
 public:
  explicit Result(lkr_result* owned) : handle_(owned, lkr_result_free) {}

  std::vector<std::string> names() const {
    std::vector<std::string> all;
    for (Index i = 0; i < count(); ++i)
      all.push_back(detail::read_text(lkr_result_name, get(), i, -1));
    return all;
  }
  // The names directly within a group, in order: the columns of "runs", say.
  std::vector<std::string> names_in(const std::string& group) const {
    std::vector<std::string> found;
    for (Index i = 0; i < count(); ++i) {
      std::string start;
      for (Index part = 0; part < shape(i).parts; ++part) {
        const std::string name = detail::read_text(lkr_result_name, get(), i, part);
        if (start == group + '.' && (found.empty() || found.back() != name)) found.push_back(name);
        start += name + '.';
      }
    }
    return found;
  }
  bool has(const std::string& name) const {
    Index index = 0;
    return lkr_result_find(get(), detail::c_text(name), &index) == LKR_OK;
  }
  bool is_text(const std::string& name) const { return shape(find(name)).kind == LKR_KIND_TEXT; }

  // Of an entry with one value. A boolean is 1 or 0.
  double number(const std::string& name) const { return only(numbers(name), name); }
  std::string text(const std::string& name) const { return only(texts(name), name); }

  // A table comes one row after another.
  Vector numbers(const std::string& name) const {
    return detail::read_list<double>(lkr_result_numbers, get(), find(name), LKR_ROW_MAJOR);
  }
  Matrix matrix(const std::string& name, Layout layout = Layout::row_major) const {
    const Shape size = shape(find(name));
    Matrix table(size.rows, size.columns, layout);
    detail::check(lkr_result_numbers(get(), find(name), detail::code(layout),
                                     size.rows * size.columns, table.data(), nullptr));
    return table;
  }
  std::vector<std::string> texts(const std::string& name) const {
    return detail::read_texts(shape(find(name)).rows, lkr_result_text, get(), find(name));
  }
  std::string json() const { return detail::read_text(lkr_result_json, get()); }

  const lkr_result* get() const { return handle_.get(); }

 private:
  struct Shape {
    lkr_kind kind = 0;
    Index rows = 0, columns = 0, parts = 0;
  };

  Index count() const { return detail::read_value<Index>(lkr_result_count, get()); }
  Index find(const std::string& name) const {
    return detail::read_value<Index>(lkr_result_find, get(), detail::c_text(name));
  }
  Shape shape(Index index) const {
    Shape out;
    detail::check(
        lkr_result_entry(get(), index, &out.kind, nullptr, &out.rows, &out.columns, &out.parts));
    return out;
  }
  template <class T>
  static T only(const std::vector<T>& values, const std::string& name) {
    if (values.size() == 1) return values[0];
    throw Error(LKR_ERROR_UNSUPPORTED, "the entry '" + name + "' has " +
                                           std::to_string(values.size()) + " values, not one");
  }

  std::shared_ptr<lkr_result> handle_;
};

namespace detail {

inline Result analyse(const lkr_model* model, const std::string& name, const lkr_table* table,
                      const Options& options) {
  return Result(
      read_value<lkr_result*>(lkr_analyse, options.handle().get(), model, c_text(name), table));
}

}  // namespace detail

// An analysis that takes no model. The others are run by Model::analyse.
inline Result analyse(const std::string& name, const Options& options = {}) {
  return detail::analyse(nullptr, name, nullptr, options);
}
inline Result analyse(const std::string& name, const Table& table, const Options& options = {}) {
  return detail::analyse(nullptr, name, table.get(), options);
}

// A study whose runs you make: the next ones, and how those so far stand.
inline Result ask(const Table& runs, const Options& options) {
  return analyse("ask", runs, options);
}
inline Result tell(const Table& runs, const Options& options) {
  return analyse("tell", runs, options);
}

}  // namespace lassokrig

#endif  // LASSOKRIG_ANALYSIS_HPP
