// Where MATLAB's text differs from Octave's, which is UTF-8 as the library's is.
#pragma once

#include <algorithm>
#include <string>
#include <vector>

namespace lassokrig_mex {

// Half a surrogate pair gives bytes that the library refuses as not UTF-8.
inline std::string to_utf8(const std::u16string& units) {
  std::string bytes;
  for (size_t i = 0; i < units.size(); ++i) {
    char32_t code = units[i];
    if ((code & 0xFC00) == 0xD800 && (units[i + 1] & 0xFC00) == 0xDC00) {
      code = 0x10000 + ((code & 0x3FF) << 10) + (units[++i] & 0x3FF);
    }
    int more = (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
    bytes += static_cast<char>((more == 0 ? 0 : 0xFF80 >> more) | (code >> (6 * more)));
    while (more-- > 0) bytes += static_cast<char>(0x80 | ((code >> (6 * more)) & 0x3F));
  }
  return bytes;
}

inline std::u16string to_utf16(const std::string& bytes) {
  std::u16string units;
  for (size_t i = 0; i < bytes.size();) {
    char32_t code = static_cast<unsigned char>(bytes[i++]);
    int more = (code >= 0xC0) + (code >= 0xE0) + (code >= 0xF0);
    if (more > 0) code &= 0x3F >> more;
    while (more-- > 0 && i < bytes.size()) code = (code << 6) | (bytes[i++] & 0x3F);
    if (code >= 0x10000) {
      units += static_cast<char16_t>(0xD800 + ((code - 0x10000) >> 10));
      code = 0xDC00 + (code & 0x3FF);
    }
    units += static_cast<char16_t>(code);
  }
  return units;
}

// A field's name in MATLAB is a letter and up to 62 letters, digits and underscores.
inline std::vector<std::string> to_field_names(const std::vector<std::string>& names) {
  const auto is_letter = [](char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); };
  const auto is_other = [&](char c) { return !is_letter(c) && (c < '0' || c > '9'); };
  const auto holds = [](const std::vector<std::string>& list, const std::string& name) {
    return std::find(list.begin(), list.end(), name) != list.end();
  };
  constexpr size_t kLongest = 63;
  std::vector<std::string> fields;
  for (const std::string& name : names) {
    std::string stem = is_letter(name[0]) ? name : "x" + name;
    std::replace_if(stem.begin(), stem.end(), is_other, '_');
    std::string field = stem.substr(0, kLongest);
    for (int k = 1; field != name && (holds(names, field) || holds(fields, field)); ++k) {
      const std::string suffix = "_" + std::to_string(k);
      field = stem.substr(0, kLongest - suffix.size()) + suffix;
    }
    fields.push_back(field);
  }
  return fields;
}

}  // namespace lassokrig_mex
