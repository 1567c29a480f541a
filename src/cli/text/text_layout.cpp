#include "text/text_layout.hpp"

#include <algorithm>

namespace lkr::cli {

std::string wrapped(const std::string& head, std::string_view text, Index indent) {
  constexpr Index kWidth = 100;
  std::string lines = head;
  Index column = character_count(head);
  bool starts_line = true;
  for (const std::string& word : split(text, ' ')) {
    const Index length = character_count(word);
    if (starts_line ? column > indent : column + 1 + length > kWidth) {
      lines.erase(lines.find_last_not_of(' ') + 1) += '\n';
      column = 0;
      starts_line = true;
    }
    const Index gap = starts_line ? indent - column : 1;
    lines.append(gap, ' ').append(word);
    column += gap + length;
    starts_line = false;
  }
  return lines + '\n';
}

std::string aligned(const std::vector<Texts>& rows) {
  std::vector<Index> widths;
  for (const Texts& row : rows) {
    widths.resize(std::max(widths.size(), row.size()));
    for (std::size_t j = 0; j < row.size(); ++j) {
      widths[j] = std::max(widths[j], character_count(on_one_line(row[j])));
    }
  }
  std::string text;
  for (const Texts& row : rows) {
    for (std::size_t j = 0; j < row.size(); ++j) {
      const std::string cell = on_one_line(row[j]);
      const std::string padding(widths[j] - character_count(cell), ' ');
      text += j == 0 ? concat("  ", cell, padding) : concat("   ", padding, cell);
    }
    text.erase(text.find_last_not_of(' ') + 1) += '\n';
  }
  return text;
}

std::string percent(double share) { return fixed(100 * share, 0) + '%'; }

}  // namespace lkr::cli
