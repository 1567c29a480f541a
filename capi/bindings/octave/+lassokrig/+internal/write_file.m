function write_file(name, bytes)
    name = lassokrig.internal.file_name(name);
    [file, reason] = fopen(name, 'w');
    if file < 0
        error('lassokrig:io', 'cannot write %s: %s', name, reason);
    end
    written = fwrite(file, bytes);
    if fclose(file) ~= 0 || written ~= numel(bytes)
        error('lassokrig:io', 'cannot write all of %s', name);
    end
end
