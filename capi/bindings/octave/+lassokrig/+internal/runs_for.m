function [runs, options] = runs_for(model, given)
    % What follows a model in a call, as a table, or [] for none, and the library's options. That is
    % perhaps x, then perhaps y, and then the options.
    is_name = @(value) ischar(value) || (isa(value, 'string') && isscalar(value));
    data = 0;
    if ~isempty(given) && ~is_name(given{1}) && ~are_options(given{1}, model)
        data = 1 + (numel(given) > 1 && ~is_name(given{2}) && ~isstruct(given{2}));
    end
    options = lassokrig.internal.name_values(given(data + 1:end));
    runs = [];
    if data > 0
        [options, roles] = lassokrig.internal.take(options, 'roles');
        if isstruct(given{1}) || isa(given{1}, 'table')
            runs = lassokrig.internal.named_columns(given{1}, roles);
        else
            runs = lassokrig.internal.points(given{1}, model, 'x');
            runs.roles = lassokrig.internal.role_list(roles);
        end
    end
    if data > 1
        runs = lassokrig.internal.with_responses(runs, given{2}, model.response_names);
    end
    options = lassokrig.internal.options({options}, model);
end

% A struct holds runs if it names any of the model's columns.
function answer = are_options(value, model)
    answer = isstruct(value) && ~any(isfield(value, [model.input_names, model.response_names]));
end
