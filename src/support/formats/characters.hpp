// Text as characters: in UTF-8, and within XML.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace lkr::formats {

inline bool continues_character(char byte) { return (byte & 0xC0) == 0x80; }

// Takes one character off the front of the text. Gives -1 for bytes that are not UTF-8.
std::int32_t take_character(std::string_view& text);
void append_character(std::string& text, char32_t code);

// For an element or an attribute in double quotes. What XML cannot hold becomes a question mark.
std::string xml_text(std::string_view text);

constexpr std::string_view kXmlDeclaration = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";

}  // namespace lkr::formats
