#include "storage/legacy/reader.hpp"

#include "spec/data_options.hpp"
#include "storage/legacy/gaps.hpp"
#include "storage/parts/member.hpp"
#include "storage/parts/settings.hpp"
#include "storage/parts/tables.hpp"
#include "support/error.hpp"

namespace lkr::legacy {
namespace {

// Predictions use these numbers, and the files do not hold them.
constexpr double kWeightExponent = 2.5;
constexpr double kLeverageShare = 0.1;
constexpr double kOvershootLength = 0.3;

// What the responses of one model share. A file nests a whole model for each of its parts, and
// keeps the data that are not x or y among the options.
struct Content {
  Options options;
  Dataset runs;  // Of the first response.
  Encoding encoding;
};

Content read_content(const Json& in) {
  Options options = read_options(in["options"]);
  const Index rows = in["y"].size();
  const Index inputs = in["x"].size();
  if (rows == 0 || inputs == 0) refuse_model_file("its table is empty");
  for (const Json& column : in["x"].items()) column.require_size(rows);
  options.require_scope(options.text("method"));
  options.unset("fidelity");
  Dataset runs = dataset_from(options, read_matrix(in["x"], rows, inputs),
                              Matrix(as_const_column(in["y"].reals(rows))));
  Encoding encoding = read_features(in, runs.inputs, runs.x);
  if (in.has("basis"))
    options.basis =
        std::make_shared<const Basis>(read_basis(in["basis"], encoding.feature_names()));
  return {std::move(options), std::move(runs), std::move(encoding)};
}

Predictor read_response(const Json& in, const Content& content, const Context& context);

Predictor read_nested(const Json& in, const Context& context) {
  if (in.has("further") || in.has("reduced")) in.refuse("has several responses");
  return read_response(in, read_content(in), context);
}

Predictor read_response(const Json& in, const Content& content, const Context& context) {
  if (in.has("link"))
    return read_chain(in, read_nested(in["link"], context), read_nested(in["cheaper"], context),
                      false);
  Table table = content.runs.table(0, first_indices(content.runs.rows()));
  table.y = in["y"].reals(table.rows());
  std::optional<Predictor> field;
  if (in.has("noise_field")) {
    field = read_nested(in["noise_field"], context);
    if (field->inputs() != table.inputs())
      in["noise_field"].refuse("has other inputs than the model");
    table.noise_shape = noise_shapes_at(*field, table.x);
  }
  Calibration defaults;
  defaults.leverage_share = kLeverageShare;
  defaults.overshoot_length = kOvershootLength;
  Mixture mixture =
      read_members(in, read_training(in, std::move(table), content.encoding), defaults, context);
  mixture.weight_exponent = kWeightExponent;
  if (mixture.leader().calibration()) mixture.gaps = gaps_of(*mixture.training);
  if (field) attach_noise_field(in["noise_field"], *std::move(field), mixture);
  return Predictor(std::move(mixture));
}

// The first response's runs, with other responses in its place.
Dataset with_responses(Dataset data, Texts names, Matrix y) {
  if (data.has_any_gradients() && names.size() > 1)
    refuse_model_file("several responses have gradients");
  if (data.has_any_noise()) data.noise.resize(names.size(), data.noise[0]);
  data.names = std::move(names);
  data.y = std::move(y);
  return data;
}

}  // namespace

ResponseSet read_model(const Json& in, const Context& context) {
  const Content content = read_content(in);
  const FitSpec spec(content.options, content.runs.inputs, SpecSource::file);
  std::vector<Fit> fits = {{read_response(in, content, context), in["notes"].texts()}};
  Texts names = content.runs.names;
  if (in.has("link")) {
    if (in.has("further") || in.has("reduced"))
      in.refuse("has several responses with fidelity levels");
    Dataset data = runs_behind(fits[0].predictor, names[0]);
    data.failed = content.runs.failed;
    return assemble(std::move(data), spec, std::move(fits), {});
  }
  for (const Json& further :
       in.has("further") ? std::span(in["further"].items()) : std::span<const Json>()) {
    if (further.has("link")) further.refuse("cannot go with fidelity levels");
    names.push_back(further["name"].text());
    fits.push_back({read_response(further, content, context), further["notes"].texts()});
  }
  const Index rows = content.runs.rows();
  if (!in.has("reduced")) {
    Matrix y(rows, length(fits));
    for (Index j = 0; j < y.cols(); ++j)
      std::ranges::copy(fits[j].predictor.training().given().y, y.col(j).begin());
    return assemble(with_responses(content.runs, std::move(names), std::move(y)), spec,
                    std::move(fits), {});
  }
  const Json& reduced = in["reduced"];
  names = reduced["names"].texts();
  if (names.empty()) reduced["names"].refuse("lacks a name");
  ReducedBasis basis = read_reduced_basis(reduced, length(names), length(fits));
  basis.is_skewed = false;
  Matrix y = read_matrix(reduced["y"], rows, length(names));
  return assemble(with_responses(content.runs, std::move(names), std::move(y)), spec,
                  std::move(fits), std::move(basis));
}

}  // namespace lkr::legacy
