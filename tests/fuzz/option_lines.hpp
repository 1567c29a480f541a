// Options from lines of the form NAME=VALUE.
#pragma once

#include <lassokrig/lassokrig.h>

#include <memory>
#include <string>

namespace lkr::fuzz {

// Takes the text before the mark, and the mark, off the front.
inline std::string take_until(std::string& text, char mark) {
  std::string head = text.substr(0, text.find(mark));
  text.erase(0, head.size() + 1);
  return head;
}

// They may ask for hours of work, so a call that takes them is soon cancelled.
class OptionLines {
 public:
  explicit OptionLines(std::string lines);

  bool are_set() const { return are_set_; }
  const lkr_options* get() const { return handle_.get(); }

 private:
  std::unique_ptr<lkr_options, void (*)(lkr_options*)> handle_{nullptr, lkr_options_free};
  std::unique_ptr<int> reports_ = std::make_unique<int>();
  bool are_set_ = true;
};

}  // namespace lkr::fuzz
