function options = options(given, space)
    % Name-value pairs as the MEX file takes them: each value is text, texts or a list of doubles.
    % `space` has the input_names and levels that points are read by.
    options = lassokrig.internal.name_values(given);
    for each = fieldnames(options)'
        name = each{1};
        value = options.(name);
        what = ['option ''', name, ''''];
        if strcmp(name, 'progress')
            validateattributes(value, {'function_handle'}, {}, 'lassokrig', what);
        elseif ischar(value) || isa(value, 'string') || iscellstr(value)
            value = texts(value);
        elseif nargin > 1 && any(strcmp(name, {'existing_runs', 'failed_runs', 'input_samples', ...
                                               'pending_runs'}))
            value = lassokrig.internal.encode(value, space, what)';
        elseif nargin > 1 && strcmp(name, 'gradients')
            width = numel(space.input_names) * numel(space.response_names);
            value = lassokrig.internal.matrix(value(:, :), width, what)';
        elseif isstruct(value)
            value = items_by_name(value, name);
        else
            value = lassokrig.internal.numbers(value, what);
            if ~isvector(value)
                error('lassokrig:option', '%s takes no matrix', what);
            end
        end
        options.(name) = value;
    end
end

% One text is parsed by the library, and may be a list with commas.
function value = texts(value)
    if ~iscell(value)
        value = cellstr(value);
        if isscalar(value)
            value = value{1};
        end
    end
end

% As in {'a=0:1', 'metal=steel,alu'}.
function items = items_by_name(given, option)
    if ~isscalar(given)
        error('lassokrig:option', ['option ''%s'' needs a 1 by 1 struct: struct() needs ', ...
                                   'double braces around a cell array'], option);
    end
    items = fieldnames(given);
    for k = 1:numel(items)
        value = given.(items{k});
        what = sprintf('%s in option ''%s''', items{k}, option);
        if ischar(value) || (isa(value, 'string') && isscalar(value))
            value = char(value);
        elseif isa(value, 'string') || isa(value, 'categorical')
            value = choice(cellstr(value), what);
        elseif iscell(value)
            value = choice(value, what);
        elseif numel(value) == 2
            ends = {number(value(1), what), number(value(2), what)};
            ends(strcmp(option, 'limits') & isinf(value)) = {''};
            value = strjoin(ends, ':');
        else
            value = choice(num2cell(value), what);
        end
        items{k} = [items{k}, '=', value];
    end
end

function list = choice(values, what)
    for k = 1:numel(values)
        if ~ischar(values{k})
            values{k} = number(values{k}, what);
        elseif isempty(regexp(values{k}, '^[\w.+-]+$', 'once'))
            values{k} = ['"', strrep(values{k}, '"', '""'), '"'];
        end
    end
    list = strjoin(values(:)', ',');
end

function digits = number(value, what)
    value = lassokrig.internal.numbers(value, what);
    if ~isscalar(value)
        error('lassokrig:option', '%s must list single numbers', what);
    end
    digits = sprintf('%.15g', value);
    if str2double(digits) ~= value
        digits = sprintf('%.17g', value);
    end
end
