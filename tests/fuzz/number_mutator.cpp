// Replaces one number of a text.
#include "mutation.hpp"

extern "C" std::size_t LLVMFuzzerCustomMutator(std::uint8_t* bytes, std::size_t size,
                                               std::size_t most, unsigned seed) {
  return lkr::fuzz::mutate(bytes, size, most, seed, [](std::string& text, auto& random) {
    lkr::fuzz::replace_a_number(text, ":[,(=", random);
  });
}
