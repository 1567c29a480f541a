function [runs, options] = runs_to_fit(x, y, pairs)
    % The arguments of a fit, as one table and the library's options.
    options = lassokrig.internal.name_values(pairs);
    [options, roles] = lassokrig.internal.take(options, 'roles');
    has_names = isstruct(x) || isa(x, 'table');
    if has_names
        runs = lassokrig.internal.named_columns(x, roles);
    else
        [options, names] = lassokrig.internal.take(options, 'input_names');
        runs = from_matrix(x, y, name_list(names));
        runs.roles = lassokrig.internal.role_list(roles);
    end

    if has_names && are_names(y, runs)
        options.response_names = name_list(y);
    elseif ~(has_names && isempty(y))
        [options, one] = lassokrig.internal.take(options, 'response_name');
        [options, several] = lassokrig.internal.take(options, 'response_names');
        if ~isempty(one)
            one = {lassokrig.internal.word(one, 'option ''response_name''')};
        end
        runs = lassokrig.internal.with_responses(runs, y, [one, name_list(several)]);
    end

    if any(isfield(options, {'failed_runs', 'gradients'}))
        others = setdiff(fieldnames(options), {'response_name', 'response_names'});
        space = lassokrig.internal.inputs_of('columns', runs, rmfield(options, others));
        options = lassokrig.internal.options({options}, space);
    else
        options = lassokrig.internal.options({options});
    end
end

function runs = from_matrix(x, y, names)
    x = lassokrig.internal.numbers(x, 'x');
    if isempty(x)
        error('lassokrig:data', 'x is empty');
    elseif isrow(x) && size(x, 2) == length(y)
        x = x';
    end
    space = lassokrig.internal.numbered_inputs(size(x, 2));
    if numel(names) == size(x, 2)
        space.input_names = names;
    elseif ~isempty(names)
        error('lassokrig:option', 'option ''input_names'' has %d names, but x has %d columns', ...
              numel(names), size(x, 2));
    end
    runs = lassokrig.internal.points(x, space, 'x');
end

% Texts are the names of columns, unless they are a word for each run.
function answer = are_names(y, runs)
    answer = ~isempty(y) && (ischar(y) || isa(y, 'string') || iscellstr(y));
    if answer
        y = name_list(y);
        answer = numel(y) ~= runs.rows || all(ismember(y, runs.names));
    end
end

function names = name_list(names)
    if isempty(names)
        names = {};
    elseif ischar(names) && isrow(names)
        names = strtrim(strsplit(names, ','));
    else
        names = reshape(cellstr(names), 1, []);
    end
end
