#include "storage/predictor_io.hpp"

#include <array>

#include "storage/parts/member.hpp"
#include "storage/parts/response_map.hpp"
#include "storage/parts/tables.hpp"
#include "support/error.hpp"

namespace lkr {
namespace {

void write_gaps(JsonWriter& out, const Gaps& gaps) {
  out.object([&] {
    out.key("inverse_scales").list(gaps.inverse_scales);
    out.key("grid_inputs").list(gaps.grid_inputs, [&](const GridInput& input) {
      out.object([&] {
        out.key("feature").value(input.feature);
        out.key("levels").list(input.levels);
        out.key("values").list(input.values);
      });
    });
    out.key("baseline").list(gaps.baseline);
    out.key("unpaired").list(gaps.unpaired, [&](const auto& pair) {
      out.list(std::array{pair.first, pair.second});
    });
    out.key("centre").list(gaps.centre);
    write_matrix(out.key("normals"), gaps.normals);
    out.key("thickness").list(gaps.thickness);
  });
}

Vector read_ascending(const Json& in) {
  Vector values = in.reals(in.size(), -kImmense, kImmense);
  if (values.size() < 2 || std::ranges::adjacent_find(values, std::greater_equal()) != values.end())
    in.refuse("has too few values, or is not in rising order");
  return values;
}

Gaps read_gaps(const Json& in, Index features) {
  Gaps gaps;
  gaps.inverse_scales = in["inverse_scales"].reals(features, 0, kImmense);
  for (const Json& item : in["grid_inputs"].items()) {
    const GridInput& input = gaps.grid_inputs.emplace_back(
        GridInput{item["feature"].integer(0, features - 1), read_ascending(item["levels"]),
                  read_ascending(item["values"])});
    if (input.levels.front() != input.values.front() || input.levels.back() != input.values.back())
      item["levels"].refuse("does not span the values");
  }
  gaps.baseline = in["baseline"].reals(features, -kImmense, kImmense);
  for (const Json& pair : in["unpaired"].items()) {
    gaps.unpaired.emplace_back(pair.items(2)[0].integer(0, features - 1),
                               pair.items(2)[1].integer(0, features - 1));
  }
  const Index flat = in["normals"].size();
  gaps.centre =
      in["centre"].reals(flat == 0 && in["centre"].size() == 0 ? 0 : features, -kImmense, kImmense);
  gaps.normals = read_matrix(in["normals"], features, flat);
  gaps.thickness = in["thickness"].reals(flat, 0, kImmense);
  return gaps;
}

void write_runs(JsonWriter& out, ColumnWriter& columns, const Training& training) {
  const Table& table = training.given();
  columns.field("x", table.x);
  columns.field("y", table.y);
  columns.field("noise", table.noise);
  columns.field("noise_shape", table.noise_shape);
  columns.field("gradients", table.gradients);
  columns.field("cheaper_gradients", table.cheaper_gradients);
  write_features(out, training.encoding());
  if (training.is_pooled()) out.key("pooled").value(true);
  if (training.replicates() == Replicates::keep) out.key("keeps_repeats").value(true);
}

void write_node(JsonWriter& out, ColumnWriter& columns, const Mixture& mixture) {
  out.key("kind").value("mixture");
  if (mixture.noise_field) write_predictor(out.key("noise_field"), columns, *mixture.noise_field);
  if (!mixture.gaps.inverse_scales.empty()) write_gaps(out.key("gaps"), mixture.gaps);
  if (!mixture.guarded.empty()) {
    out.key("guarded").list(mixture.guarded, [&](const Range& range) {
      out.list(std::array{range.low, range.high});
    });
  }
  out.key("weight_exponent").value(mixture.weight_exponent);
  write_members(out, mixture);
}

void write_node(JsonWriter& out, ColumnWriter& columns, const Chain& chain) {
  out.key("kind").value("chain");
  out.key("rmse_alone").value(chain.rmse_alone());
  out.key("shares_noise").value(chain.cheaper().shares_noise());
  out.key("skewed").value(chain.is_skewed());
  out.key("link_input").value(chain.link().input_names().back());
  write_predictor(out.key("link"), columns, chain.link());
  write_predictor(out.key("cheaper"), columns, *chain.cheaper().predictor());
}

void write_piece(JsonWriter& out, ColumnWriter& columns, const Piece& piece) {
  out.object([&] {
    out.key("rows").list(piece.rows);
    write_predictor(out.key("predictor"), columns, *piece.predictor);
  });
}

void write_node(JsonWriter& out, ColumnWriter& columns, const Transform& transform) {
  out.key("kind").value("transform");
  out.key("found").value(transform.was_found);
  write_response_map(out.key("map"), transform.map);
  write_piece(out.key("latent"), columns, transform.latent);
}

void write_node(JsonWriter& out, ColumnWriter& columns, const Regimes& regimes) {
  out.key("kind").value("regimes");
  out.key("join").value(kJoinNames[static_cast<std::size_t>(regimes.join)]);
  out.key("side_of").list(regimes.side_of);
  out.key("sides").list(regimes.sides, [&](const Piece& side) { write_piece(out, columns, side); });
  if (regimes.gate) write_predictor(out.key("gate"), columns, *regimes.gate);
}

// A set writes its one map for all responses, and the components as its fits.
[[noreturn]] void write_node(JsonWriter& /*out*/, ColumnWriter& /*columns*/,
                             const LinearMap& /*map*/) {
  fail(Status::internal, "a response of a reduced basis was saved without its basis");
}

void require_within(const Json& in, std::string_view key, ConstSpan values, double least,
                    double most) {
  for (const double value : values) {
    if (value < least || value > most) in[key].refuse(concat("holds ", value));
  }
}

std::shared_ptr<const Training> read_runs(const Json& in, const ColumnReader& columns,
                                          Variables inputs) {
  const Index rows = columns.rows_of(in["x"]);
  const Index d = in["x"].size();
  if (rows == 0 || d > inputs.count() || !in.has("y")) in["x"].refuse("is no table of the inputs");
  inputs.names.resize(d);
  inputs.levels.resize(d);
  Table table{columns.table(in, "x", rows, d), columns.column(in, "y", rows),
              columns.column(in, "noise", rows),
              columns.table(in, "gradients", rows, d, ColumnReader::Unknowns::allowed),
              columns.column(in, "noise_shape", rows)};
  table.cheaper_gradients = columns.table(in, "cheaper_gradients", rows, d);
  require_within(in, "noise", table.noise, 0, 1e300);
  require_within(in, "noise_shape", table.noise_shape, 1e-100, 1e100);
  require_within(in, "gradients", table.gradients.values(), -kImmense, kImmense);
  Encoding encoding = read_features(in, inputs, table.x);
  return read_training(in, std::move(table), std::move(encoding));
}

Predictor read_mixture(const Json& in, const ColumnReader& columns, const Variables& given,
                       const Context& context) {
  Mixture mixture = read_members(in, read_runs(in, columns, given), {}, context);
  const Variables& inputs = mixture.training->encoding().variables();
  const Index features = length(mixture.training->encoding().features());
  mixture.weight_exponent = in["weight_exponent"].real(0, 100);
  if (in.has("gaps")) mixture.gaps = read_gaps(in["gaps"], features);
  for (Index k = 0; in.has("guarded") && k < features; ++k) {
    const Vector ends = in["guarded"].items(features)[k].reals(2, -kImmense, kImmense);
    mixture.guarded.push_back({ends[0], ends[1]});
  }
  if (in.has("noise_field")) {
    attach_noise_field(in["noise_field"],
                       read_predictor(in["noise_field"], columns, inputs, context), mixture);
  }
  return Predictor(std::move(mixture));
}

Piece read_piece(const Json& in, const ColumnReader& columns, const Training& runs,
                 const Context& context) {
  const Matrix& x = runs.given().x;
  Piece piece{shared_predictor(
                  read_predictor(in["predictor"], columns, runs.encoding().variables(), context)),
              in["rows"].integers(0, x.rows() - 1)};
  const Matrix& own = piece.predictor->training().given().x;
  if (own.rows() != length(piece.rows) ||
      !std::ranges::equal(own.values(), select_rows(x, piece.rows).values()))
    in["rows"].refuse("are not those of its predictor");
  return piece;
}

Predictor read_transform(const Json& in, const ColumnReader& columns, const Variables& inputs,
                         const Context& context) {
  const auto runs = read_runs(in, columns, inputs);
  Transform transform{read_piece(in["latent"], columns, *runs, context),
                      read_response_map(in["map"]), in["found"].flag()};
  // Only trials and counts give their latent runs a noise of their own.
  if (transform.map.family == ResponseFamily::gaussian &&
      transform.latent.predictor->training().given().noise.empty() != runs->given().noise.empty())
    in["latent"].refuse("differs from its response in having a known noise");
  return {*runs, std::move(transform)};
}

Predictor read_regimes(const Json& in, const ColumnReader& columns, const Variables& inputs,
                       const Context& context) {
  const auto runs = read_runs(in, columns, inputs);
  const auto* const named = std::ranges::find(kJoinNames, in["join"].text());
  if (named == kJoinNames.end()) in["join"].refuse("is no way to join regimes");
  const auto side = [&](Index k) {
    return read_piece(in["sides"].items(2)[k], columns, *runs, context);
  };
  Regimes regimes{{side(0), side(1)},
                  static_cast<Join>(named - kJoinNames.begin()),
                  nullptr,
                  in["side_of"].integers(0, 1)};
  in["side_of"].require_size(runs->given().rows());
  if (regimes.join == Join::gate) {
    regimes.gate = shared_predictor(read_predictor(in["gate"], columns, inputs, context));
    const Matrix& own = regimes.gate->training().given().x;
    if (regimes.gate->family() != ResponseFamily::binomial || own.rows() != runs->given().rows() ||
        !std::ranges::equal(own.values(), runs->given().x.values()))
      in["gate"].refuse("is no classifier of the runs");
  }
  return {*runs, std::move(regimes)};
}

}  // namespace

void write_predictor(JsonWriter& out, ColumnWriter& columns, const Predictor& predictor) {
  out.object([&] {
    std::visit([&](const auto& node) { write_node(out, columns, node); }, predictor.node());
    // A chain's runs are those of its link.
    if (predictor.chain() == nullptr) write_runs(out, columns, predictor.training());
  });
}

Predictor read_predictor(const Json& in, const ColumnReader& columns, const Variables& inputs,
                         const Context& context) {
  const std::string& kind = in["kind"].text();
  if (kind == "mixture") return read_mixture(in, columns, inputs, context);
  if (kind == "transform") return read_transform(in, columns, inputs, context);
  if (kind == "regimes") return read_regimes(in, columns, inputs, context);
  if (kind != "chain") in["kind"].refuse("is no kind of predictor");
  Variables linked = inputs;
  linked.names.push_back(in["link_input"].text());
  linked.levels.emplace_back();
  Predictor link = read_predictor(in["link"], columns, linked, context);
  return read_chain(in, std::move(link), read_predictor(in["cheaper"], columns, inputs, context),
                    in["skewed"].flag());
}

}  // namespace lkr
