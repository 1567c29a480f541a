#include <cmath>

#include "support/error.hpp"
#include "table/result.hpp"

namespace lkr {
namespace {

void write_quoted(std::string_view text, std::string& json) {
  constexpr std::string_view kHex = "0123456789abcdef";
  json += '"';
  for (const unsigned char byte : text) {
    if (byte == '"' || byte == '\\') json += '\\';
    json += byte < ' ' ? concat("\\u00", kHex[byte / 16], kHex[byte % 16])
                       : std::string(1, static_cast<char>(byte));
  }
  json += '"';
}

void write_cell(const Entry& entry, Index row, Index column, std::string& json) {
  if (entry.kind == EntryKind::text) return write_quoted(entry.texts[row], json);
  const double value = entry.numbers(row, column);
  if (entry.kind == EntryKind::boolean) {
    json += value != 0 ? "true" : "false";
  } else if (entry.kind == EntryKind::integer) {
    json += level_name_of(value);
  } else {
    json += std::isfinite(value) ? format_exact(value) : "null";
  }
}

template <class Write>
void write_list(Index count, std::string& json, const Write& write) {
  json += '[';
  for (Index i = 0; i < count; ++i) {
    if (i > 0) json += ", ";
    write(i);
  }
  json += ']';
}

void write_value(const Entry& entry, std::string& json) {
  if (entry.rank == 0) return write_cell(entry, 0, 0, json);
  write_list(entry.rows(), json, [&](Index row) {
    if (entry.rank == 1) return write_cell(entry, row, 0, json);
    write_list(entry.columns(), json, [&](Index column) { write_cell(entry, row, column, json); });
  });
}

// The entries share the first `depth` parts of their names.
void write_group(const std::vector<const Entry*>& entries, Index depth, std::string& json) {
  if (entries.size() == 1 && length(entries[0]->parts) == depth)
    return write_value(*entries[0], json);
  std::vector<std::string_view> order;
  std::map<std::string_view, std::vector<const Entry*>> groups;
  for (const Entry* entry : entries) {
    if (length(entry->parts) == depth) {
      fail(Status::internal, "the result has two entries under ", cited(entry->name()));
    }
    auto& group = groups[entry->parts[depth]];
    if (group.empty()) order.emplace_back(entry->parts[depth]);
    group.push_back(entry);
  }
  json += '{';
  for (Index k = 0; k < length(order); ++k) {
    json.append(k > 0 ? ",\n" : "\n").append(2 * depth + 2, ' ');
    write_quoted(order[k], json);
    json += ": ";
    write_group(groups[order[k]], depth + 1, json);
  }
  json.append("\n").append(2 * depth, ' ') += '}';
}

}  // namespace

std::string Result::json() const {
  std::vector<const Entry*> all;
  all.reserve(entries_.size());
  for (const Entry& entry : entries_) all.push_back(&entry);
  std::string text;
  write_group(all, 0, text);
  return text;
}

}  // namespace lkr
