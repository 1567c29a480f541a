#include "export/names.hpp"

#include <algorithm>

#include "support/formats/characters.hpp"

namespace lkr::exporting {
namespace {

constexpr std::string_view kKeywords =
    " alignas alignof and and_eq asm auto bitand bitor bool break case catch char class co_await"
    " co_return co_yield compl concept const const_cast consteval constexpr constinit continue"
    " decltype default delete do double dynamic_cast else enum explicit export extern false float"
    " for friend goto if inline int linux long main mutable namespace new noexcept not not_eq"
    " nullptr operator or or_eq private protected public register reinterpret_cast requires"
    " restrict return short signed sizeof static static_assert static_cast std struct switch"
    " template this thread_local throw true try typedef typeid typename typeof union unix unsigned"
    " using virtual void volatile while xor xor_eq ";

// Each of these also comes with the suffixes of other precisions, and with a c for complex numbers.
constexpr std::string_view kMathematics =
    " abs acos acosh arg asin asinh atan atan2 atanh canonicalize cbrt ceil conj copysign cos"
    " cosh dadd ddiv dfma dmul drem dsqrt dsub erf erfc exp exp10 exp2 expm1 fabs fadd fdim fdiv"
    " ffma finite floor fma fmax fmin fmod fmul fpclassify frexp fromfp fsqrt fsub gamma hypot"
    " ilogb imag isfinite isinf isnan isnormal j0 j1 jn ldexp lgamma llogb llrint llround log log10"
    " log1p log2 logb lrint lround modf nan nearbyint nextafter nextdown nexttoward nextup pow"
    " pow10 proj real remainder remquo rint round roundeven scalb scalbln scalbn signbit signgam"
    " significand sin sincos sinh sqrt tan tanh tgamma trunc y0 y1 yn ";

// A function of such a name would take the place of the system's in the whole program.
constexpr std::string_view kSystemNames =
    " abort accept access alarm alloca assert atexit atof atoi atol bind bsearch calloc clock close"
    " connect div dup errno error exit fclose fflush fgets fopen fork fprintf fputs fread free"
    " fseek ftell fwrite getc getchar getenv index kill labs ldiv lerp link listen llabs malloc"
    " memcmp memcpy memmove memset nice offsetof open pause pipe poll printf putc putchar puts"
    " qsort raise rand random read realloc realpath remove rename rewind scanf select send shutdown"
    " signal sleep snprintf socket sprintf srand stat stderr stdin stdout strcat strchr strcmp"
    " strcpy strlen strncmp strtod strtol sync system time times truncate uint ulong unlink ushort"
    " wait write atoll lldiv math_errhandling mblen mbstowcs mbtowc strtof strtold strtoll strtoul"
    " strtoull wcstombs wctomb EOF INFINITY MATH_ERREXCEPT MATH_ERRNO NAN NULL SNAN ";

bool is_among(std::string_view words, std::string_view name) {
  return words.find(concat(' ', name, ' ')) != std::string_view::npos;
}

bool is_mathematical(std::string_view name) {
  for (const std::string_view suffix : {"", "f", "l", "f32", "f64", "f128", "f32x", "f64x"}) {
    if (!name.ends_with(suffix)) continue;
    const std::string_view stem = name.substr(0, name.size() - suffix.size());
    if (is_among(kMathematics, stem)) return true;
    if (stem.starts_with('c') && is_among(kMathematics, stem.substr(1))) return true;
  }
  return false;
}

bool is_taken(std::string_view name) {
  const auto starts = [&](std::string_view start) { return name.starts_with(start); };
  const auto ends = [&](std::string_view end) { return name.ends_with(end); };
  return is_among(kKeywords, name) || is_among(kSystemNames, name) || is_mathematical(name) ||
         starts("lkr") || starts("LKR") || starts("fmi2") || starts("M_") || starts("FP_") ||
         starts("HUGE_VAL") || starts("EXIT_") || ends("_t") || ends("_MAX") || ends("_MIN") ||
         ((starts("INT") || starts("UINT")) && ends("_C"));
}

bool is_digit(char c) { return c >= '0' && c <= '9'; }

bool is_hidden(std::int32_t code) {
  return code < ' ' || (code >= 0x7F && code < 0xA0) || code == 0x61C || code == 0x200E ||
         code == 0x200F || (code >= 0x2028 && code <= 0x202E) ||
         (code >= 0x2066 && code <= 0x2069) || code == 0xFFFE || code == 0xFFFF;
}

}  // namespace

std::string c_identifier(std::string_view wanted) {
  std::string name;
  bool has_gap = false;
  for (const char c : wanted) {
    const bool is_kept =
        is_digit(c) || (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_';
    if (is_kept && has_gap && !name.empty()) name += '_';
    if (is_kept) name += c;
    has_gap = !is_kept;
  }
  if (name.empty()) return "model";
  if (name[0] == '_') return "model" + name;
  return is_digit(name[0]) || is_taken(name) ? "model_" + name : name;
}

std::string visible(std::string_view text) {
  std::string shown;
  while (!text.empty()) {
    const std::int32_t code = formats::take_character(text);
    if (code < 0 || !is_hidden(code)) {
      formats::append_character(shown, code < 0 ? 0xFFFD : code);
      continue;
    }
    shown += "\\u";
    for (const int shift : {12, 8, 4, 0}) shown += "0123456789ABCDEF"[code >> shift & 15];
  }
  return shown;
}

std::string quoted_for_comment(std::string_view text) {
  std::string escaped = "\"";
  for (const char c : text) {
    const char last = escaped.back();
    if (c == '"' || c == '\\' || (last == '*' && c == '/') || (last == '/' && c == '*') ||
        (last == '?' && c == '?')) {
      escaped += '\\';
    }
    escaped += c;
  }
  return visible(escaped) + '"';
}

}  // namespace lkr::exporting
