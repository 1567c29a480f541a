#include "table/training/training_table.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "records/words.hpp"
#include "table/training/pasted_statistics.hpp"
#include "table/training/word_column.hpp"
#include "text/failure.hpp"

namespace lkr::cli {
namespace {

// Of a table that is stored by rows, keeps the marked rows and columns.
template <class Value>
void keep(std::vector<Value>& values, const std::vector<bool>& rows,
          const std::vector<bool>& columns) {
  auto end = values.begin();
  for (std::size_t i = 0; i < rows.size(); ++i) {
    for (std::size_t j = 0; j < columns.size() && rows[i]; ++j) {
      if (columns[j]) *end++ = values[i * columns.size() + j];
    }
  }
  values.erase(end, values.end());
}

class TrainingReader {
 public:
  TrainingReader(TableReader& table, const ColumnChoice& choice, std::span<const Field> extras)
      : table_(table),
        choice_(choice),
        extras_(extras),
        plan_(plan_columns(table, choice, extras)),
        width_(std::ssize(plan_.inputs)),
        is_input_(width_, true) {
    for (Index k = 0; k < width_; ++k) {
      if (plan_.inputs[k].kind != InputKind::number) words_.try_emplace(k, table, plan_.inputs[k]);
    }
  }

  TrainingTable read() {
    select_fields();
    read_rows();
    if (data_.rows() > 0) {
      leave_out_labels();
      find_missing_levels();
      number_levels();
      check_guessed_response();
    }
    name_columns();
    table_.complaints().raise(table_.name());
    note_inputs_after_response();
    drop_what_is_left_out();
    if (data_.rows() == 0) fail(Exit::data, table_.name(), " has no complete row of numbers");
    if (data_.input_names.empty())
      fail(Exit::data, table_.name(), " has no column left to be an input");
    return std::move(data_);
  }

 private:
  void complain(Index column, std::string_view fault) {
    table_.complaints().add(concat(table_.name(), ": ", table_.describe(column), fault));
  }

  void select_fields() {
    std::vector<Field> fields;
    for (const auto& [column, kind] : plan_.inputs) {
      fields.push_back({column, kind == InputKind::number ? Role::input : Role::text});
    }
    for (const Index column : plan_.responses) {
      fields.push_back({column, Role::response});
      if (std::ranges::count(plan_.outcomes, column) > 0) fields.back().outcomes.emplace();
    }
    fields.insert(fields.end(), extras_.begin(), extras_.end());
    table_.select(std::move(fields),
                  [&table = table_, extras = extras_,
                   may_be_category = choice_.takes_categories](Index j) -> std::string {
                    if (std::any_of(extras.begin(), extras.end(),
                                    [j](const Field& f) { return f.column == j; }))
                      return "Its flag needs numbers there";
                    const bool offers_category = may_be_category && !table.columns()[j].is_empty();
                    return concat("If the column is not needed, leave it out with ",
                                  flag_for(table, "--ignore", j),
                                  " or choose others with --inputs and --response",
                                  offers_category ? ". If it is a category, give " +
                                                        flag_for(table, "--categorical", j)
                                                  : "");
                  });
  }

  void read_rows() {
    while (table_.scan()) {
      const Numbers& row = table_.values();
      const auto responses = row.begin() + width_;
      const auto extras = responses + std::ssize(plan_.responses);
      if (table_.is_failed_run()) {
        data_.failed_runs.insert(data_.failed_runs.end(), row.begin(), responses);
        for (auto& [k, words] : words_) words.add_failed_run();
        continue;
      }
      data_.x.insert(data_.x.end(), row.begin(), responses);
      data_.y.insert(data_.y.end(), responses, extras);
      data_.extras.insert(data_.extras.end(), extras, row.end());
      data_.lines.push_back(table_.record().line);
      for (auto& [k, words] : words_) words.add_row();
    }
    if (!table_.has_named_cells()) leave_out_statistics();
    is_kept_.assign(data_.rows(), true);
    is_known_failure_.assign(std::ssize(data_.failed_runs) / width_, true);
    data_.levels.resize(width_);
    for (const Field& field : std::span(table_.fields()).subspan(width_, plan_.responses.size()))
      data_.outcomes.push_back(field.outcomes.value_or(Texts()));
  }

