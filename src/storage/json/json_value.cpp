#include <cmath>
#include <limits>

#include "storage/json/json.hpp"
#include "support/error.hpp"
#include "support/memory.hpp"

namespace lkr {

void refuse_model_file(std::string_view fault) {
  fail(Status::format, "the model file is damaged: ", fault);
}

void Json::refuse(std::string_view fault) const {
  refuse_model_file(concat(name_.empty() ? "it" : cited(name_), ' ', fault));
}

void Json::require(Kind kind, const char* wanted) const {
  if (kind_ != kind) refuse(concat("is not ", wanted));
}

bool Json::has(std::string_view key) const {
  return kind_ == Kind::object &&
         std::any_of(children_.begin(), children_.end(),
                     [key](const Json& field) { return field.name_ == key; });
}

const Json& Json::operator[](std::string_view key) const {
  for (const Json& field : fields()) {
    if (field.name_ == key) return field;
  }
  refuse(concat("lacks the field '", key, "'"));
}

const std::vector<Json>& Json::fields() const {
  require(Kind::object, "an object");
  return children_;
}

void Json::unpack() const {
  if (numbers_.size() > 1000)
    require_memory(2.0 * sizeof(Json) * static_cast<double>(numbers_.size()),
                   "reading the model file");
  for (const double number : numbers_) {
    Json& item = children_.emplace_back();
    item.kind_ = std::isnan(number) ? Kind::null : Kind::real;
    item.real_ = number;
    item.name_ = name_.substr(0, 15);
  }
  numbers_ = Vector();
}

Index Json::size() const {
  require(Kind::list, "a list");
  return length(numbers_) + length(children_);
}

void Json::require_size(Index count) const {
  if (size() != count) refuse(concat("has ", counted(size(), "item"), ", not ", count));
}

const std::vector<Json>& Json::items() const {
  require(Kind::list, "a list");
  unpack();
  return children_;
}

const std::vector<Json>& Json::items(Index count) const {
  require_size(count);
  return items();
}

void Json::add_to(Checksum& sum) const {
  if (kind_ == Kind::flag) sum.add(static_cast<double>(integer_));
  if (kind_ == Kind::integer || kind_ == Kind::real) sum.add(real_);
  if (kind_ == Kind::text) sum.add(text_);
  for (const double number : numbers_) {
    if (!std::isnan(number)) sum.add(number);
  }
  for (const Json& child : children_) {
    if (kind_ == Kind::object) sum.add(child.name_);
    child.add_to(sum);
  }
}

std::string Json::checksum() const {
  Checksum sum;
  add_to(sum);
  return sum.text();
}

bool Json::flag() const {
  require(Kind::flag, "true or false");
  return integer_ != 0;
}

const std::string& Json::text() const {
  require(Kind::text, "text");
  return text_;
}

Texts Json::texts() const {
  Texts values;
  for (const Json& item : items()) values.push_back(item.text());
  return values;
}

Index Json::integer(Index least, Index most) const {
  // Other programs may rewrite 1 as 1.0.
  const bool is_whole =
      kind_ == Kind::real && real_ == std::floor(real_) && std::abs(real_) <= 0x1p53;
  if (!is_whole) require(Kind::integer, "a whole number");
  const Index value = is_whole ? static_cast<Index>(real_) : integer_;
  if (value < least || value > most) {
    refuse(concat("holds ", value, ", which is not from ", least, " to ", most));
  }
  return value;
}

Indices Json::integers(Index least, Index most) const {
  Indices values;
  for (const Json& item : items()) values.push_back(item.integer(least, most));
  return values;
}

double Json::real(double least, double most) const {
  if (kind_ != Kind::integer) require(Kind::real, "a number");
  return within(real_, least, most);
}

double Json::within(double number, double least, double most) const {
  if (!(number >= least && number <= most)) {
    refuse(concat("holds ", number, ", which is not from ", least, " to ", most));
  }
  return number;
}

double Json::real_or_infinity() const {
  return kind_ == Kind::null ? std::numeric_limits<double>::infinity() : real();
}

Vector Json::reals_or_unknown() const {
  require(Kind::list, "a list");
  Vector values = numbers_;
  for (const Json& item : children_) values.push_back(item.is_null() ? NAN : item.real());
  return values;
}

Vector Json::reals(Index count, double least, double most) const {
  require_size(count);
  Vector values;
  values.reserve(count);
  for (const double number : numbers_) values.push_back(within(number, least, most));
  for (const Json& item : children_) values.push_back(item.real(least, most));
  return values;
}

}  // namespace lkr
