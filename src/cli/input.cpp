#include "input.hpp"

#include <limits>

#include "console.hpp"

namespace lkr::cli {
namespace {

// The options that can have a value for each row, and what their columns hold.
const std::map<std::string, std::string> kRowOptions = {
    {"noise", "noise variance"},
    {"weights", "weight"},
    {"fold_ids", "fold, a whole number"},
    {"fidelity", "fidelity, a number that is larger for a better source"}};

std::string column_flag(const std::string& option) { return flag_of(option).substr(2) + "-column"; }

char delimiter_named(const std::string& name) {
  const std::map<std::string, char> words = {
      {"tab", '\t'}, {"\\t", '\t'}, {"space", ' '}, {"comma", ','}, {"semicolon", ';'}};
  if (words.contains(name)) return words.at(name);
  if (name.size() == 1 && name != "\"" && is_valid_utf8(name)) return name[0];
  fail(Exit::usage, "--delimiter takes one character, tab or space, not ", in_quotes(name));
}

CellRange cells_named(std::string text) {
  const std::string given = text;
  std::erase(text, '$');
  for (char& c : text) c = c >= 'a' && c <= 'z' ? static_cast<char>(c - 'a' + 'A') : c;
  CellRange range = cell_range(text);
  const auto spelling = [](CellPlace place) {
    const std::string name = cell_name(place);
    return place.row == 0 ? name.substr(0, name.size() - 1) : name;
  };
  const bool is_well_formed = text == concat(spelling(range.first), ':', spelling(range.last));
  if (range.first.row == 0) range.first.row = 1;
  if (range.last.row == 0) range.last.row = std::numeric_limits<Index>::max();
  if (!is_well_formed || range.first.column < 0 || range.first.row < 1 ||
      range.first.column > range.last.column || range.first.row > range.last.row) {
    fail(Exit::usage, "--cells takes a range such as A1:D25 or B3:F, not ", in_quotes(given));
  }
  return range;
}

TableSettings table_settings(const Arguments& arguments) {
  if (arguments.has("header") && arguments.has("no-header")) {
    fail(Exit::usage, "give only one of --header and --no-header");
  }
  if (arguments.has("cells") && arguments.has("skip")) {
    fail(Exit::usage, "give only one of --cells and --skip");
  }
  TableSettings settings;
  settings.encoding = arguments.text("encoding").value_or("");
  if (const auto name = arguments.text("delimiter")) settings.delimiter = delimiter_named(*name);
  if (arguments.has("decimal")) {
    const Index choice = arguments.choice("decimal", {"point", "comma", ".", ","});
    settings.decimal_mark = choice % 2 == 0 ? '.' : ',';
  }
  settings.sheet = arguments.text("sheet");
  if (arguments.has("header")) settings.has_header = true;
  if (arguments.has("no-header")) settings.has_header = false;
  settings.skipped_lines = arguments.whole_number("skip", 0, 0, 1'000'000'000);
  settings.drop_missing = arguments.has("drop-missing");
  if (const auto range = arguments.text("cells")) settings.cells = cells_named(*range);
  if (arguments.has("comments"))
    settings.has_comments = arguments.choice("comments", {"yes", "no"}) == 0;
  settings.note = print_note;
  return settings;
}

// Columns that are neither inputs nor responses: one for each per-row option, then the gradients.
struct Extras {
  Texts options;
  std::vector<Field> fields;
};

Extras extra_columns(const TableReader& table, const Arguments& arguments) {
  Extras extras;
  for (const auto& [option, meaning] : kRowOptions) {
    const std::string flag = column_flag(option);
    const std::optional<std::string> column = arguments.text(flag);
    if (!column) continue;
    if (arguments.options.contains(option)) {
      fail(Exit::usage, "give only one of ", flag_of(option), " and --", flag);
    }
    extras.options.push_back(option);
    extras.fields.push_back({listed_column(table, "--" + flag, *column), Role::detail});
  }
  if (const auto list = arguments.text("gradient-columns")) {
    for (const Index column : listed_columns(table, "--gradient-columns", *list)) {
      extras.fields.push_back({column, Role::optional});
    }
  }
  return extras;
}

Numbers row_values(const TableReader& table, const TrainingTable& data, const Extras& extras,
                   Index k) {
  const std::string& option = extras.options[k];
  Numbers values(data.rows());
  Complaints complaints;
  for (Index i = 0; i < data.rows(); ++i) {
    values[i] = data.extras[i * std::ssize(extras.fields) + k];
    if (values[i] >= 0 || option == "fold_ids" || option == "fidelity") continue;
    complaints.add(option, data.lines[i],
                   concat(table.place(data.lines[i], extras.fields[k].column), ": a ",
                          kRowOptions.at(option), " cannot be negative"));
  }
  complaints.raise(table.name());
  return values;
}

// A derivative for each input and row. A category has none, so it needs no column.
Numbers gradient_values(const TrainingTable& data, const Extras& extras) {
  const Index inputs = std::ssize(data.input_names);
  const Index given = std::ssize(extras.fields) - std::ssize(extras.options);
  Texts numeric;
  for (Index j = 0; j < inputs; ++j) {
    if (data.levels[j].empty()) numeric.push_back(in_quotes(data.input_names[j]));
  }
  if (given != inputs && given != std::ssize(numeric)) {
    fail(Exit::usage, "--gradient-columns lists ", count_of(given, "column"),
         ", but needs one for each of ", count_of(std::ssize(numeric), "input"), ": ",
         listed(numeric, 20));
  }
  Numbers values(data.rows() * inputs, std::numeric_limits<double>::quiet_NaN());
  for (Index i = 0; i < data.rows(); ++i) {
    Index next = i * std::ssize(extras.fields) + std::ssize(extras.options);
    for (Index j = 0; j < inputs; ++j) {
      if (given == inputs || data.levels[j].empty()) values[i * inputs + j] = data.extras[next++];
    }
  }
  return values;
}

// The names as one list, in the syntax of the library's options.
std::string level_list(Texts names) {
  for (std::string& name : names) name = concat('"', replaced(name, "\"", "\"\""), '"');
  return joined(names, ",");
}

}  // namespace

TableReader open_table(const Arguments& arguments, const std::string& path) {
  return {file_source(path), table_settings(arguments)};
}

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
  lassokrig::Options options = library_options(arguments);
  TableSettings settings = table_settings(arguments);
  settings.is_for_a_fit = true;
  TableReader table(file_source(arguments.operands[0]), settings);
  const Extras extras = extra_columns(table, arguments);
  TrainingTable data = read_training_table(
      table,
      {arguments.text("response"), arguments.text("inputs"), arguments.text("ignore"),
       arguments.text("responses"), arguments.text("categorical"), takes_categories},
      extras.fields);
  for (Index k = 0; k < std::ssize(extras.options); ++k)
    options.set(extras.options[k], row_values(table, data, extras, k));
  if (arguments.has("gradient-columns")) options.set("gradients", gradient_values(data, extras));
  data.extras = Numbers();
  if (!arguments.options.contains("input_names")) options.set("input_names", data.input_names);
  Texts lists(data.levels.size());
  std::transform(data.levels.begin(), data.levels.end(), lists.begin(), level_list);
  if (lists != Texts(lists.size())) options.set("levels", lists);
  return {std::move(data), std::move(options)};
}

Flag model_inputs_flag() {
  return {"inputs", "COLUMNS", "The columns of the model's inputs, in its order. Default: by name.",
          0, true};
}

std::vector<Field> input_fields(const Model& model, const TableReader& table,
                                const Arguments& arguments) {
  const Columns columns =
      model_columns(table, model.input_names(), model.response_names(), arguments.text("inputs"));
  std::vector<Field> fields;
  for (const Texts& levels : input_levels(model)) {
    fields.push_back(
        {columns[fields.size()], levels.empty() ? Role::input : Role::level, Levels(levels)});
  }
  return fields;
}

Flag response_flag(const std::string& help) { return {"response", "NAME", help}; }

Model narrowed(const Model& model, const Arguments& arguments) {
  const std::optional<std::string> name = arguments.text("response");
  return name ? model.response(response_named(model, *name)) : model;
}

Model chosen_response(const Model& model, const Arguments& arguments) {
  if (model.response_count() == 1 || arguments.has("response")) return narrowed(model, arguments);
  fail(Exit::usage, "the model has ", model.response_count(),
       " responses, so name one with --response: ",
       listed(each_in_quotes(model.response_names()), 12));
}

}  // namespace lkr::cli
