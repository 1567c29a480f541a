#include "table/training/column_plan.hpp"

#include <algorithm>
#include <set>

#include "records/words.hpp"
#include "text/failure.hpp"

namespace lkr::cli {
namespace {

using ColumnSet = std::set<Index>;

Columns columns_of_flag(const TableReader& table, std::string_view flag,
                        const std::optional<std::string>& list) {
  return list ? listed_columns(table, flag, *list) : Columns();
}

void claim(const TableReader& table, const Columns& columns, ColumnSet& claimed) {
  for (const Index j : columns) {
    if (claimed.insert(j).second) continue;
    fail(Exit::usage, table.name(), ": ", table.describe(j),
         " is chosen twice among --inputs, --response and --ignore");
  }
}

// pandas and R write their row labels in a first column without a name, and Dakota counts its runs.
bool is_row_label(const TableReader& table, Index j) {
  const Column& column = table.columns()[j];
  const bool is_unnamed = (j == 0 && column.name.empty()) || column.name.starts_with("Unnamed: 0");
  return (is_unnamed || column.name == "%eval_id") && (column.is_whole || !column.is_numeric());
}

// The columns that no flag has claimed and that hold data.
Columns free_columns(const TableReader& table, const ColumnSet& claimed) {
  Columns columns;
  for (Index j = 0; j < std::ssize(table.columns()); ++j) {
    const Column& column = table.columns()[j];
    if (claimed.contains(j) || (column.name.empty() && column.is_empty())) continue;
    if (is_row_label(table, j)) {
      table.note(concat(table.name(), ": ", table.describe(j), " was left out as row labels"));
    } else {
      columns.push_back(j);
    }
  }
  return columns;
}

// Takes the last column of numbers out of the free ones, or else the last that is no category.
std::optional<Index> take_response(const TableReader& table, const ColumnSet& categories,
                                   Columns& free) {
  const auto is_open = [&](Index j) { return !categories.contains(j); };
  auto last = std::find_if(free.rbegin(), free.rend(), [&](Index j) {
    return is_open(j) && !table.columns()[j].holds_words();
  });
  if (last == free.rend()) last = std::find_if(free.rbegin(), free.rend(), is_open);
  if (last == free.rend()) return std::nullopt;
  const Index response = *last;
  std::erase(free, response);
  return response;
}

Columns guess_response(const TableReader& table, const Columns& listed_inputs,
                       const ColumnSet& categories, Columns& free) {
  const std::optional<Index> response = take_response(table, categories, free);
  if (listed_inputs.empty()) return response ? Columns{*response} : Columns();
  const auto is_after = [&](Index j) { return response && j > *response; };
  if (!response || std::any_of(listed_inputs.begin(), listed_inputs.end(), is_after)) {
    fail(Exit::usage, table.name(), ": its last column is an input, so name the --response");
  }
  if (std::any_of(free.begin(), free.end(), is_after)) {
    table.note(concat(table.name(), ": the response is ", table.describe(*response),
                      ", the last that holds numbers"));
  }
  return {*response};
}

// A last column of two words. Unasked, it must hold plain ones, and not be a status beside a
// result.
Columns guess_outcome(const TableReader& table, const ColumnChoice& choice,
                      const ColumnSet& categories, Columns& free) {
  if (free.empty() || !choice.are_outcomes || categories.contains(free.back())) return {};
  const Index last = free.back();
  const Column& column = table.columns()[last];
  const bool has_rivals = choice.inputs && free.size() > 1;
  const Index rows = std::ranges::max(table.columns(), {}, &Column::numbers).numbers;
  const bool is_plain = !has_rivals && !column.name.empty() && 2 * column.texts >= rows &&
                        (choice.inputs || !is_name_of_remarks(column.name));
  if (!column.may_hold_outcomes() ||
      !(choice.is_binomial || (is_plain && choice.are_outcomes(column.first_texts))))
    return {};
  if (!choice.is_binomial) {
    table.note(concat(table.name(), ": the response is ", table.describe(last), ", with the words ",
                      listed(each_in_quotes(column.first_texts), 2),
                      ". If that is an input, name the --response"));
  }
  free.pop_back();
  return {last};
}

// Marks of failure alone may be the first runs of a response that has numbers later.
bool is_of_outcomes(const Column& column, const ColumnChoice& choice) {
  return choice.are_outcomes && column.may_hold_outcomes() &&
         (column.words > 0 || choice.is_binomial);
}

Columns named_responses(const TableReader& table, const ColumnChoice& choice) {
  if (choice.response && choice.responses) {
    fail(Exit::usage, "give only one of --response and --responses");
  }
  if (choice.response) return {listed_column(table, "--response", *choice.response)};
  return columns_of_flag(table, "--responses", choice.responses);
}

}  // namespace

ColumnPlan plan_columns(const TableReader& table, const ColumnChoice& choice,
                        std::span<const Field> extras) {
  ColumnPlan plan;
  Columns inputs = columns_of_flag(table, "--inputs", choice.inputs);
  const Columns ignored = columns_of_flag(table, "--ignore", choice.ignore);
  const Columns declared = columns_of_flag(table, "--categorical", choice.categorical);
  plan.responses = named_responses(table, choice);
  ColumnSet claimed(ignored.begin(), ignored.end());
  claim(table, inputs, claimed);
  claim(table, plan.responses, claimed);
  for (const Field& extra : extras) {
    if (std::count(plan.responses.begin(), plan.responses.end(), extra.column) > 0) {
      fail(Exit::usage, table.name(), ": ", table.describe(extra.column),
           " is the response, and cannot have another use");
    }
    claimed.insert(extra.column);
  }

  ColumnSet categories(declared.begin(), declared.end());
  plan.response_is_guessed = plan.responses.empty();
  Columns free =
      choice.inputs && !plan.response_is_guessed ? Columns() : free_columns(table, claimed);
  if (plan.response_is_guessed) plan.responses = guess_outcome(table, choice, categories, free);
  plan.response_is_guessed = plan.responses.empty();
  for (const Index j : plan.responses) {
    if (is_of_outcomes(table.columns()[j], choice)) plan.outcomes.push_back(j);
  }
  if (plan.response_is_guessed) plan.responses = guess_response(table, inputs, categories, free);
  if (!choice.inputs) inputs = free;
  if (inputs.empty() || plan.responses.empty()) {
    fail(Exit::data, table.name(),
         " needs a column for each input and one for the response, but has only ",
         !inputs.empty()             ? "categories"
         : plan.responses.empty()    ? "ignored ones"
         : plan.responses.size() > 1 ? "responses"
                                     : table.describe(plan.responses[0]),
         ". If its lines were split wrongly, name the --delimiter");
  }

  const InputKind words = choice.inputs ? InputKind::listed_words : InputKind::free_words;
  for (const Index j : inputs) {
    const InputKind found = table.columns()[j].holds_words() ? words : InputKind::number;
    plan.inputs.push_back({j, categories.erase(j) > 0 ? InputKind::category : found});
  }
  if (!categories.empty()) {
    fail(Exit::usage, "--categorical: ", table.describe(*categories.begin()), " of ", table.name(),
         " is not an input");
  }
  return plan;
}

std::string flag_for(const TableReader& table, std::string_view flag, Index column) {
  const std::string& name = table.columns()[column].name;
  const bool by_name =
      table.has_header() && !name.starts_with('-') && table.columns_named(name).size() == 1;
  return concat(flag, ' ', by_name ? shell_word(name) : concat(column + 1));
}

}  // namespace lkr::cli
