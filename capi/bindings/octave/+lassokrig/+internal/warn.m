function warn(identifier, sentences)
    % Issues a warning for each text that the function `sentences` gives. It is not called if the
    % warning is off, since a model's warnings cost more than its extension does.
    setting = warning('query', identifier);
    if ~strcmp(setting.state, 'off')
        for sentence = reshape(sentences(), 1, [])
            warning(identifier, '%s\n', sentence{1});
        end
    end
end
