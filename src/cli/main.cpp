// The lassokrig command.
#include <algorithm>

#include "command_line.hpp"
#include "console.hpp"
#include "help.hpp"
#include "library.hpp"
#include "output.hpp"
#include "support/formats/zip_writer.hpp"
#include "support/platform/console.hpp"

namespace lkr::cli {
namespace {

const Command& find_command(const std::string& name) {
  Texts names = {"--help", "--version"};
  for (const Command& command : all_commands()) {
    if (command.name == name) return command;
    names.push_back(command.name);
  }
  fail(Exit::usage, "there is no command ", in_quotes(name), "; did you mean '",
       closest(name, names), "'? `lassokrig --help` lists them");
}

bool asks_for_help(const std::string& word) { return word == "--help" || word == "-h"; }

void run(const Texts& words) {
  if (words.empty()) {
    fail(Exit::usage, "give a command, such as fit. `lassokrig --help` lists them");
  }
  if (words[0] == "--version") return print(version_text());
  if (words[0] == "help" || asks_for_help(words[0])) {
    return print(words.size() > 1 ? command_help(find_command(words[1])) : general_help());
  }
  const Command& command = find_command(words[0]);
  if (std::any_of(words.begin(), std::find(words.begin(), words.end(), "--"), asks_for_help)) {
    return print(command_help(command));
  }
  command.run(parse_arguments(command, {words.begin() + 1, words.end()}));
  clear_progress();
}

int report_failure(const Failure& failure) {
  print_error(failure.what());
  return static_cast<int>(failure.code());
}

}  // namespace
}  // namespace lkr::cli

int main(int count, char** words) {
  using namespace lkr::cli;
  handle_signals();
  try {
    run(lkr::platform::program_arguments(count, words));
    return static_cast<int>(Exit::ok);
  } catch (const Failure& failure) {
    return report_failure(failure);
  } catch (const lassokrig::Error& error) {
    return report_failure(as_failure(error));
  } catch (const lkr::formats::TooLarge& error) {
    return report_failure({Exit::limit, concat(error.what(), ". Write CSV instead")});
  } catch (const std::bad_alloc&) {
    return report_failure({Exit::limit, "there is not enough memory"});
  } catch (const std::exception& error) {
    return report_failure({Exit::computation, error.what()});
  }
}
