// Options by name, and the table that lists them.
#ifndef LASSOKRIG_OPTIONS_HPP
#define LASSOKRIG_OPTIONS_HPP

#include <cstdint>
#include <functional>
#include <initializer_list>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

#include "detail.hpp"

namespace lassokrig {

class Basis;

struct OptionInfo {
  std::string name, type, default_value, range, scope, help;
};

inline std::vector<OptionInfo> option_table() {
  std::vector<OptionInfo> table;
  for (Index i = 0; i < lkr_option_count(); ++i) {
    table.push_back({lkr_option_name(i), lkr_option_type(i), lkr_option_default(i),
                     lkr_option_range(i), lkr_option_scope(i), lkr_option_help(i)});
  }
  return table;
}

// Text, a number, a bool, a list of numbers or of texts, or a table with a column for each input.
class OptionValue {
 public:
  OptionValue(std::string text)
      : set_([text = std::move(text)](lkr_options* options, const char* name) {
          return lkr_options_set(options, name, detail::c_text(text));
        }) {}
  OptionValue(std::string_view text) : OptionValue(std::string(text)) {}
  OptionValue(const char* text) : OptionValue(std::string(text)) {}
  template <class Number, std::enable_if_t<std::is_arithmetic_v<Number>, int> = 0>
  OptionValue(Number number)
      : set_([number](lkr_options* options, const char* name) {
          if constexpr (std::is_integral_v<Number>) {
            return lkr_options_set_integer(options, name, static_cast<Index>(number));
          } else {
            return lkr_options_set_real(options, name, static_cast<double>(number));
          }
        }) {}
  OptionValue(Vector values)
      : set_([values = std::move(values)](lkr_options* options, const char* name) {
          return lkr_options_set_reals(options, name, VectorView(values).size(), values.data());
        }) {}
  OptionValue(std::initializer_list<double> values) : OptionValue(Vector(values)) {}
  OptionValue(std::vector<std::string> texts)
      : set_([texts = std::move(texts)](lkr_options* options, const char* name) {
          return lkr_options_set_texts(options, name, static_cast<Index>(texts.size()),
                                       detail::c_texts(texts).data());
        }) {}
  OptionValue(std::initializer_list<const char*> texts)
      : OptionValue(std::vector<std::string>(texts.begin(), texts.end())) {}
  OptionValue(MatrixView table) : OptionValue(by_rows(table)) { columns_ = table.cols(); }
  OptionValue(const Matrix& table) : OptionValue(MatrixView(table)) {}

 private:
  friend class Options;
  static Vector by_rows(MatrixView table) {
    Vector values;
    for (Index i = 0; i < table.rows(); ++i) {
      for (Index j = 0; j < table.cols(); ++j) values.push_back(table(i, j));
    }
    return values;
  }

  std::function<lkr_status(lkr_options*, const char*)> set_;
  std::optional<Index> columns_;
};

// Options by name, as in Options{{"method", "lasso"}, {"length_scales", {0.6, 0.9}}}.
class Options {
 public:
  // Told the stage and the share of the work done. Returns false to cancel.
  using Progress = std::function<bool(std::string_view stage, double fraction)>;
  using Handle = std::unique_ptr<lkr_options, void (*)(lkr_options*)>;

  Options() = default;
  Options(std::initializer_list<std::pair<std::string, OptionValue>> values) {
    for (const auto& [name, value] : values) set(name, value);
  }

  // Throws at once for an unknown name or a bad value.
  Options& set(const std::string& name, OptionValue value) {
    detail::check(value.set_(create().get(), detail::c_text(name)));
    values_.insert_or_assign(name, std::move(value));
    return *this;
  }
  Options& set_progress(Progress progress) {
    progress_ = progress ? std::make_shared<Progress>(std::move(progress)) : nullptr;
    return *this;
  }
  inline Options& set_basis(std::optional<Basis> basis);  // Defined in basis.hpp.

  // A new C handle with these options, which must outlive it.
  Handle handle() const {
    Handle options = create();
    for (const auto& [name, value] : values_)
      detail::check(value.set_(options.get(), name.c_str()));
    if (basis_) detail::check(lkr_options_set_basis(options.get(), basis_.get()));
    if (progress_) detail::check(lkr_options_set_progress(options.get(), report, progress_.get()));
    return options;
  }
  // The same, for a call on so many inputs. The library cannot tell that a table was transposed.
  Handle handle(Index inputs, Index responses = 1) const {
    for (const auto& [name, value] : values_) {
      const Index needed = name == "gradients" ? inputs * responses : inputs;
      if (value.columns_.value_or(needed) == needed) continue;
      throw Error(LKR_ERROR_OPTION, "option '" + name + "' needs a column for each of the " +
                                        std::to_string(inputs) + " inputs" +
                                        (needed > inputs ? " and each response" : ""));
    }
    return handle();
  }

 private:
  friend class Model;
  detail::Keep keep() const { return keep_; }

  static Handle create() {
    return {detail::read_value<lkr_options*>(lkr_options_create), lkr_options_free};
  }
  static std::int32_t report(void* user, const char* stage, double fraction) {
    return detail::catch_into(
        detail::thrown(), [&] { return (*static_cast<Progress*>(user))(stage, fraction) ? 0 : 1; });
  }

  std::map<std::string, OptionValue> values_;
  std::shared_ptr<Progress> progress_;
  detail::Keep keep_;
  std::shared_ptr<lkr_basis> basis_;
};

}  // namespace lassokrig

#endif  // LASSOKRIG_OPTIONS_HPP
