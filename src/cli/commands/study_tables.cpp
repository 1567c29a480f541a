#include "study_tables.hpp"

#include <charconv>
#include <cmath>
#include <system_error>

#include "input.hpp"
#include "records/cell.hpp"
#include "records/csv_writer.hpp"
#include "records/record.hpp"
#include "support/platform/files.hpp"
#include "table/columns.hpp"

namespace lkr::cli {
namespace {

bool is_plain_number(std::string_view text) {
  if (text.starts_with('+')) text.remove_prefix(1);
  double value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  return error == std::errc() && end == text.data() + text.size();
}

// A path that cannot be looked at is reported by Output.
bool is_filled_file(const std::string& path) {
  try {
    const auto status = path == "-" ? std::nullopt : platform::status_of(path);
    return status && status->kind == platform::FileStatus::Kind::regular && status->size > 0;
  } catch (const std::system_error&) {
    return false;
  }
}

std::string bytes_of(const std::string& path) {
  const Source source = file_source(path);
  std::string bytes;
  std::string chunk(std::size_t{1} << 16, '\0');
  while (const std::size_t count = source.read(chunk.data(), chunk.size()))
    bytes.append(chunk, 0, count);
  return bytes;
}

// The reader settles it at the first number that shows it.
char decimal_mark_of(TableReader& table) {
  std::vector<Field> fields;
  for (Index column = 0; column < std::ssize(table.columns()); ++column) {
    if (table.columns()[column].is_numeric()) fields.push_back({column, Role::optional});
  }
  if (fields.empty()) return '.';
  table.select(fields, [](Index) { return ""; });
  while (table.scan()) {
  }
  return table.decimal_mark();
}

}  // namespace

Texts RangeOperand::words() const {
  lassokrig::Options options;
  options.set("ranges", Texts{text()});
  const lassokrig::Result range = lassokrig::analyse("ranges", options);
  return range.has("levels." + name) ? range.texts("levels." + name) : Texts();
}

RangeOperand range_operand(const std::string& operand) {
  const std::size_t equals = operand.rfind('=');
  const std::string name(trimmed(operand.substr(0, equals)));
  if (equals == std::string::npos || name.empty() || name != on_one_line(name)) {
    fail(Exit::usage, in_quotes(operand), " is not NAME=LOW:HIGH, such as depth=0.5:2");
  }
  Texts pieces = split(operand.substr(equals + 1), ':');
  for (std::string& piece : pieces) {
    const std::optional<Number> number = parse_number(trimmed(piece), '.');
    if (number && !number->is_grouped && !is_plain_number(piece)) piece = exact(number->value);
  }
  return {name, joined(pieces, ":")};
}

Texts study_options(std::string_view scope) {
  Texts names = options_in_scope(scope);
  for (const char* name : {"ranges", "constraints", "existing_runs", "pending_runs", "response",
                           "objectives", "count", "input_samples"}) {
    std::erase(names, name);
  }
  return names;
}

Flag constraint_flag(const std::string& help) {
  return {"constraint", "TEXT", help + " May be repeated.", 0, true};
}

Flag objective_flag(const std::string& help) {
  return {"objective", "min:NAME|max:NAME", "A response to make small or large. " + help, 0, true};
}

Flag append_flag() {
  return {"append", "", "Adds the runs to the table of -o, and leaves their other cells empty."};
}

lassokrig::Options options_with(const Arguments& arguments,
                                const std::vector<RangeOperand>& ranges) {
  lassokrig::Options options = library_options(arguments);
  Texts texts;
  for (const RangeOperand& range : ranges) texts.push_back(range.text());
  if (!texts.empty()) options.set("ranges", texts);
  if (arguments.has("constraint")) options.set("constraints", arguments.flags.at("constraint"));
  if (arguments.has("objective")) options.set("objectives", arguments.flags.at("objective"));
  return options;
}

lassokrig::Options options_for(const Model& model, const Arguments& arguments) {
  std::vector<RangeOperand> ranges;
  for (const std::string& operand : std::span(arguments.operands).subspan(1)) {
    ranges.push_back(range_operand(operand));
    ranges.back().name = model.input_names()[input_named(model, ranges.back().name)];
  }
  lassokrig::Options options = options_with(arguments, ranges);
  if (!arguments.has("objective")) return options;
  Texts objectives = arguments.flags.at("objective");
  for (std::string& objective : objectives) {
    if (!objective.starts_with("min:") && !objective.starts_with("max:")) continue;
    const std::string name(trimmed(std::string_view(objective).substr(4)));
    objective = objective.substr(0, 4) + model.response_names()[response_named(model, name)];
  }
  options.set("objectives", objectives);
  return options;
}

void add_cells(const InputNames& inputs, const lassokrig::Matrix& x, Index row,
               TableOutput& table) {
  for (Index j = 0; j < x.cols(); ++j) {
    const std::string text = inputs.cell(j, x(row, j));
    inputs.levels[j].empty() ? table.add_number(x(row, j), text) : table.add_text(text);
  }
}

RunWriter::RunWriter(const Arguments& arguments, InputNames inputs)
    : path_(arguments.text("output").value_or("-")), inputs_(std::move(inputs)) {
  if (arguments.has("append") && (path_ == "-" || arguments.has("json"))) {
    fail(Exit::usage, "--append needs -o with a table, and cannot be used with --json");
  }
  if (arguments.has("append") && arguments.has("force")) {
    fail(Exit::usage, "give only one of --append and --force");
  }
  if (arguments.has("json")) {
    text_.emplace(arguments);
  } else if (arguments.has("append") && is_filled_file(path_)) {
    text_.emplace(arguments, Contents{Contents::Kind::addition});
    learn_layout(arguments);
  } else {
    table_.emplace(arguments, inputs_.names, Contents::Kind::plan);
  }
}

void RunWriter::learn_layout(const Arguments& arguments) {
  const std::string bytes = bytes_of(path_);
  TableReader table = open_table(arguments, path_);
  const Columns columns = model_columns(table, inputs_.names, {}, std::nullopt);
  input_of_.assign(table.columns().size(), -1);
  for (Index j = 0; j < std::ssize(columns); ++j) input_of_[columns[j]] = j;
  decimal_mark_ = decimal_mark_of(table);

  if (bytes.find("\r\n") != std::string::npos) line_end_ = "\r\n";

  // The delimiter is the one that gives some line a cell for each column.
  const Texts lines = split(bytes, '\n');
  const auto suits = [&](char delimiter) {
    return std::ranges::any_of(lines, [&](const std::string& line) {
      Texts cells;
      return split_cells(line, delimiter, cells) && cells.size() == input_of_.size();
    });
  };
  const std::string_view delimiters = input_of_.size() == 1 ? "," : "\t;|,";
  const auto found = std::ranges::find_if(delimiters, suits);
  if (found == delimiters.end() || !is_valid_utf8(bytes) || bytes.find('\0') != std::string::npos) {
    fail(Exit::usage, "--append adds only to UTF-8 text whose cells are separated by commas, ",
         "semicolons, tabs or bars, which ", path_, " is not");
  }
  delimiter_ = *found;
}

void RunWriter::write(const lassokrig::Matrix& x) {
  if (!table_) return append(x);
  for (Index i = 0; i < x.rows(); ++i) {
    add_cells(inputs_, x, i, *table_);
    table_->end_row();
  }
  table_->finish();
}

// The table is read again, since a job may have added to it during the search.
void RunWriter::append(const lassokrig::Matrix& x) {
  std::string rows = bytes_of(path_);
  if (!rows.ends_with('\n')) rows += line_end_;
  for (Index i = 0; i < x.rows(); ++i) {
    for (const Index j : input_of_) {
      if (j >= 0) {
        std::string cell = inputs_.cell(j, x(i, j));
        if (inputs_.levels[j].empty()) std::ranges::replace(cell, '.', decimal_mark_);
        const bool is_bare = inputs_.levels[j].empty() || is_plain_number(cell);
        rows += !is_bare                                     ? csv_text(cell)
                : cell.find(delimiter_) == std::string::npos ? cell
                                                             : concat('"', cell, '"');
      }
      rows += delimiter_;
    }
    rows.replace(rows.size() - 1, 1, line_end_);
  }
  write_text(rows);
}

void RunWriter::write_text(std::string_view text) { text_.value().finish(text); }

}  // namespace lkr::cli
