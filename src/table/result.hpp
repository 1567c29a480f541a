// What an analysis gives: named numbers, lists, tables and texts, in the order in which they came.
#pragma once

#include <concepts>
#include <initializer_list>

#include "table/frame.hpp"

namespace lkr {

// An entry's name. "optimum.mean" nests at its dots. A name of the user's may hold dots, so it is
// given as one part of a list: {"parameters", name, "mean"}.
struct Key {
  Key(const char* dotted);
  Key(std::initializer_list<std::string> list) : parts(list) {}

  // With one more part.
  Key operator/(std::string part) const;

  Texts parts;
};

// The numbers are those of LKR_KIND_* in the public header.
enum class EntryKind { real = 1, integer = 2, boolean = 3, text = 4 };

struct Entry {
  Texts parts;
  EntryKind kind = EntryKind::real;
  int rank = 0;  // One value, a list, or a table.
  Matrix numbers = {};
  Texts texts = {};

  std::string name() const { return join(parts, "."); }
  Index rows() const { return kind == EntryKind::text ? length(texts) : numbers.rows(); }
  Index columns() const { return kind == EntryKind::text ? 1 : numbers.cols(); }
};

class Result {
 public:
  // No key may be given twice, or be the start of another.
  template <class Number>
  requires std::is_arithmetic_v<Number>
  void add(Key key, Number number) {
    const auto value = static_cast<double>(number);
    add_numbers(std::move(key),
                std::same_as<Number, bool> ? EntryKind::boolean
                : std::integral<Number>    ? EntryKind::integer
                                           : EntryKind::real,
                0, {&value, 1});
  }
  void add(Key key, ConstSpan list) { add_numbers(std::move(key), EntryKind::real, 1, list); }
  void add(Key key, const Indices& list);
  void add(Key key, const std::vector<bool>& list);
  void add(Key key, Matrix table);
  void add(Key key, std::string text);
  void add(Key key, Texts list);

  // A list for each column, under KEY.COLUMN.
  void add(const Key& key, const Frame& frame);

  const std::vector<Entry>& entries() const { return entries_; }

  // By the parts joined with dots. Throws Status::unsupported if there is no such entry.
  Index find(std::string_view name) const;
  const Entry& at(std::string_view name) const { return entries_[find(name)]; }
  double number(std::string_view name) const { return at(name).numbers.values()[0]; }

  std::string json() const;

 private:
  void add_numbers(Key key, EntryKind kind, int rank, ConstSpan values);
  void add_entry(Entry entry);

  std::vector<Entry> entries_;
  std::multimap<std::string, Index, std::less<>> places_;
};

}  // namespace lkr
