#include "training.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include "input.hpp"

namespace lkr::cli {
namespace {

// The options that can have a value for each row, and what their columns hold.
const std::map<std::string, std::string> kRowOptions = {
    {"noise", "noise variance. Several responses may each have their own"},
    {"weights", "weight"},
    {"fold_ids", "fold, a whole number"},
    {"fidelity", "fidelity, a number that is larger for a better source"}};

std::string column_flag(const std::string& option) { return flag_of(option).substr(2) + "-column"; }

std::vector<Field> extra_fields(const TableReader& table, const Arguments& arguments,
                                std::vector<Extra>& extras) {
  std::vector<Field> fields;
  const auto add = [&](const std::string& option, const Columns& columns, Role role) {
    for (const Index column : columns) {
      extras.push_back({option, table.columns()[column].name, {}});
      fields.push_back({column, role});
    }
  };
  for (const auto& [option, meaning] : kRowOptions) {
    const std::string flag = "--" + column_flag(option);
    const std::optional<std::string> name = arguments.text(column_flag(option));
    if (!name) continue;
    if (arguments.options.contains(option)) {
      fail(Exit::usage, "give only one of ", flag_of(option), " and ", flag);
    }
    const Columns columns = option == "noise" && table.columns_named(*name).empty()
                                ? listed_columns(table, flag, *name)
                                : Columns{listed_column(table, flag, *name)};
    // A response that lacks a run lacks its noise too.
    add(option, columns, columns.size() > 1 ? Role::optional : Role::detail);
  }
  if (const auto list = arguments.text("gradient-columns")) {
    add("gradients", listed_columns(table, "--gradient-columns", *list), Role::optional);
  }
  return fields;
}

// As the library reads a list: a comma in brackets belongs to its item.
Texts items_of(const std::string& list) {
  Texts cells, items;
  if (!split_cells(list, ',', cells)) return {list};
  for (const std::string& cell : cells) {
    const bool goes_on = !items.empty() && std::ranges::count(items.back(), '(') >
                                               std::ranges::count(items.back(), ')');
    if (goes_on) {
      items.back() +=
          list.find(items.back() + ", ") == std::string::npos ? "," + cell : ", " + cell;
    } else {
      items.push_back(cell);
    }
  }
  return items;
}

void rename_by_option(Texts& names, const Arguments& arguments, const std::string& option,
                      char letter) {
  const auto given = arguments.options.find(option);
  if (given == arguments.options.end()) return;
  Texts chosen = option == "response_name" ? Texts{given->second} : items_of(given->second);
  if (option != "response_name" && chosen == Texts{"auto"}) {
    chosen.clear();
    while (chosen.size() < names.size()) chosen.push_back(concat(letter, chosen.size() + 1));
    if (letter == 'y' && names.size() == 1) chosen = {"y"};
  }
  if (chosen.size() != names.size()) {
    fail(Exit::usage, flag_of(option), " has ", count_of(std::ssize(chosen), "name"), " for ",
         count_of(std::ssize(names), "column"), ": ", listed(each_in_quotes(names), 12));
  }
  names = chosen;
}

bool are_outcomes(const Texts& words) {
  lassokrig::Table table(std::ssize(words));
  table.add_texts("words", words, "ignored");
  return !lassokrig::analyse("columns", table).texts("pass_or_fail").empty();
}

// As texts, so that the order of the rows does not decide which word is 1.
Texts words_in(const Numbers& places, const Texts& words) {
  Texts cells;
  for (const double place : places)
    cells.push_back(std::isnan(place) ? "" : words[static_cast<Index>(place)]);
  return cells;
}

void add_responses(lassokrig::Table& table, const TrainingTable& runs, Index rows) {
  const Index count = std::ssize(runs.response_names);
  if (std::ranges::all_of(runs.outcomes, &Texts::empty)) {
    table.add_columns(runs.response_names, {runs.y.data(), rows, count}, "response");
    return;
  }
  for (Index j = 0; j < count; ++j) {
    const Numbers values = column_of(runs.y, count, j);
    if (runs.outcomes[j].empty()) {
      table.add(runs.response_names[j], values, "response");
    } else {
      table.add_texts(runs.response_names[j], words_in(values, runs.outcomes[j]), "response");
    }
  }
}

// Adds the columns that describe the runs, and says which response and input each is for.
class ExtraColumns {
 public:
  ExtraColumns(lassokrig::Table& table, const TrainingTable& runs, Index rows)
      : table_(table),
        runs_(runs),
        rows_(rows),
        names_(runs.input_names.begin(), runs.input_names.end()) {
    names_.insert(runs.response_names.begin(), runs.response_names.end());
  }

  void add(const Extra& extra, const std::string& role, const std::string& response = "",
           const std::string& input = "") {
    // One column of the file may have several uses.
    std::string name = extra.name.empty() ? role : extra.name;
    if (names_.contains(name)) name = concat(name, " (", role, ' ', names_.size(), ')');
    names_.insert(name);
    Numbers values = extra.values;
    values.resize(rows_, NAN);
    table_.add(name, values, "ignored").set_role(name, role, response, input);
  }

