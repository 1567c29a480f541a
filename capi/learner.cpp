// A model that grows while threads use it.
#include "fit/learner.hpp"

#include "catalogue/basic.hpp"
#include "evaluator_handle.hpp"
#include "model_arguments.hpp"
#include "spec/data_options.hpp"

using namespace lkr;
using namespace lkr::capi;

struct lkr_learner {
  std::unique_ptr<Learner> learner;
  int threads;
};

namespace {

Learner& learner_of(const lkr_learner* learner) { return *required(learner, "learner").learner; }

void add_runs(lkr_learner& learner, const Dataset& more, const Call& call) {
  Context context = call.context();
  if (!call.options().is_set("threads")) context.threads = learner.threads;
  learner.learner->add(more, call.options(), context);
}

}  // namespace

lkr_status lkr_learner_create(const lkr_options* options, const lkr_model* model,
                              lkr_learner** out) {
  return create(out, [&] {
    const Call call(options, "learner");
    const Context context = context_of(call, required(model, "model"));
    return lkr_learner{std::make_unique<Learner>(responses_of(model), call.options(), context),
                       context.threads};
  });
}

void lkr_learner_free(lkr_learner* learner) { delete learner; }

lkr_status lkr_learner_add(const lkr_options* options, lkr_learner* learner, lkr_layout layout,
                           int64_t m, int64_t d, const double* x, int64_t ldx, int64_t r,
                           const double* y, int64_t ldy) {
  return guard([&] {
    const auto set = learner_of(learner).latest();
    const Points inputs = checked_queries(*set->models()[0], layout, m, d, x, ldx);
    check_matches(r, set->count(), "r", "the model");
    const Points responses = checked_table(layout, m, r, y, ldy, 0, {"m", "r", "y", "ldy"});
    const Call call(options, "extend");
    add_runs(
        *learner,
        more_runs_from(call.options(), set->dataset(), inputs.to_matrix(), responses.to_matrix()),
        call);
  });
}

lkr_status lkr_learner_add_table(const lkr_options* options, lkr_learner* learner,
                                 const lkr_table* table) {
  return guard([&] {
    const auto set = learner_of(learner).latest();
    const Call call(options, "extend");
    Runs runs = runs_of(required(table, "table").frame, signature_of(*set));
    add_runs(*learner, dataset_from(call.options(), std::move(runs)), call);
  });
}

lkr_status lkr_learner_model(const lkr_learner* learner, lkr_model** out) {
  return create(out, [&] {
    const auto set = learner_of(learner).latest();
    return handle_of(*set, learner->threads);
  });
}

lkr_status lkr_evaluator_follow(lkr_evaluator* evaluator, const lkr_learner* learner) {
  return guard([&] {
    const EvaluatorInUse own(evaluator);
    if (!learner_of(learner).is_latest(own->set())) own->follow(learner_of(learner).latest());
  });
}
