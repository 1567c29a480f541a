// UTF-8, and the ways in which one name can be spelt in it. No locale is asked, so that names
// match alike on every machine.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "support/formats/characters.hpp"

namespace lkr::cli {

constexpr std::string_view kByteOrderMark = "\xEF\xBB\xBF";

using formats::append_character;
using formats::continues_character;
using formats::take_character;

// One spelling for text that looks the same. Accents, which macOS stores apart, are joined to their
// letters, full-width letters become ASCII, and a run of any spaces becomes one space.
std::string normalised(std::string_view utf8);

// Normalised and in lower case, for comparing names.
std::string case_folded(std::string_view utf8);

}  // namespace lkr::cli
