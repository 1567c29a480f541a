function runs = with_responses(runs, y, names)
    % Adds the columns of y as the responses. Without names they are y, or y1, y2, ...
    if isnumeric(y) || islogical(y)
        y = lassokrig.internal.numbers(y, 'y');
        if isvector(y) && size(y, 1) ~= runs.rows && (numel(y) == runs.rows || runs.rows == 1)
            y = y';
        end
        [columns, rows] = deal(num2cell(y, 1), size(y, 1));
    else
        [column, rows] = lassokrig.internal.column(y, 'y');
        columns = {column};
    end
    if rows ~= runs.rows
        error('lassokrig:argument', 'y has %d rows, but x has %d: each needs one for each run', ...
              rows, runs.rows);
    end
    if isempty(names) && isscalar(columns)
        names = {'y'};
    elseif isempty(names)
        names = arrayfun(@(k) sprintf('y%d', k), 1:numel(columns), 'UniformOutput', false);
    elseif numel(names) ~= numel(columns)
        error('lassokrig:argument', 'y has %d columns, but the responses are %s', ...
              numel(columns), strjoin(names, ', '));
    end
    runs.names = [runs.names, names];
    runs.columns = [runs.columns, columns];
    runs.roles = [runs.roles, cellfun(@(name) {name, 'response'}, names, 'UniformOutput', false)];
end
