// Byte mutations seldom leave an input that parses. These help a mutator make ones that do.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <random>
#include <string>

extern "C" std::size_t LLVMFuzzerMutate(std::uint8_t* bytes, std::size_t size, std::size_t most);

namespace lkr::fuzz {

inline std::string odd_number(std::minstd_rand& random) {
  constexpr std::array kEdges = {"0",   "1",      "-1",    "2",          "3",
                                 "7",   "20",     "100",   "0.5",        "0.999999999",
                                 "1e6", "5e-324", "1e308", "2147483648", "9223372036854775807"};
  if (random() % 3 != 0) return kEdges.at(random() % kEdges.size());
  const std::string sign = random() % 6 == 0 ? "-" : "";
  return sign + "1e" + std::to_string(static_cast<int>(random() % 617) - 308);
}

// The first one that follows one of the marks, from a random place on.
inline void replace_a_number(std::string& text, const char* marks, std::minstd_rand& random) {
  const std::size_t mark = text.find_first_of(marks, random() % text.size());
  const std::size_t first = text.find_first_of("-0123456789", mark);
  if (first == std::string::npos) return;
  const std::size_t end = std::min(text.find_first_not_of("+-.e0123456789", first), text.size());
  text.replace(first, end - first, odd_number(random));
}

// Applies `edit` to the text three times in four, and libFuzzer's own mutations otherwise.
template <class Edit>
std::size_t mutate(std::uint8_t* bytes, std::size_t size, std::size_t most, unsigned seed,
                   const Edit& edit) {
  std::minstd_rand random(seed);
  if (size == 0 || random() % 4 == 0) return LLVMFuzzerMutate(bytes, size, most);
  std::string text(bytes, bytes + size);
  edit(text, random);
  size = std::min(text.size(), most);
  std::copy_n(text.begin(), size, bytes);
  return size;
}

}  // namespace lkr::fuzz
