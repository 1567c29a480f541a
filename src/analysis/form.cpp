#include "analysis/form.hpp"

namespace lkr {
namespace {

std::string limits_in_words(const Model& model) {
  const Transform& transform = *model.transform();
  const auto [low, high] = model.limits();
  const Index on_one = std::ranges::count_if(model.training().given().y, [&](double y) {
    return y <= model.limits().low || y >= model.limits().high;
  });
  const bool has_both = std::isfinite(low) && std::isfinite(high);
  std::string text =
      concat(model.name(), " stays ",
             has_both ? concat("between ", format_digits(low, 6), " and ", format_digits(high, 6))
             : std::isfinite(low) ? "at or above " + format_digits(low, 6)
                                  : "at or below " + format_digits(high, 6));
  if (on_one > 0)
    text += concat(", with ", counted(on_one, "run"), " on ", has_both ? "a" : "the", " limit");
  if (transform.map.power != 1) {
    text += concat(". It leaves ", format_digits(transform.map.anchor, 6), " as the power ",
                   format_digits(transform.map.power, 2), " of a smooth function");
  }
  return text + (transform.was_found
                     ? ". The runs suggest that: set limits=none if the response can go further."
                     : ".");
}

}  // namespace

std::string meaning_of_mean(const Model& model) {
  const Texts words = model.outcomes();
  if (model.family() == ResponseFamily::binomial)
    return concat("the probability that ", model.name(), " is ",
                  words.empty() ? "1" : cited(words[1]));
  if (model.family() == ResponseFamily::poisson) return "the expected count of " + model.name();
  if (words.empty()) return "";
  return concat("a fit to ", model.name(), " as 0 for ", cited(words[0]), " and 1 for ",
                cited(words[1]));
}

std::string form_in_words(const Model& model) {
  Texts sentences;
  const bool is_gaussian = model.family() == ResponseFamily::gaussian;
  if (const std::string meaning = meaning_of_mean(model); !meaning.empty()) {
    sentences.push_back(concat("The mean is ", meaning,
                               is_gaussian ? "" : concat(" (family ", name_of(model.family()), ')'),
                               '.'));
  }
  if (model.transform() != nullptr && is_gaussian) sentences.push_back(limits_in_words(model));
  return join(sentences, " ");
}

std::string latent_name(const Model& model) {
  if (model.family() == ResponseFamily::binomial) return concat("probit(", model.name(), ')');
  if (model.family() == ResponseFamily::poisson) return concat("log(", model.name(), ')');
  return model.transform() != nullptr ? concat("unlimited(", model.name(), ')') : model.name();
}

}  // namespace lkr
