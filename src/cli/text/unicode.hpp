// UTF-8, and the ways in which one name can be spelt in it. No locale is asked, so that names
// match alike on every machine.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace lkr::cli {

constexpr std::string_view kByteOrderMark = "\xEF\xBB\xBF";

inline bool continues_character(char byte) { return (byte & 0xC0) == 0x80; }

// Takes one character off the front of the text. Gives -1 for bytes that are not UTF-8.
std::int32_t take_character(std::string_view& text);
void append_character(std::string& text, char32_t code);

// One spelling for text that looks the same. Accents, which macOS stores apart, are joined to their
// letters, full-width letters become ASCII, and a run of any spaces becomes one space.
std::string normalised(std::string_view utf8);

// Normalised and in lower case, for comparing names.
std::string case_folded(std::string_view utf8);

}  // namespace lkr::cli