  void leave_out_statistics() {
    const auto add_column = [rows = data_.rows()](std::vector<Numbers>& columns,
                                                  const Numbers& table, Index j) {
      Numbers& column = columns.emplace_back(rows);
      for (Index i = 0; i < rows; ++i) column[i] = table[i * (std::ssize(table) / rows) + j];
    };
    // More columns would only cost memory: so many do not agree by chance.
    constexpr Index kColumns = 10;
    const Index responses = std::ssize(plan_.responses);
    std::vector<Numbers> columns;
    for (Index k = 0; k < std::min(responses, kColumns); ++k) add_column(columns, data_.y, k);
    for (Index k = 0; k < width_ && std::ssize(columns) < 2 * kColumns; ++k) {
      if (!words_.contains(k)) add_column(columns, data_.x, k);
    }
    std::erase_if(columns, [](const Numbers& column) {
      return std::ranges::any_of(column, [](double value) { return std::isnan(value); });
    });
    const Index count = pasted_statistics(columns, data_.lines);
    const Index runs = data_.rows() - count;
    LineList lines;
    for (Index i = runs; i < data_.rows(); ++i) lines.add(data_.lines[i]);
    table_.note_omitted(lines, "with the sums, means or the like of the rows above");
    data_.x.resize(runs * width_);
    data_.y.resize(runs * responses);
    data_.extras.resize(runs * extras_.size());
    data_.lines.resize(runs);
    for (auto& [k, words] : words_) words.drop_last_rows(count);
  }

  void leave_out_labels() {
    Texts left_out;
    for (const auto& [k, words] : words_) {
      const Index column = plan_.inputs[k].column;
      words.check_rows(data_.lines);
      const auto reason = words.reason_to_leave_out(column < plan_.responses[0]);
      is_input_[k] = !reason && choice_.takes_categories;
      const bool may_matter = reason && !reason->remedy.empty();
      if (reason && !may_matter && plan_.inputs[k].kind == InputKind::free_words) {
        left_out.push_back(concat(table_.describe(column), " with ", reason->what));
      } else if (!choice_.takes_categories) {
        complain(column, " holds words, and this command takes only numbers. Leave it out with " +
                             flag_for(table_, "--ignore", column));
      } else if (may_matter) {
        complain(column,
                 concat(" holds ", reason->what, ". ", reason->remedy,
                        ". Or leave the column out with ", flag_for(table_, "--ignore", column)));
      } else if (reason) {
        complain(column, concat(" holds ", reason->what,
                                ". Take it out of --inputs, or if it is a category, give ",
                                flag_for(table_, "--categorical", column)));
      }
    }
    std::erase_if(words_, [this](const auto& entry) { return !is_input_[entry.first]; });
    if (left_out.empty()) return;
    table_.note(concat(table_.name(), ": left out ", listed(left_out, 12),
                       choice_.takes_categories ? " (--categorical keeps such a column)" : ""));
  }

  void find_missing_levels() {
    LineList dropped;
    for (Index i = 0; i < data_.rows(); ++i) {
      for (const auto& [k, words] : words_) {
        if (!words.is_missing(i)) continue;
        is_kept_[i] = false;
        dropped.add(data_.lines[i]);
        if (table_.drops_missing()) continue;
        table_.complaints().add(
            concat("level", k), data_.lines[i],
            table_.place(data_.lines[i], plan_.inputs[k].column) +
                ": the level is missing. Fill it in, or leave out such rows with --drop-missing");
      }
    }
    if (table_.drops_missing()) table_.note_omitted(dropped, "with a missing level");
  }

  void number_levels() {
    for (auto& [k, words] : words_) {
      const Texts& levels = data_.levels[k] = words.settle_levels(is_kept_, data_.lines);
      for (Index i = 0; i < data_.rows(); ++i)
        data_.x[i * width_ + k] = static_cast<double>(words.level(i));
      for (Index i = 0; i < std::ssize(is_known_failure_); ++i) {
        // No suggestion can have a level that only failed runs have.
        const Index level = words.level_of_failed_run(i);
        if (level == WordColumn::kMissing) is_known_failure_[i] = false;
        data_.failed_runs[i * width_ + k] = static_cast<double>(level);
      }
      if (plan_.inputs[k].kind == InputKind::category) continue;
      table_.note(concat(table_.name(), ": ", table_.describe(plan_.inputs[k].column),
                         " was read as a category with the levels ",
                         listed(each_in_quotes(levels), 8)));
    }
  }

