function build(folder)
    % lassokrig.build compiles the package's MEX file. Call it once, in Octave or MATLAB.
    %
    %   lassokrig.build          builds in the package's own folder.
    %   lassokrig.build(folder)  copies the package to a folder that you can write, and
    %                            builds there. Put that folder on the path from then on.
    %
    % It needs a C++ compiler, and finds the library with pkg-config. For a prefix of your own,
    % first call setenv('PKG_CONFIG_PATH', 'PREFIX/lib/pkgconfig'). The MEX file remembers
    % where the library is. If one is loaded already, restart to use the new one.
    home = fileparts(fileparts(mfilename('fullpath')));
    library = pkg_config('libdir');
    flags = {['-I', pkg_config('includedir')], ['-L', library], '-llassokrig'};
    if exist('OCTAVE_VERSION', 'builtin')
        flags = [flags, {'-pthread', ['-Wl,-rpath,', library]}];
    elseif ~ispc()
        flags = [flags, {['LDFLAGS=$LDFLAGS -pthread -Wl,-rpath,"', library, '"']}];
    end
    if nargin > 0
        home = copied(home, lassokrig.internal.file_name(folder));
    end

    % It is built elsewhere, since mkoctfile fails on an output whose path has a space.
    made = tempname();
    mex('-output', made, fullfile(home, 'src', 'gateway.cpp'), flags{:});
    made = [made, '.', mexext()];
    % Inside the package, Octave would read its whole path again at each call.
    [moved, reason] = movefile(made, fullfile(home, ['lassokrig_mex.', mexext()]));
    if ~moved
        delete(made);
        error('lassokrig:io', 'cannot write in %s, so call lassokrig.build(folder): %s', ...
              home, reason);
    end
    rehash();
end

function value = pkg_config(variable)
    [status, value] = system(['pkg-config --variable=', variable, ' lassokrig']);
    if status ~= 0
        error('lassokrig:io', ['pkg-config does not find lassokrig. Install the library, and ', ...
                               'call setenv(''PKG_CONFIG_PATH'', ''PREFIX/lib/pkgconfig'')']);
    end
    value = strrep(strtrim(value), '\ ', ' ');
end

function folder = copied(home, folder)
    if ~isfolder(folder)
        mkdir(folder);
    end
    [~, from] = fileattrib(home);
    [~, to] = fileattrib(folder);
    folder = to.Name;
    if ~strcmp(from.Name, to.Name)
        for part = {'src', '+lassokrig'}
            [~] = mkdir(fullfile(folder, part{1}));
            copyfile(fullfile(home, part{1}, '*'), fullfile(folder, part{1}), 'f');
        end
    end
end
