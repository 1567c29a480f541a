#include "library.hpp"

#include <numeric>

#include "console.hpp"
#include "records/source.hpp"

namespace lkr::cli {
namespace {

Exit exit_code(lkr_status status) {
  switch (status) {
    case LKR_ERROR_ARGUMENT:
    case LKR_ERROR_OPTION:
    case LKR_ERROR_UNSUPPORTED:
      return Exit::usage;
    case LKR_ERROR_DATA:
      return Exit::data;
    case LKR_ERROR_FORMAT:
    case LKR_ERROR_VERSION:
      return Exit::model;
    case LKR_ERROR_IO:
      return Exit::io;
    case LKR_ERROR_MEMORY:
    case LKR_ERROR_LIMIT:
      return Exit::limit;
    default:
      return Exit::computation;
  }
}

// The tool takes two of them only from columns.
std::string flag_for_option(const std::string& option) {
  return option == "fidelity"    ? "--fidelity-column"
         : option == "gradients" ? "--gradient-columns"
                                 : flag_of(option);
}

void require_ok(lkr_status status) {
  if (status != LKR_OK) throw lassokrig::Error(status, lkr_last_error());
}

}  // namespace

lassokrig::Options library_options(const Arguments& arguments) {
  lassokrig::Options options;
  for (const auto& [name, value] : arguments.options) options.set(name, value);
  options.set_progress([](std::string_view stage, double fraction) {
    show_progress(stage, fraction);
    return true;
  });
  return options;
}

Model load_model(const std::string& path) {
  const Source source = file_source(path);
  std::string bytes;
  std::string chunk(std::size_t{1} << 16, '\0');
  while (const std::size_t count = source.read(chunk.data(), chunk.size())) {
    bytes.append(chunk, 0, count);
    // A large table in the model's place is not read to its end.
    if (bytes.find('{') == std::string::npos) break;
  }
  try {
    return Model::from_bytes(bytes);
  } catch (const lassokrig::Error& error) {
    const bool is_table = bytes.find('{') == std::string::npos && !bytes.empty();
    fail(exit_code(error.status()), source.name, ": ",
         is_table ? "this is not a model file. `lassokrig fit TRAIN.csv -o MODEL` makes one"
                  : error.what());
  }
}

std::string in_tool_terms(std::string message) {
  for (const lassokrig::OptionInfo& option : lassokrig::option_table()) {
    const std::string flag = flag_for_option(option.name);
    for (const auto& [lead, kept] : {std::pair("the option ", ""),
                                     {"option ", ""},
                                     {"because ", "because "},
                                     {"leave out ", "leave out "}}) {
      message = replaced(message, concat(lead, '\'', option.name, '\''), concat(kept, flag));
    }
    message = replaced(message, concat(' ', option.name, '='), concat(' ', flag, ' '));
  }
  return message;
}

Failure as_failure(const lassokrig::Error& error, std::span<const Index> lines) {
  std::string message = in_tool_terms(error.what());
  if (!error.option().empty()) {
    message = replaced(message, concat(" or '", error.option(), '\''),
                       " or " + flag_for_option(error.option()));
  }
  Texts places;
  for (const Index row : error.rows()) {
    if (row < std::ssize(lines)) places.push_back(concat("row ", row + 1, " is line ", lines[row]));
  }
  if (!places.empty()) message += concat(" (", listed(places, 12), ')');
  return {exit_code(error.status()), message};
}

Index place_of_name(const Texts& names, const std::string& name, std::string_view noun) {
  std::vector<Index> alike;
  for (Index j = 0; j < std::ssize(names); ++j) {
    if (names[j] == name) return j;
    if (case_folded(names[j]) == case_folded(name)) alike.push_back(j);
  }
  if (alike.size() == 1) return alike[0];
  const std::string subject = concat("the model has no ", noun, ' ', in_quotes(name));
  if (const std::string guess = closest(name, names); is_close(name, guess)) {
    fail(Exit::usage, subject, "; did you mean ", in_quotes(guess), '?');
  }
  fail(Exit::usage, subject, ". It has ", listed(each_in_quotes(names), 12));
}

Index input_named(const Model& model, const std::string& name) {
  return place_of_name(model.input_names(), name, "input");
}

Numbers column_of(const Numbers& table, Index width, Index j) {
  Numbers column(table.size() / width);
  for (std::size_t i = 0; i < column.size(); ++i) column[i] = table[i * width + j];
  return column;
}

void add_input(lassokrig::Table& table, const std::string& name, const Numbers& values,
               const Texts& levels) {
  if (levels.empty()) {
    table.add(name, values, "input");
  } else {
    table.add_levels(name, std::vector<Index>(values.begin(), values.end()), levels, "category");
  }
}

std::vector<Index> descending_order(const Numbers& values) {
  std::vector<Index> order(values.size());
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(),
                   [&](Index a, Index b) { return values[a] > values[b]; });
  return order;
}

Logarithm response_logarithm(const Model& model, Index member) {
  Logarithm logarithm;
  require_ok(lkr_model_response_transform(model.get(), member, &logarithm.sign, &logarithm.shift));
  return logarithm;
}

Logarithm input_logarithm(const Model& model, Index member, Index input) {
  Logarithm logarithm;
  require_ok(
      lkr_model_input_transform(model.get(), member, input, &logarithm.sign, &logarithm.shift));
  return logarithm;
}

}  // namespace lkr::cli
