#include "table/training/word_column.hpp"

#include <algorithm>
#include <map>

#include "records/words.hpp"

namespace lkr::cli {
namespace {

constexpr Index kMostLevels = 100;  // As many as the library takes.

// Past this many, the words are labels, and it would only cost memory to tell them apart.
constexpr Index kMostWords = 10'000;

// Western words seldom have three accented letters in a row. Other scripts misread as Western do.
bool looks_garbled(std::string_view name) {
  for (int run = 0; !name.empty();) {
    const std::int32_t code = take_character(name);
    run = code >= 0x80 ? run + 1 : 0;
    if (run == 3) return true;
  }
  return false;
}

}  // namespace

Index WordColumn::code_of_cell() {
  const std::string& cell = table_.record().cells[input_.column];
  if (const auto known = by_cell_.find(cell); known != by_cell_.end()) return known->second;
  if (is_missing_level(cell)) return kMissing;
  if (input_.kind != InputKind::category && std::ssize(by_cell_) >= kMostWords &&
      !is_summary_word(cell)) {
    has_too_many_ = true;
    return kMissing;
  }
  const bool is_among_numbers = table_.columns()[input_.column].texts == 0;
  const std::string name = level_name(cell, is_among_numbers, table_.decimal_mark());
  if (name.empty()) return kMissing;
  const auto [entry, is_new] = by_name_.emplace(name, std::ssize(words_));
  if (is_new) words_.push_back({name});
  return by_cell_[cell] = entry->second;
}

void WordColumn::add_row() {
  const Index code = code_of_cell();
  if (code != kMissing && words_[code].rows++ == 0) words_[code].first_row = std::ssize(codes_);
  codes_.push_back(code);
}

std::optional<std::string> WordColumn::reason_to_leave_out() const {
  if (input_.kind == InputKind::category) return std::nullopt;
  Index levels = 0, filled = 0, repeated = 0, dates = 0;
  for (const Word& word : words_) {
    levels += word.rows > 0 ? 1 : 0;
    filled += word.rows;
    repeated += word.rows > 1 ? word.rows : 0;
    dates += is_date_or_time(word.name) ? word.rows : 0;
  }
  if (10 * dates > 9 * filled) return "dates or times";
  if (has_too_many_ || 2 * repeated < filled) return "labels";
  if (levels > kMostLevels) return concat("more than ", kMostLevels, " different words");
  if (input_.kind == InputKind::listed_words) return std::nullopt;
  if (levels == 1 && filled == std::ssize(codes_)) return "the same word in every row";
  const std::string& name = table_.columns()[input_.column].name;
  if (levels <= 1 || 2 * filled < std::ssize(codes_) || name.empty() || is_name_of_remarks(name)) {
    return "remarks";
  }
  return std::nullopt;
}

void WordColumn::check_rows(const std::vector<Index>& lines) const {
  if (input_.kind == InputKind::category) return;
  constexpr Index kLastRows = 8;
  const Index last_rows = std::min<Index>(kLastRows, std::ssize(codes_) / 3);
  for (const Word& word : words_) {
    if (word.rows == 0) continue;
    const Index line = lines[word.first_row];
    const auto subject = [&] {
      return concat(table_.place(line, input_.column), ": ", in_quotes(word.name));
    };
    if (word.rows == 1 && word.first_row >= std::ssize(codes_) - last_rows &&
        is_summary_word(word.name)) {
      table_.complaints().add(
          "summary", line,
          concat(subject(),
                 " seems to sum up the rows above. Put # before the line, or if it is a "
                 "run, give ",
                 flag_for(table_, "--ignore", input_.column)));
    }
    if (is_failure_mark(word.name) && std::ssize(words_) <= kMostLevels) {
      table_.note(concat(subject(), " stands in ", count_of(word.rows, "row"),
                         " with a response. If ",
                         "that is no result, empty its cell and give --drop-missing"));
    }
  }
}

Texts WordColumn::settle_levels(const std::vector<bool>& is_kept, const std::vector<Index>& lines) {
  for (std::size_t i = 0; i < codes_.size(); ++i) {
    if (!is_kept[i] && codes_[i] != kMissing) --words_[codes_[i]].rows;
  }
  std::vector<Index> order;
  for (Index code = 0; code < std::ssize(words_); ++code) {
    if (words_[code].rows > 0) order.push_back(code);
  }
  std::sort(order.begin(), order.end(),
            [this](Index a, Index b) { return level_precedes(words_[a].name, words_[b].name); });
  check_spellings(order, lines);

  Texts names;
  std::vector<Index> levels(words_.size(), kMissing);
  for (const Index code : order) {
    levels[code] = std::ssize(names);
    names.push_back(words_[code].name);
  }
  for (Index& code : codes_) code = code == kMissing ? code : levels[code];
  for (Index& code : failed_codes_) code = code == kMissing ? code : levels[code];
  return names;
}

// Steel beside steel is a slip, but Co and CO differ. The user must say so, and repeat both.
void WordColumn::check_spellings(const std::vector<Index>& order,
                                 const std::vector<Index>& lines) const {
  std::map<std::string, const Word*> seen;
  for (const Index code : order) {
    const auto [first, is_new] = seen.emplace(level_likeness(words_[code].name), &words_[code]);
    if (table_.has_guessed_encoding() && looks_garbled(words_[code].name)) {
      const Index line = lines[words_[code].first_row];
      table_.complaints().add(
          "garbled", line,
          concat(table_.place(line, input_.column), ": the level ", in_quotes(words_[code].name),
                 " looks garbled. Name the file's encoding with --encoding, or save it as UTF-8"));
    }
    if (is_new) continue;
    const auto [rare, common] =
        std::minmax({first->second, &words_[code]},
                    [](const Word* a, const Word* b) { return a->rows < b->rows; });
    const std::string subject =
        concat(table_.place(lines[rare->first_row], input_.column), ": ", in_quotes(rare->name),
               " looks like ", in_quotes(common->name));
    if (rare->rows == 1) {
      table_.complaints().add(subject + ". Spell them alike, or if they differ, rename one");
    } else if (input_.kind != InputKind::category) {
      table_.complaints().add(concat(subject, ". Spell them alike, or if they differ, give ",
                                     flag_for(table_, "--categorical", input_.column)));
    } else {
      table_.note(subject + ", but was kept as a level of its own");
    }
  }
}

}  // namespace lkr::cli
