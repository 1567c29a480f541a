#include "evaluator_handle.hpp"
#include "model_arguments.hpp"

using namespace lkr;
using namespace lkr::capi;

lkr_status lkr_evaluator_create(const lkr_model* model, int64_t r, const int64_t* responses,
                                lkr_evaluator** out) {
  return create(out, [&] {
    const Index count = responses_of(model).count();
    if (responses == nullptr && r == 0)
      return program::Evaluator(model->responses, first_indices(count));
    check_size(r, "r", 1);
    const IndexSpan chosen(&required(responses, "responses"), static_cast<size_t>(r));
    for (const Index response : chosen) check_index(response, count, "responses");
    return program::Evaluator(model->responses, {chosen.begin(), chosen.end()});
  });
}

void lkr_evaluator_free(lkr_evaluator* evaluator) { delete evaluator; }

lkr_status lkr_evaluator_shape(const lkr_evaluator* evaluator, int64_t* d, int64_t* r) {
  return guard([&] {
    store(d, required(evaluator, "evaluator").evaluator.inputs());
    store(r, evaluator->evaluator.responses());
  });
}

lkr_status lkr_evaluator_predict(lkr_evaluator* evaluator, lkr_layout layout, int64_t d,
                                 const double* x, int64_t r, double* mean, double* jacobian,
                                 double* sd, double* sd_observed, double* sd_bound) {
  return guard([&] {
    const EvaluatorInUse own(evaluator);
    check_layout(layout);
    check_matches(d, own->inputs(), "d", "the evaluator");
    check_matches(r, own->responses(), "r", "the evaluator");
    own->predict({&required(x, "x"), static_cast<size_t>(d)},
                 {mean, jacobian, sd, sd_observed, sd_bound, layout == LKR_COL_MAJOR});
  });
}
