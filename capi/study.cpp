// Designs, suggestions and probabilities.
#include "study/study.hpp"

#include "analysis/probability/probability.hpp"
#include "model_arguments.hpp"
#include "options/option_table.hpp"
#include "study/advice.hpp"
#include "study/space/design.hpp"
#include "support/memory.hpp"

using namespace lkr;
using namespace lkr::capi;

struct lkr_advice {
  Advice advice;
};

namespace {

// Null if both corners are NULL.
std::unique_ptr<Box> checked_box(const double* lower, const double* upper, Index d) {
  if (lower == nullptr && upper == nullptr) return nullptr;
  const ConstSpan low = checked_vector(lower, d, "lower");
  const ConstSpan high = checked_vector(upper, d, "upper");
  check_box(low, high);
  return std::make_unique<Box>(Box{{low.begin(), low.end()}, {high.begin(), high.end()}});
}

void refuse_count(const Options& options) {
  if (!options.is("count", "auto")) fail_option("count", "would be ignored: it is for lkr_analyse");
}

const Advice& advice_of(const lkr_advice* advice) { return required(advice, "advice").advice; }

void check_inputs(Index d, const Advice& advice) {
  check_matches(d, length(advice.suggestions[0].x), "d", "the advice");
}

}  // namespace

lkr_status lkr_latin_hypercube(const lkr_options* options, lkr_layout layout, int64_t n, int64_t d,
                               const double* lower, const double* upper, double* x) {
  return guard([&] {
    const Call call(options, "design");
    check_layout(layout);
    check_size(n, "n", 1);
    check_size(d, "d", 1);
    required(x, "x");
    require_memory(24 * static_cast<double>(n + 1) * static_cast<double>(d + 1), "the design");
    const auto box = checked_box(lower, upper, d);
    write_table(plan_design(n, d, box.get(), call.options(), call.context()), layout, x);
  });
}

lkr_status lkr_model_expected_improvement(const lkr_options* options, const lkr_model* model,
                                          lkr_layout layout, int64_t m, int64_t d, const double* x,
                                          int64_t ldx, double* improvement) {
  return guard([&] {
    const ResponseSet& responses = responses_of(model);
    const Call call(options, "suggest");
    const Options& given = call.options();
    for (const auto& [name, value] : given.values()) {
      if (lists_word("goal target response objectives seed threads", name)) continue;
      if (given.is(name, find_option(name).default_text)) continue;
      fail(Status::option, "the expected improvement would ignore the option '", name,
           "', which is for the search for a suggestion");
    }
    const std::vector<StudyObjective> objectives = objectives_of(responses.names(), given);
    if (objectives.size() > 1) fail_option("objectives", "must name one response for this call");
    const auto fitted = responses.response(objectives[0].response);
    const Points points = checked_queries(*fitted, layout, m, d, x, ldx);
    expected_improvement(*fitted, objectives[0].sign, points, given,
                         required_output(improvement, m, "improvement"), context_of(call, *model));
  });
}

lkr_status lkr_model_suggest(const lkr_options* options, const lkr_model* model, int64_t d,
                             const double* lower, const double* upper, double* x, double* value) {
  return guard([&] {
    const ResponseSet& responses = responses_of(model);
    const Call call(options, "suggest");
    check_matches(d, responses.training().given().inputs(), "d", "the model");
    refuse_count(call.options());
    const Span point = required_output(x, d, "x");
    const Suggestion suggestion = suggest(responses, checked_box(lower, upper, d).get(),
                                          call.options(), context_of(call, *model));
    std::ranges::copy(suggestion.x, point.begin());
    store(value, suggestion.value);
  });
}

