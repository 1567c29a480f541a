#include "table/complaints.hpp"

#include <algorithm>

#include "text/failure.hpp"

namespace lkr::cli {

void LineList::add(Index line) {
  constexpr Index kLinesListed = 5;
  if (line == last_) return;
  last_ = line;
  if (++count_ <= kLinesListed) first_.push_back(concat(line));
}

std::string LineList::text() const {
  return concat(count_ > 1 ? "lines " : "line ", joined(first_, ", "),
                count_ > std::ssize(first_) ? ", ..." : "");
}

void Complaints::add(const std::string& kind, Index line, std::string message) {
  constexpr std::size_t kMostComplaints = 12;
  const auto same = std::find_if(complaints_.begin(), complaints_.end(),
                                 [&](const Complaint& known) { return known.kind == kind; });
  if (same != complaints_.end()) {
    if (line != same->line) same->others.add(line);
  } else if (complaints_.size() < kMostComplaints) {
    complaints_.push_back({kind, std::move(message), line, {}});
  } else {
    has_more_ = true;
  }
}

void Complaints::raise(const std::string& table_name) const {
  if (empty()) return;
  Texts messages;
  for (const auto& [kind, message, line, others] : complaints_) {
    messages.push_back(others.count() == 0 ? message
                                           : concat(message, ". Likewise on ", others.text()));
  }
  if (messages.size() == 1) fail(Exit::data, messages[0]);
  for (std::string& message : messages) {
    if (message.starts_with(table_name + ", ") || message.starts_with(table_name + ": ")) {
      message.erase(0, table_name.size() + 2);
    }
  }
  fail(Exit::data, table_name, " has ", has_more_ ? "more than " : "", messages.size(),
       " faults:\n  - ", joined(messages, "\n  - "));
}

}  // namespace lkr::cli
