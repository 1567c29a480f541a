#include "console.hpp"
#include "input.hpp"
#include "run/driver.hpp"
#include "run/standing_text.hpp"

namespace lkr::cli {
namespace {

void run_study(const Arguments& arguments) {
  if (!platform::can_start_shells()) {
    fail(Exit::usage, "run needs a POSIX shell, and is not available on Windows. Use WSL, or ",
         "`study` in Python");
  }
  const StudySetup setup(arguments);
  const Simulator simulator(setup.command, setup.templates, setup.inputs.names, setup.responses);
  const Engines engines{local_engine(setup.timeout),
                        slurm_engine(setup.timeout, setup.sbatch_flags)};
  Adviser adviser(setup.options, setup.inputs, setup.responses);
  // Faults in the flags or the table show before any file is made.
  RunTable table(setup.table_path, setup.inputs, setup.responses);
  adviser.tell({});
  for (const std::string& name : simulator.unused_inputs()) {
    print_note(concat("neither the command nor a template has {", name, '}'));
  }
  RunFolders folders(setup.table_path, setup.inputs.names);
  table.refresh();  // Another process may have had the lock until just now.
  const Answer answer = Driver(setup, simulator, engines, adviser, folders, table).drive();
  print(study_summary(setup, adviser, table, answer, arguments.has("json")));
}

Texts run_options() {
  Texts names = study_options("ask suggest");
  for (const char* name : {"budget", "count", "response_names"}) std::erase(names, name);
  return names;
}

}  // namespace

Command run_command() {
  return {
      "run",
      "Runs your simulator: first a design, and then where the model suggests.",
      {"NAME=LOW:HIGH..."},
      "The ranges are those of `design`. Each run has a folder under TABLE.runs, in which the "
      "command is run. {NAME} in the command or a template stands for an input, and the command "
      "prints a line NAME=VALUE for each response. If it is stopped, the same command goes on.",
      {"a=0:1 b=0:5 --command './simulate {a} {b}' --responses loss --budget 40 -o runs.csv",
       "depth=10:40 --template beam.inp --command 'solve beam.inp' --responses mass,stress "
       "--constraint 'stress<=200' --budget 60 -o runs.csv --engine slurm --jobs 8 "
       "--sbatch '--time=30'"},
      {{"command", "TEXT", "The shell command that makes a run."},
       {"responses", "NAMES", "The responses that it prints, as in mass,stress.", 0, true},
       {"budget", "N", "The most runs that the table is to hold, failed ones included."},
       {"output", "TABLE", "The CSV file of the runs. If it exists, runs are added to it.", 'o'},
       {"template", "FILE", "A file to fill in and put in each run's folder. May be repeated.", 0,
        true},
       {"jobs", "N", "How many runs may be under way at once. Default: 1."},
       {"timeout", "SECONDS", "Ends a run that takes longer, which then has failed."},
       {"engine", "local|slurm", "Where the runs are made. Default: local."},
       {"sbatch", "FLAGS", "Flags for sbatch, as in '--time=30 --mem=4G'.", 0, true},
       {"first-failures", "N", "Stops if the first N runs all fail. Default: 5."},
       response_flag("Of several responses, the one to optimise or to learn about."),
       objective_flag("Repeat it to look for the best trade-offs between several."),
       constraint_flag("A limit on a response, such as 'stress<=200', or a constraint on the "
                       "inputs."),
       json_flag()},
      false,
      run_options(),
      run_study};
}

}  // namespace lkr::cli
