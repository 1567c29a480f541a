// Reading one member of a model.
#include <cmath>

#include "analysis/summary.hpp"
#include "basis/formula.hpp"
#include "model_arguments.hpp"

using namespace lkr;
using namespace lkr::capi;

namespace {

const Member& member_of(const lkr_model* model, Index member) {
  if (model_of(model).core().mixture() == nullptr) {
    fail(Status::unsupported, "this response is ", form_of(model_of(model)),
         ", and has no members");
  }
  check_index(member, length(model_of(model).leading().members), "member");
  return model_of(model).leading().members[member];
}

const Member& kriging_member_of(const lkr_model* model, Index member) {
  const Member& found = member_of(model, member);
  if (found.kernel() == Kernel::none) {
    fail(Status::unsupported,
         "a model of method 'sparse' has no Gaussian process: use 'pck' for one");
  }
  return found;
}

const Expansion& expansion_of(const lkr_model* model, Index member) {
  member_of(model, member);
  return description_of(model).expansion(member);
}

Indices features_of(const lkr_model* model, Index input) {
  return model_of(model).training().encoding().features_of(input);
}

void return_transform(const Axis& axis, int32_t* sign, double* shift) {
  required(sign, "sign") = axis.sign();
  required(shift, "shift") = axis.shift();
}

void check_parameter(double value, const char* name, bool may_be_zero) {
  if (value > 0 || (may_be_zero && value == 0)) return;
  fail(Status::argument, "argument '", name, "' holds ", value, ", but must be ",
       may_be_zero ? "0 or more" : "above 0");
}

}  // namespace

lkr_status lkr_model_member_count(const lkr_model* model, int64_t* count) {
  return guard([&] {
    required(count, "count") =
        model_of(model).core().mixture() == nullptr ? 0 : length(model_of(model).leading().members);
  });
}

lkr_status lkr_model_member_weight(const lkr_model* model, int64_t member, double* weight) {
  return guard([&] {
    member_of(model, member);
    required(weight, "weight") = model_of(model).leading().weights[member];
  });
}

lkr_status lkr_model_member_name(const lkr_model* model, int64_t member, int64_t capacity,
                                 char* text, int64_t* length) {
  return guard([&] { return_text(member_of(model, member).spec().name, capacity, text, length); });
}

lkr_status lkr_model_response_transform(const lkr_model* model, int64_t member, int32_t* sign,
                                        double* shift) {
  return guard(
      [&] { return_transform(member_of(model, member).spec().response_axis, sign, shift); });
}

lkr_status lkr_model_input_transform(const lkr_model* model, int64_t member, int64_t input,
                                     int32_t* sign, double* shift) {
  return guard([&] {
    const std::vector<Axis> axes = member_of(model, member).spec().axes_by_input();
    check_index(input, model_of(model).inputs(), "input");
    return_transform(axes[features_of(model, input).front()], sign, shift);
  });
}

lkr_status lkr_model_formula(const lkr_model* model, int64_t member, int64_t digits,
                             int64_t capacity, char* text, int64_t* length) {
  return guard([&] {
    const Member& found = member_of(model, member);
    if (digits < 1 || digits > 17) {
      fail(Status::argument, "argument 'digits' is ", digits, ", but must be from 1 to 17");
    }
    return_text(trend_formula(model_of(model), found, static_cast<int>(digits)), capacity, text,
                length);
  });
}

lkr_status lkr_model_coefficients(const lkr_model* model, int64_t member, int64_t capacity,
                                  double* values, int64_t* count) {
  return guard(
      [&] { return_list(expansion_of(model, member).coefficients, capacity, values, count); });
}

lkr_status lkr_model_term_name(const lkr_model* model, int64_t member, int64_t term,
                               int64_t capacity, char* text, int64_t* length) {
  return guard([&] {
    const Texts& names = expansion_of(model, member).names;
    check_index(term, lkr::length(names), "term");
    return_text(names[term], capacity, text, length);
  });
}

lkr_status lkr_model_basis(const lkr_model* model, int64_t member, lkr_basis** out) {
  return create(out, [&] {
    return std::make_shared<const Basis>(member_of(model, member).spec().shown_trend());
  });
}

