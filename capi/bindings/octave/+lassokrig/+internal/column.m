function [values, count] = column(values, what)
    % One column as doubles, as a cell array of texts, or as a struct of codes and levels.
    if ischar(values) || isa(values, 'string')
        values = cellstr(values);
    end
    if isa(values, 'categorical')
        codes = lassokrig.internal.matrix(double(values), 1, what);
        count = numel(codes);
        values = struct('codes', codes, 'levels', {categories(values)});
        return
    end
    if ~isvector(values) && ~isempty(values)
        error('lassokrig:argument', '%s is %d by %d, and not a vector', ...
              what, size(values, 1), size(values, 2));
    elseif iscell(values)
        values = from_cells(values(:), what);
    else
        values = reshape(lassokrig.internal.numbers(values, what), [], 1);
    end
    count = numel(values);
end

% Each cell holds one number or one text, or is empty for a missing value.
function values = from_cells(cells, what)
    is_string = cellfun('isclass', cells, 'string') | cellfun('isclass', cells, 'categorical');
    cells(is_string) = cellfun(@char, cells(is_string), 'UniformOutput', false);
    is_text = cellfun('isclass', cells, 'char');
    is_empty = cellfun('isempty', cells);
    row = find(cellfun('size', cells, 1) > 1 | (~is_text & cellfun('prodofsize', cells) > 1), 1);
    if ~isempty(row)
        error('lassokrig:argument', ['%s holds several values in row %d. Note that struct() ', ...
                                     'needs double braces around a cell array'], what, row);
    end
    is_number = ~is_text & ~is_empty;
    values = NaN(size(cells));
    for k = find(is_number & ~(cellfun('isclass', cells, 'double') & cellfun('isreal', cells)))'
        cells{k} = lassokrig.internal.numbers(cells{k}, what);
    end
    values(is_number) = full(vertcat(cells{is_number}));
    if any(is_text & ~is_empty)
        cells(is_number) = arrayfun(@(value) sprintf('%.15g', value), values(is_number), ...
                                    'UniformOutput', false);
        cells(~is_text & isnan(values)) = {''};
        values = cells;
    end
end
