function result = analysis(name, runs, options, model, id)
    % Runs an analysis. Its rows and levels come back counted from 1, and its warnings are issued.
    name = lassokrig.internal.word(name, 'the name of an analysis');
    result = lassokrig.internal.call('analyse', options, id, name, runs);
    if isfield(result, 'best_rows')
        result.best_rows = result.best_rows + 1;
    end
    if isfield(result, 'x')
        result.x = lassokrig.internal.decode(result.x, model.levels);
    end
    if isfield(result, 'best_runs')
        result.best_runs.rows = result.best_runs.rows + 1;
        result.best_runs.x = lassokrig.internal.decode(result.best_runs.x, model.levels);
    end
    if isfield(result, 'optimum')
        result.optimum.x = lassokrig.internal.decode(result.optimum.x', model.levels);
    end
    if strcmp(name, 'describe')
        result.lower = lassokrig.internal.decode(result.lower', model.levels);
        result.upper = lassokrig.internal.decode(result.upper', model.levels);
    end
    if isfield(result, 'warnings')
        lassokrig.internal.warn('lassokrig:analysis', @() result.warnings);
    end
end
