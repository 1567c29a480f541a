# The Octave package's part of tests/bindings/run, which sources this after the check of C.

# Ctrl-C comes while the library works, while it waits for the user's function, and in a study.
# Octave returns to its prompt, with no call left, the model whole and the study's runs kept.
octave_interrupts() {
  "$@" --interactive --no-line-editing >interrupted 2>&1 <<'END'
model = lassokrig.Model.fit(1:9, sqrt(1:9), 'method', 'ordinary'); before = predict(model, 2.5);
x = rand(2000, 8); system(sprintf('sleep 0.2; kill -INT %d', getpid()), false, 'async'); lassokrig.Model.fit(x, sin(9 * sum(x, 2))); disp('went on')
lassokrig.minimize(@(x) kill(getpid(), SIG().INT), 0, 1); pause(1); disp('went on')
study = lassokrig.Study(struct('a', [0, 1]));
optimize(study, @(run) numel(study.runs.a) == 2 && kill(getpid(), SIG().INT) + system('sleep 0.1'), 4); disp('went on')
[~, open] = lassokrig_mex('count'); printf('%d open, same %d, %d runs\n', open, predict(model, 2.5) == before, numel(study.runs.a))
clear all
[~, open] = lassokrig_mex('count'); printf('%d open at last\n', open)
END
  cat interrupted
  grep -q '1 open, same 1, 2 runs$' interrupted
  grep -q '0 open at last$' interrupted
  ! grep -q 'went on' interrupted
}

octave_package() {
  local here=$root/tests/bindings/octave package="$work/octave package"
  local octave=(octave-cli --quiet --norc --no-history)
  local source=$work/prefix/share/lassokrig/octave
  unset LD_LIBRARY_PATH
  mkdir octave && cd octave
  CXXFLAGS='-std=c++11 -pedantic -Wall -Wextra -Werror' \
    "${octave[@]}" --path "$source" --eval "lassokrig.build('$package')"
  unset PKG_CONFIG_PATH
  octave+=(--path "$package" --path "$here" --path "$here/stand_ins")
  "${octave[@]}" --eval "report('$work/table', 'model', '$work/c.model')" >report.txt
  python3 "$here/compare.py" "$work/c.report" report.txt
  cmp "$work/c.model" model
  "${octave[@]}" --eval "warning('off', 'lassokrig:model'); warning('off', 'lassokrig:run');
    test_inputs; test_studies; test_host; run('$root/examples/surrogate.m')"
  octave_interrupts "${octave[@]}"
  c++ -std=c++11 "$here/matlab_text_test.cpp" -o matlab_text
  ./matlab_text
}
