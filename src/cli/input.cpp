#include "input.hpp"

#include <limits>

#include "console.hpp"

namespace lkr::cli {
namespace {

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

}  // namespace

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

TableReader open_table(const Arguments& arguments, const std::string& path) {
  return {file_source(path), table_settings(arguments)};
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
