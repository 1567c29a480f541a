#include "text/unicode.hpp"

#include <array>

namespace lkr::cli {
namespace {

struct Accent {
  char32_t mark;
  std::u32string_view pairs;  // A letter, and then that letter with the mark.
};

// Of European alphabets and of kana.
constexpr auto kAccents = std::to_array<Accent>({
    {0x0300, U"AÀEÈIÌOÒUÙaàeèiìoòuùЕЀИЍеѐиѝ"},
    {0x0301,
     U"AÁEÉIÍOÓUÚYÝaáeéiíoóuúyýCĆcćLĹlĺNŃnńRŔrŕSŚsśZŹzźΑΆΕΈΗΉΙΊΟΌΥΎΩΏϊΐαάεέηήιίϋΰοό"
     U"υύωώГЃКЌгѓкќ"},
    {0x0302, U"AÂEÊIÎOÔUÛaâeêiîoôuûCĈcĉGĜgĝHĤhĥJĴjĵSŜsŝWŴwŵYŶyŷ"},
    {0x0303, U"AÃNÑOÕaãnñoõIĨiĩUŨuũ"},
    {0x0304, U"AĀaāEĒeēIĪiīOŌoōUŪuū"},
    {0x0306, U"AĂaăEĔeĕGĞgğIĬiĭOŎoŏUŬuŭУЎИЙийуў"},
    {0x0307, U"CĊcċEĖeėGĠgġIİZŻzż"},
    {0x0308, U"AÄEËIÏOÖUÜaäeëiïoöuüyÿYŸΙΪΥΫιϊυϋЕЁІЇеёії"},
    {0x030A, U"AÅaåUŮuů"},
    {0x030B, U"OŐoőUŰuű"},
    {0x030C, U"CČcčDĎdďEĚeěLĽlľNŇnňRŘrřSŠsšTŤtťZŽzž"},
    {0x0326, U"SȘsșTȚtț"},
    {0x0327, U"CÇcçGĢgģKĶkķLĻlļNŅnņRŖrŗSŞsşTŢtţ"},
    {0x0328, U"AĄaąEĘeęIĮiįUŲuų"},
    {0x3099,
     U"かがきぎくぐけげこごさざしじすずせぜそぞただちぢつづてでとどはばひびふぶへべ"
     U"ほぼうゔゝゞカガキギクグケゲコゴサザシジスズセゼソゾタダチヂツヅテデトドハバ"
     U"ヒビフブヘベホボウヴワヷヰヸヱヹヲヺ"},
    {0x309A, U"はぱひぴふぷへぺほぽハパヒピフプヘペホポ"},
});

// The two as one character, or 0.
char32_t composition(char32_t letter, char32_t mark) {
  // Hangul syllables are numbered by their parts (The Unicode Standard, section 3.12).
  if (letter >= 0x1100 && letter <= 0x1112 && mark >= 0x1161 && mark <= 0x1175) {
    return 0xAC00 + ((letter - 0x1100) * 21 + mark - 0x1161) * 28;
  }
  const bool is_open_syllable = letter >= 0xAC00 && letter <= 0xD7A3 && (letter - 0xAC00) % 28 == 0;
  if (is_open_syllable && mark >= 0x11A8 && mark <= 0x11C2) return letter + mark - 0x11A7;
  for (const Accent& accent : kAccents) {
    for (std::size_t k = 0; accent.mark == mark && k < accent.pairs.size(); k += 2) {
      if (accent.pairs[k] == letter) return accent.pairs[k + 1];
    }
  }
  return 0;
}

char32_t plain_form(char32_t code) {
  if (code >= 0xFF01 && code <= 0xFF5E) return code - 0xFEE0;
  if (code == 0x2019) return '\'';
  const bool is_space = code <= ' ' || (code >= 0x7F && code <= 0xA0) ||
                        (code >= 0x2000 && code <= 0x200A) || code == 0x202F || code == 0x3000;
  return is_space ? ' ' : code;
}

std::u32string normal_characters(std::string_view utf8) {
  std::u32string text;
  while (!utf8.empty()) {
    const std::int32_t taken = take_character(utf8);
    const char32_t code = taken < 0 ? '?' : plain_form(taken);
    const char32_t last = text.empty() ? ' ' : text.back();
    if ((code == ' ' && last == ' ') || code == 0x200B || code == 0xFEFF) continue;
    if (const char32_t both = code < 0x300 ? 0 : composition(last, code)) {
      text.back() = both;
    } else {
      text += code;
    }
  }
  if (text.ends_with(' ')) text.pop_back();
  return text;
}

// Every `step`-th character from `first` to `last` has its small letter `offset` further on.
struct Capitals {
  char32_t first, last, step;
  int offset;
};

// Latin, Greek, Cyrillic and Armenian. The micro, ohm, kelvin and angstrom signs count as letters.
// clang-format off
constexpr auto kCapitals = std::to_array<Capitals>({
    {'A', 'Z', 1, 32},        {0xB5, 0xB5, 1, 775},     {0xC0, 0xD6, 1, 32},      {0xD8, 0xDE, 1, 32},
    {0x100, 0x12E, 2, 1},     {0x130, 0x130, 1, -199},  {0x131, 0x131, 1, -200},  {0x132, 0x136, 2, 1},
    {0x139, 0x147, 2, 1},     {0x14A, 0x176, 2, 1},     {0x178, 0x178, 1, -121},  {0x179, 0x17D, 2, 1},
    {0x1A0, 0x1A4, 2, 1},     {0x1AF, 0x1AF, 1, 1},     {0x1CD, 0x1DB, 2, 1},     {0x1F8, 0x21E, 2, 1},
    {0x386, 0x386, 1, 38},    {0x388, 0x38A, 1, 37},    {0x38C, 0x38C, 1, 64},    {0x38E, 0x38F, 1, 63},
    {0x391, 0x3AB, 1, 32},    {0x3C2, 0x3C2, 1, 1},     {0x400, 0x40F, 1, 80},    {0x410, 0x42F, 1, 32},
    {0x460, 0x480, 2, 1},     {0x48A, 0x4BE, 2, 1},     {0x4D0, 0x52E, 2, 1},     {0x531, 0x556, 1, 48},
    {0x1E00, 0x1E94, 2, 1},   {0x1EA0, 0x1EFE, 2, 1},   {0x2126, 0x2126, 1, -7517},
    {0x212A, 0x212A, 1, -8383}, {0x212B, 0x212B, 1, -8262}});
// clang-format on

char32_t small_letter(char32_t code) {
  for (const auto& [first, last, step, offset] : kCapitals) {
    if (code < first) break;
    if (code <= last && (code - first) % step == 0) return code + offset;
  }
  return code;
}

}  // namespace

std::string normalised(std::string_view utf8) {
  std::string text;
  for (const char32_t code : normal_characters(utf8)) append_character(text, code);
  return text;
}

std::string case_folded(std::string_view utf8) {
  std::string text;
  for (const char32_t code : normal_characters(utf8)) {
    if (code == U'ß') {
      text += "ss";
    } else {
      append_character(text, small_letter(code));
    }
  }
  return text;
}

}  // namespace lkr::cli
