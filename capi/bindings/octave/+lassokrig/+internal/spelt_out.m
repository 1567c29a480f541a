function values = spelt_out(values)
    % A column of codes and levels as one of texts. Any other column stays as it is.
    if isstruct(values)
        words = [{''}; values.levels(:)];
        values = words(max(values.codes, 0) + 1);
    end
end
