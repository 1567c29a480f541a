#include "library.hpp"

#include <charconv>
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

// "rows 2 and 3" becomes "rows 2 (line 5) and 3 (line 6)". Gives where the list ends.
std::size_t add_lines(std::string& message, std::size_t at, bool is_list,
                      std::span<const Index> lines) {
  while (true) {
    Index row = 0;
    const char* end = std::from_chars(&message[at], message.data() + message.size(), row).ptr;
    if (row < 1 || row > std::ssize(lines)) return at;
    const std::string line = concat(" (line ", lines[row - 1], ')');
    at = end - message.data();
    message.insert(at, line);
    at += line.size();
    const std::string_view rest = std::string_view(message).substr(at);
    if (!is_list || !(rest.starts_with(", ") || rest.starts_with(" and "))) return at;
    is_list = rest.starts_with(", ");
    at += is_list ? 2 : 5;
  }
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

std::string in_tool_terms(std::string message, std::span<const Index> lines) {
  for (const lassokrig::OptionInfo& option : lassokrig::option_table()) {
    // The tool takes these two only from columns.
    const std::string flag = option.name == "fidelity"    ? "--fidelity-column"
                             : option.name == "gradients" ? "--gradient-columns"
                                                          : flag_of(option.name);
    for (const char* lead : {"the option '", "option '", "because '"}) {
      const std::string_view kept = lead[0] == 'b' ? "because " : "";
      message = replaced(message, concat(lead, option.name, '\''), concat(kept, flag));
    }
    message = replaced(message, concat(' ', option.name, '='), concat(' ', flag, ' '));
  }
  for (const std::string_view word : {"row ", "rows ", "Row ", "Rows "}) {
    for (std::size_t at = 0; (at = message.find(word, at)) != std::string::npos;) {
      at = add_lines(message, at + word.size(), word.ends_with("s "), lines);
    }
  }
  return message;
}

Failure as_failure(const lassokrig::Error& error, std::span<const Index> lines) {
  return {exit_code(error.status()), in_tool_terms(error.what(), lines)};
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

Model with_threads_of_flag(const Model& model, const Arguments& arguments) {
  const auto threads = arguments.options.find("threads");
  if (threads == arguments.options.end()) return model;
  lassokrig::Options().set("threads", threads->second);  // Checks the value.
  return model.with_threads(static_cast<Index>(std::stod(threads->second)));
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
