function test_studies()
    % A study finds a known optimum, and keeps its runs whatever the function does.
    ranges = struct('depth', [10, 40], 'metal', {{'steel', 'alu'}});
    quick = {'method', 'ordinary', 'max_evaluations', 200};
    study = lassokrig.Study(ranges, 'response_names', {'mass', 'stress'}, ...
                            'constraints', 'stress<=200', quick{:});
    optimize(study, @beam, 4);
    first = study.runs;
    study.runs.remark = repmat({'mine'}, 4, 1);
    optimize(study, @beam, 12);
    assert(isequal(study.runs.depth(1:4), first.depth) && strcmp(study.runs.remark{4}, 'mine'));
    lightest = 2.7 * sqrt(2.5 * 9e4 / 200);
    assert(study.best.mass >= lightest && study.best.mass < 1.05 * lightest);
    standing = lassokrig.tell(study.runs, 'ranges', ranges, 'constraints', 'stress<=200', ...
                              'response_names', {'mass', 'stress'});
    assert(study.runs.mass(standing.best_rows) == study.best.mass);

    study = lassokrig.Study(ranges, quick{:});
    refuses('callback', 'finite number for y', @() optimize(study, @(run) [1, 2], 8));
    assert(isempty(study.runs.y));
    optimize(study, @(run) 1 / strcmp(run.metal, 'alu'), 6);
    assert(isequal(isnan(study.runs.y), strcmp(study.runs.metal, 'steel')));
end

function found = beam(run)
    is_steel = strcmp(run.metal, 'steel');
    found.stress = (2.5 - 1.5 * is_steel) * 9e4 / run.depth^2;
    found.mass = (2.7 + 5.1 * is_steel) * run.depth;
end
