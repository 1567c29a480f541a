// A table of named columns. The C header lists the roles.
#ifndef LASSOKRIG_TABLE_HPP
#define LASSOKRIG_TABLE_HPP

#include <memory>
#include <string>
#include <vector>

#include "detail.hpp"

namespace lassokrig {

// It can be moved, but not copied.
class Table {
 public:
  explicit Table(Index rows)
      : handle_(detail::read_value<lkr_table*>(lkr_table_create, rows), lkr_table_free) {}

  // NaN is a missing value.
  Table& add(const std::string& name, VectorView values, const std::string& role = "auto") {
    return add_columns({name}, {values.data(), values.size(), 1}, role);
  }
  Table& add_columns(const std::vector<std::string>& names, MatrixView x,
                     const std::string& role = "auto") {
    if (static_cast<Index>(names.size()) != x.cols()) {
      throw Error(LKR_ERROR_ARGUMENT, "each column of x needs one name");
    }
    detail::check(lkr_table_add_numbers(handle_.get(), detail::c_texts(names).data(),
                                        detail::c_text(role), detail::code(x.layout()), x.rows(),
                                        x.cols(), x.data(), x.stride()));
    return *this;
  }

  // An empty text is a missing value.
  Table& add_texts(const std::string& name, const std::vector<std::string>& texts,
                   const std::string& role = "auto") {
    detail::check(lkr_table_add_texts(handle_.get(), detail::c_text(name), detail::c_text(role),
                                      static_cast<Index>(texts.size()),
                                      detail::c_texts(texts).data()));
    return *this;
  }
  // Row i is levels[codes[i]], or missing for -1.
  Table& add_levels(const std::string& name, const std::vector<Index>& codes,
                    const std::vector<std::string>& levels, const std::string& role = "auto") {
    detail::check(lkr_table_add_levels(
        handle_.get(), detail::c_text(name), detail::c_text(role), static_cast<Index>(codes.size()),
        codes.data(), static_cast<Index>(levels.size()), detail::c_texts(levels).data()));
    return *this;
  }

  // A noise is of a response. A gradient is of a response, by an input.
  Table& set_role(const std::string& name, const std::string& role,
                  const std::string& response = "", const std::string& input = "") {
    detail::check(lkr_table_set_role(handle_.get(), detail::c_text(name), detail::c_text(role),
                                     detail::c_text(response), detail::c_text(input)));
    return *this;
  }

  const lkr_table* get() const { return handle_.get(); }

 private:
  std::unique_ptr<lkr_table, void (*)(lkr_table*)> handle_;
};

}  // namespace lassokrig

#endif  // LASSOKRIG_TABLE_HPP
