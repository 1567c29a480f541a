// Adds an option of the library's table that the input's call takes, with a word or numbers, or
// replaces a number.
#include <lassokrig/lassokrig.h>

#include <sstream>
#include <vector>

#include "mutation.hpp"

namespace {

// One item of a list of ranges, constraints and the like. Any other list gets a distribution.
std::string odd_item(const std::string& name, std::minstd_rand& random) {
  const auto number = [&] { return lkr::fuzz::odd_number(random); };
  const auto pick = [&](const auto& texts) {
    return std::string(texts.at(random() % texts.size()));
  };
  if (name == "ranges") {
    return pick(std::array{"x1=", "x2="}) + number() +
           (random() % 5 == 0 ? "" : ":" + number() + pick(std::array{"", ":int", ":log"}));
  }
  if (name == "constraints") {
    const std::string left = pick(std::array{"y1", "y2", "y", "x1", "x1+x2"});
    return (random() % 3 == 0 ? number() + "*x1-x2" : left) + pick(std::array{"<=", ">=", "="}) +
           number();
  }
  if (name == "levels") return pick(std::array{"", "\"a,b,c,d,e,f,g,h,i,j\""});
  if (name == "limits") return pick(std::array{"", "y1=", "y2="}) + number() + ":" + number();
  if (name == "periodic") return pick(std::array{"x1=", "x2="}) + number();
  if (name == "correlations") return "x1:x2=" + number();
  if (name == "objectives") return pick(std::array{"min:y1", "max:y1", "min:y2", "max:y2"});
  if (name == "failure") return pick(std::array{"y1>", "y2<=", "y<"}) + number();
  if (name == "parameters") return pick(std::array{"x1", "x2", "x3"});
  if (name == "outputs") return pick(std::array{"sd_gradient", "covariance", "failure_chance"});
  return pick(std::array{"", "x1="}) +
         pick(std::array{"uniform(", "normal(", "lognormal(", "gamma(", "beta(2,3,", "gumbel(",
                         "weibull(", "triangular(0,", "loguniform(", "truncnormal(0,1,"}) +
         number() + "," + number() + ")";
}

std::string odd_value(std::int64_t option, std::minstd_rand& random) {
  const std::string type = lkr_option_type(option);
  const auto number = [&] { return lkr::fuzz::odd_number(random); };
  if (type == "choice" || type == "boolean" || type == "text" || random() % 8 == 0) {
    std::istringstream range(lkr_option_range(option));
    std::vector<std::string> words;
    for (std::string word; range >> word;) words.push_back(word.substr(0, word.find(',')));
    return words[random() % words.size()];
  }
  if (type == "texts") {
    const std::string name = lkr_option_name(option);
    return odd_item(name, random) + (random() % 2 == 0 ? "" : "," + odd_item(name, random));
  }
  std::string value = number();
  constexpr std::array kLengths = {1, 2, 8, 16};
  for (int k = type == "reals" ? kLengths.at(random() % kLengths.size()) : 1; k > 1; --k)
    value += "," + number();
  return value;
}

}  // namespace

extern "C" std::size_t LLVMFuzzerCustomMutator(std::uint8_t* bytes, std::size_t size,
                                               std::size_t most, unsigned seed) {
  return lkr::fuzz::mutate(bytes, size, most, seed, [](std::string& text, auto& random) {
    if (random() % 2 == 0) return lkr::fuzz::replace_a_number(text, ":,(=|", random);
    const std::string call = text.substr(0, text.find_first_of(" \n"));
    for (int tries = 0; tries < 100; ++tries) {
      const auto option = static_cast<std::int64_t>(random() % lkr_option_count());
      if (std::string(lkr_option_scope(option)).find(call) == std::string::npos) continue;
      text += std::string(lkr_option_name(option)) + '=' + odd_value(option, random) + '\n';
      return;
    }
  });
}
