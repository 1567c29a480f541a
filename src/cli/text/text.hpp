// Text for the tool, which sees the library through its public header alone.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

#include "text/unicode.hpp"

namespace lkr::cli {

using Index = std::int64_t;
using Texts = std::vector<std::string>;
using Numbers = std::vector<double>;

// The shortest text that reads back as the same double.
std::string exact(double value);
std::string significant(double value, int digits);
std::string fixed(double value, int decimals);

// Removes spaces, tabs and no-break spaces from both ends.
std::string_view trimmed(std::string_view text);
std::string replaced(std::string text, std::string_view from, std::string_view to);
std::string joined(const Texts& items, std::string_view separator);
Texts split(std::string_view text, char separator);

// "a, b, c and 7 more".
std::string listed(const Texts& items, std::size_t most);

bool is_valid_utf8(std::string_view text);
Index character_count(std::string_view utf8);
std::string shortened(std::string_view utf8, Index characters);

// Control characters become spaces, so that no file can send commands to a terminal.
std::string on_one_line(std::string_view text);

// The user's text in single quotes, cut to a length that fits a message.
std::string in_quotes(std::string_view text);
Texts each_in_quotes(Texts items);

// The text as one word of a shell command, for advice that can be pasted.
std::string shell_word(std::string_view text);

// "1 row", "3 rows".
std::string count_of(Index count, std::string_view noun);

// The candidate that the word is most likely meant to be. There must be one.
std::string closest(std::string_view word, const Texts& candidates);

// Whether the word could be the candidate's start, or the candidate mistyped.
bool is_close(std::string_view word, std::string_view candidate);

template <class... Parts>
std::string concat(const Parts&... parts) {
  std::string text;
  const auto append = [&text]<class Part>(const Part& part) {
    static_assert(!std::is_floating_point_v<Part>, "choose how many digits to show");
    if constexpr (std::is_integral_v<Part> && !std::is_same_v<Part, char>) {
      text += std::to_string(part);
    } else {
      text += part;
    }
  };
  (append(parts), ...);
  return text;
}

}  // namespace lkr::cli
