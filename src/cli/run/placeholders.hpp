// {name} in a command or a template. {{name}} gives {name} itself, and other braces are plain text.
#pragma once

#include <functional>

#include "text/text.hpp"

namespace lkr::cli {

// The text as one word of /bin/sh, byte for byte.
std::string single_quoted(std::string_view text);

std::string filled_template(std::string_view text, const Texts& names, const Texts& values);

// A script for /bin/sh. Any value but a number reaches the command through a variable, whose
// contents the shell never takes for syntax. The script will run in another folder than the user's,
// so a program that it starts and `is_local_program` accepts is also sought in $LASSOKRIG_START.
std::string filled_command(std::string_view command, const Texts& names, const Texts& values,
                           const std::function<bool(const std::string&)>& is_local_program);

}  // namespace lkr::cli
