#include "table/training/word_column.hpp"

#include <algorithm>
#include <cstdlib>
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
  const bool is_minus = table_.columns()[input_.column].holds_signs() && is_sign(cell);
  if (is_missing_level(cell) && !is_minus) return kMissing;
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

void WordColumn::drop_last_rows(Index count) {
  for (; count > 0; --count, codes_.pop_back()) {
    if (codes_.back() != kMissing) --words_[codes_.back()].rows;
  }
}

std::optional<WordColumn::Doubt> WordColumn::reason_to_leave_out(bool precedes_response) const {
  if (input_.kind == InputKind::category) return std::nullopt;
  Index levels = 0, filled = 0, repeated = 0, dates = 0, ratios = 0;
  for (const Word& word : words_) {
    levels += word.rows > 0 ? 1 : 0;
    filled += word.rows;
    repeated += word.rows > 1 ? word.rows : 0;
    dates += is_date_or_time(word.name) ? word.rows : 0;
    ratios += has_form_of_ratio(word.name) ? word.rows : 0;
  }
  const bool do_words_repeat = !has_too_many_ && 2 * repeated >= filled;
  if (levels > 1 && 10 * ratios > 9 * filled) {
    if (auto doubt = doubt_about_ratios(do_words_repeat, precedes_response)) return doubt;
  } else if (10 * dates > 9 * filled) {
    return Doubt{"dates or times"};
  }
  const Index rows = std::ssize(codes_);
  const std::string& name = table_.columns()[input_.column].name;
  const bool is_free = input_.kind == InputKind::free_words;
  if (is_free && levels == 1 && filled == rows) return Doubt{"the same word in every row"};
  if (is_free && (name.empty() || is_name_of_remarks(name))) return Doubt{"remarks"};
  if (is_free && !has_too_many_ && (levels <= 1 || 2 * filled < rows)) {
    // A level may be written only where it changes, or only where it applies.
    const bool may_be_level = filled > 1 && (do_words_repeat || codes_[0] != kMissing);
    return doubt_about_gaps(precedes_response && may_be_level && rows - filled > 1);
  }
  if (!do_words_repeat) return Doubt{"labels"};
  if (levels <= kMostLevels) return std::nullopt;
  return Doubt{
      concat(levels, " different words"),
      concat("A category may have at most ", kMostLevels, " levels, so merge the rare ones")};
}

// 60:40 is a ratio, and 10:30 may be a ratio, a duration or a time of day.
std::optional<WordColumn::Doubt> WordColumn::doubt_about_ratios(bool do_words_repeat,
                                                                bool precedes_response) const {
  constexpr std::size_t kFewLevels = 6;
  const std::string& name = table_.columns()[input_.column].name;
  const bool may_be_times =
      !is_name_of_ratios(name) && std::ranges::all_of(words_, [](const Word& word) {
        return is_date_or_time(word.name) && std::strtol(word.name.c_str(), nullptr, 10) <= 24;
      });
  // The clock never comes back to a time, and seldom stays at one.
  const bool runs_on = words_.size() > kFewLevels && std::ranges::is_sorted(codes_);
  const bool is_log = !precedes_response && (may_be_times || !do_words_repeat);
  if (is_log || is_name_of_times(name) || (may_be_times && (!do_words_repeat || runs_on))) {
    return Doubt{"dates or times"};
  }
  if (may_be_times) {
    return Doubt{"times or ratios that repeat",
                 "If they are levels, give " + flag_for(table_, "--categorical", input_.column)};
  }
  if (do_words_repeat) return std::nullopt;
  return Doubt{concat("ratios or durations such as ", in_quotes(words_[0].name)),
               "Write each as one number"};
}

WordColumn::Doubt WordColumn::doubt_about_gaps(bool may_be_input) const {
  if (!may_be_input) return {"remarks"};
  return {concat(in_quotes(words_[0].name), " or the like in some rows, and nothing in the others"),
          "If it is a category, write a level such as none in every row"};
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
    const bool is_last = word.rows == 1 && word.first_row >= std::ssize(codes_) - last_rows;
    if ((is_last || case_folded(word.name) == "subtotal") && is_summary_word(word.name)) {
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
