function refuses(status, words, work)
    % Fails unless the work raises the package's error of that status, with those words.
    try
        work();
    catch reason
        assert(strcmp(reason.identifier, ['lassokrig:', status]) && ...
               any(strfind(reason.message, words)), '%s gave %s: %s', ...
               func2str(work), reason.identifier, reason.message);
        return
    end
    error('%s did not fail', func2str(work));
end
