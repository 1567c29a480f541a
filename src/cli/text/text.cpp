#include "text/text.hpp"

#include <algorithm>
#include <array>
#include <cctype>
#include <charconv>
#include <numeric>

namespace lkr::cli {
namespace {

constexpr std::string_view kNoBreakSpace = "\xC2\xA0";

template <class... Format>
std::string format(double value, Format... how) {
  std::array<char, 400> buffer;  // The largest double has 309 digits.
  const auto end = std::to_chars(buffer.data(), buffer.data() + buffer.size(), value, how...);
  return {buffer.data(), end.ptr};
}

std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : a) {
    std::size_t diagonal = row[0]++;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      const std::size_t substituted = diagonal + (letter == b[j - 1] ? 0 : 1);
      diagonal = row[j];
      row[j] = std::min({substituted, row[j] + 1, row[j - 1] + 1});
    }
  }
  return row.back();
}

}  // namespace

std::string exact(double value) { return format(value); }

std::string significant(double value, int digits) {
  return format(value + 0.0, std::chars_format::general, digits);  // Adding 0 turns -0 into 0.
}

std::string fixed(double value, int decimals) {
  const std::string text = format(value, std::chars_format::fixed, decimals);
  const bool is_minus_zero = text[0] == '-' && text.find_first_not_of("-0.") == std::string::npos;
  return is_minus_zero ? text.substr(1) : text;
}

std::string_view trimmed(std::string_view text) {
  for (std::size_t before = 0; !text.empty() && before != text.size();) {
    before = text.size();
    if (text.front() == ' ' || text.front() == '\t') text.remove_prefix(1);
    if (text.ends_with(' ') || text.ends_with('\t')) text.remove_suffix(1);
    if (text.starts_with(kNoBreakSpace)) text.remove_prefix(kNoBreakSpace.size());
    if (text.ends_with(kNoBreakSpace)) text.remove_suffix(kNoBreakSpace.size());
  }
  return text;
}

std::string replaced(std::string text, std::string_view from, std::string_view to) {
  std::string result;
  std::size_t done = 0;
  for (std::size_t at = 0; (at = text.find(from, done)) != std::string::npos;) {
    result.append(text, done, at - done).append(to);
    done = at + from.size();
  }
  if (done == 0) return text;
  return result.append(text, done);
}

std::string joined(const Texts& items, std::string_view separator) {
  std::string text;
  for (const std::string& item : items) {
    if (&item != items.data()) text += separator;
    text += item;
  }
  return text;
}

std::string listed(const Texts& items, std::size_t most) {
  if (items.size() <= most) return joined(items, ", ");
  return concat(joined({items.begin(), items.begin() + most}, ", "), " and ", items.size() - most,
                " more");
}

Texts each_in_quotes(Texts items) {
  for (std::string& item : items) item = in_quotes(item);
  return items;
}

Texts split(std::string_view text, char separator) {
  Texts items;
  while (!text.empty()) {
    const std::size_t end = std::min(text.find(separator), text.size());
    items.emplace_back(text.substr(0, end));
    text.remove_prefix(std::min(end + 1, text.size()));
  }
  return items;
}

bool is_valid_utf8(std::string_view text) {
  while (!text.empty()) {
    if (take_character(text) < 0) return false;
  }
  return true;
}

Index character_count(std::string_view utf8) {
  return std::ssize(utf8) - std::count_if(utf8.begin(), utf8.end(), continues_character);
}

std::string shortened(std::string_view utf8, Index characters) {
  if (character_count(utf8) <= characters) return std::string(utf8);
  std::string_view rest = utf8;
  for (Index k = 1; k < characters; ++k) take_character(rest);
  return concat(utf8.substr(0, utf8.size() - rest.size()), "…");
}

std::string on_one_line(std::string_view text) {
  std::string line;
  while (!text.empty()) {
    const std::int32_t code = take_character(text);
    const bool is_control = code < 0x20 || (code >= 0x7F && code < 0xA0);
    append_character(line, code < 0 ? '?' : is_control ? ' ' : code);
  }
  return line;
}

std::string in_quotes(std::string_view text) {
  return concat('\'', shortened(on_one_line(text), 60), '\'');
}

std::string shell_word(std::string_view text) {
  const bool is_plain = std::all_of(text.begin(), text.end(), [](unsigned char c) {
    return std::isalnum(c) != 0 || std::string_view("_-.,/").find(c) != std::string_view::npos;
  });
  if (is_plain && !text.empty()) return std::string(text);
  return concat('\'', replaced(on_one_line(text), "'", R"('\'')"), '\'');
}

std::string count_of(Index count, std::string_view noun) {
  return concat(count, ' ', noun, count == 1 ? "" : "s");
}

std::string closest(std::string_view word, const Texts& candidates) {
  const auto rank = [&](const std::string& candidate) {
    return std::pair(!is_close(word, candidate),
                     edit_distance(case_folded(word), case_folded(candidate)));
  };
  return *std::min_element(candidates.begin(), candidates.end(),
                           [&](const auto& a, const auto& b) { return rank(a) < rank(b); });
}

bool is_close(std::string_view word, std::string_view candidate) {
  const std::string a = case_folded(word);
  const std::string b = case_folded(candidate);
  return (a.size() > 1 && b.starts_with(a)) || edit_distance(a, b) <= 1 + a.size() / 4;
}

}  // namespace lkr::cli