  void add_noise(std::span<const Extra> columns) {
    const Texts& responses = runs_.response_names;
    if (columns.size() > 1 && columns.size() != responses.size()) {
      fail(Exit::usage, "--noise-column lists ", count_of(std::ssize(columns), "column"), " for ",
           count_of(std::ssize(responses), "response"));
    }
    for (std::size_t k = 0; k < responses.size(); ++k) {
      add(columns[k % columns.size()], "noise", responses[k]);
    }
  }

  // A category has no derivative, so it needs no column.
  void add_gradients(std::span<const Extra> columns) {
    const Texts& responses = runs_.response_names;
    const bool has_all = columns.size() == responses.size() * runs_.input_names.size();
    Texts inputs;
    for (std::size_t j = 0; j < runs_.input_names.size(); ++j) {
      if (has_all || runs_.levels[j].empty()) inputs.push_back(runs_.input_names[j]);
    }
    if (columns.size() != responses.size() * inputs.size()) {
      fail(Exit::usage, "--gradient-columns lists ", count_of(std::ssize(columns), "column"),
           ", but ", responses.size() > 1 ? "each response in turn " : "", "needs one for each of ",
           count_of(std::ssize(inputs), "input"), ": ", listed(each_in_quotes(inputs), 20));
    }
    for (std::size_t k = 0; k < columns.size(); ++k) {
      add(columns[k], "gradient", responses[k / inputs.size()], inputs[k % inputs.size()]);
    }
  }

 private:
  lassokrig::Table& table_;
  const TrainingTable& runs_;
  Index rows_;
  std::set<std::string> names_;
};

}  // namespace

std::vector<Flag> training_flags(const Texts& row_options) {
  std::vector<Flag> flags = {
      {"response", "COLUMN",
       "The response, by name or number. Default: the last column of numbers."},
      {"inputs", "COLUMNS", "The inputs, as in a,b,5-8. Default: all other columns.", 0, true},
      {"ignore", "COLUMNS", "Columns to leave out, such as labels and remarks.", 0, true}};
  for (const std::string& option : row_options) {
    flags.push_back({column_flag(option), "COLUMN",
                     concat("The column that holds each row's ", kRowOptions.at(option), '.')});
  }
  return flags;
}

Training read_training(const Arguments& arguments, bool takes_categories) {
  TableSettings settings = table_settings(arguments);
  settings.is_for_a_fit = true;
  TableReader table(file_source(arguments.operands[0]), settings);
  Training training;
  const std::vector<Field> fields = extra_fields(table, arguments, training.extras);
  const auto family = arguments.options.find("family");
  training.runs = read_training_table(
      table,
      {arguments.text("response"), arguments.text("inputs"), arguments.text("ignore"),
       arguments.text("responses"), arguments.text("categorical"), takes_categories,
       takes_categories ? are_outcomes : nullptr,
       family != arguments.options.end() && trimmed(family->second) == "binomial"},
      fields);
  const std::vector<Index>& lines = training.runs.lines;
  Complaints complaints;
  for (Index k = 0; k < std::ssize(fields); ++k) {
    Extra& extra = training.extras[k];
    extra.values = column_of(training.runs.extras, std::ssize(fields), k);
    for (std::size_t i = 0; i < lines.size() && extra.option == "weights"; ++i) {
      if (extra.values[i] >= 0) continue;
      complaints.add(extra.option, lines[i],
                     table.place(lines[i], fields[k].column) + ": a weight cannot be negative");
    }
  }
  complaints.raise(table.name());
  training.runs.extras = Numbers();
  return training;
}

lassokrig::Table library_table(Training training, const Arguments& arguments) {
  TrainingTable& runs = training.runs;
  if (arguments.options.contains("response_name") && arguments.options.contains("response_names")) {
    fail(Exit::usage, "give only one of --response-name and --response-names");
  }
  rename_by_option(runs.input_names, arguments, "input_names", 'x');
  rename_by_option(runs.response_names, arguments, "response_name", 'y');
  rename_by_option(runs.response_names, arguments, "response_names", 'y');
  const Index inputs = std::ssize(runs.input_names), responses = std::ssize(runs.response_names);
  runs.x.insert(runs.x.end(), runs.failed_runs.begin(), runs.failed_runs.end());
  const Index rows = std::ssize(runs.x) / inputs;
  runs.y.resize(rows * responses, NAN);

  lassokrig::Table table(rows);
  for (Index j = 0; j < inputs; ++j) {
    add_input(table, runs.input_names[j], column_of(runs.x, inputs, j), runs.levels[j]);
  }
  add_responses(table, runs, rows);
  ExtraColumns extras(table, runs, rows);
  for (std::span<const Extra> rest = training.extras; !rest.empty();) {
    const std::string& option = rest[0].option;
    const std::span<const Extra> same =
        rest.first(std::ranges::count(rest, option, &Extra::option));
    if (option == "noise") {
      extras.add_noise(same);
    } else if (option == "gradients") {
      extras.add_gradients(same);
    } else {
      extras.add(same[0], option == "fold_ids" ? "fold" : option);
    }
    rest = rest.subspan(same.size());
  }
  return table;
}

}  // namespace lkr::cli
