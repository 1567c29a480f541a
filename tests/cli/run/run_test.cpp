// `run`: its command, templates, table and failures.
#include <nlohmann/json.hpp>
#include <set>

#include "run_shell.hpp"

namespace lkr::cli {
namespace {

using Runs = RunShell;

TEST_F(Runs, AStudyFindsTheOptimumAndLeavesATableForTheOtherCommands) {
  write("bowl.awk", R"(BEGIN { if (a > 0.8) exit 3; print "y=9"; print " y = " 1 + (a - 0.3)^2 })");
  const nlohmann::json found = nlohmann::json::parse(after(
      R"("${study[@]}" a=0:1 --command 'awk -v a={a} -f bowl.awk' --budget 40 --least-gain 1e-4 \
           --method ordinary --json)"));
  EXPECT_EQ(found["converged"], true);
  EXPECT_NEAR(found["best"][0]["inputs"]["a"].get<double>(), 0.3, 0.02);
  EXPECT_EQ(found["runs"], lines_of("runs.csv").size() - 1);
  EXPECT_TRUE(says(read("runs.csv"), {"a,y,run_folder,run_status\n", "0.875,NaN,run-000",
                                      "\"failed: exit code 3\"\n", ",ok\n"}));
  EXPECT_TRUE(says(output_of("lassokrig fit runs.csv --drop-missing -o model.json >/dev/null\n"
                             "lassokrig report model.json -o page.html\n"
                             "lassokrig suggest model.json --pending runs.csv"),
                   {"a\n0."}));
}

// The front is b = 0, for any a.
TEST_F(Runs, SeveralObjectivesGiveAFront) {
  const nlohmann::json found = nlohmann::json::parse(output_of(R"sh(
    lassokrig run a=0:1 b=0:1 --responses cost,life --objective min:cost --objective max:life \
      --command 'awk "BEGIN { print \"cost=\" {a} + {b}; print \"life=\" {a} - {b} }"' \
      --budget 10 --method ordinary --threads 1 -o runs.csv --json)sh"));
  const auto is_on_front = [](const nlohmann::json& run) { return run["inputs"]["b"] < 0.02; };
  EXPECT_GE(std::count_if(found["best"].begin(), found["best"].end(), is_on_front), 3);
}

TEST_F(Runs, ItEndsWhenEverySettingHasBeenRun) {
  after(R"("${study[@]}" n=1:3:int m=u,v --command 'echo y={n} # {m}' --budget 20 --criterion sd)");
  EXPECT_EQ(output_of("cut -d, -f1,2 runs.csv | sort"), "1,u\n1,v\n2,u\n2,v\n3,u\n3,v\nn,m\n");
}

TEST_F(Runs, ALevelAndANameStayTextInAnyQuotes) {
  const std::string level = R"(@ $(touch hacked) `touch hacked`; it's "a\b" * {a} #é)";
  const std::string name = "m'; touch hacked; $x}";
  write("range", concat(name, "=\"", replaced(level, "\"", "\"\""), '"'));
  write("deck", replaced(R"({"k": "@", "a":{a}} {{a}} {b} {{b}})", "@", '{' + name + '}'));
  write("command", replaced(R"sh(p() { for w; do printf '%s\n' "$w"; done; } # it's a comment
p @ "@" '@' x@"'@'"'"@"' "$(p '@')" "`p @`" >got
cat >>got <<END
it's @
END
cat >>got <<'END'
@
END
a=7; p ${a} {{a}} $(({a} << 1)) >>got; echo y=1)sh",
                            "@", '{' + name + '}'));
  after(R"sh("${study[@]}" a=2 "$(<range)" --command "$(<command)" --template deck --budget 1)sh");
  EXPECT_EQ(read("runs.csv.runs/run-0001/got"),
            replaced("@\n@\n@\nx@'@'\"@\"\n@\n@\nit's @\n@\n7\n{a}\n4\n", "@", level));
  EXPECT_EQ(read("runs.csv.runs/run-0001/deck"),
            replaced(R"({"k": "@", "a":2} {a} {b} {{b}})", "@", level));
  EXPECT_EQ(output_of("find . -name hacked"), "");
  // A spreadsheet finds no formula, and the level reads back as the one in the range.
  EXPECT_TRUE(says(read("runs.csv"), {"\n2,\"'@ $("}));
  EXPECT_TRUE(says(after(R"sh("${study[@]}" a=2 "$(<range)" --command false --budget 1)sh"),
                   {"The best run has y=1", level}));
}

TEST_F(Runs, ProgramsAreFoundWhereTheUserIsButNoOutputIsShared) {
  write("sim", "#!/bin/sh\necho y=$1");
  write("job.sh", "echo z={a}");
  write("out.sh", "echo stale");
  after(R"(chmod +x sim
    lassokrig run a=0:1 -o runs.csv --responses y,z,w --budget 2 --template job.sh \
      --command './sim {a} && sh job.sh; echo echo w={a} | tee out.sh >/dev/null; sh out.sh')");
  for (const Numbers& row : rows_of(read("runs.csv"))) {
    EXPECT_EQ(Numbers(row.begin(), row.begin() + 4), Numbers(4, row[0]));
  }
  EXPECT_EQ(read("out.sh"), "echo stale");
}

TEST_F(Runs, EachFailureHasItsReason) {
  write("runs.csv", "a\n1\n2\n3\n4\n5\n6\n");
  after(R"("${study[@]}" a=1:6 --budget 6 --command 'case {a} in 1) echo y=1.5D+01;;
    2) echo y=1; kill -SEGV $$;; 3) echo yy=1;; 4) echo y=nan;; 5) echo y=1,500;;
    6) kill -9 $PPID;; esac')");
  EXPECT_TRUE(says(read("runs.csv"), {"1,15,", "2,NaN,run-0002,\"failed: exit code 139 (signal 11)",
                                      "no line y=VALUE", "y is 'nan'", "y is '1,500'",
                                      "6,NaN,run-0007,\"failed: it was killed from outside"}));
}

