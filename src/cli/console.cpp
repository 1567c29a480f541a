#include "console.hpp"

#include <algorithm>
#include <atomic>
#include <chrono>

#include "support/platform/console.hpp"
#include "text/text_layout.hpp"

namespace lkr::cli {
namespace {

using namespace std::chrono_literals;
using Clock = std::chrono::steady_clock;

std::atomic<bool> bar_is_shown = false;  // A signal handler reads it.

void print_message(std::string_view kind, const std::string& text) {
  clear_progress();
  Texts lines = split(text, '\n');
  for (std::string& line : lines) line = on_one_line(line);
  platform::write_to_standard_error(concat("lassokrig: ", kind, ": ", joined(lines, "\n"), '\n'));
}

}  // namespace

void print_note(const std::string& text) { print_message("note", text); }

void print_error(const std::string& text) { print_message("error", text); }

void show_progress(std::string_view stage, double fraction) {
  static const bool is_terminal = platform::terminal_width() > 0;
  static Clock::time_point next_drawing = Clock::now() + 500ms;
  if (!is_terminal || Clock::now() < next_drawing) return;
  next_drawing = Clock::now() + 100ms;
  constexpr int kCells = 24;
  std::string line;
  if (fraction >= 0) {
    const auto done = static_cast<int>(std::min(fraction, 1.0) * kCells);
    line = concat('[', std::string(done, '#'), std::string(kCells - done, '-'), "] ",
                  percent(fraction), "  ");
  }
  bar_is_shown = true;
  const Index room = std::max(platform::terminal_width() - 1, 1);
  platform::write_to_standard_error(
      concat('\r', shortened(line + on_one_line(stage), room), "\33[K"));
}

void clear_progress() {
  if (bar_is_shown.exchange(false)) platform::write_to_standard_error("\r\33[K");
}

void handle_signals() {
  platform::on_interruption([](bool is_ctrl_c) {
    clear_progress();
    if (is_ctrl_c) platform::write_to_standard_error("lassokrig: interrupted\n");
  });
}

}  // namespace lkr::cli
