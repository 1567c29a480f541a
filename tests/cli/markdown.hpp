// As much of Markdown as the tests of the manual need.
#pragma once

#include <algorithm>
#include <cctype>
#include <map>

#include "text/text.hpp"

namespace lkr::cli::markdown {

struct Parts {
  Texts prose;         // The lines outside fenced blocks.
  std::string script;  // The blocks fenced as sh, in order.
};

inline Parts parts_of(const std::string& page) {
  Parts parts;
  bool is_fenced = false;
  bool is_shell = false;
  std::size_t indent = 0;  // Of a block inside a list.
  for (const std::string& line : split(page, '\n')) {
    if (trimmed(line).starts_with("```")) {
      is_fenced = !is_fenced;
      is_shell = trimmed(line) == "```sh";
      indent = line.find('`');
    } else if (!is_fenced) {
      parts.prose.push_back(line);
    } else if (is_shell) {
      parts.script += line.substr(std::min(indent, line.size())) + '\n';
    }
  }
  return parts;
}

inline std::string without_code_spans(const std::string& line) {
  const Texts pieces = split(line, '`');
  std::string text;
  for (std::size_t i = 0; i < pieces.size(); ++i) {
    if (i % 2 == 0 || i + 1 == pieces.size()) text += pieces[i];
  }
  return text;
}

// The targets of links and images, other than those on the web.
inline Texts local_links(const std::string& page) {
  Texts links;
  for (const std::string& line : parts_of(page).prose) {
    const std::string text = without_code_spans(line);
    for (std::size_t at = text.find("]("); at != std::string::npos; at = text.find("](", at + 2)) {
      const std::string target = text.substr(at + 2, text.find(')', at) - at - 2);
      if (target.find("://") == std::string::npos) links.push_back(target);
    }
  }
  return links;
}

// GitHub's names for the headings: lower case, no punctuation, and a number on a repeat.
inline Texts anchors(const std::string& page) {
  Texts names;
  std::map<std::string, int> counts;
  for (const std::string& line : parts_of(page).prose) {
    const std::size_t level = line.find_first_not_of('#');
    if (level == 0 || level == std::string::npos || line[level] != ' ') continue;
    std::string name;
    for (const char c : case_folded(trimmed(std::string_view(line).substr(level)))) {
      const auto byte = static_cast<unsigned char>(c);
      if (c == ' ') name += '-';
      if (std::isalnum(byte) != 0 || byte > 127 || c == '-' || c == '_') name += c;
    }
    const int earlier = counts[name]++;
    names.push_back(earlier == 0 ? name : concat(name, '-', earlier));
  }
  return names;
}

}  // namespace lkr::cli::markdown