TEST_F(Runs, ALineThatIsTooLongIsNotTakenForItsStart) {
  write("runs.csv", "a\n4094\n4095\n");
  after(R"("${study[@]}" a=1:5000 --budget 2 --command 'printf "y=%{a}s%9s\n" 12 ""')");
  EXPECT_TRUE(says(read("runs.csv"), {"4094,12,", "4095,NaN,", "y is '1...'"}));
}

// The timeout comes with a restart, so that the tree is whole by then.
TEST_F(Runs, ATimeoutEndsTheWholeProcessTree) {
  write("tree.sh", R"(trap '' TERM
    sh -c "$GATE" & echo $! >>$HERE/ids
    (setsid sh -c "$GATE" & echo $! >>$HERE/ids)
    echo $$ >>$HERE/ids; eval "$GATE")");
  expect_refusal(R"(study+=(a=0:1 --budget 1 --command 'sh tree.sh {a}')
    "${study[@]}" & await has_lines ids 3; kill -9 $!; wait
    "${study[@]}" --timeout 0.01)",
                 1, {"timeout after 0.01 s"});
  after("for id in $(<ids); do is_gone $id; done");
  expect_refusal(R"("${study[@]}" a=0:1 --budget 1 --command 'eval "$GATE" # {a}' --timeout 0.2)",
                 1, {"timeout after 0.2 s"});
}

TEST_F(Runs, ItStopsIfTheFirstRunsAllFailAndTriesThemAgain) {
  const std::string study = R"("${study[@]}" a=0:1 --budget 8 --initial-runs 8 \
    --command 'echo starting; cat $HERE/licence && echo y={a}')";
  expect_refusal(study, 1, {"first 5 runs all failed", "stdout.txt: starting", "No such file"});
  EXPECT_EQ(lines_of("runs.csv").size(), 6);
  write("licence", "");
  EXPECT_TRUE(says(after(study), {"has 8 runs. The budget is spent"}));
}

