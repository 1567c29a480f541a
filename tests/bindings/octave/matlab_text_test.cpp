// The conversions that only MATLAB needs, against the compiler's own encodings.
#include "../../../capi/bindings/octave/src/matlab_text.hpp"

int main() {
  using namespace lassokrig_mex;
  const std::string bytes = "a\x7F\u0080\u00E9\u07FF\u0800\u20AC\uFFFD\U00010000\U0010FFFF";
  const std::u16string units = u"a\x7F\u0080\u00E9\u07FF\u0800\u20AC\uFFFD\U00010000\U0010FFFF";
  if (to_utf8(units) != bytes || to_utf16(bytes) != units) return 1;
  if (to_utf8({0xD800}) != "\xED\xA0\x80") return 2;
  const std::string longest(63, 'z');
  const std::vector<std::string> fields = {"b_c_1", "b_c", "x2d", longest.substr(2) + "_1",
                                           longest};
  return to_field_names({"b.c", "b_c", "2d", longest + "z", longest}) == fields ? 0 : 3;
}
