#include "records/csv_writer.hpp"

#include <algorithm>

#include "records/cell.hpp"
#include "text/unicode.hpp"

namespace lkr::cli {
namespace {

// Apostrophes are looked past, so that a name which starts with one reads back as it was.
bool needs_guard(std::string_view text) {
  text = trimmed(text.substr(std::min(text.find_first_not_of('\''), text.size())));
  return text.find_first_of("=+-@\r") == 0 || is_number(text);
}

// Every delimiter that a reader might guess is quoted, and so is a mark that it would skip.
std::string quoted_if_needed(std::string cell) {
  if (cell.find_first_of(",;|\t \"#`\n\r") == std::string::npos &&
      !cell.starts_with(kByteOrderMark))
    return cell;
  return concat('"', replaced(cell, "\"", "\"\""), '"');
}

}  // namespace

std::string csv_text(std::string_view text) {
  return quoted_if_needed(concat(needs_guard(text) ? "'" : "", text));
}

std::string csv_label(std::string_view text) {
  return is_number(text) || is_percentage(text) ? quoted_if_needed(std::string(text))
                                                : csv_text(text);
}

std::string without_formula_guard(std::string_view text) {
  return std::string(text.starts_with('\'') && needs_guard(text) ? text.substr(1) : text);
}

Texts column_names(const Texts& responses, const Texts& parts) {
  if (responses.size() == 1) return parts;
  Texts names;
  for (const std::string& response : responses) {
    for (const std::string& part : parts) names.push_back(concat(response, '_', part));
  }
  return names;
}

std::string csv_header(const Texts& names) {
  Texts cells;
  for (const std::string& name : names) cells.push_back(csv_text(name));
  return joined(cells, ",") + '\n';
}

void append_csv_row(std::string& csv, std::span<const double> values) {
  for (const double value : values) csv.append(exact(value)).push_back(',');
  csv.back() = '\n';
}

}  // namespace lkr::cli
