function file = absolute_path(file)
%ABSOLUTE_PATH The path from the root, which can't be taken for an option. It need not exist.
if ispc()
  is_absolute = ~isempty(regexp(file, '^([A-Za-z]:|[\\/])', 'once'));
else
  % MATLAB's own file functions take ~ for the home folder.
  if strncmp(file, '~/', 2)
    file = [getenv('HOME'), file(2:end)];
  end
  is_absolute = strncmp(file, '/', 1);
end
if ~is_absolute
  file = fullfile(pwd(), file);
end
end
