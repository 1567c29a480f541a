// Tells an edited model file from a sound one. It is no defence against a forger.
#pragma once

#include <bit>
#include <cstdint>
#include <string>
#include <string_view>

namespace lkr {

// 64-bit FNV-1a over a document's keys and values in order, so that white space, line ends and the
// spelling of a number do not count.
class Checksum {
 public:
  void add(std::string_view text) {
    for (const char letter : text) add_byte(static_cast<unsigned char>(letter));
    add_byte(0);
  }
  void add(double number) {
    const auto bits = std::bit_cast<std::uint64_t>(number);
    for (int shift = 0; shift < 64; shift += 8) add_byte(bits >> shift & 0xFF);
  }

  std::string text() const {
    std::string digits;
    for (int shift = 60; shift >= 0; shift -= 4) {
      digits += "0123456789abcdef"[state_ >> shift & 0xF];
    }
    return digits;
  }

 private:
  void add_byte(std::uint64_t byte) { state_ = (state_ ^ byte) * 0x100000001B3; }

  std::uint64_t state_ = 0xCBF29CE484222325;
};

}  // namespace lkr
