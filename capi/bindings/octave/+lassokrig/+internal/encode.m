function x = encode(given, space, what)
    % Points as the library's options hold them, with each level as its place from 0. NaN stays.
    runs = lassokrig.internal.points(given, space, what);
    x = NaN(runs.rows, numel(space.input_names));
    for k = 1:numel(runs.names)
        j = find(strcmp(runs.names{k}, space.input_names));
        values = lassokrig.internal.spelt_out(runs.columns{k});
        levels = space.levels{j};
        if isempty(levels)
            x(:, j) = lassokrig.internal.numbers(values, [runs.names{k}, ' in ', what]);
            continue
        elseif iscell(values)
            is_given = ~cellfun('isempty', values);
            [~, place] = ismember(values, levels);
        else
            is_given = ~isnan(values);
            [~, place] = ismember(values, str2double(levels));
        end
        row = find(is_given & place == 0, 1);
        if ~isempty(row)
            error('lassokrig:data', 'row %d of %s has no level of ''%s'', which are: %s', ...
                  row, what, runs.names{k}, strjoin(levels', ', '));
        end
        x(is_given, j) = place(is_given) - 1;
    end
    if isempty(runs.names)
        error('lassokrig:data', '%s has none of the inputs %s', ...
              what, strjoin(space.input_names, ', '));
    end
end
