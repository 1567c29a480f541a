// What a command takes, and what the user gave it.
#pragma once

#include <map>
#include <optional>

#include "text/text.hpp"

namespace lkr::cli {

struct Flag {
  std::string name;   // Without the dashes.
  std::string value;  // What the help calls its value. Empty for a switch.
  std::string help;
  char letter = 0;
  bool may_repeat = false;
};

struct Arguments {
  Texts operands;
  std::map<std::string, Texts, std::less<>> flags;
  std::map<std::string, std::string, std::less<>> options;  // The library's, by its names.
  Texts
      files;  // What it may read: the operands, and the values of flags that take a FILE or TABLE.

  bool has(std::string_view flag) const { return flags.contains(flag); }

  // The values of a repeated flag are joined by commas.
  std::optional<std::string> text(std::string_view flag) const;
  Index whole_number(std::string_view flag, Index otherwise, Index least, Index most) const;

  // The place of the flag's value among the words, or 0 without the flag.
  Index choice(std::string_view flag, const Texts& words) const;
};

struct HelpGroup {
  std::string title;
  std::string flags;  // Their names, separated by spaces.
};

struct Command {
  std::string name;
  std::string summary;
  Texts operands;  // As in a usage line: [OPTIONAL], REPEATED...
  std::string details;
  Texts examples;
  std::vector<Flag> flags;
  bool reads_table = false;
  Texts library_options;
  void (*run)(const Arguments&) = nullptr;
  std::vector<HelpGroup> help_groups = {};  // For a command with many flags.
};

const std::vector<Command>& all_commands();

// length_scales is --length-scales.
std::string flag_of(std::string_view option);

// The library's options for any of the scopes, which are separated by spaces.
Texts options_in_scope(std::string_view scopes);

// The flags that describe the form of a table.
std::vector<Flag> table_flags();

// -o, which brings --force with it.
Flag output_flag(const std::string& help);
Flag json_flag();

// All of a command's flags, under titles. After its help groups come the flags that none of them
// names: its own, those for its table and those for the library's options.
std::vector<std::pair<std::string, std::vector<Flag>>> flag_groups(const Command& command);

}  // namespace lkr::cli
