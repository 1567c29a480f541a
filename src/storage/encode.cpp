#include <array>

#include "model/fidelity_link.hpp"
#include "storage/model_file.hpp"
#include "storage/parts.hpp"
#include "support/error.hpp"

namespace lkr {
namespace {

void write_axis(JsonWriter& out, const Axis& axis) {
  out.object([&] {
    const Axis::Form& form = axis.form();
    out.key("centre").value(form.centre);
    out.key("scale").value(form.scale);
    out.key("bend").value(form.warp);
    if (axis.is_plain_logarithm()) out.key("least").value(form.least);
    if (axis.is_warped()) out.key("reach").list(std::array{form.reach.inward, form.reach.outward});
  });
}

void write_calibration(JsonWriter& out, const Calibration& calibration) {
  out.object([&] {
    out.key("variance_factor").value(calibration.variance_factor);
    out.key("squared_error").value(calibration.squared_error);
    out.key("level_errors").list(calibration.level_errors);
    out.key("noise_shift").value(calibration.noise_shift);
    out.key("noise_factor").value(calibration.noise_factor);
    out.key("least_variance").value(calibration.least_variance);
    if (calibration.excess_share > 0) out.key("excess_share").value(calibration.excess_share);
    if (calibration.excess_margin > 0) out.key("excess_margin").value(calibration.excess_margin);
  });
}

void write_member(JsonWriter& out, const Member& member) {
  const MemberSpec& spec = member.spec();
  const Parameters& parameters = member.process().parameters();
  out.object([&] {
    out.key("name").value(spec.name);
    write_basis(out.key("trend"), spec.trend);
    out.key("inputs").list(spec.inputs);
    out.key("input_axes").list(spec.input_axes, [&](const Axis& axis) { write_axis(out, axis); });
    write_axis(out.key("response_axis"), spec.response_axis);
    out.key("noise_unit").value(spec.noise_unit);
    if (spec.ties_scales) out.key("ties_scales").value(true);
    if (spec.adds_last_input) out.key("adds_last_input").value(true);
    out.key("kernel").value(kernel_name(parameters.kernel));
    out.key("length_scales").list(parameters.length_scales);
    out.key("variance").value(parameters.variance);
    out.key("noise_ratio").value(parameters.noise_ratio);
    out.key("jitter").value(parameters.jitter);
    if (spec.has_random_slopes) out.key("slope_ratio").value(parameters.slope_ratio);
    if (spec.uses_gradients) out.key("gradient_noise_ratio").value(parameters.gradient_noise_ratio);
    if (parameters.conditioning > 0) out.key("conditioning").value(parameters.conditioning);
    if (parameters.neighbours > 0) out.key("neighbours").value(parameters.neighbours);
    if (!parameters.mixing.empty()) out.key("mixing").list(parameters.mixing);
    if (const auto& found = member.calibration()) write_calibration(out.key("calibration"), *found);
    out.key("effective_parameters").value(member.search().effective_parameters);
    out.key("growth").list(member.process().growth());
    out.key("evaluations").value(member.evaluations());
    if (spec.path) write_path(out.key("path"), *spec.path);
  });
}

void write_columns(JsonWriter& out, const Matrix& table) {
  out.list(first_indices(table.cols()), [&](Index k) { out.list(table.col(k)); });
}

void write_content(JsonWriter& out, const ResponseSet& set);

void write_nested(JsonWriter& out, const std::shared_ptr<const Model>& model) {
  out.object([&] { write_content(out, ResponseSet(Models{model})); });
}

void write_response(JsonWriter& out, const Model& model) {
  out.key("y").list(model.training().given().y);
  out.key("notes").list(model.notes());
  if (const FidelityLink* link = fidelity_link_of(model)) {
    out.key("rmse_alone").value(link->rmse_alone());
    if (link->cheaper().shares_noise()) out.key("shares_noise").value(true);
    write_nested(out.key("link"), link->link());
    return write_nested(out.key("cheaper"), link->cheaper().model());
  }
  if (model.training().is_pooled()) out.key("pooled").value(true);
  if (const auto& field = model.blend().noise_field) write_nested(out.key("noise_field"), field);
  out.key("weights").list(model.blend().weights);
  out.key("inflation").value(model.blend().inflation);
  out.key("members").list(model.members(),
                          [&](const Member& member) { write_member(out, member); });
}

void write_reduced_basis(JsonWriter& out, const ReducedBasis& basis) {
  out.object([&] {
    out.key("names").list(basis.names);
    write_columns(out.key("y"), basis.y);
    write_columns(out.key("loadings"), basis.loadings);
    out.key("offsets").list(basis.offsets);
    out.key("scales").list(basis.scales);
    out.key("left_out").list(basis.left_out);
  });
}

void write_content(JsonWriter& out, const ResponseSet& set) {
  write_options(out.key("options"), set.options());
  if (set.options().basis) write_basis(out.key("basis"), *set.options().basis);
  write_columns(out.key("x"), set.training().given().x);
  if (const Encoding& encoding = set.training().encoding(); !encoding.is_plain()) {
    out.key("features").list(encoding.features(), [&](const Feature& feature) {
      out.list(std::array{feature.input, feature.level});
    });
  }
  write_response(out, *set.models()[0]);
  if (set.models().size() > 1) {
    out.key("further").list(std::span(set.models()).subspan(1), [&](const auto& model) {
      out.object([&] {
        out.key("name").value(model->options().text("response_name"));
        write_response(out, *model);
      });
    });
  }
  if (set.is_reduced()) write_reduced_basis(out.key("reduced"), set.basis());
}

}  // namespace

std::string encode_model(const ResponseSet& set) {
  if (set.models()[0]->has_callback()) {
    fail(Status::unsupported,
         "a model on a callback basis cannot be saved, since a file cannot hold the caller's code: "
         "keep the table and fit again, or use polynomial terms");
  }
  JsonWriter out;
  out.object([&] {
    out.key("format").value(kFormatName);
    out.key("version").value(kFormatVersion);
    out.key("model").restart_checksum();
    out.object([&] { write_content(out, set); });
    const std::string checksum = out.checksum();
    out.key("checksum").value(checksum);
  });
  return std::move(out).finish();
}

}  // namespace lkr
