#include "table/result.hpp"

#include "support/error.hpp"

namespace lkr {

Key::Key(const char* dotted) : parts(1) {
  for (const char letter : std::string_view(dotted)) {
    if (letter == '.') {
      parts.emplace_back();
    } else {
      parts.back() += letter;
    }
  }
}

Key Key::operator/(std::string part) const {
  Key longer = *this;
  longer.parts.push_back(std::move(part));
  return longer;
}

void Result::add_entry(Entry entry) {
  places_.emplace(entry.name(), length(entries_));
  entries_.push_back(std::move(entry));
}

void Result::add_numbers(Key key, EntryKind kind, int rank, ConstSpan values) {
  add_entry({std::move(key.parts), kind, rank, Matrix(as_const_column(values))});
}

void Result::add(Key key, const Indices& list) {
  add_numbers(std::move(key), EntryKind::integer, 1, Vector(list.begin(), list.end()));
}

void Result::add(Key key, const std::vector<bool>& list) {
  add_numbers(std::move(key), EntryKind::boolean, 1, Vector(list.begin(), list.end()));
}

void Result::add(Key key, Matrix table) {
  add_entry({std::move(key.parts), EntryKind::real, 2, std::move(table)});
}

void Result::add(Key key, std::string text) {
  add_entry({std::move(key.parts), EntryKind::text, 0, {}, {std::move(text)}});
}

void Result::add(Key key, Texts list) {
  add_entry({std::move(key.parts), EntryKind::text, 1, {}, std::move(list)});
}

void Result::add(const Key& key, const Frame& frame) {
  for (const Column& column : frame.columns()) {
    if (!column.has_texts()) {
      add(key / column.name, column.values);
      continue;
    }
    Texts cells;
    for (Index row = 0; row < frame.rows(); ++row) cells.push_back(column.text_at(row));
    add(key / column.name, std::move(cells));
  }
}

Index Result::find(std::string_view name) const {
  const std::size_t count = places_.count(name);
  if (count == 1) return places_.find(name)->second;
  if (count > 1) {
    fail(Status::argument, count, " entries are called ", cited(name),
         ", since their parts hold dots: tell them apart by those parts");
  }
  Texts names;
  for (const Entry& entry : entries_) names.push_back(entry.name());
  const auto meant = likely_meant(name, names);
  fail(Status::unsupported, "the result has no entry ", cited(name),
       meant ? concat("; did you mean ", cited(*meant), '?') : "");
}

}  // namespace lkr
