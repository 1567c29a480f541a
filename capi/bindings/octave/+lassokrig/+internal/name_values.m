function options = name_values(given)
    % Name-value pairs, and structs of them, as one struct with the library's names.
    options = struct();
    while ~isempty(given)
        if isstruct(given{1})
            if ~isscalar(given{1})
                error('lassokrig:option', ['a struct of options must be 1 by 1: struct() ', ...
                                           'needs double braces around a cell array']);
            end
            pairs = [fieldnames(given{1}), struct2cell(given{1})]';
            given = [pairs(:)', given(2:end)];
            continue
        end
        name = lassokrig.internal.word(given{1}, 'the name of an option');
        if ~isvarname(name)
            error('lassokrig:option', 'there is no option ''%s''', name);
        elseif numel(given) < 2
            error('lassokrig:option', 'option ''%s'' has no value', name);
        end
        if ~isempty(given{2})
            options.(lower(regexprep(name, '([a-z])([A-Z])', '$1_$2'))) = given{2};
        end
        given(1:2) = [];
    end
end
