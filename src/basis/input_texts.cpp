#include "basis/input_texts.hpp"

#include <map>
#include <numbers>

#include "linalg/triangular.hpp"
#include "support/error.hpp"

namespace lkr {
namespace {

bool lists(const Texts& texts, std::string_view text) {
  return std::ranges::find(texts, text) != texts.end();
}

// A name may hold the separator itself, so this is the last place at which a name ends.
std::size_t end_of_name(std::string_view item, char separator, const Texts& names) {
  std::size_t end = item.rfind(separator);
  while (end != std::string_view::npos && !lists(names, trim(item.substr(0, end)))) {
    end = end == 0 ? std::string_view::npos : item.rfind(separator, end - 1);
  }
  return end;
}

std::string checked_text(std::string_view text, bool is_named, const std::string& name,
                         const Texts& levels, Origin origin) {
  if (levels.empty()) {
    parse_distribution(text);
    return std::string(text);
  }
  const bool is_word = text == "auto" || text == "uniform";
  if (lists(levels, text) && (is_named || !is_word)) return concat(name, '=', text);
  if (is_word || origin == Origin::file) return "auto";
  Texts listed;
  for (const std::string& level : levels) listed.push_back(cited(level));
  fail_option("distributions", "gives the category ", cited(name), ' ', cited(text),
              ", which is none of its levels: write one of ", join(listed, ", "),
              " to fix it, or auto to have them equally likely");
}

struct RankCorrelation {
  Index first = 0;
  Index second = 0;
  double value = 0;
};

RankCorrelation parse_correlation(std::string_view item, const Texts& names) {
  const std::size_t equals = item.rfind('=');
  const std::string_view pair = item.substr(0, equals);
  const std::size_t colon = std::min(end_of_name(pair, ':', names), pair.rfind(':'));
  if (equals == std::string_view::npos || colon == std::string_view::npos) {
    fail_option("correlations", "holds ", cited(item),
                ": write two inputs and their rank correlation, as in a:b=0.6");
  }
  const Index a = place_in_option("correlations", trim(pair.substr(0, colon)), names, "input");
  const Index b = place_in_option("correlations", trim(pair.substr(colon + 1)), names, "input");
  const std::optional<double> value = parse_real(item.substr(equals + 1));
  if (a == b || !value || !(std::abs(*value) < 1)) {
    fail_option(
        "correlations", "holds ", cited(item),
        a == b ? ": name two different inputs" : ": a correlation lies strictly between -1 and 1");
  }
  return {std::min(a, b), std::max(a, b), *value};
}

}  // namespace

Index place_in_option(std::string_view option, std::string_view name, const Texts& names,
                      std::string_view kind) {
  const auto found = std::ranges::find(names, name);
  if (found != names.end()) return found - names.begin();
  fail_option(option, "names ", cited(name), ", but there is no such ", kind, "; did you mean ",
              cited(nearest(name, names)), '?');
}

StatedDistributions stated_distributions(const Texts& items, const Texts& names,
                                         const std::vector<Texts>& levels, Origin origin) {
  StatedDistributions stated{Texts(names.size()), ""};
  Texts unnamed;
  for (const std::string_view item : items) {
    std::size_t equals = end_of_name(item, '=', names);
    const auto has_it = [&](const Texts& known) { return lists(known, trim(item)); };
    if (std::ranges::none_of(levels, has_it)) equals = std::min(equals, item.rfind('='));
    if (equals == std::string_view::npos) {
      unnamed.emplace_back(trim(item));
      continue;
    }
    const Index j = place_in_option("distributions", trim(item.substr(0, equals)), names, "input");
    if (!stated.own[j].empty()) {
      fail_option("distributions", "names ", cited(names[j]), " twice");
    }
    stated.own[j] = checked_text(trim(item.substr(equals + 1)), true, names[j], levels[j], origin);
  }
  Indices others = first_indices(length(names));
  std::erase_if(others, [&](Index j) { return !stated.own[j].empty(); });
  const auto is_numeric = [&](Index j) { return levels[j].empty(); };
  if (unnamed.size() == 1 && std::ranges::any_of(others, is_numeric)) {
    stated.shared = checked_text(unnamed[0], false, "", {}, origin);
    return stated;
  }
  if (unnamed.size() == 1 && !others.empty()) unnamed.resize(others.size(), unnamed[0]);
  if (!unnamed.empty() && unnamed.size() != others.size()) {
    fail_option("distributions", "lists ", counted(length(unnamed), "distribution"), " for ",
                counted(length(others), "input"),
                others.size() < names.size() ? " that it does not name" : "",
                ": give one for each, or one for all, or name them as in NAME=normal(0, 1)");
  }
  for (Index k = 0; k < length(unnamed); ++k) {
    const Index j = others[k];
    stated.own[j] = checked_text(unnamed[k], false, names[j], levels[j], origin);
  }
  return stated;
}

Texts distributions_by_input(const Texts& items, const Texts& names,
                             const std::vector<Texts>& levels, Origin origin) {
  auto [texts, shared] = stated_distributions(items, names, levels, origin);
  for (Index j = 0; j < length(texts); ++j) {
    if (texts[j].empty()) texts[j] = shared.empty() || !levels[j].empty() ? "auto" : shared;
  }
  return texts;
}

CopulaCorrelations copula_correlations(const Texts& items, const Texts& names) {
  std::map<std::pair<Index, Index>, double> pairs;
  std::map<Index, Index> places;
  for (const std::string& item : items) {
    const auto [first, second, value] = parse_correlation(item, names);
    if (!pairs.emplace(std::pair(first, second), value).second) {
      fail_option("correlations", "has the pair ", cited(names[first]), " and ",
                  cited(names[second]), " twice");
    }
    places[first] = places[second] = 0;
  }
  if (length(places) > kMostCorrelatedInputs) {
    fail(Status::limit, "option 'correlations' names ", places.size(), " inputs, but the limit is ",
         kMostCorrelatedInputs);
  }
  CopulaCorrelations copula{{}, Matrix(length(places), length(places))};
  for (auto& [input, place] : places) {
    place = length(copula.inputs);
    copula.inputs.push_back(input);
    copula.matrix(place, place) = 1;
  }
  // Normal variables of this correlation have that rank correlation.
  for (const auto& [pair, value] : pairs) {
    const Index a = places[pair.first];
    const Index b = places[pair.second];
    copula.matrix(a, b) = copula.matrix(b, a) = 2 * std::sin(std::numbers::pi * value / 6);
  }
  Matrix factor = copula.matrix;
  TileSpace space;
  if (!places.empty() && !cholesky(factor, space)) {
    fail_option(
        "correlations", "is not positive definite, so no inputs can have ",
        "all of these correlations at once. A pair that is not listed counts as 0: list it, or ",
        "weaken the others");
  }
  return copula;
}

}  // namespace lkr
