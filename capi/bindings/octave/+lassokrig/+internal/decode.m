function x = decode(x, levels)
    % The library's matrix of points as one that predict takes: a level is its place from 1, or
    % itself if all are numbers.
    for j = find(~cellfun('isempty', levels))
        x(:, j) = x(:, j) + 1;
        values = lassokrig.internal.level_numbers(levels{j});
        if ~isempty(values)
            x(:, j) = values(x(:, j));
        end
    end
end
