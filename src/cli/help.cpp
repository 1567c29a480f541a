#include "help.hpp"

#include <lassokrig/lassokrig.h>

#include "text/text_layout.hpp"

namespace lkr::cli {
namespace {

std::string flag_entry(const Flag& flag) {
  constexpr Index kHelpColumn = 28;
  const std::string head = concat("  ", flag.letter != 0 ? concat('-', flag.letter, ", ") : "",
                                  "--", flag.name, flag.value.empty() ? "" : " ", flag.value, "  ");
  return wrapped(head, flag.help, kHelpColumn);
}

}  // namespace

std::string general_help() {
  std::string text =
      "lassokrig builds a fast model of a slow simulation or experiment from a table of runs.\n\n"
      "Usage: lassokrig COMMAND [FLAG]...\n\nCommands:\n";
  for (const Command& command : all_commands()) {
    text += wrapped("  " + command.name, command.summary, 12);
  }
  return text +
         "\nExample:\n"
         "  lassokrig fit runs.csv -o model.json\n"
         "  lassokrig predict model.json points.csv\n"
         "  lassokrig report model.json -o report.html\n\n"
         "`lassokrig COMMAND --help` lists a command's flags, and --version gives the version.\n"
         "A file named - is standard input or output.\n\n"
         "Exit codes: 0 done, 1 the computation failed, 2 a wrong command line, 3 a fault in the\n"
         "table, 4 a bad model file, 5 a file could not be read or written, 6 the work is too "
         "large.\n";
}

std::string usage_line(const Command& command) {
  if (command.operands.empty()) return "lassokrig " + command.name;
  return concat("lassokrig ", command.name, ' ', joined(command.operands, " "), " [FLAG]...");
}

std::string command_help(const Command& command) {
  std::string text = concat("Usage: ", usage_line(command), "\n\n",
                            wrapped("", concat(command.summary, ' ', command.details), 0),
                            command.examples.size() > 1 ? "\nExamples:\n" : "\nExample:\n");
  for (const std::string& example : command.examples) {
    text += concat("  lassokrig ", command.name, ' ', example, '\n');
  }
  for (const auto& [title, flags] : flag_groups(command)) {
    if (!flags.empty()) text += concat('\n', title, ":\n");
    for (const Flag& flag : flags) text += flag_entry(flag);
  }
  return text;
}

std::string version_text() {
  return concat("lassokrig ", lkr_version(), "\nBLAS: ", lkr_blas_info(),
                "\nSIMD: ", lkr_simd_target(), '\n');
}

}  // namespace lkr::cli
