function space = inputs_of(analysis, runs, options)
    % The inputs and their levels by the analysis 'columns' or 'ranges', as a model would list them.
    found = lassokrig.internal.call('analyse', lassokrig.internal.options({options}), [], ...
                                    analysis, runs);
    space = lassokrig.internal.numbered_inputs(numel(found.inputs));
    space.input_names = found.inputs';
    if isfield(found, 'responses')
        space.response_names = found.responses';
    end
    if isfield(found, 'levels')
        for j = find(isfield(found.levels, space.input_names))
            space.levels{j} = found.levels.(space.input_names{j});
        end
    end
end
