#include "table/frame.hpp"

#include <array>
#include <cmath>
#include <set>
#include <unordered_map>

#include "support/error.hpp"

namespace lkr {
namespace {

constexpr auto kRoleNames = std::to_array<std::string_view>(
    {"auto", "input", "category", "response", "noise", "gradient", "fidelity", "fold", "ignored"});

template <class... Parts>
[[noreturn]] void refuse_column(std::string_view name, const Parts&... parts) {
  fail_about({.column = std::string(name)}, Status::argument, "column ", cited(name), parts...);
}

// So that the order of the rows does not decide that of the levels.
std::pair<double, std::string_view> level_order(std::string_view text) {
  const double value = parse_real(text).value_or(INFINITY);
  return {std::isfinite(value) ? value : INFINITY, text};
}

}  // namespace

ColumnRole role_named(std::string_view word) {
  const auto* found = std::ranges::find(kRoleNames, word);
  if (found != kRoleNames.end()) return static_cast<ColumnRole>(found - kRoleNames.begin());
  fail(Status::argument, "there is no role ", cited(word), ". The roles are ",
       join(Texts(kRoleNames.begin(), kRoleNames.end()), ", "));
}

std::string_view role_name(ColumnRole role) {
  return kRoleNames.at(static_cast<std::size_t>(role));
}

std::string level_name_of(double value) {
  const bool is_whole = value == std::floor(value) && std::abs(value) < 0x1p63;
  return is_whole ? concat(static_cast<Index>(value)) : format_exact(value);
}

Places places_of(const Texts& names) {
  Places places;
  for (Index j = 0; j < length(names); ++j) places.emplace(names[j], j);
  return places;
}

std::string cited_list(const Texts& names) {
  constexpr Index kMostListed = 20;
  Texts listed;
  for (Index k = 0; k < std::min(length(names), kMostListed); ++k)
    listed.push_back(cited(names[k]));
  return join(listed, ", ") + (length(names) > kMostListed ? ", ..." : "");
}

std::string Column::text_at(Index row) const {
  if (std::isnan(values[row])) return {};
  return has_texts() ? texts[static_cast<Index>(values[row])] : level_name_of(values[row]);
}

Column text_column(std::string name, std::span<const std::string_view> cells) {
  std::unordered_map<std::string_view, double> codes;
  for (const std::string_view cell : cells) {
    if (!cell.empty()) codes.try_emplace(cell);
  }
  std::vector<std::pair<double, std::string_view>> sorted;
  sorted.reserve(codes.size());
  for (const auto& entry : codes) sorted.push_back(level_order(entry.first));
  std::ranges::sort(sorted);

  Column column{std::move(name)};
  for (const auto& entry : sorted) {
    codes[entry.second] = static_cast<double>(column.texts.size());
    column.texts.emplace_back(entry.second);
  }
  column.values.reserve(cells.size());
  for (const std::string_view cell : cells)
    column.values.push_back(cell.empty() ? NAN : codes[cell]);
  return column;
}

void Frame::check(const Column& column) const {
  if (!is_utf8(column.name)) fail(Status::argument, "the name of a column is not UTF-8");
  if (trim(column.name).empty()) fail(Status::argument, "a column has no name");
  if (length(column.values) != rows_) {
    refuse_column(column.name, " has ", counted(length(column.values), "row"),
                  ", but the table has ", rows_);
  }
  std::set<std::string_view> seen;
  for (const std::string& text : column.texts) {
    if (!is_utf8(text)) refuse_column(column.name, " holds text that is not UTF-8");
    if (text.empty()) refuse_column(column.name, " has a level without a name");
    if (!seen.insert(text).second)
      refuse_column(column.name, " has the level ", cited(text), " twice");
  }
}

void Frame::add(std::vector<Column> columns) {
  decltype(places_) added;
  for (const Column& column : columns) {
    check(column);
    const Index place = length(columns_) + length(added);
    if (places_.contains(column.name) || !added.emplace(column.name, place).second) {
      refuse_column(column.name, " is in the table twice");
    }
  }
  columns_.insert(columns_.end(), std::move_iterator(columns.begin()),
                  std::move_iterator(columns.end()));
  places_.merge(added);
}

void Frame::add(Column column) {
  std::vector<Column> one;
  one.push_back(std::move(column));
  add(std::move(one));
}

void Frame::set_role(std::string_view name, ColumnRole role, std::string of_response,
                     std::string by_input) {
  const auto found = places_.find(name);
  if (found == places_.end()) fail(Status::argument, "the table has no column ", cited(name));
  if (!of_response.empty() && role != ColumnRole::noise && role != ColumnRole::gradient &&
      role != ColumnRole::response) {
    refuse_column(name, " is given a response, which its role does not take");
  }
  if (!of_response.empty() && (!is_utf8(of_response) || trim(of_response).empty()))
    refuse_column(name, " is given a response whose name is blank, or not UTF-8");
  if (!by_input.empty() && role != ColumnRole::gradient) {
    refuse_column(name, " is given an input, which only a gradient has");
  }
  Column& column = columns_[found->second];
  column.role = role;
  column.of_response = std::move(of_response);
  column.by_input = std::move(by_input);
}

Texts Frame::names() const {
  Texts names;
  for (const Column& column : columns_) names.push_back(column.name);
  return names;
}

const Column* Frame::find(std::string_view name) const {
  const auto found = places_.find(name);
  if (found == places_.end() || columns_[found->second].role == ColumnRole::ignored) return nullptr;
  return &columns_[found->second];
}

const Column& Frame::at(std::string_view name, std::string_view what) const {
  if (const Column* column = find(name)) return *column;
  const About about{.column = is_utf8(name) ? std::string(name) : ""};
  if (places_.contains(name)) {
    fail_about(about, Status::data, "column ", cited(name), " is ignored, but it is ", what);
  }
  fail_about(about, Status::data, "the table has no column ", cited(name), ", which is ", what,
             columns_.empty() ? "" : ": its columns are ", cited_list(names()));
}

}  // namespace lkr
