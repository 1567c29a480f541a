#include "command.hpp"

#include <algorithm>
#include <charconv>
#include <lassokrig/lassokrig.hpp>

#include "text/failure.hpp"

namespace lkr::cli {
namespace {

bool has_word(std::string_view list, std::string_view word) {
  return concat(' ', list, ' ').find(concat(' ', word, ' ')) != std::string::npos;
}

// "For lasso, pbk.", where only some of the methods take the option.
std::string methods_of(const lassokrig::OptionInfo& option) {
  const Texts methods = split("auto lasso ordinary universal pbk pck sparse", ' ');
  Texts takers = methods;
  std::erase_if(takers, [&](const std::string& method) { return !has_word(option.scope, method); });
  if (takers.empty() || takers == methods) return "";
  return concat(" For --method ", joined(takers, ", "), ".");
}

Flag option_flag(const lassokrig::OptionInfo& option, bool with_methods) {
  const std::map<std::string, std::string> value_names = {
      {"choice", "WORD"}, {"boolean", "yes|no"}, {"integer", "N"}, {"real", "X"},
      {"reals", "X,..."}, {"text", "TEXT"},      {"texts", "LIST"}};
  const std::string range = option.type == "boolean" ? "" : concat(" Takes ", option.range, ".");
  return {flag_of(option.name).substr(2), value_names.at(option.type),
          concat(option.help, range, " Default: ", option.default_value, ".",
                 with_methods ? methods_of(option) : "")};
}

}  // namespace

std::optional<std::string> Arguments::text(std::string_view flag) const {
  const auto found = flags.find(flag);
  return found == flags.end() ? std::nullopt : std::optional(joined(found->second, ","));
}

Index Arguments::whole_number(std::string_view flag, Index otherwise, Index least,
                              Index most) const {
  const std::string value = text(flag).value_or(concat(otherwise));
  Index number = least - 1;
  const char* end = value.data() + value.size();
  if (std::from_chars(value.data(), end, number).ptr != end || number < least || number > most) {
    fail(Exit::usage, "--", flag, " takes a whole number from ", least, " to ", most, ", not ",
         in_quotes(value));
  }
  return number;
}

Index Arguments::choice(std::string_view flag, const Texts& words) const {
  const std::string value = text(flag).value_or(words[0]);
  const auto found = std::find(words.begin(), words.end(), value);
  if (found != words.end()) return found - words.begin();
  fail(Exit::usage, "--", flag, " takes one of ", joined(words, ", "), ", not ", in_quotes(value));
}

std::string flag_of(std::string_view option) { return replaced(concat("--", option), "_", "-"); }

Texts options_in_scope(std::string_view scopes) {
  const Texts wanted = split(scopes, ' ');
  Texts names;
  for (const lassokrig::OptionInfo& option : lassokrig::option_table()) {
    const auto takes_it = [&](const std::string& scope) { return has_word(option.scope, scope); };
    if (std::any_of(wanted.begin(), wanted.end(), takes_it)) names.push_back(option.name);
  }
  return names;
}

std::vector<Flag> table_flags() {
  return {
      {"drop-missing", "",
       "Leaves out failed runs and other rows with a missing value, and lists them."},
      {"sheet", "NAME", "The sheet of an .xlsx workbook, by name or number."},
      {"delimiter", "CHARACTER", "What separates cells: a character, tab or space."},
      {"decimal", "point|comma", "The decimal mark."},
      {"encoding", "NAME", "The encoding, such as windows-1251 or shift_jis."},
      {"header", "", "The first row holds the names, whatever it looks like."},
      {"no-header", "", "No row holds names."},
      {"skip", "N", "Leaves out the first N lines."},
      {"cells", "A1:D25", "The cells of the table, with its header. B3:F runs to the last row."},
      {"comments", "yes|no", "Whether a line that starts with # is a comment."},
  };
}

Flag output_flag(const std::string& help) { return {"output", "FILE", help, 'o'}; }

Flag json_flag() { return {"json", "", "Prints JSON, for programs."}; }

std::vector<std::pair<std::string, std::vector<Flag>>> flag_groups(const Command& command) {
  const Texts& names = command.library_options;
  const bool with_methods = std::count(names.begin(), names.end(), "method") > 0;
  std::vector<Flag> options;
  for (const lassokrig::OptionInfo& option : lassokrig::option_table()) {
    if (std::count(names.begin(), names.end(), option.name) == 0) continue;
    options.push_back(option_flag(option, with_methods));
  }
  std::vector<Flag> own = command.flags;
  // An output that is called TABLE is added to, and never replaced.
  const auto output = std::ranges::find(own, "output", &Flag::name);
  if (output != own.end() && output->value != "TABLE") {
    own.push_back({"force", "", "Lets -o replace a table of results, or a file that is read."});
  }
  const bool is_grouped = !command.help_groups.empty();
  std::vector<std::pair<std::string, std::vector<Flag>>> groups = {
      {is_grouped ? "Other flags" : "Flags", own},
      {"Reading the table (its form is worked out unless given)",
       command.reads_table ? table_flags() : std::vector<Flag>()},
      {is_grouped ? "Other options" : "Options", options}};
  for (std::size_t k = 0; k < command.help_groups.size(); ++k) {
    std::vector<Flag> named;
    for (const std::string& name : split(command.help_groups[k].flags, ' ')) {
      const auto is_it = [&](const Flag& flag) { return flag.name == name; };
      for (auto& [title, flags] : groups) {
        std::copy_if(flags.begin(), flags.end(), std::back_inserter(named), is_it);
        std::erase_if(flags, is_it);
      }
    }
    groups.emplace(groups.begin() + k, command.help_groups[k].title, named);
  }
  return groups;
}

}  // namespace lkr::cli
