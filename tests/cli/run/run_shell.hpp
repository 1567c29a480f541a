// For the tests of `run`, whose scripts wait on conditions and never for a fixed time.
#pragma once

#include "shell.hpp"

namespace lkr::cli {

class RunShell : public ShellTest {
 protected:
  void SetUp() override {
    ShellTest::SetUp();
    write("helpers", R"sh(
      await() {
        for _ in {1..6000}; do "$@" && return; sleep 0.02; done
        echo "gave up on: $*" >&2
        return 1
      }
      has_lines() { [ -e "$1" ] && [ "$(wc -l <"$1")" -ge "$2" ]; }
      is_gone() { ! grep -qs '^State:.[^Z]' "/proc/$1/status"; }
      # A run that waits at this ends by itself once the test's folder is gone.
      export GATE="while [ -d $PWD ] && [ ! -e $PWD/open ]; do sleep 0.02; done"
      export HERE=$PWD
      study=(lassokrig run --responses y -o runs.csv --threads 1)
    )sh");
  }

  std::string after(const std::string& script) const { return output_of(". ./helpers\n" + script); }

  void expect_refusal(const std::string& script, int code, const Texts& parts) const {
    expect_failure(". ./helpers\n" + script, code, parts);
  }

  Texts lines_of(const std::string& name) const { return split(read(name), '\n'); }
};

}  // namespace lkr::cli