TEST_F(Runs, ASlowRunHoldsUpNoOtherSlot) {
  after(R"("${study[@]}" a=0:1 b=0:1 --budget 9 --jobs 2 --criterion sd --method ordinary \
      --command 'mkdir $HERE/first && eval "$GATE"; awk "BEGIN { print \"y=\" {a} * {b} }"' &
    await has_lines runs.csv 9; touch open; wait $!)");
  const std::vector<Numbers> rows = rows_of(read("runs.csv"));
  EXPECT_EQ(std::set(rows.begin(), rows.end()).size(), 9);
}

TEST_F(Runs, TheUsersTableKeepsItsFormAndAllItsCells) {
  const std::string head = "\xEF\xBB\xBF# trial 4\r\nnote;y;a";
  write("runs.csv", head + "\r\n\"two\nlines; \"\"x\"\"\";2,50;0,10\r\nplanned;;0,5\r\n# end");
  after(R"("${study[@]}" a=0:1 --budget 3 --initial-runs 3 \
    --command 'sed -i s/planned/edited/ $HERE/runs.csv; echo y={a}')");
  EXPECT_EQ(read("runs.csv"),
            head + ";run_folder;run_status\r\n\"two\nlines; \"\"x\"\"\";2,50;0,10;;\r\n" +
                "edited;0,5;0,5;run-0001;ok\r\n# end\n;0,833333;0,833333;run-0002;ok\r\n");
}

TEST_F(Runs, AFileThatIsNotItsTableIsLeftAlone) {
  for (const auto& [text, words] : std::vector<std::pair<std::string, std::string>>{
           {"b,y\n1,2\n", "no column for the input 'a'"},
           {"a,z,run_status\n1,2,ok\n", "no column for the response 'y'"},
           {"a,y\n1,2\n2,3 MPa\n", "line 3, column 'y'"},
           {"a,y\n1,2,3\n", "more cells than the header"},
           {"a,y\n\"1,2\n", "never closes"},
           {"Dear diary\n", "no column"},
           {"a,y,n\n1,2,\xE9\n", "not UTF-8"}}) {
    write("runs.csv", text);
    expect_refusal(R"("${study[@]}" a=0:1 --budget 3 --command 'echo y={a}')", 3, {words});
    EXPECT_EQ(read("runs.csv"), text);
  }
}

TEST_F(Runs, AWrongCommandLineMakesNoFile) {
  for (const auto& [flags, words] : std::vector<std::pair<std::string, std::string>>{
           {"a=0:1", "needs --budget"},
           {"a=0:1 --budget 100001", "--budget takes"},
           {"a=0:1 --budget 9 --jobs 1001", "--jobs takes"},
           {"a=0:1 --budget 9 --timeout 0", "--timeout takes"},
           {"a=0:1 --budget 9 --sbatch --mem=1G", "--engine slurm"},
           {"a=0:1 --budget 9 --engine slurm --sbatch='-N1 --array=1-3'", "cannot take --array"},
           {"a=0:1 --budget 9 --engine slurm --sbatch=--cluster=far", "cannot take --cluster"},
           {"a=0:1 --budget 9 --engine slurm --sbatch='-N1 : -N2'", "cannot take :"},
           {"a=0:1 --budget 9 --timeout 2e9", "--timeout takes"},
           {"a=0:1 --budget 9 --criterion boundary", "--target"},
           {"a=0:1 --budget 9 --constraint 'z<=1'", "z"},
           {"a=0:1 --budget 9 --template helpers --template ./helpers", "Rename"},
           {"a=0:1 --budget 9 --force", "does not take --force"},
           {"a=1:0 --budget 9", "lower bound"},
           {"y=0:1 --budget 9", "two columns called 'y'"}}) {
    expect_refusal(R"("${study[@]}" --command 'echo y={a}' )" + flags, 2, {words});
  }
  expect_refusal(R"(truncate -s 257M big
    "${study[@]}" a=0:1 --budget 1 --command true --template big)",
                 6, {"256 MB"});
  EXPECT_EQ(output_of("ls"), "big\nhelpers\n");
}

}  // namespace
}  // namespace lkr::cli
