#include "options/option_table.hpp"

#include <algorithm>
#include <array>

#include "support/error.hpp"

namespace lkr {
namespace {

#define KRIGING "auto lasso ordinary universal pbk pck"
#define METHODS KRIGING " sparse"
#define SELECTING "lasso pbk pck sparse"
#define PATHS "path path_cv"
#define UNCERTAIN "sobol report suggest probability propagate calibrate sharpen"
#define EVERYWHERE                                                                        \
  METHODS " " PATHS                                                                       \
          " basis minimize design extend validate sobol report suggest front probability" \
          " predict describe export columns propagate calibrate sharpen learner"

constexpr double kHuge = 1e300;
constexpr double kManySteps = 1e9;
using enum OptionType;

// clang-format off
constexpr auto kOptions = std::to_array<OptionSpec>({
  {"method", choice, "auto", "auto lasso ordinary universal pbk pck sparse", METHODS " ask",
   "How the trend is chosen. auto blends several Kriging fits; sparse has no Gaussian process."},
  {"kernel", choice, "gaussian",
   "gaussian matern52 matern32 exponential matern52_product matern32_product exponential_product",
   KRIGING " ask", "The correlation function. Method auto picks its own unless this is set."},
  {"trend", text, "linear", "linear none constant quadratic", "universal",
   "The trend: none has mean zero, and your own terms are written as 1, x1, x2^2, x1*x2."},
  {"likelihood", choice, "reml", "reml ml", KRIGING,
   "reml is the restricted likelihood with a weak prior on the length scales; ml is the plain one."},
  {"optimizer", choice, "hybrid", "hybrid de local", KRIGING,
   "de is differential evolution, local takes Newton steps, and hybrid is a short de, then local."},
  {"noise", reals, "auto", "auto none estimate varying", KRIGING " extend ask",
   "The noise variance, one for all rows or one a row. estimate finds one level, and varying one "
   "that depends on the inputs. auto does either where the data call for it.",
   0, kHuge},
  {"length_scales", reals, "estimate", "estimate", KRIGING,
   "Fixes the length scales, one for all inputs or one an input.", 0, kHuge, true},
  {"variance", real, "estimate", "estimate", KRIGING,
   "Fixes the variance of the Gaussian process.", 0, kHuge, true},
  {"length_scale_min", reals, "auto", "auto", KRIGING,
   "The least length scales to try. auto is 0.015 times each input's range.", 0, kHuge, true},
  {"length_scale_max", reals, "auto", "auto", KRIGING,
   "The greatest length scales to try. auto is 200 times each input's range.", 0, kHuge, true},
  {"transform", boolean, "yes", "", "auto",
   "Kept for compatibility: no is the same as warp=none."},
  {"solver", choice, "auto", "auto exact vecchia", KRIGING,
   "exact takes O(n^3) time. vecchia works on each point's nearest rows, and on a low-rank fit "
   "to all rows. auto is exact up to 2,000 "
   "rows, or 1,200 with gradients, and estimates with vecchia but predicts exactly up to 6,000."},
  {"neighbors", integer, "auto", "auto", KRIGING,
   "How many nearest rows the solver vecchia takes. auto estimates with 30, and predicts with as "
   "many as help beside a low-rank fit to all rows. A number turns that fit off.", 1, 1000},
  {"limits", texts, "auto", "auto none", METHODS " ask",
   "What the response cannot pass: 0:1, 0: or by name yield=0:1,mass=0:. A run on a limit may lie "
   "beyond it. auto has method auto try a floor or ceiling on which several runs sit."},
  {"family", choice, "auto", "auto gaussian binomial poisson", METHODS " ask",
   "binomial predicts the probability of a 1 among 0s and 1s, and poisson an expected count. auto "
   "has method auto take one of those where the response is plainly so."},
  {"regimes", choice, "auto", "auto yes no", "auto ask",
   "Whether two regimes with a kink or a jump between them are tried. auto tries them where a few "
   "held-out runs are missed by far."},
  {"outliers", choice, "keep", "keep drop", METHODS,
   "drop fits again without the rows that a warning would name as outliers."},
  {"reduced_basis", choice, "auto", "auto yes no", METHODS,
   "yes fits several responses through their principal components, and no each by itself. auto "
   "takes whichever predicts better."},
  {"warp", choice, "auto", "auto none inputs response both", KRIGING,
   "What may get a learned logarithm. The trend is then in those logarithms. auto is both for "
   "method auto, and else none."},
  {"metric", choice, "auto", "auto diagonal full", KRIGING,
   "full learns the directions in which the response varies, and diagonal only a length scale for "
   "each input. auto is full for a member of method auto, and else diagonal."},
  {"metric_rank", integer, "auto", "auto", KRIGING,
   "How many directions of a full metric are learned. auto is as many as the rows can bear.", 1, 1000},

  {"degree", integer, "auto", "auto", SELECTING " basis",
   "The degree of the candidate terms. auto is 2, but pck and sparse raise it while that helps.",
   0, 100},
  {"max_degree", integer, "20", "", "pck sparse", "Where an adaptive degree stops.", 1, 100},
  {"q_norm", real, "auto", "auto", SELECTING " basis",
   "Below 1, thins out interactions of high degree. auto is 1, but an adaptive degree picks its own.",
   0, 1, true},
  {"max_interaction", integer, "none", "none", SELECTING " basis",
   "The most inputs that one term may hold.", 1, kManySteps},
  {"polynomials", choice, "orthonormal", "orthonormal monomial", SELECTING " basis",
   "orthonormal follows each input's distribution; monomial is plain powers of the inputs."},
  {"distributions", texts, "auto", "auto", METHODS " basis " UNCERTAIN,
   "By name as in a=normal(0, 1), or one an input, or one for all: uniform(low, high), normal(mean, "
   "sd), lognormal(mean of log, sd of log), gamma(shape, scale), beta(a, b, low, high), "
   "gumbel(location, scale), weibull(shape, scale), triangular(low, mode, high), loguniform(low, "
   "high), truncnormal(mean, sd, low, high). A number or a level fixes the input. auto is uniform "
   "over the data."},
  {"correlations", texts, "none", "none", METHODS " design " UNCERTAIN,
   "Rank correlations between inputs, as in a:b=0.6,a:c=-0.3, joined by a Gaussian copula. A fit "
   "keeps them for later questions."},
  {"input_samples", reals, "none", "none", "sobol report suggest probability propagate",
   "A table to draw the inputs from, one row after another. An input that is NaN in every row "
   "follows its distribution.", -kHuge, kHuge, false, true},
  {"candidates", text, "auto", "auto", SELECTING,
   "Your own candidate terms, written as x1, x2^2, x1*x2. The constant is always kept."},
  {"max_terms", integer, "auto", "auto", SELECTING,
   "The most terms to keep, the constant included. auto is as many as the rows can bear.",
   1, kManySteps},

  {"variant", choice, "lasso", "lasso lar stagewise", "lasso pck sparse " PATHS,
   "The kind of path."},
  {"rule", choice, "1se", "1se min", "auto lasso pbk path_cv",
   "Keeps the sparsest model within one standard error of the best, or the best."},
  {"folds", integer, "10", "", "auto " SELECTING " path_cv validate",
   "The number of cross-validation folds. Repeated points share a fold.", 2, kManySteps},
  {"fold_ids", reals, "auto", "auto", "auto " SELECTING " path_cv validate",
   "Your own folds: a whole number for each row, equal within a fold.", -1e15, 1e15},
  {"selection", choice, "loo", "loo kfold", "pck sparse",
   "Scores each model on the path by corrected leave-one-out or by K-fold cross-validation."},
  {"penalty", choice, "lasso", "lasso adaptive", "pbk", "The Lasso or the adaptive Lasso."},

  {"weights", reals, "none", "none", PATHS,
   "A weight for each row. A weight of 2 counts as the row given twice.", 0, kHuge},
  {"penalty_factors", reals, "none", "none", PATHS,
   "A factor on each column's penalty. 0 is never penalised.", 0, kHuge},
  {"intercept", boolean, "yes", "", PATHS, "Fits an unpenalised constant, by centring."},
  {"standardize", boolean, "yes", "", PATHS, "Scales the columns to unit length first."},
  {"step_size", real, "exact", "exact", PATHS,
   "With variant stagewise, the classic algorithm: each step moves one coefficient of a "
   "unit-length column this far.", 0, kHuge, true},
  {"max_steps", integer, "auto", "auto", PATHS,
   "Stops a path after this many steps. auto is enough to reach its end.", 0, kManySteps},
  {"refit", boolean, "no", "", PATHS " extend",
   "For a path, also fits least squares at each step. For an extension, estimates the parameters "
   "again. If it is set at all, a model that its new runs belie is not fitted again."},
  {"max_rows", integer, "none", "none", "extend learner",
   "Past this many runs of the best level, those that tell least are dropped. The model keeps it.",
   8, kManySteps},

  {"population", integer, "auto", "auto", "minimize suggest",
   "The points that minimize evolves, or the starts of suggest. auto grows with the inputs.", 5, 1e6},
  {"mutation", real, "auto", "auto", "minimize",
   "Differential evolution's F. auto learns it during the search; a number gives the classic "
   "DE/rand/1.", 0, 2, true},
  {"crossover", real, "auto", "auto", "minimize",
   "Differential evolution's CR. auto learns it during the search.", 0, 1},
  {"tolerance", real, "1e-8", "", "minimize",
   "Stops when the population's values, or its points, agree to this relative tolerance.", 0, 1},
  {"max_evaluations", integer, "auto", "auto", "minimize suggest",
   "Stops a search after this many evaluations. auto grows with the inputs.", 1, 1e15},

  {"samples", integer, "8192", "", "sobol report propagate",
   "The Monte Carlo sample size. The indices cost this many predictions for each input. Unless it "
   "is set, propagate takes up to 8 times as many where they are cheap.", 16, 1e9},
  {"sample_from", choice, "auto", "auto distributions runs", "sobol report",
   "distributions varies the inputs as the options say, and runs varies them together as the runs do. auto "
   "is runs for Shapley effects and the report, if inputs depend on each other and have no distributions."},

  {"criterion", choice, "improvement", "improvement sd boundary", "suggest",
   "Suggests the point of greatest expected improvement, of greatest uncertainty, or the one that "
   "best narrows the probability of passing the target."},
  {"goal", choice, "minimize", "minimize maximize", "suggest",
   "Which way is an improvement. Kept for compatibility: use objectives."},
  {"target", real, "auto", "auto", "suggest",
   "The response to improve on, where auto is the best so far. For criterion boundary, the limit.",
   -kHuge, kHuge},
  {"response", text, "auto", "auto", "suggest probability",
   "Of several responses, the one in question. auto is the only one that has no constraint."},
  {"objectives", texts, "none", "none", "suggest front report",
   "The responses to make small or large, as in min:mass,max:life. Up to 8."},
  {"count", integer, "auto", "auto", "suggest front ask sharpen",
   "How many runs the analyses suggest and ask give, or the most points of a front. auto is 1 run "
   "(for ask, first the rest of the design), or 50 points. Only ask takes more than 1,000.", 1, 1e7},
  {"ranges", texts, "auto", "auto", METHODS " design ranges suggest front report sharpen",
   "Where runs may be made, as in a=0:1, teeth=10:40:int, k=1e-3:1:log, load=500, "
   "material=steel,alu. A design also takes load=normal(500, 40). A fit keeps them "
   "for its suggestions. auto is the data's range."},
  {"constraints", texts, "none", "none", "design suggest front report sharpen",
   "What runs must meet: a limit on a response, as in stress<=200, or a constraint on "
   "inputs, as in a+b+c=1 or a*sqrt(b)<=2."},
  {"region", choice, "auto", "auto ranges runs", "suggest front report",
   "Looks anywhere in the ranges, or only near the runs. auto keeps to the runs where their inputs "
   "depend on each other."},
  {"existing_runs", reals, "none", "none", "design",
   "The inputs of runs that a design is to go between, one run after another.", -kHuge, kHuge},
  {"pending_runs", reals, "none", "none", "suggest sharpen",
   "The inputs of runs that are under way, one run after another.", -kHuge, kHuge},
  {"least_gain", real, "auto", "auto", "suggest",
   "A study has converged when no run promises to gain this much. auto is about 0.01% of the best "
   "response, or a twentieth of the noise. For several objectives it is a share of the hypervolume, "
   "and auto is 1e-4.", 0, kHuge},
  {"below", real, "none", "none", "probability",
   "Asks for the probability that the response is below this.", -kHuge, kHuge},
  {"above", real, "none", "none", "probability",
   "Asks for the probability that the response is above this. With below, for the chance of lying "
   "between them.", -kHuge, kHuge},
  {"failure", texts, "none", "none", "probability",
   "Asks for the probability that any of these holds, as in stress>200,life<1e4."},
  {"relative_error", real, "0.01", "", "probability",
   "The standard error that the sampling aims at, as a share of the probability.", 1e-3, 1},

  {"outputs", texts, "auto", "auto", "predict",
   "What to predict, of mean, sd, sd_observed, gradient, sd_gradient, covariance, distance and "
   "failure_chance. auto is the first three, and the last if runs have failed."},
  {"paths", integer, "none", "none", "predict", "Asks for this many sample paths.", 1, 1e8},
  {"quantiles", reals, "none", "none", "predict propagate",
   "Asks for the values that the response stays below with these probabilities. Without it, "
   "propagate takes 0.025, 0.5 and 0.975.", 0, 1, true},
  {"bins", integer, "30", "", "propagate", "The bins of a histogram.", 1, 1000},

  {"parameters", texts, "auto", "auto", "calibrate sharpen",
   "The inputs to calibrate. auto is those that are neither fixed nor in the measurements."},
  {"discrepancy", choice, "auto", "auto none", "calibrate sharpen",
   "auto allows for a difference between simulator and reality, as far as the measurements call "
   "for one. none takes the simulator to be right."},
  {"draws", integer, "1000", "", "calibrate sharpen",
   "How many effectively independent draws of the posterior to aim at.", 500, 2e4},
  {"report", boolean, "no", "", "calibrate", "Also gives a web page with charts of the posterior."},

  {"sd", boolean, "no", "", "export", "Exported C or an FMU also gives the sd."},

  {"budget", integer, "none", "none", "ask",
   "The most runs that a study is to have, failed and pending ones included.", 1, kManySteps},
  {"initial_runs", integer, "auto", "auto", "ask",
   "The runs of the design with which a study starts. auto is two for each input, and two more.",
   1, 1e7},

  {"input_names", texts, "auto", "auto", METHODS " " PATHS " basis",
   "A name for each input. auto is x1, x2, ..."},
  {"response_name", text, "y", "", METHODS " columns", "The name of the response."},
  {"response_names", texts, "auto", "auto", METHODS " ask columns",
   "A name for each of several responses. auto is y1, y2, ..."},
  {"levels", texts, "none", "none", METHODS,
   "Makes inputs categorical. It has an item for each input: empty for a number, or the names of "
   "the levels, as in ,\"steel,alu\". The table then holds a level's place in its list, from 0."},
  {"periodic", texts, "none", "none", METHODS " ask suggest",
   "The inputs that come round again, with their periods, as in angle=360,phase=2pi. A model "
   "keeps them for its suggestions."},
  {"fidelity", reals, "none", "none", METHODS " extend",
   "The source of each row, as a number that is larger for a better one. The model predicts the "
   "best.", -kHuge, kHuge},
  {"gradients", reals, "none", "none", METHODS " extend",
   "The derivative by each input, one row after another, and within a row one response after "
   "another. NaN stands for an unknown one.",
   -1e140, 1e140, false, true},
  {"failed_runs", reals, "none", "none", METHODS " extend",
   "The inputs of runs that gave no response, one run after another. Suggestions avoid them.",
   -kHuge, kHuge},
  {"seed", integer, "1", "", EVERYWHERE,
   "Seeds every random choice. One seed gives one result, on any number of threads.", -9.3e18,
   9.3e18},
  {"threads", integer, "0", "", EVERYWHERE,
   "How many threads to use. 0 is the CPUs that this process may use.", 0, 1024},
  {"time_limit", real, "none", "none", METHODS " minimize extend suggest front",
   "After this many seconds, winds up and returns the best result so far.", 0, kHuge, true},
  {"max_memory", real, "auto", "auto", METHODS " " PATHS " basis extend learner validate",
   "Refuses work that needs more megabytes than this. auto is what the process can have.",
   0, kHuge, true},
  {"max_inputs", integer, "1000", "", METHODS,
   "Refuses a table with more inputs than this.", 1, kManySteps},
  {"max_candidates", integer, "100000", "", SELECTING " basis",
   "Refuses a set of candidate terms larger than this.", 1, kManySteps},
});
// clang-format on

Texts words_of(std::string_view list) {
  Texts words;
  while (!list.empty()) {
    const std::size_t end = std::min(list.find(' '), list.size());
    words.emplace_back(list.substr(0, end));
    list.remove_prefix(std::min(end + 1, list.size()));
  }
  return words;
}

std::string bounds_text(const OptionSpec& spec) {
  const bool has_maximum = spec.maximum < kManySteps;
  if (spec.minimum < 0) return "";
  if (spec.excludes_minimum) {
    return concat(" above ", spec.minimum, has_maximum ? concat(" and up to ", spec.maximum) : "");
  }
  return concat(" from ", spec.minimum, has_maximum ? concat(" to ", spec.maximum) : " up");
}

std::string describe_range(const OptionSpec& spec) {
  Texts forms = words_of(spec.words);
  if (spec.type == boolean) forms = {"yes", "no"};
  if (spec.type == integer) forms.push_back("a whole number" + bounds_text(spec));
  if (spec.type == real) forms.push_back("a number" + bounds_text(spec));
  if (spec.type == reals) forms.push_back("numbers" + bounds_text(spec));
  if (spec.type == text) forms.emplace_back("text");
  if (spec.type == texts) forms.emplace_back("a list");
  const std::string last = forms.back();
  forms.pop_back();
  return forms.empty() ? last : join(forms, ", ") + " or " + last;
}

}  // namespace

std::span<const OptionSpec> option_table() { return kOptions; }

const OptionSpec& find_option(std::string_view name) {
  for (const OptionSpec& spec : kOptions) {
    if (name == spec.name) return spec;
  }
  Texts names;
  for (const OptionSpec& spec : kOptions) names.emplace_back(spec.name);
  fail_about({.option = is_utf8(name) ? std::string(name) : ""}, Status::option,
             "there is no option ", cited(name), "; did you mean '", nearest(name, names), "'?");
}

const char* type_name(OptionType type) {
  constexpr std::array kNames = {"choice", "boolean", "integer", "real", "reals", "text", "texts"};
  return kNames.at(static_cast<std::size_t>(type));
}

const std::string& range_text(const OptionSpec& spec) {
  static const Texts ranges = [] {
    Texts all;
    for (const OptionSpec& each : kOptions) all.push_back(describe_range(each));
    return all;
  }();
  return ranges[&spec - kOptions.data()];
}

bool lists_word(std::string_view list, std::string_view word) {
  const Texts words = words_of(list);
  return std::find(words.begin(), words.end(), word) != words.end();
}

}  // namespace lkr
