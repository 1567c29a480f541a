#include "storage/watch_io.hpp"

#include "options/options.hpp"

namespace lkr {
namespace {

// So that counting on cannot overflow.
constexpr Index kMostCounted = Index{1} << 53;

void write_squares(JsonWriter& out, const Squares& squares) {
  out.object([&] {
    out.key("count").value(squares.count);
    out.key("sum").value(squares.sum);
  });
}

Squares read_squares(const Json& in) {
  return {in["count"].integer(0, kMostCounted), in["sum"].real(0, 1e100)};
}

}  // namespace

void write_watch(JsonWriter& out, const Watch& watch) {
  out.object([&] {
    out.key("wary").value(watch.is_wary);
    out.key("belied").value(watch.was_belied);
    out.key("first_runs").value(watch.first_runs);
    out.key("new_runs").value(watch.new_runs);
    out.key("alarm").value(watch.has_alarm);
    out.key("max_rows").value(watch.most_runs);
    write_squares(out.key("inputs"), watch.inputs);
    write_squares(out.key("misfit"), watch.misfit);
    out.key("errors").list(watch.errors, [&](const ErrorRecord& record) {
      out.object([&] {
        write_squares(out.key("suspect"), record.suspect);
        write_squares(out.key("recent"), record.recent);
        out.key("earlier").value(record.earlier);
      });
    });
  });
}

Watch read_watch(const Json& in, Index models) {
  Watch watch{.is_wary = in["wary"].flag(),
              .was_belied = in["belied"].flag(),
              .first_runs = in["first_runs"].integer(1, kMostCounted),
              .new_runs = in["new_runs"].integer(0, kMostCounted),
              .has_alarm = in["alarm"].flag(),
              .most_runs = in["max_rows"].integer(0, kMostCounted),
              .inputs = read_squares(in["inputs"]),
              .misfit = read_squares(in["misfit"]),
              .errors = {}};
  if (watch.most_runs > 0) Options().set_integer("max_rows", watch.most_runs);  // It checks it.
  for (const Json& item : in["errors"].items(models)) {
    watch.errors.push_back({read_squares(item["suspect"]), read_squares(item["recent"]),
                            item["earlier"].real(0, 1e100)});
  }
  return watch;
}

}  // namespace lkr