lkr_status lkr_model_advise(const lkr_options* options, const lkr_model* model, int64_t m,
                            int64_t d, const double* lower, const double* upper, lkr_advice** out) {
  return create(out, [&] {
    const ResponseSet& responses = responses_of(model);
    const Call call(options, "suggest");
    if (m < 1 || m > kMostSuggestions) {
      fail(Status::argument, "argument 'm' is ", m, ", but must be from 1 to ", kMostSuggestions);
    }
    check_matches(d, responses.training().given().inputs(), "d", "the model");
    refuse_count(call.options());
    Advice advice = advise(responses, m, checked_box(lower, upper, d).get(), call.options(),
                           context_of(call, *model));
    // The caller has room for m runs, and no way to learn of fewer.
    if (length(advice.suggestions) < m) fail(Status::undefined, advice.shortage);
    return advice;
  });
}

void lkr_advice_free(lkr_advice* advice) { delete advice; }

lkr_status lkr_advice_runs(const lkr_advice* advice, lkr_layout layout, int64_t m, int64_t d,
                           double* x, double* values, int32_t* exploring, int32_t* bounds) {
  return guard([&] {
    const Advice& given = advice_of(advice);
    check_layout(layout);
    check_matches(m, length(given.suggestions), "m", "the advice");
    check_inputs(d, given);
    for (Index i = 0; i < m; ++i) {
      const Suggestion& suggestion = given.suggestions[i];
      if (values != nullptr) values[i] = suggestion.value;
      if (exploring != nullptr) exploring[i] = suggestion.is_exploring ? 1 : 0;
      for (Index j = 0; j < d; ++j) {
        const Index place = layout == LKR_ROW_MAJOR ? i * d + j : i + j * m;
        if (x != nullptr) x[place] = suggestion.x[j];
        if (bounds != nullptr) bounds[place] = given.sides[i][j];
      }
    }
  });
}

lkr_status lkr_advice_response(const lkr_advice* advice, int64_t* response) {
  return guard([&] { required(response, "response") = advice_of(advice).objectives[0].response; });
}

lkr_status lkr_advice_best_run(const lkr_advice* advice, int64_t* row, int32_t* feasible) {
  return guard([&] {
    const std::optional<BestRun>& best = advice_of(advice).best_run;
    if (!best) {
      fail(Status::undefined,
           "there is no best run: that needs criterion=improvement, one objective, and a run ",
           "within the ranges");
    }
    store(row, best->row);
    store(feasible, best->is_feasible);
  });
}

lkr_status lkr_advice_optimum(const lkr_advice* advice, int64_t d, double* x, double* mean,
                              double* sd, double* chance) {
  return guard([&] {
    const std::optional<Optimum>& optimum = advice_of(advice).optimum;
    check_inputs(d, advice_of(advice));
    if (!optimum)
      fail(Status::undefined,
           "there is no optimum: that needs criterion=improvement and one objective");
    if (x != nullptr) std::ranges::copy(optimum->x, x);
    store(mean, optimum->mean);
    store(sd, optimum->sd);
    store(chance, optimum->chance);
  });
}

lkr_status lkr_advice_converged(const lkr_advice* advice, int32_t* converged) {
  return guard([&] { required(converged, "converged") = advice_of(advice).has_converged ? 1 : 0; });
}

lkr_status lkr_advice_note_count(const lkr_advice* advice, int64_t* count) {
  return guard([&] { required(count, "count") = length(advice_of(advice).notes); });
}

lkr_status lkr_advice_note(const lkr_advice* advice, int64_t index, int64_t capacity, char* text,
                           int64_t* length) {
  return guard([&] {
    const Texts& notes = advice_of(advice).notes;
    check_index(index, std::ssize(notes), "index");
    return_text(notes[index], capacity, text, length);
  });
}

lkr_status lkr_model_probability(const lkr_options* options, const lkr_model* model,
                                 double* probability, double* lower, double* upper, double* error,
                                 double* outside) {
  return guard([&] {
    const ResponseSet& responses = responses_of(model);
    const Call call(options, "probability");
    const Probability found =
        probability_of_passing(responses, call.options(), context_of(call, *model));
    store(probability, found.value);
    store(lower, found.lower);
    store(upper, found.upper);
    store(error, found.error);
    store(outside, found.outside);
  });
}
