function [status, output, errors] = run_tool(words, scratch)
%RUN_TOOL Runs a program with its arguments, and returns its exit status and what it printed.
%   The output goes through files, since system mixes the two streams and decodes them by the system's code page.
output_file = fullfile(scratch, 'stdout');
errors_file = fullfile(scratch, 'stderr');
[line, names, values] = command_line(words, output_file, errors_file, ispc());

% On Linux, MATLAB puts its own C++ runtime ahead of the system's, which other programs may not start with.
libraries = getenv('LD_LIBRARY_PATH');
if ~isempty(libraries) && ~exist('OCTAVE_VERSION', 'builtin')
  folders = strsplit(libraries, ':');
  names{end + 1} = 'LD_LIBRARY_PATH';
  values{end + 1} = strjoin(folders(~startsWith(folders, matlabroot())), ':');
end

earlier = cellfun(@getenv, names, 'UniformOutput', false);
cleanup = onCleanup(@() set_variables(names, earlier));
set_variables(names, values);
[status, shell_text] = system(line);
if ~isfile(errors_file)
  error('chronarray:failed', 'The tool can''t be started. %s', shell_text);
end
output = read_text(output_file);
errors = read_text(errors_file);
end

function set_variables(names, values)
for k = 1:numel(names)
  setenv(names{k}, values{k});
end
end
