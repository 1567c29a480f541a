#include "table/columns.hpp"

#include <algorithm>
#include <charconv>
#include <set>

#include "text/failure.hpp"

namespace lkr::cli {
namespace {

constexpr std::size_t kNamesListed = 12;

std::string list_of_names(const TableReader& table) {
  Texts names;
  for (const Column& column : table.columns()) {
    if (!column.name.empty()) names.push_back(in_quotes(column.name));
  }
  return "Its columns are " + listed(names, kNamesListed);
}

// Counts from 1 in the text and from 0 in the result.
std::optional<Index> column_number(const TableReader& table, std::string_view text) {
  Index number = 0;
  const char* end = text.data() + text.size();
  const bool is_valid = std::from_chars(text.data(), end, number).ptr == end && number >= 1 &&
                        number <= std::ssize(table.columns());
  return is_valid ? std::optional(number - 1) : std::nullopt;
}

// 5-8, or first:last by names.
std::optional<std::pair<Index, Index>> column_range(const TableReader& table,
                                                    std::string_view item) {
  if (find_column(table, item)) return std::nullopt;
  const bool by_name = item.find(':') != std::string_view::npos;
  const std::size_t mark = item.find(by_name ? ':' : '-');
  if (mark == std::string_view::npos) return std::nullopt;
  const auto end_of_range = by_name ? find_column : column_number;
  const std::optional<Index> first = end_of_range(table, item.substr(0, mark));
  const std::optional<Index> last = end_of_range(table, item.substr(mark + 1));
  if (!first || !last || *first > *last) return std::nullopt;
  return std::pair(*first, *last);
}

Columns columns_by_position(const TableReader& table, Index inputs, Index responses) {
  Columns columns;
  for (Index j = 0; j < std::ssize(table.columns()); ++j) {
    if (!table.columns()[j].name.empty()) columns.push_back(j);
  }
  const Index count = std::ssize(columns);
  if (count == inputs + responses && !table.columns()[columns[0]].counts_rows) {
    table.note(concat(table.name(), ": its last ",
                      responses == 1 ? "column was taken for the response"
                                     : "columns were taken for the responses",
                      " and left out (--inputs chooses other columns)"));
    columns.resize(inputs);
  } else if (count != inputs) {
    fail(Exit::data, table.name(), " has no header and ", count_of(count, "column"),
         ", but the model has ", count_of(inputs, "input"),
         ". List their columns in the model's order with --inputs");
  }
  return columns;
}

}  // namespace

std::optional<Index> find_column(const TableReader& table, std::string_view name) {
  const Columns found = table.columns_named(name);
  if (found.size() > 1) {
    fail(Exit::data, table.name(), ": ", in_quotes(name), " could be ", table.describe(found[0]),
         " or ", table.describe(found[1]), ". Rename one, or give columns by number, as in ",
         "--inputs 1,3");
  }
  return found.empty() ? std::nullopt : std::optional(found[0]);
}

Index listed_column(const TableReader& table, std::string_view flag, std::string_view item) {
  if (const auto named = find_column(table, item)) return *named;
  if (const auto numbered = column_number(table, item)) return *numbered;
  fail(Exit::usage, flag, ": ", table.name(), " has no column ", in_quotes(item), ". ",
       list_of_names(table));
}

Columns listed_columns(const TableReader& table, std::string_view flag, std::string_view list) {
  Texts items;
  const auto is_whole_name = [list](const Column& column) { return column.name == list; };
  if (std::any_of(table.columns().begin(), table.columns().end(), is_whole_name) ||
      !split_cells(list, ',', items)) {
    items = {std::string(list)};
  }
  Columns columns;
  for (const std::string_view item : items) {
    if (const auto range = column_range(table, item)) {
      for (Index j = range->first; j <= range->second; ++j) columns.push_back(j);
    } else {
      columns.push_back(listed_column(table, flag, item));
    }
  }
  return columns;
}

Columns named_columns(const TableReader& table, const Texts& names, const Texts& other_names,
                      std::string_view noun, std::string_view flag) {
  std::set<std::string_view> own_names(names.begin(), names.end());
  own_names.insert(other_names.begin(), other_names.end());
  std::set<Index> used;
  Columns columns;
  Texts absent;
  for (const std::string& name : names) {
    const std::optional<Index> column = find_column(table, name);
    // A loose match must not take the column of another input, or of the response: t is not T.
    const std::string& found = column ? table.columns()[*column].name : name;
    if (!column || (found != name && own_names.contains(found)) || !used.insert(*column).second) {
      absent.push_back(in_quotes(name));
    } else {
      columns.push_back(*column);
    }
  }
  if (absent.empty()) return columns;
  fail(Exit::data, table.name(), " has no column for the model's ", noun,
       absent.size() > 1 ? "s " : " ", listed(absent, kNamesListed), ". ", list_of_names(table),
       ". If they are named otherwise, list them in the model's order with ", flag);
}

Columns model_columns(const TableReader& table, const Texts& input_names,
                      const Texts& response_names, const std::optional<std::string>& inputs) {
  if (inputs) {
    Columns columns = listed_columns(table, "--inputs", *inputs);
    if (columns.size() == input_names.size()) return columns;
    fail(Exit::usage, "--inputs lists ", count_of(std::ssize(columns), "column"),
         ", but the model has ", count_of(std::ssize(input_names), "input"), ": ",
         joined(input_names, ", "));
  }
  if (table.has_header())
    return named_columns(table, input_names, response_names, "input", "--inputs");
  return columns_by_position(table, std::ssize(input_names), std::ssize(response_names));
}

}  // namespace lkr::cli
