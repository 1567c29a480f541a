#include "table/input_names.hpp"

#include <charconv>
#include <cmath>

namespace lkr::cli {

std::string InputNames::cell(Index input, double value) const {
  if (!levels[input].empty()) return levels[input].at(static_cast<std::size_t>(value));
  std::string shortest = exact(value);
  if (shortest.find('e') == std::string::npos || std::abs(value) < 1e-6 || std::abs(value) > 1e15) {
    return shortest;
  }
  std::string text(40, ' ');
  const auto end = std::to_chars(text.data(), &text.back(), value, std::chars_format::fixed);
  return {text.data(), end.ptr};
}

}  // namespace lkr::cli
