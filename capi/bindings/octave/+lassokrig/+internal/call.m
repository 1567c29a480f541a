function [value, slot] = call(operation, options, varargin)
    % Runs an operation of src/operations.hpp, and calls the user's functions when it asks.
    % An objective comes first among the arguments.
    if strcmp(operation, 'minimize')
        objective = varargin{1};
        varargin(1) = [];
    end
    if isfield(options, 'progress')
        progress = options.progress;
        options.progress = [];
    end
    slot = lassokrig.internal.Slot();
    id = slot.id;
    [state, value] = lassokrig_mex('start', id, operation, options, varargin{:});
    while ~strcmp(state, 'done')
        switch state
            case 'busy'
                [state, value] = lassokrig_mex('poll', id);
            case 'progress'
                [state, value] = lassokrig_mex('answer', id, goes_on(progress, value));
            case 'objective'
                [state, value] = lassokrig_mex('answer', id, value_at(objective, value));
            otherwise
                error(['lassokrig:', lower(strrep(value.status, 'LKR_ERROR_', ''))], '%s', ...
                      strrep(value.message, 'lkr_model_response', 'response(model, name)'));
        end
    end
end

% A function that returns nothing leaves `ans` as it was.
function answer = goes_on(progress, question)
    ans = true; %#ok<NOANS>
    progress(question{:});
    answer = double(~isequal(ans, false)); %#ok<NOANS>
end

function value = value_at(objective, x)
    value = objective(x);
    if ~(isscalar(value) && (isnumeric(value) || islogical(value)) && isreal(value))
        error('lassokrig:callback', 'the objective must return one real number at %s', mat2str(x));
    end
    value = full(double(value));
end
