function runs = points(x, space, what)
    % The points of a matrix, table or struct, as named columns for the inputs of `space`.
    names = space.input_names;
    if isstruct(x) || isa(x, 'table')
        runs = lassokrig.internal.named_columns(x, {}, names);
        return
    end
    x = lassokrig.internal.matrix(x, numel(names), what);
    columns = num2cell(x, 1);
    for j = find(~cellfun('isempty', space.levels))
        levels = space.levels{j};
        if isempty(lassokrig.internal.level_numbers(levels))
            row = find(~ismember(x(:, j), 1:numel(levels)) & ~isnan(x(:, j)), 1);
            if ~isempty(row)
                error('lassokrig:data', ...
                      'row %d of %s has %g for ''%s'', whose levels are 1 to %d: %s', ...
                      row, what, x(row, j), names{j}, numel(levels), strjoin(levels', ', '));
            end
            columns{j} = struct('codes', x(:, j), 'levels', {levels});
        end
    end
    runs = struct('rows', size(x, 1), 'names', {names}, 'columns', {columns}, 'roles', {{}});
end
