#include "storage/parts/settings.hpp"

#include <array>
#include <cmath>
#include <limits>

namespace lkr {
namespace {

void write_family(JsonWriter& out, const Family& family) {
  out.object([&] {
    out.key("kind").value(kPolynomialNames.at(static_cast<std::size_t>(family.kind)));
    out.key("logarithmic").value(family.logarithmic);
    out.key("centre").value(family.centre);
    out.key("scale").value(family.scale);
    out.key("alpha").value(family.alpha);
    out.key("beta").value(family.beta);
  });
}

Family read_family(const Json& in) {
  const auto* name = std::find(kPolynomialNames.begin(), kPolynomialNames.end(), in["kind"].text());
  if (name == kPolynomialNames.end()) in["kind"].refuse("is no family of polynomials");
  return {static_cast<Family::Kind>(name - kPolynomialNames.begin()),
          in["logarithmic"].flag(),
          in["centre"].real(),
          in["scale"].real(),
          in["alpha"].real(),
          in["beta"].real()};
}

void write_fit(JsonWriter& out, const LinearFit& fit) {
  out.key("intercept").value(fit.intercept);
  out.key("columns").list(fit.columns);
  out.key("values").list(fit.values);
}

LinearFit read_fit(const Json& in, Index columns) {
  LinearFit fit{in["intercept"].real(), in["columns"].integers(0, columns - 1), {}};
  if (std::adjacent_find(fit.columns.begin(), fit.columns.end(), std::greater_equal()) !=
      fit.columns.end()) {
    in["columns"].refuse("is not in rising order");
  }
  fit.values = in["values"].reals(length(fit.columns));
  return fit;
}

Knot read_knot(const Json& in, Index columns) {
  Knot knot{in["lambda"].real(0), in["l1_norm"].real(0), read_fit(in, columns),
            in["entries"].integers(0, columns - 1), in["drops"].integers(0, columns - 1)};
  for (const Json& kink : in["kinks"].items()) {
    knot.kinks.push_back({kink.items(2)[0].real(0, 1), kink.items(2)[1].real(0)});
  }
  return knot;
}

void write_curve(JsonWriter& out, const ErrorCurve& curve) {
  out.object([&] {
    out.key("lambdas").list(curve.lambdas);
    out.key("errors").list(curve.errors);
    out.key("standard_errors").list(curve.standard_errors);
    out.key("chosen").value(curve.chosen);
    out.key("chosen_step").value(curve.chosen_step);
  });
}

ErrorCurve read_curve(const Json& in, Index knots) {
  const Index count = length(in["lambdas"].items());
  ErrorCurve curve{in["lambdas"].reals(count, 0),
                   {},
                   {},
                   in["chosen"].integer(0, count - 1),
                   in["chosen_step"].real(0, static_cast<double>(knots - 1))};
  for (const Json& item : in["errors"].items(count)) {
    curve.errors.push_back(item.real_or_infinity());
  }
  for (const Json& item : in["standard_errors"].items(count)) {
    curve.standard_errors.push_back(item.real_or_infinity());
  }
  return curve;
}

Stop read_stop(const Json& in) {
  for (const Stop stop :
       {Stop::converged, Stop::saturated, Stop::step_limit, Stop::time_limit, Stop::stalled}) {
    if (in.text() == stop_name(stop)) return stop;
  }
  in.refuse("is no reason to stop");
}

}  // namespace

void write_basis(JsonWriter& out, const Basis& basis) {
  out.object([&] {
    out.key("families").list(basis.families(), [&](const Family& family) {
      write_family(out, family);
    });
    out.key("terms").list(basis.terms(), [&](const Term& term) {
      out.list(term, [&](const Factor& factor) {
        out.list(std::array{factor.input, factor.degree});
      });
    });
  });
}

Basis read_basis(const Json& in, const Texts& input_names) {
  const Index inputs = length(input_names);
  std::vector<Family> families;
  for (const Json& family : in["families"].items(inputs)) families.push_back(read_family(family));
  std::vector<Term> terms;
  for (const Json& factors : in["terms"].items()) {
    Term& term = terms.emplace_back();
    for (const Json& factor : factors.items()) {
      const std::vector<Json>& pair = factor.items(2);
      term.push_back({pair[0].integer(0, inputs - 1), pair[1].integer(1, kMaxDegree)});
    }
  }
  return {std::move(families), std::move(terms), input_names};
}

void write_path(JsonWriter& out, const ScoredPath& scored) {
  out.object([&] {
    out.key("names").list(scored.column_names);
    out.key("stop").value(stop_name(scored.path.stop));
    out.key("set_aside").list(scored.path.set_aside);
    out.key("knots").list(scored.path.knots, [&](const Knot& knot) {
      out.object([&] {
        out.key("lambda").value(knot.lambda);
        out.key("l1_norm").value(knot.l1_norm);
        write_fit(out, knot.fit);
        out.key("entries").list(knot.entries);
        out.key("drops").list(knot.drops);
        out.key("kinks").list(knot.kinks, [&](const Kink& kink) {
          out.list(std::array{kink.share, kink.l1_norm});
        });
      });
    });
    out.key("refits").list(scored.refits, [&](const Refit& refit) {
      out.object([&] {
        write_fit(out, refit.fit);
        out.key("error").value(refit.error);
      });
    });
    if (scored.curve) write_curve(out.key("curve"), *scored.curve);
  });
}

ScoredPath read_path(const Json& in) {
  ScoredPath scored;
  scored.column_names = in["names"].texts();
  const Index columns = length(scored.column_names);
  scored.path.columns = columns;
  scored.path.stop = read_stop(in["stop"]);
  scored.path.set_aside = in["set_aside"].integers(0, columns - 1);
  for (const Json& knot : in["knots"].items()) {
    scored.path.knots.push_back(read_knot(knot, columns));
  }
  const Index knots = length(scored.path.knots);
  if (knots == 0) in["knots"].refuse("is empty");
  for (const Json& refit : in["refits"].items(in["refits"].items().empty() ? 0 : knots)) {
    scored.refits.push_back({read_fit(refit, columns), refit["error"].real_or_infinity()});
  }
  if (in.has("curve")) scored.curve = read_curve(in["curve"], knots);
  return scored;
}

void write_options(JsonWriter& out, const Options& options) {
  const auto write = [&out]<class Value>(const Value& value) {
    if constexpr (std::is_same_v<Value, Vector> || std::is_same_v<Value, Texts>) {
      out.list(value);
    } else {
      out.value(value);
    }
  };
  out.object([&] {
    for (const auto& entry : options.values()) {
      out.key(entry.first);
      std::visit(write, entry.second);
    }
  });
}

Options read_options(const Json& in) {
  using Limits = std::numeric_limits<Index>;
  Options options;
  for (const Json& field : in.fields()) {
    if (field.is_text()) {
      options.set(field.name(), field.text());
    } else if (field.is_integer()) {
      options.set_integer(field.name(), field.integer(Limits::min(), Limits::max()));
    } else if (!field.is_list()) {
      options.set_reals(field.name(), Vector{field.real()});
    } else if (!field.items().empty() && field.items()[0].is_text()) {
      options.set_texts(field.name(), field.texts());
    } else {
      Vector values;
      for (const Json& item : field.items()) values.push_back(item.is_null() ? NAN : item.real());
      options.set_reals(field.name(), values);
    }
  }
  return options;
}

}  // namespace lkr
