#include <cmath>

#include "storage/json/json.hpp"

namespace lkr {

void JsonWriter::separate() {
  if (needs_comma_) text_ += ',';
  needs_comma_ = true;
}

void JsonWriter::open(char bracket) {
  separate();
  text_ += bracket;
  ++depth_;
  needs_comma_ = false;
}

void JsonWriter::close(char bracket) {
  text_ += bracket;
  --depth_;
  needs_comma_ = true;
}

JsonWriter& JsonWriter::key(std::string_view name) {
  // The outer fields get a line each, for a person who opens the file.
  constexpr int kDeepestLine = 3;
  separate();
  if (depth_ <= kDeepestLine) text_.append("\n").append(depth_, ' ');
  needs_comma_ = false;
  value(name);
  text_ += ':';
  needs_comma_ = false;
  return *this;
}

void JsonWriter::value(double number) {
  separate();
  if (!std::isfinite(number)) {
    text_ += "null";
  } else {
    // Other programs drop the sign of a zero, which would then spoil the checksum.
    if (number == 0) number = 0;
    checksum_.add(number);
    text_ += format_exact(number);
  }
}

void JsonWriter::value(Index number) {
  separate();
  checksum_.add(static_cast<double>(number));
  text_ += std::to_string(number);
}

void JsonWriter::value(bool flag) {
  separate();
  checksum_.add(flag ? 1.0 : 0.0);
  text_ += flag ? "true" : "false";
}

void JsonWriter::value(std::string_view text) {
  constexpr std::string_view kHex = "0123456789abcdef";
  separate();
  checksum_.add(text);
  text_ += '"';
  for (const char letter : text) {
    const auto byte = static_cast<unsigned char>(letter);
    if (byte < 0x20) {
      text_ += concat("\\u00", kHex[byte / 16], kHex[byte % 16]);
      continue;
    }
    if (letter == '"' || letter == '\\') text_ += '\\';
    text_ += letter;
  }
  text_ += '"';
}

}  // namespace lkr