lkr_status lkr_model_basis_coefficients(const lkr_model* model, int64_t member, int64_t capacity,
                                        double* values, int64_t* count) {
  return guard(
      [&] { return_list(member_of(model, member).coefficients(), capacity, values, count); });
}

lkr_status lkr_model_path(const lkr_model* model, int64_t member, lkr_path** out) {
  return create(out, [&] {
    const MemberSpec& spec = member_of(model, member).spec();
    if (!spec.path) {
      fail(Status::unsupported, "no path chose the ", spec.name, " trend of member ", member);
    }
    return spec.path;
  });
}

lkr_status lkr_model_kernel(const lkr_model* model, int64_t member, int64_t capacity, char* text,
                            int64_t* length) {
  return guard(
      [&] { return_text(kernel_name(member_of(model, member).kernel()), capacity, text, length); });
}

lkr_status lkr_model_length_scales(const lkr_model* model, int64_t member, int64_t d,
                                   double* length_scales) {
  return guard([&] {
    const Vector scales = kriging_member_of(model, member).length_scales();
    check_matches(d, model_of(model).inputs(), "d", "the model");
    std::ranges::copy(model_of(model).training().encoding().typical_by_input(scales),
                      &required(length_scales, "length_scales"));
  });
}

lkr_status lkr_model_metric(const lkr_model* model, int64_t member, int64_t d, double* metric) {
  return guard([&] {
    const SingleThreadedBlas single_threaded;
    const Matrix found = kriging_member_of(model, member).metric();
    check_matches(d, found.rows(), "d", "the member's trend");
    std::ranges::copy(found.values(), &required(metric, "metric"));
  });
}

lkr_status lkr_model_variance(const lkr_model* model, int64_t member, double* variance) {
  return guard(
      [&] { required(variance, "variance") = kriging_member_of(model, member).variance(); });
}

lkr_status lkr_model_noise(const lkr_model* model, int64_t member, double* noise) {
  return guard([&] { required(noise, "noise") = kriging_member_of(model, member).noise(); });
}

lkr_status lkr_model_jitter(const lkr_model* model, int64_t member, double* jitter) {
  return guard(
      [&] { required(jitter, "jitter") = kriging_member_of(model, member).parameters().jitter; });
}

lkr_status lkr_model_log_likelihood(const lkr_model* model, int64_t member, double* value) {
  return guard([&] {
    required(value, "value") =
        kriging_member_of(model, member).log_likelihood(model_of(model).spec().is_restricted);
  });
}

lkr_status lkr_model_log_likelihood_at(const lkr_model* model, int64_t member, int64_t d,
                                       const double* length_scales, double variance, double noise,
                                       double* value, double* gradient) {
  return guard([&] {
    const Member& found = kriging_member_of(model, member);
    check_matches(d, model_of(model).inputs(), "d", "the model");
    if (!model_of(model).training().encoding().is_plain()) {
      fail(Status::unsupported,
           "a categorical input has a length scale for each level, and a periodic one has two");
    }
    const ConstSpan scales(&required(length_scales, "length_scales"), static_cast<size_t>(d));
    for (const double scale : scales) check_parameter(scale, "length_scales", false);
    check_parameter(variance, "variance", false);
    check_parameter(noise, "noise", true);
    required(value, "value");
    const SingleThreadedBlas single_threaded;
    const LikelihoodValue result =
        found.log_likelihood_at(scales, variance, noise, model_of(model).spec().is_restricted,
                                gradient != nullptr, context_of(model));
    const auto finite = [](double number) { return std::isfinite(number); };
    if (!finite(result.value) ||
        !std::all_of(result.gradient.begin(), result.gradient.end(), finite)) {
      fail(Status::numerical,
           "the likelihood overflows at these parameters: give them in the data's units");
    }
    *value = result.value;
    std::copy(result.gradient.begin(), result.gradient.end(), gradient);
  });
}

lkr_status lkr_model_evaluation_count(const lkr_model* model, int64_t member, int64_t* count) {
  return guard([&] { required(count, "count") = kriging_member_of(model, member).evaluations(); });
}
