// The report's style sheet. The series' colours are told apart by colour-blind readers too.
#pragma once

#include <string_view>

namespace lkr::report {

constexpr std::string_view kStyleSheet = R"(
:root { --ink: #1c2733; --soft: #5a6875; --rule: #dfe4ea; --blue: #1f66b3; --red: #d1480f; }
* { box-sizing: border-box; }
body { margin: 0; background: #f3f5f8; color: var(--ink);
  font: 15px/1.5 system-ui, "Segoe UI", Helvetica, Arial, sans-serif; }
main { max-width: 1088px; margin: auto; padding: 28px 24px; overflow-wrap: anywhere; }
h1 { margin: 0; font-size: 28px; line-height: 1.25; }
h1.response { margin-top: 40px; font-size: 24px; }
h2 { margin: 0 0 4px; font-size: 18px; }
p { margin: 4px 0 10px; }
header p, .help, figcaption, footer, dt, th { color: var(--soft); }
section { margin: 16px 0; padding: 20px 27px; background: #fff; border: 1px solid var(--rule);
  border-radius: 8px; }
section.warnings { background: #fffaf0; border-color: #ecd3a0; }
ul { margin: 6px 0 0; padding-left: 20px; }
dl { display: flex; flex-wrap: wrap; gap: 12px 24px; margin: 0 0 14px; }
dl div { flex: 1 1 180px; display: flex; flex-direction: column-reverse; justify-content: flex-end; }
dt, figcaption, footer, th { font-size: 13px; }
.across:has(table) { gap: 8px 48px; }
dd { margin: 0; font-size: 26px; font-weight: 600; line-height: 1.3; }
section > :last-child { margin-bottom: 0; }
figure { margin: 0; break-inside: avoid; }
figcaption { margin-top: 6px; text-align: center; }
.across { display: grid; gap: 8px 24px; }
.by2 { grid-template-columns: repeat(auto-fill, minmax(min(380px, 100%), 1fr)); }
@media (min-width: 800px), print { .uneven { grid-template-columns: 5fr 3fr; } }
.by3 { grid-template-columns: repeat(auto-fill, minmax(260px, 1fr)); }
.by4 { grid-template-columns: repeat(auto-fill, minmax(200px, 1fr)); }
.formula { margin-bottom: 12px; padding: 12px 16px; background: #f3f5f8; border-radius: 6px;
  font: 14px/1.7 ui-monospace, Consolas, "Liberation Mono", monospace; }
.formula span { display: inline-block; }
table + details { margin-top: 10px; }
summary { color: var(--blue); cursor: pointer; }
table { width: 100%; border-collapse: collapse; font-size: 14px; font-variant-numeric: tabular-nums; }
th, td { padding: 5px 0 5px 18px; border-bottom: 1px solid var(--rule); text-align: right; }
th { font-weight: 500; }
td + td { white-space: nowrap; }
th:first-child, td:first-child { padding-left: 0; text-align: left; }
.key { display: inline-block; width: 11px; height: 11px; border-radius: 2px; }
.entry { display: inline-block; margin: 0 5px; }
.name { color: var(--ink); font-weight: 600; }
.first { fill: var(--blue); background: var(--blue); }
.total { fill: #a9c9ec; background: #a9c9ec; }
figure > svg { display: block; width: 100%; }
text { fill: var(--soft); font-size: 12px; }
text.title { fill: var(--ink); font-size: 13px; }
.middle { text-anchor: middle; }
.end { text-anchor: end; }
.grid { stroke: #e9edf1; }
.axis { stroke: #9aa6b2; }
.rug { stroke: #5a6875; opacity: .45; }
.guide { stroke: #5a6875; stroke-dasharray: 4 4; }
.interval { stroke: #c3d9f1; }
.band { fill: var(--blue); opacity: .16; }
.band.pale { opacity: .08; }
.curve { fill: none; stroke: var(--blue); stroke-width: 2; stroke-linejoin: round; }
.run { fill: var(--blue); opacity: .7; }
.run.draw { opacity: .25; }
.whisker { stroke: var(--blue); stroke-width: 2; }
.whisker.pale { stroke-width: 7; opacity: .14; }
.run.level { opacity: 1; stroke: var(--blue); stroke-width: 2; }
.sample { fill: none; stroke: var(--blue); opacity: .25; }
.observed { fill: none; stroke: var(--ink); stroke-width: 1.4; stroke-dasharray: 4 3; }
.band[class*=" c"] { fill: var(--c); }
.key[class*=" c"] { background: var(--c); }
.run.third0 { fill: #0b2a52; opacity: .9; } .run.third1 { fill: #3f8fd9; } .run.third2 { fill: #9cc8ef; }
.run.outside { fill: var(--red); opacity: .9; }
.run.dark { fill: var(--ink); opacity: .9; }
path.mark { stroke: var(--red); stroke-width: 1.5; stroke-dasharray: 5 3; }
text.mark { fill: var(--red); }
.trace { fill: none; stroke: var(--c); stroke-width: 1.8; stroke-linejoin: round; }
.trace.kept { stroke: #7c8996; stroke-width: 1; }
.trace.unused { stroke: #d2d8df; stroke-width: 1; }
text[class^=c] { fill: var(--c); }
.c0 { --c: #0072b2; } .c1 { --c: #c98500; } .c2 { --c: #008a64; } .c3 { --c: #b8578d; }
.c4 { --c: #332288; } .c5 { --c: #2f9bd6; } .c6 { --c: #882255; } .c7 { --c: #7d7d1e; }
@media print {
  body { background: #fff; print-color-adjust: exact; }
  main, section { padding: 0; border: 0; }
  h2, .help { break-after: avoid; }
  .by2 { grid-template-columns: 1fr 1fr; }
}
)";

}  // namespace lkr::report
