// JSON as the model file uses it. The parser's header is heavy, and stays behind this one.
#pragma once

#include <cfloat>

#include "storage/json/checksum.hpp"
#include "support/matrix.hpp"
#include "support/text.hpp"

namespace lkr {

// Writes numbers so that they read back exactly, and one that is not finite as null.
class JsonWriter {
 public:
  JsonWriter& key(std::string_view name);
  void value(double number);
  void value(Index number);
  void value(bool flag);
  void value(std::string_view text);
  void value(const char* text) { value(std::string_view(text)); }

  template <class List, class Write>
  void list(const List& items, const Write& write) {
    open('[');
    for (const auto& item : items) write(item);
    close(']');
  }
  template <class List>
  void list(const List& items) {
    list(items, [this](const auto& item) { this->value(item); });
  }
  template <class Write>
  void object(const Write& write) {
    open('{');
    write();
    close('}');
  }

  void restart_checksum() { checksum_ = {}; }
  std::string checksum() const { return checksum_.text(); }
  std::string finish() && { return std::move(text_) + '\n'; }

 private:
  void separate();
  void open(char bracket);
  void close(char bracket);

  std::string text_;
  Checksum checksum_;
  int depth_ = 0;
  bool needs_comma_ = false;
};

// A parsed value. Each accessor throws Status::format, naming the field, if it is not as asked.
class Json {
 public:
  // Refuses deep nesting and repeated keys.
  static Json parse(std::string_view text);

  bool is_null() const { return kind_ == Kind::null; }
  bool is_text() const { return kind_ == Kind::text; }
  bool is_list() const { return kind_ == Kind::list; }
  bool is_integer() const { return kind_ == Kind::integer; }
  bool has(std::string_view key) const;

  const Json& operator[](std::string_view key) const;
  // Of a list. Unlike items(), these and reals() leave a long list of numbers packed.
  Index size() const;
  void require_size(Index count) const;

  const std::vector<Json>& items() const;
  const std::vector<Json>& items(Index count) const;
  const std::vector<Json>& fields() const;
  const std::string& name() const { return name_; }

  bool flag() const;
  const std::string& text() const;
  Texts texts() const;
  Index integer(Index least, Index most) const;
  Indices integers(Index least, Index most) const;
  double real(double least = -DBL_MAX, double most = DBL_MAX) const;
  double real_or_infinity() const;
  Vector reals(Index count, double least = -DBL_MAX, double most = DBL_MAX) const;

  Vector reals_or_unknown() const;  // With NaN for null.

  std::string checksum() const;

  [[noreturn]] void refuse(std::string_view fault) const;

 private:
  friend class JsonBuilder;
  enum class Kind { null, flag, integer, real, text, list, object };

  void require(Kind kind, const char* wanted) const;
  void add_to(Checksum& sum) const;
  void unpack() const;
  double within(double number, double least, double most) const;

  Kind kind_ = Kind::null;
  Index integer_ = 0;
  double real_ = 0;
  std::string name_;  // Its key, or that of the list that holds it.
  std::string text_;
  // A list keeps its items packed for as long as all are numbers or null, and none has been asked
  // for.
  mutable Vector numbers_;
  mutable std::vector<Json> children_;
};

[[noreturn]] void refuse_model_file(std::string_view fault);

}  // namespace lkr
