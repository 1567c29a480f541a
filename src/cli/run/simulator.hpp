// The user's command and templates: what a run's folder is given, and what is read from it.
#pragma once

#include "text/text.hpp"

namespace lkr::cli {

struct RunResult {
  Numbers responses;    // None for a failed run.
  std::string failure;  // Its reason.
};

class Simulator {
 public:
  // Reads the templates.
  Simulator(std::string command, const Texts& template_paths, Texts inputs, Texts responses);

  // Changes when the command or a template does.
  std::string fingerprint() const;

  // The inputs that neither the command nor a template mentions.
  Texts unused_inputs() const;

  // Writes the filled-in command and templates. A folder's path ends in a separator.
  void prepare(const std::string& folder, const Texts& values) const;

  // The responses that the command has printed.
  RunResult result_in(const std::string& folder) const;

 private:
  struct Template {
    std::string name, text;
    unsigned permissions = 0;
  };

  std::string command_;
  std::vector<Template> templates_;
  Texts inputs_, responses_;
  std::string start_folder_;
};

// What a shell in a prepared folder does to make the run.
std::string launch_line();

// The last lines that the command printed, for a message.
std::string last_output_in(const std::string& folder);

}  // namespace lkr::cli
