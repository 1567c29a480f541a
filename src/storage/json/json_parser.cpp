// Builds our own tree from nlohmann's events. Its tree allocates while it is destroyed, which
// would end the process just when memory has run out.
#include <cmath>
#include <nlohmann/json.hpp>

#include "storage/json/json.hpp"
#include "support/error.hpp"
#include "support/memory.hpp"
#include "support/platform/process.hpp"

namespace lkr {

class JsonBuilder {
 public:
  explicit JsonBuilder(std::size_t size) : size_(size) {}

  Json take() { return std::move(root_); }

  bool null() { return pack(NAN) || add(Json::Kind::null) != nullptr; }
  bool boolean(bool flag) {
    add(Json::Kind::flag)->integer_ = flag ? 1 : 0;
    return true;
  }
  // The parser calls this for a number with a minus sign, so 0 here was written -0.
  bool number_integer(std::int64_t number) {
    return add_integer(number, number == 0 ? -0.0 : static_cast<double>(number));
  }
  bool add_integer(std::int64_t number, double real) {
    if (std::abs(real) < 0x1p53 && pack(real)) return true;
    Json* value = add(Json::Kind::integer);
    value->integer_ = number;
    value->real_ = real;
    return true;
  }
  bool number_unsigned(std::uint64_t number) {
    if (number <= INT64_MAX)
      return add_integer(static_cast<std::int64_t>(number), static_cast<double>(number));
    add(Json::Kind::real)->real_ = static_cast<double>(number);
    return true;
  }
  bool number_float(double number, const std::string& /*text*/) {
    if (!pack(number)) add(Json::Kind::real)->real_ = number;
    return true;
  }
  bool string(std::string& text) {
    if (text.find('\0') != std::string::npos) refuse_model_file("a text holds a NUL");
    add(Json::Kind::text)->text_ = std::move(text);
    return true;
  }
  static bool binary(nlohmann::json::binary_t& /*bytes*/) { return false; }
  bool start_object(std::size_t /*size*/) { return open(Json::Kind::object); }
  bool start_array(std::size_t /*size*/) { return open(Json::Kind::list); }
  bool end_object() { return close(); }
  bool end_array() { return close(); }

  bool key(std::string& name) {
    constexpr std::size_t kMostFields = 256;
    constexpr std::size_t kLongestKey = 64;
    const Json& object = *open_.back();
    if (object.children_.size() >= kMostFields) object.refuse("has too many fields");
    if (name.size() > kLongestKey) object.refuse("has a field with too long a name");
    if (object.has(name)) object.refuse(concat("has the field ", cited(name), " twice"));
    key_ = std::move(name);
    return true;
  }

  bool parse_error(std::size_t position, const std::string& /*token*/,
                   const std::exception& /*error*/) const {
    if (root_.kind_ != Json::Kind::object) {
      fail(Status::format, size_ == 0 ? "the model file is empty"
                                      : "this is not a model file: it is not a JSON object");
    }
    if (position > size_) {
      fail(Status::format, "the model file is cut short: it ends after ", size_, " bytes");
    }
    refuse_model_file(concat("it is not valid JSON at byte ", position));
  }

 private:
  bool pack(double number) {
    if (open_.empty() || !open_.back()->is_list() || !open_.back()->children_.empty()) return false;
    open_.back()->numbers_.push_back(number);
    return true;
  }
  Json* add(Json::Kind kind) {
    constexpr std::size_t kValuesBetweenChecks = 1 << 14;
    if (!open_.empty()) {
      values_ += open_.back()->numbers_.size();
      open_.back()->unpack();
    }
    // A list that grows holds up to three times its items at once.
    if (++values_ >= checked_ + kValuesBetweenChecks) {
      checked_ = values_;
      require_memory(3.0 * sizeof(Json) * static_cast<double>(values_), "reading the model file");
    }
    Json& value = open_.empty() ? root_ : open_.back()->children_.emplace_back();
    value.kind_ = kind;
    if (!open_.empty()) {
      value.name_ = open_.back()->is_list() ? open_.back()->name_.substr(0, 15) : key_;
    }
    return &value;
  }
  bool open(Json::Kind kind) {
    constexpr std::size_t kDeepest = 32;
    if (open_.size() >= kDeepest) refuse_model_file("it is nested too deeply");
    open_.push_back(add(kind));
    return true;
  }
  bool close() {
    open_.pop_back();
    return true;
  }

  std::size_t size_;
  std::size_t values_ = 0;
  std::size_t checked_ = 0;
  Json root_;
  std::vector<Json*> open_;
  std::string key_;
};

Json Json::parse(std::string_view text) {
  // The lexer takes its decimal mark from the locale, and misreads one of several bytes.
  const platform::PlainLocale locale;
  JsonBuilder builder(text.size());
  nlohmann::json::sax_parse(text.begin(), text.end(), &builder);
  // The lexer takes a NUL for the end.
  if (const std::size_t nul = text.find('\0'); nul != std::string_view::npos) {
    refuse_model_file(concat("it is not valid JSON at byte ", nul + 1));
  }
  return builder.take();
}

}  // namespace lkr