  // A last column of classes, or of TRUE and FALSE, may or may not be meant as the response.
  void check_guessed_response() {
    if (!plan_.response_is_guessed) return;
    const Index response = plan_.responses[0];
    if (table_.columns()[response].holds_truths()) {
      complain(
          response,
          " holds TRUE and FALSE, and would be the response. Name the response with --response");
    }
    if (is_name_of_dates(table_.columns()[response].name)) {
      complain(
          response,
          " seems to hold dates, and would be the response. Name the response with --response");
    }
    for (const auto& [k, words] : words_) {
      const auto [column, kind] = plan_.inputs[k];
      if (column < response || kind == InputKind::category) continue;
      complain(column,
               concat(" comes last, but a response must be a number. If it is an input, give ",
                      flag_for(table_, "--response", response), " or name another response",
                      table_.columns()[column].may_hold_outcomes() && choice_.are_outcomes
                          ? ". If its two words are the response, give " +
                                flag_for(table_, "--response", column)
                          : ""));
    }
  }

  std::string checked_name(Index j, std::map<std::string_view, Index>& seen) {
    const std::string& name = table_.columns()[j].name;
    if (name.empty()) {
      complain(j, concat(" has no name in the header. Give it one, or leave it out with --ignore ",
                         j + 1));
    } else if (const auto [first, is_new] = seen.emplace(name, j); !is_new) {
      table_.complaints().add(concat(table_.name(), ": columns ", first->second + 1, " and ", j + 1,
                                     " are both called ", in_quotes(name),
                                     ". Rename one, or leave it out with --ignore ", j + 1));
    }
    return name;
  }

  void name_columns() {
    std::map<std::string_view, Index> seen;
    const bool has_several = std::count(is_input_.begin(), is_input_.end(), true) > 1;
    for (Index k = 0; k < width_; ++k) {
      if (!is_input_[k]) continue;
      const Index j = plan_.inputs[k].column;
      data_.input_names.push_back(checked_name(j, seen));
      if (choice_.inputs || !has_several || plan_.inputs[k].kind != InputKind::number) continue;
      const bool counts_rows = table_.columns()[j].counts_rows;
      if (!counts_rows && !is_name_of_dates(data_.input_names.back())) continue;
      table_.note(concat(table_.name(), ": the input in ", table_.describe(j),
                         counts_rows ? " only counts the rows" : " seems to hold dates as numbers",
                         ". If it is a label, leave it out with ",
                         flag_for(table_, "--ignore", j)));
    }
    for (const Index j : plan_.responses) {
      const std::string number = choice_.responses ? concat(data_.response_names.size() + 1) : "";
      const std::string name = checked_name(j, seen);
      data_.response_names.push_back(table_.has_header() ? name : "y" + number);
    }
  }

  // Results usually stand together at the end, so a response among them may not be the only one.
  void note_inputs_after_response() const {
    if (choice_.inputs || plan_.inputs[0].column > plan_.responses[0]) return;
    Texts names;
    for (const auto& [column, kind] : plan_.inputs) {
      if (kind == InputKind::number && column > plan_.responses[0])
        names.push_back(in_quotes(table_.columns()[column].name));
    }
    if (names.empty()) return;
    table_.note(concat(table_.name(), ": the inputs include ", listed(names, 5),
                       ", after the response. ", "Leave out other results with --ignore",
                       choice_.takes_categories ? ", or fit them too with --responses" : ""));
  }

  void drop_what_is_left_out() {
    keep(data_.x, is_kept_, is_input_);
    keep(data_.y, is_kept_, std::vector(plan_.responses.size(), true));
    keep(data_.extras, is_kept_, std::vector(extras_.size(), true));
    keep(data_.lines, is_kept_, {true});
    keep(data_.levels, {true}, is_input_);
    keep(data_.failed_runs, is_known_failure_, is_input_);
  }

  TableReader& table_;
  const ColumnChoice& choice_;
  std::span<const Field> extras_;
  ColumnPlan plan_;
  Index width_;                        // The number of planned inputs.
  std::vector<bool> is_input_;         // For each of them.
  std::map<Index, WordColumn> words_;  // For those of them that are no numbers.
  std::vector<bool> is_kept_, is_known_failure_;
  TrainingTable data_;
};

}  // namespace

TrainingTable read_training_table(TableReader& table, const ColumnChoice& choice,
                                  std::span<const Field> extras) {
  return TrainingReader(table, choice, extras).read();
}

}  // namespace lkr::cli
