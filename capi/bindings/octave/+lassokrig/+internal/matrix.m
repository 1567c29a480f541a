function x = matrix(x, width, what)
    % Numbers with `width` columns. A vector is a column if the width is 1, and else one row.
    x = lassokrig.internal.numbers(x, what);
    if size(x, 2) == width
        return
    elseif isequal(size(x), [0, 0]) || (isvector(x) && (width == 1 || numel(x) == width))
        x = reshape(x, [], width);
    else
        error('lassokrig:argument', '%s is %d by %d, but must be n by %d, a row for each point', ...
              what, size(x, 1), size(x, 2), width);
    end
end
