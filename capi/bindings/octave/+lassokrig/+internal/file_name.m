function name = file_name(name)
    % A file's name, with ~ for the home folder as the host's own functions take it.
    name = lassokrig.internal.word(name, 'the name of a file');
    if strncmp(name, '~/', 2)
        name = [getenv('HOME'), name(2:end)];
    end
end
