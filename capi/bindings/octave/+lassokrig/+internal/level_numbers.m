function values = level_numbers(levels)
    % The levels as a column of numbers, if each is another number, and else [].
    values = str2double(levels(:));
    is_plain = ~cellfun('isempty', regexp(levels(:), '^[\d.eE+-]+$', 'once'));
    if ~all(is_plain & isfinite(values)) || numel(unique(values)) < numel(values)
        values = [];
    end
end
