function make_runs(study, simulate, next)
    % Makes the runs that lassokrig.ask has given, and adds each to the study as it ends.
    inputs = fieldnames(next.runs);
    responses = fieldnames(rmfield(next.best, inputs));
    count = numel(next.runs.(inputs{1}));
    before = study.runs;
    has_succeeded = next.succeeded > 0;
    for row = 1:count
        point = structfun(@(column) value_in(column, row), next.runs, 'UniformOutput', false);
        try
            values = responses_in(simulate(point), responses);
            has_succeeded = true;
        catch reason
            if ~has_succeeded && row == min(5, count)
                study.runs = before;
                rethrow(reason);
            end
            values = NaN(size(responses));
            warning('lassokrig:run', 'a run has failed: %s\n', reason.message);
        end
        study.runs = appended(study.runs, [inputs; responses], ...
                              [struct2cell(point); num2cell(values)]);
    end
end

function value = value_in(column, row)
    if iscell(column)
        value = column{row};
    else
        value = column(row);
    end
end

function values = responses_in(returned, names)
    if isstruct(returned)
        returned = cellfun(@(name) double(returned.(name)), names);
    end
    values = lassokrig.internal.numbers(returned, 'what the function returns');
    values = values(:);
    if numel(values) ~= numel(names) || ~all(isfinite(values))
        error('lassokrig:callback', 'the function must return a finite number for %s, not %s', ...
              strjoin(names', ' and '), mat2str(values'));
    end
end

% A column of the user's own gets a missing value.
function runs = appended(runs, names, values)
    for name = fieldnames(runs)'
        column = runs.(name{1});
        value = values(strcmp(names, name{1}));
        if ~iscell(column)
            column = num2cell(column);
        end
        value = [value; {[]}];
        runs.(name{1}) = [column; value(1)];
    end
end
