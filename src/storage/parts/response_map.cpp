#include "storage/parts/response_map.hpp"

namespace lkr {

void write_response_map(JsonWriter& out, const ResponseMap& map) {
  out.object([&] {
    out.key("family").value(name_of(map.family));
    if (std::isfinite(map.limits.low)) out.key("low").value(map.limits.low);
    if (std::isfinite(map.limits.high)) out.key("high").value(map.limits.high);
    out.key("power").value(map.power);
    out.key("anchor").value(map.anchor);
    out.key("reach").value(map.reach);
    out.key("noise_sd").value(map.noise_sd);
    out.key("overshoot_sd").value(map.overshoot_sd);
    out.key("dispersion").value(map.dispersion);
  });
}

ResponseMap read_response_map(const Json& in) {
  const auto* const named = std::ranges::find(kFamilyNames, in["family"].text());
  if (named == kFamilyNames.end()) in["family"].refuse("is no family");
  const ResponseMap map{
      static_cast<ResponseFamily>(named - kFamilyNames.begin()),
      {in.has("low") ? in["low"].real() : -INFINITY, in.has("high") ? in["high"].real() : INFINITY},
      in["power"].real(0.1, 10),
      in["anchor"].real(),
      in["reach"].real(),
      in["noise_sd"].real(0),
      in["overshoot_sd"].real(0),
      in["dispersion"].real(1)};
  if (!(map.limits.low < map.limits.high)) in.refuse("has limits with nothing between them");
  if (map.power != 1 &&
      (map.reach == 0 || map.anchor != (map.reach > 0 ? map.limits.low : map.limits.high)))
    in["anchor"].refuse("is not the limit that the response leaves");
  return map;
}

}  // namespace lkr
