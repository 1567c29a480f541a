#include "support/formats/characters.hpp"

#include <array>

namespace lkr::formats {

std::int32_t take_character(std::string_view& text) {
  const auto lead = static_cast<unsigned char>(text.front());
  text.remove_prefix(1);
  if (lead < 0x80) return lead;
  if (lead < 0xC2 || lead > 0xF4) return -1;
  const int more = lead >= 0xF0 ? 3 : lead >= 0xE0 ? 2 : 1;
  std::int32_t code = lead & (0x3F >> more);
  for (int k = 0; k < more; ++k, text.remove_prefix(1)) {
    if (text.empty() || !continues_character(text.front())) return -1;
    code = code << 6 | (text.front() & 0x3F);
  }
  constexpr std::array kLeast = {0, 0x80, 0x800, 0x10000};
  const bool is_surrogate = code >= 0xD800 && code < 0xE000;
  return code < kLeast.at(more) || code > 0x10FFFF || is_surrogate ? -1 : code;
}

void append_character(std::string& text, char32_t code) {
  const int more = code >= 0x10000 ? 3 : code >= 0x800 ? 2 : code >= 0x80 ? 1 : 0;
  constexpr std::array kLead = {0U, 0xC0U, 0xE0U, 0xF0U};
  text += static_cast<char>(kLead.at(more) | code >> (6 * more));
  for (int k = more - 1; k >= 0; --k) text += static_cast<char>(0x80 | (code >> (6 * k) & 0x3F));
}

std::string xml_text(std::string_view text) {
  std::string xml;
  while (!text.empty()) {
    const std::int32_t code = take_character(text);
    if ((code < ' ' && code != '\n' && code != '\t') || code == 0xFFFE || code == 0xFFFF) {
      xml += '?';
    } else if (code == '<' || code == '>' || code == '&' || code == '"') {
      xml += "&#" + std::to_string(code) + ';';
    } else {
      append_character(xml, code);
    }
  }
  return xml;
}

}  // namespace lkr::formats
