#include "analysis/form.hpp"

#include "analysis/divide.hpp"
#include "support/random.hpp"

namespace lkr {
namespace {

std::string limits_in_words(const Model& model) {
  const Range limits = model.limits();
  const Index on_one = std::ranges::count_if(
      model.training().given().y, [&](double y) { return y <= limits.low || y >= limits.high; });
  const bool has_both = std::isfinite(limits.low) && std::isfinite(limits.high);
  // Adding zero takes the sign off a zero.
  const std::string low = format_digits(limits.low + 0.0, 6);
  const std::string high = format_digits(limits.high + 0.0, 6);
  std::string text = concat(model.name(), " stays ",
                            has_both                    ? concat("between ", low, " and ", high)
                            : std::isfinite(limits.low) ? "at or above " + low
                                                        : "at or below " + high);
  if (on_one > 0)
    text += concat(", with ", counted(on_one, "run"), " on ", has_both ? "a" : "the", " limit");
  if (!has_stated_limits(model)) text += ", as the runs suggest (limits=none lets it go further)";
  if (const Transform* transform = model.transform();
      transform != nullptr && transform->map.power != 1) {
    text += concat(". It leaves ", format_digits(transform->map.anchor + 0.0, 6), " as the power ",
                   format_digits(transform->map.power, 2), " of a smooth function");
  }
  return text + '.';
}

// The outermost, if there are any.
const Regimes* regimes_in(const Predictor& predictor) {
  const Transform* transform = predictor.transform();
  return transform != nullptr ? regimes_in(*transform->latent.predictor) : predictor.regimes();
}

// Points between the runs, each with the regime that the model gives it.
Table points_by_regime(const Training& runs, const Regimes& regimes) {
  constexpr Index kPoints = 500;
  const Matrix& x = runs.distinct().x;
  Table points{Matrix(kPoints, x.cols()), Vector(kPoints), {}};
  Random random(1);
  for (Index i = 0; i < kPoints; ++i) {
    const Index from = random.below(x.rows());
    const Index to = random.below(x.rows());
    const double share = random.uniform() / 2;
    for (Index j = 0; j < x.cols(); ++j) {
      points.x(i, j) = std::lerp(runs.turned(j, x(from, j)), runs.turned(j, x(to, j)),
                                 runs.levels(j).empty() ? share : 0);
    }
  }
  Vector first(kPoints, 0.5);
  if (!regimes.gate) regimes.sides[0].predictor->predict(points.x, first, {}, {}, {});
  (regimes.gate ? regimes.gate : regimes.sides[1].predictor)
      ->predict(points.x, points.y, {}, {}, {});
  for (Index i = 0; i < kPoints; ++i)
    points.y[i] = (points.y[i] > first[i]) == (regimes.join != Join::least) ? 1 : 0;
  return points;
}

std::string regimes_in_words(const Model& model, const Regimes& regimes) {
  const Index second = std::ranges::count(regimes.side_of, 1);
  const std::string text =
      concat(model.name(), " has two regimes, of ", length(regimes.side_of) - second, " and ",
             counted(second, "run"),
             regimes.gate ? ", and jumps between them. " : ", which meet in a kink. ");
  const Table points = points_by_regime(model.training(), regimes);
  const Index ones = std::ranges::count(points.y, 1.0);
  const Index rarer = std::min(ones, points.rows() - ones);
  Divide best = divide_by_input(model.training(), points);
  if (Divide plane = divide_by_plane(model.training(), points);
      2 * plane.misplaced + rarer / 20 < best.misplaced)
    best = std::move(plane);
  if (3 * best.misplaced >= rarer)
    return text + "No one input, sum or product of inputs tells them apart.";
  return concat(text, "The second holds ", 10 * best.misplaced > rarer ? "roughly" : "about",
                " where ", best.text, '.');
}

}  // namespace

bool has_stated_limits(const Model& model) {
  return model.spec().limits.of(model.name()).has_value();
}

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
  if (is_gaussian && (std::isfinite(model.limits().low) || std::isfinite(model.limits().high)))
    sentences.push_back(limits_in_words(model));
  if (const Regimes* regimes = regimes_in(model))
    sentences.push_back(regimes_in_words(model, *regimes));
  return join(sentences, " ");
}

std::string latent_name(const Model& model) {
  if (model.family() == ResponseFamily::binomial) return concat("probit(", model.name(), ')');
  if (model.family() == ResponseFamily::poisson) return concat("log(", model.name(), ')');
  if (regimes_in(model) != nullptr) return concat("first_regime(", model.name(), ')');
  return model.transform() != nullptr ? concat("unlimited(", model.name(), ')') : model.name();
}

}  // namespace lkr
