// The list of commands, in the order of the help.
#include "command.hpp"

namespace lkr::cli {

Command fit_command();
Command predict_command();
Command show_command();
Command validate_command();
Command sobol_command();
Command report_command();
Command export_command();
Command design_command();
Command suggest_command();
Command front_command();
Command run_command();
Command probability_command();
Command propagate_command();
Command calibrate_command();
Command path_command();
Command options_command();

const std::vector<Command>& all_commands() {
  static const std::vector<Command> commands = {
      fit_command(),         predict_command(),   show_command(),   validate_command(),
      sobol_command(),       report_command(),    export_command(), design_command(),
      suggest_command(),     front_command(),     run_command(),    propagate_command(),
      probability_command(), calibrate_command(), path_command(),   options_command()};
  return commands;
}

}  // namespace lkr::cli
