#include "storage/model_file.hpp"

#include "storage/dataset_io.hpp"
#include "storage/legacy/reader.hpp"
#include "storage/parts/settings.hpp"
#include "storage/parts/tables.hpp"
#include "storage/predictor_io.hpp"
#include "storage/watch_io.hpp"
#include "support/error.hpp"
#include "support/memory.hpp"

namespace lkr {
namespace {

void write_model(JsonWriter& out, const ResponseSet& set) {
  ColumnWriter columns(out);
  write_options(out.key("options"), set.options());
  if (set.options().basis) write_basis(out.key("basis"), *set.options().basis);
  write_dataset(out.key("data"), columns, set.dataset());
  out.key("fits").list(set.models(), [&](const auto& model) {
    out.object([&] {
      out.key("notes").list(model->notes());
      write_predictor(out.key("predictor"), columns, *model);
    });
  });
  if (set.is_reduced()) {
    out.key("reduced").object([&] {
      write_reduced_basis(out, set.basis());
      out.key("skewed").value(set.basis().is_skewed);
    });
  }
  if (set.watch().first_runs > 0) write_watch(out.key("watch"), set.watch());
  out.key("columns");
  columns.write_all();
}

ResponseSet read_model(const Json& in, const Context& context) {
  const ColumnReader columns(in["columns"]);
  Dataset data = read_dataset(in["data"], columns);
  Options options = read_options(in["options"]);
  if (in.has("basis")) {
    options.basis = std::make_shared<const Basis>(
        read_basis(in["basis"], Encoding(data.inputs, data.x).feature_names()));
  }
  options.require_scope(options.text("method"));
  const FitSpec spec(options, data.inputs, SpecSource::file);
  std::vector<Fit> fits;
  for (const Json& fit : in["fits"].items())
    fits.push_back(
        {read_predictor(fit["predictor"], columns, data.inputs, context), fit["notes"].texts()});
  if (fits.empty()) in["fits"].refuse("is empty");
  ReducedBasis basis;
  if (in.has("reduced")) {
    basis = read_reduced_basis(in["reduced"], data.responses(), length(fits));
    basis.is_skewed = in["reduced"]["skewed"].flag();
  }
  Watch watch = in.has("watch") ? read_watch(in["watch"], length(fits)) : Watch();
  return assemble(std::move(data), spec, std::move(fits), std::move(basis))
      .with_watch(std::move(watch));
}

Index checked_version(const Json& in) {
  if (!in.has("format") || !in["format"].is_text() || in["format"].text() != kFormatName) {
    fail(Status::format, "this is not a model file: its field 'format' is not '", kFormatName, "'");
  }
  const Index version = in["version"].integer(1, INT64_MAX);
  if (version > kFormatVersion) {
    fail(Status::version, "the model file has format version ", version,
         ", from a later lassokrig; this one reads up to version ", kFormatVersion, ": upgrade it");
  }
  return version;
}

std::string reading(double bytes) { return concat("reading a model file of ", bytes / 1e6, " MB"); }

}  // namespace

std::string encode_model(const ResponseSet& set) {
  if (set.spec().has_callback()) {
    fail(Status::unsupported,
         "a model on a callback basis cannot be saved, since a file cannot hold the caller's code: "
         "keep the table and fit again, or use polynomial terms");
  }
  JsonWriter out;
  out.object([&] {
    out.key("format").value(kFormatName);
    out.key("version").value(kFormatVersion);
    out.key("model").restart_checksum();
    out.object([&] { write_model(out, set); });
    const std::string checksum = out.checksum();
    out.key("checksum").value(checksum);
  });
  return std::move(out).finish();
}

// Writing it took as much, while its text grew.
void check_file_size(double bytes) { require_memory(2 * bytes, reading(bytes)); }

ResponseSet decode_model(std::string_view text, const Context& context) {
  check_file_size(static_cast<double>(text.size()));
  // A number takes 16 bytes while its list grows. The parser counts the rest.
  require_memory(16 * static_cast<double>(std::ranges::count(text, ',')),
                 reading(static_cast<double>(text.size())));
  const Json in = Json::parse(text);
  const Index version = checked_version(in);
  // A file without one is taken as edited on purpose.
  if (in.has("checksum") && in["checksum"].text() != in["model"].checksum()) {
    refuse_model_file("it was edited or corrupted, for its checksum does not match");
  }
  try {
    return version < 3 ? legacy::read_model(in["model"], context)
                       : read_model(in["model"], context);
  } catch (const Error& error) {
    if (error.status() == Status::format || error.status() == Status::limit) throw;
    refuse_model_file(error.what());
  }
}

}  // namespace lkr
