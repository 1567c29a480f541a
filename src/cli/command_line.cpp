#include "command_line.hpp"

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <algorithm>

#include "help.hpp"
#include "text/failure.hpp"

namespace lkr::cli {
namespace {

std::vector<Flag> flags_of(const Command& command) {
  std::vector<Flag> all;
  for (const auto& [title, flags] : flag_groups(command)) {
    all.insert(all.end(), flags.begin(), flags.end());
  }
  return all;
}

Texts spellings_of(const Command& command) {
  Texts spellings = {"--help"};
  for (const Flag& flag : flags_of(command)) spellings.push_back("--" + flag.name);
  return spellings;
}

[[noreturn]] void refuse_flag(const Command& command, const std::string& word) {
  const std::string flag = word.substr(0, word.find('='));
  Texts takers;
  for (const Command& other : all_commands()) {
    const Texts spellings = spellings_of(other);
    if (std::count(spellings.begin(), spellings.end(), flag) > 0) takers.push_back(other.name);
  }
  if (!takers.empty()) {
    fail(Exit::usage, command.name, " does not take ", flag,
         ", which is for: ", joined(takers, ", "));
  }
  const std::string guess = closest(flag, spellings_of(command));
  fail(Exit::usage, command.name, " has no flag ", in_quotes(flag),
       is_close(flag, guess) ? concat("; did you mean ", guess, '?')
                             : concat(". `lassokrig ", command.name, " --help` lists its flags"));
}

void check_operands(const Command& command, const Texts& given) {
  const Texts& wanted = command.operands;
  const std::string usage = concat(". Usage: ", usage_line(command));
  if (given.size() < wanted.size() && !wanted[given.size()].starts_with('[')) {
    fail(Exit::usage, command.name, " needs ", replaced(wanted[given.size()], "...", ""), usage);
  }
  if (given.size() > wanted.size() && (wanted.empty() || !wanted.back().ends_with("..."))) {
    fail(Exit::usage, in_quotes(given[wanted.size()]), " is one argument too many", usage);
  }
}

// Flags that would change nothing beside the others.
void refuse_idle_flags(const Command& command, const Arguments& arguments) {
  if (arguments.has("force") && !arguments.has("output") && !arguments.has("report")) {
    fail(Exit::usage, "--force is for the file of -o, but none is given");
  }
  // These commands read a table only if a flag names one.
  const auto is_table = [](const Flag& flag) {
    return flag.value == "TABLE" && flag.name != "output";
  };
  const auto names_table = [&](const Flag& flag) {
    return is_table(flag) && arguments.has(flag.name);
  };
  const auto is_table_operand = [](const std::string& operand) {
    return operand != "MODEL" && operand.find('=') == std::string::npos;
  };
  const auto table = std::ranges::find_if(command.flags, is_table);
  if (table == command.flags.end() || std::ranges::any_of(command.flags, names_table) ||
      std::ranges::any_of(command.operands, is_table_operand) || arguments.has("append")) {
    return;
  }
  for (const Flag& flag : table_flags()) {
    if (!arguments.has(flag.name)) continue;
    fail(Exit::usage, "--", flag.name, " describes a table that is read, such as that of --",
         table->name, ", but none is given");
  }
}

// CLI11 would take the next word for an empty value, and words these faults obscurely.
void check_values(const Flag& flag, const Texts& words) {
  const std::string name = "--" + flag.name;
  for (const std::string& word : words) {
    if (flag.value.empty()) {
      if (word.starts_with(name + '=')) fail(Exit::usage, name, " takes no value");
      continue;
    }
    const bool is_last =
        &word == &words.back() && (word == name || word == concat('-', flag.letter));
    if (is_last || word == name + '=') fail(Exit::usage, name, " needs a value: ", flag.value);
  }
}

void add_flag(CLI::App& app, const Flag& flag) {
  const std::string names =
      concat("--", flag.name, flag.letter != 0 ? concat(",-", flag.letter) : "");
  if (flag.value.empty()) {
    app.add_flag(names);
  } else {
    app.add_option(names)->expected(1)->take_all();
  }
}

void store_flag(const Command& command, const Flag& flag, const Texts& values,
                Arguments& arguments) {
  if (values.size() > 1 && !flag.may_repeat && !flag.value.empty()) {
    fail(Exit::usage, "--", flag.name, " is given more than once");
  }
  if (!flag.value.empty() && flag.value != "FLAGS" && values[0].starts_with("--")) {
    fail(Exit::usage, "--", flag.name, " needs a value: ", flag.value);
  }
  const std::string option = replaced(flag.name, "-", "_");
  const Texts& options = command.library_options;
  if (std::count(options.begin(), options.end(), option) > 0) {
    arguments.options[option] = values[0];
  } else {
    arguments.flags[flag.name] = values;
  }
  if (flag.name != "output" && (flag.value == "FILE" || flag.value == "TABLE")) {
    arguments.files.insert(arguments.files.end(), values.begin(), values.end());
  }
}

}  // namespace

Arguments parse_arguments(const Command& command, Texts words) {
  const std::vector<Flag> flags = flags_of(command);
  const auto end_of_flags = std::find(words.begin(), words.end(), "--");
  const Texts plain(end_of_flags + (end_of_flags == words.end() ? 0 : 1), words.end());
  words.erase(end_of_flags, words.end());
  for (const Flag& flag : flags) check_values(flag, words);

  CLI::App app;
  app.set_help_flag();
  app.allow_extras();
  for (const Flag& flag : flags) add_flag(app, flag);
  std::reverse(words.begin(), words.end());  // CLI11 takes words off the back.
  try {
    app.parse(words);
  } catch (const CLI::ParseError& error) {
    fail(Exit::usage, error.what());
  }

  Arguments arguments;
  for (const std::string& word : app.remaining()) {
    if (word.size() > 1 && word[0] == '-') refuse_flag(command, word);
    arguments.operands.push_back(word);
  }
  arguments.operands.insert(arguments.operands.end(), plain.begin(), plain.end());
  arguments.files = arguments.operands;
  for (const Flag& flag : flags) {
    const Texts& values = app.get_option("--" + flag.name)->results();
    if (!values.empty()) store_flag(command, flag, values, arguments);
  }
  check_operands(command, arguments.operands);
  refuse_idle_flags(command, arguments);
  if (std::ranges::count(arguments.files, "-") > 1) {
    fail(Exit::usage, "only one file can be standard input");
  }
  return arguments;
}

}  // namespace lkr::cli
