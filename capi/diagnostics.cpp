// How far to trust a model, and the report.
#include "analysis/table_warnings.hpp"
#include "model_arguments.hpp"
#include "report/page.hpp"

using namespace lkr;
using namespace lkr::capi;

lkr_status lkr_model_outliers(const lkr_model* model, int64_t capacity, int64_t* values,
                              int64_t* count) {
  return guard([&] {
    return_list(description_of(model).outliers(context_of(model)), capacity, values, count);
  });
}

lkr_status lkr_model_distance(const lkr_model* model, lkr_layout layout, int64_t m, int64_t d,
                              const double* x, int64_t ldx, double* distance) {
  return guard([&] {
    const Points points = checked_queries(model_of(model), layout, m, d, x, ldx);
    const Span out = required_output(distance, m, "distance");
    description_of(model).distance().measure(points, out, context_of(model));
  });
}

lkr_status lkr_model_dependence(const lkr_model* model, int64_t capacity, char* text,
                                int64_t* length) {
  return guard([&] {
    const Model& fitted = model_of(model);
    return_text(dependence_warning(fitted, input_relations(fitted.region())), capacity, text,
                length);
  });
}

lkr_status lkr_model_report(const lkr_options* options, const lkr_model* model, int64_t capacity,
                            char* text, int64_t* length) {
  return guard([&] {
    const ResponseSet& set = responses_of(model);
    const Call call(options, "report");
    const auto page_of = [&](const auto& subject, const auto& description) {
      return description.report().get(call.options(), [&] {
        return report::page(subject, description, call.options(), lkr_version(),
                            context_of(call, *model));
      });
    };
    const auto page = set.count() > 1 ? page_of(set, *model->set_description)
                                      : page_of(set, description_of(model));
    return_text(*page, capacity, text, length);
  });
}
