#include "records/record.hpp"

#include <algorithm>

#include "records/cell.hpp"

namespace lkr::cli {
namespace {

constexpr auto kNone = std::string_view::npos;

// Where the quotes that are open at `from` close. A doubled quote stands for one.
std::size_t closing_quote(std::string_view text, std::size_t from) {
  std::size_t at = text.find('"', from);
  while (at != kNone && at + 1 < text.size() && text[at + 1] == '"') at = text.find('"', at + 2);
  return at;
}

std::size_t cell_end(std::string_view text, char delimiter) {
  return std::min(delimiter == ' ' ? text.find_first_of(" \t") : text.find(delimiter), text.size());
}

// Takes one cell off the front of the text, up to its delimiter.
bool take_cell(std::string_view& text, char delimiter, std::string& cell) {
  cell.clear();
  const std::size_t start = text.find_first_not_of(' ');
  if (start != kNone && text[start] == '"') {
    const std::size_t close = closing_quote(text, start + 1);
    if (close == kNone) return false;
    const std::string_view inside = trimmed(text.substr(start + 1, close - start - 1));
    cell = replaced(std::string(inside), "\"\"", "\"");
    text.remove_prefix(close + 1);
    // Text after the quotes stays apart, so that "1"2 is not read as 12.
    if (!trimmed(text.substr(0, cell_end(text, delimiter))).empty()) cell += '"';
  }
  const std::size_t end = cell_end(text, delimiter);
  cell += trimmed(text.substr(0, end));
  text.remove_prefix(end);
  return true;
}

}  // namespace

Index Record::width() const {
  const auto is_filled = [](const std::string& cell) { return !cell.empty(); };
  return cells.rend() - std::find_if(cells.rbegin(), cells.rend(), is_filled);
}

bool split_cells(std::string_view text, char delimiter, Texts& cells) {
  std::size_t count = 0;
  for (bool more = true; more;) {
    if (delimiter == ' ') text = trimmed(text);
    if (count == cells.size()) cells.emplace_back();  // Cells are reused, with their memory.
    if (!take_cell(text, delimiter, cells[count++])) return false;
    more = !text.empty();
    if (more) text.remove_prefix(1);
  }
  cells.resize(count);
  return true;
}

// The code fence around a table that was copied from Markdown counts as a comment too.
bool is_comment(std::string_view line, char delimiter) {
  line = trimmed(line);
  if (line.starts_with("```")) return true;
  return line.starts_with('#') &&
         !is_spreadsheet_error(trimmed(line.substr(0, cell_end(line, delimiter))));
}

std::string_view comment_mark(std::string_view comment) {
  return comment.substr(0, comment.find_first_not_of(" \t#`"));
}

}  // namespace lkr::cli
